//! Joins the facts of all files into one API. `use` is not followed: a path is matched by its last
//! two segments.

use modlens_base::files::File;
use modlens_semantics::db::Db;
use modlens_semantics::model::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::api::{About, Api, Function, Variable};
use super::Host;
use super::facts::{Entry, Facts, Source, facts, glance, split_path};
use super::reader::GLOBAL;
use crate::rhai::type_names::type_name;

/// Modules may hold each other, and be registered many times over.
const MOST_VISITS: usize = 20_000;
const DEEPEST_MODULE: usize = 32;

type ModuleId = (File, usize);

struct Linker<'db> {
    db: &'db dyn Db,
    files: Vec<File>,
    modules: FxHashMap<&'db str, Vec<ModuleId>>,
    type_names: FxHashMap<Name, &'db str>,
    reached: FxHashSet<ModuleId>,
    /// The modules being filled in, the outermost first.
    open: Vec<ModuleId>,
    visits: usize,
    host: Host,
}

pub(super) fn link(db: &dyn Db, files: Vec<File>) -> Host {
    let registering: Vec<(File, &Facts)> = files
        .iter()
        .filter(|&&file| glance(db, file).may_register)
        .map(|&file| (file, facts(db, file)))
        .collect();
    let mut linker = Linker {
        db,
        files,
        modules: FxHashMap::default(),
        type_names: FxHashMap::default(),
        reached: FxHashSet::default(),
        open: Vec::new(),
        visits: 0,
        host: Host::default(),
    };
    for &(file, facts) in &registering {
        for (index, module) in facts.modules.iter().enumerate() {
            if let Some(name) = &module.rust_name {
                linker.modules.entry(name).or_default().push((file, index));
            }
        }
        for (rust, script) in &facts.type_names {
            if let Some(rust) = type_name(rust) {
                linker.type_names.entry(rust).or_insert(script);
            }
        }
        linker.add_dialect(facts);
    }
    let mut globals = Api::default();
    for &(file, _) in &registering {
        linker.fill(&mut globals, (file, GLOBAL));
    }
    // A plugin module whose registration cannot be read most likely goes by its own name.
    for &(file, facts) in &registering {
        for (index, about) in facts
            .modules
            .iter()
            .enumerate()
            .filter_map(|(index, it)| Some((index, it.about.as_ref()?)))
        {
            if !linker.reached.contains(&(file, index)) {
                linker.fill(sub_module(&mut globals, about), (file, index));
            }
        }
    }
    Host { globals, ..linker.host }
}

impl Linker<'_> {
    /// A keyword that is given two shapes has no known one.
    fn add_dialect(&mut self, facts: &Facts) {
        let dialect = &mut self.host.dialect;
        dialect.operators.extend(facts.dialect.operators.iter().cloned());
        for syntax in &facts.dialect.syntaxes {
            match dialect.syntaxes.iter_mut().find(|known| known.keyword == syntax.keyword) {
                Some(known) if known != syntax => known.parts = None,
                Some(_) => {}
                None => dialect.syntaxes.push(syntax.clone()),
            }
        }
    }

    fn fill(&mut self, api: &mut Api, id: ModuleId) {
        self.visits += 1;
        if self.open.contains(&id) || self.open.len() > DEEPEST_MODULE || self.visits > MOST_VISITS
        {
            return;
        }
        self.reached.insert(id);
        self.open.push(id);
        let (file, index) = id;
        let module = &facts(self.db, file).modules[index];
        if let Some(about) =
            module.about.as_ref().filter(|_| api.about.doc.is_empty() && !api.about.name.is_empty())
        {
            (api.about.doc, api.about.origin) = (about.doc.clone(), about.origin);
        }
        for entry in &module.entries {
            match entry {
                Entry::Function(function, path) => {
                    let function = self.function(file, function, path);
                    api.functions.extend((!api.functions.contains(&function)).then_some(function));
                }
                Entry::Variable(variable)
                    if api.variables.iter().any(|it| it.about.name == variable.about.name) => {}
                Entry::Variable(variable) => api.variables.push(Variable {
                    written_type: self.renamed(&variable.written_type),
                    ..variable.clone()
                }),
                Entry::Merged(source) => self.merge(api, file, source),
                Entry::SubModule(about, source) => self.merge(sub_module(api, about), file, source),
                Entry::Importable(about, source) => {
                    let mut module = Api { about: about.clone(), ..Api::default() };
                    self.merge(&mut module, file, source);
                    self.host.importable.push(module);
                }
                Entry::Unreadable => api.is_open = true,
            }
        }
        self.open.pop();
    }

    fn merge(&mut self, api: &mut Api, file: File, source: &Source) {
        let modules: Vec<ModuleId> = match source {
            Source::Local(index) => vec![(file, *index)],
            Source::Path(path) => {
                let (name, owner) = split_path(path);
                let namesakes = self.modules.get(name).cloned().unwrap_or_default();
                let best =
                    namesakes.iter().map(|&(other, _)| self.closeness(file, other, owner)).max();
                namesakes
                    .into_iter()
                    .filter(|&(other, _)| Some(self.closeness(file, other, owner)) == best)
                    .collect()
            }
            Source::Unknown => Vec::new(),
        };
        api.is_open |= modules.is_empty();
        for module in modules {
            self.fill(api, module);
        }
    }

    /// Higher if a path whose next to last segment is `owner`, written in `from`, more likely leads
    /// into `to`.
    fn closeness(&self, from: File, to: File, owner: Option<&str>) -> (bool, usize) {
        let path = to.path(self.db);
        let module = if path.ends_with("mod.rs") {
            to.folder(self.db).file_name()
        } else {
            path.file_stem()
        };
        let shared = path.iter().zip(from.path(self.db)).take_while(|(a, b)| a == b).count();
        (owner.is_some_and(|owner| module == Some(owner.as_ref())), shared)
    }

    fn function(&self, file: File, registered: &Function, path: &[String]) -> Function {
        let mut function = match self.definition(file, path) {
            Some(found) => {
                let doc = if registered.about.doc.is_empty() {
                    &found.about.doc
                } else {
                    &registered.about.doc
                };
                let about = About {
                    name: registered.about.name.clone(),
                    doc: doc.clone(),
                    ..found.about.clone()
                };
                Function { about, is_global: registered.is_global, ..found.clone() }
            }
            None => registered.clone(),
        };
        for parameter in &mut function.parameters {
            parameter.written_type = self.renamed(&parameter.written_type);
        }
        Function { result: self.renamed(&function.result), ..function }
    }

    fn definition(&self, from: File, path: &[String]) -> Option<&Function> {
        let (name, owner) = split_path(path);
        let type_owner = owner.filter(|owner| owner.starts_with(char::is_uppercase));
        let mut files: Vec<File> = self
            .files
            .iter()
            .copied()
            .filter(|&file| !path.is_empty() && glance(self.db, file).may_define(path))
            .collect();
        files.sort_by_key(|&file| std::cmp::Reverse(self.closeness(from, file, owner)));
        let mut functions = files.into_iter().flat_map(|file| &facts(self.db, file).functions);
        functions
            .find(|(of_type, function)| {
                function.about.name == name && of_type.as_deref() == type_owner
            })
            .map(|(_, function)| function)
    }

    /// A type as scripts know it.
    fn renamed(&self, written: &Option<String>) -> Option<String> {
        let name = written.as_deref().and_then(type_name);
        Some(name.map_or("?".to_owned(), |name| {
            self.type_names.get(&name).map_or(name.to_string(), ToString::to_string)
        }))
        .filter(|_| written.is_some())
    }
}

fn sub_module<'a>(parent: &'a mut Api, about: &About) -> &'a mut Api {
    let module = parent.module_at(&about.name);
    module.about.origin = module.about.origin.or(about.origin);
    module
}
