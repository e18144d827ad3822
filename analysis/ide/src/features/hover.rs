//! Hover.

use modlens_base::files::{File, Position};
use modlens_base::project::Project;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{Db, target};
use modlens_semantics::graph::import_target;
use modlens_semantics::model::{Flags, Import, ImportTarget, Qualifier, Symbol, SymbolKind};
use modlens_semantics::resolve::Value;
use modlens_syntax::TextRange;

use super::description::{describe, module_doc};
use super::references::Subject;
use super::script::Script;

const MOST_OVERLOADS: usize = 10;
const MOST_EXPORTS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub range: TextRange,
    pub parts: Vec<HoverPart>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HoverPart {
    /// In the language of the file.
    Code(String),
    Markdown(String),
}

pub fn hover(db: &dyn AssistDb, position: Position) -> Option<Hover> {
    let script = Script::new(db, position.file)?;
    let reference = script.model.reference_at(position.offset).map(|id| script.model.reference(id));
    if let Some((reference, field)) = reference.and_then(|it| Some((it, script.field(it)?))) {
        let value = field.value.as_ref().map_or("?", |value| &value.name);
        return Some(Hover {
            range: reference.range,
            parts: vec![HoverPart::Code(format!("{}: {value}", reference.name))],
        });
    }
    let (range, mut parts) = match Subject::at(&script, position.offset) {
        Some(subject) => {
            let likely = reference.filter(|it| {
                it.range == subject.range
                    && subject.symbols.len() + usize::from(it.qualifier != Qualifier::None) > 1
            });
            let likely =
                Some(likely.map_or(subject.symbols, |reference| script.likely_targets(reference)))
                    .filter(|it| !it.is_empty())?;
            (subject.range, symbols(&script, &likely, subject.range))
        }
        None => script
            .model
            .import_at(position.offset)
            .map(|import| (import.range, module(&script, position.file, import)))?,
    };
    parts.retain(|(HoverPart::Code(text) | HoverPart::Markdown(text))| !text.is_empty());
    Some(Hover { range, parts })
}

fn symbols(script: &Script<'_>, symbols: &[Symbol], name: TextRange) -> Vec<HoverPart> {
    let (mut descriptions, first): (Vec<_>, _) =
        (symbols.iter().map(|&it| describe(script, it)).collect(), symbols[0]);
    if let ([description], Some(inferred)) =
        (&mut descriptions[..], inferred_type(script, first, name))
    {
        let (header, decl) = (&mut description.header, script.decl(first));
        match header.find(" =").filter(|_| decl.signature.is_none()) {
            Some(equals) => header.insert_str(equals, &format!(": {inferred}")),
            None => header.extend([if decl.signature.is_some() { " -> " } else { ": " }, inferred]),
        }
    }
    let doc =
        descriptions.iter_mut().map(|it| std::mem::take(&mut it.doc)).find(|doc| !doc.is_empty());
    let headers = listing(descriptions.into_iter().map(|it| it.header).collect(), MOST_OVERLOADS);
    let mut parts = vec![
        HoverPart::Code(headers),
        HoverPart::Markdown(home(script, first)),
        HoverPart::Markdown(doc.unwrap_or_default()),
    ];
    // A Turing unit is declared in its own file, and its importer's alias forwards to that.
    let is_its_import = |import: &&Import| {
        import.alias.is_some_and(|alias| script.origin(script.own(alias)) == first)
    };
    let own_import =
        script.model.imports.iter().find(is_its_import).map(|import| (script.file, import));
    match own_import
        .or_else(|| Some((first.file, script.model_of(first.file).import_of(first.decl)?)))
    {
        Some((importer, import)) => {
            parts.remove(1);
            parts.extend(module(script, importer, import));
        }
        None if matches!(script.decl(first).kind, SymbolKind::Module | SymbolKind::Class) => {
            parts.extend(exports(script, &script.value_of(first)));
        }
        None => {}
    }
    parts
}

/// A host's declarations show their types already.
fn inferred_type<'r>(script: &'r Script<'_>, symbol: Symbol, name: TextRange) -> Option<&'r str> {
    let types = Some(script.types())
        .filter(|_| !script.model_of(symbol.file).descriptions.contains_key(&symbol.decl))?;
    let is_fixed = script.decl(symbol).signature.is_some()
        || script.model_of(symbol.file).site(symbol.decl).name == name;
    let declared =
        types.declared.get(&symbol.decl).filter(|_| symbol.file == script.file && is_fixed);
    Some(&types.used.get(&name.start()).or(declared)?.name)
}

/// Who may see it, and whose it is.
fn home(script: &Script<'_>, symbol: Symbol) -> String {
    let (db, decl, model) = (script.db, script.decl(symbol), script.model_of(symbol.file));
    let site = model.site(symbol.decl);
    let encloses = |whole: TextRange| whole != site.whole && whole.contains_range(site.whole);
    let modules = model.decls().filter(|(_, it)| {
        matches!(it.kind, SymbolKind::Module | SymbolKind::Class)
            && !it.flags.contains(Flags::IMPORT)
    });
    let module = modules
        .filter(|&(id, _)| encloses(model.site(id).whole) && !site.name.is_empty())
        .last()
        .map(|(_, it)| &it.name);
    let path = code_span(&Project::of(db, script.file).display(db, symbol.file.path(db)));
    let home = module.map_or_else(|| path.clone(), |module| format!("`{module}` in {path}"));
    match decl.kind {
        _ if symbol.file.is_host_library(db) => match target(db, symbol) {
            Some(origin) => format!(
                "From the host, in {}",
                code_span(&Project::of(db, script.file).display(db, origin.file.path(db)))
            ),
            None => "From the host".to_owned(),
        },
        _ if symbol.file.is_library(db) => {
            module.map_or("Built in".to_owned(), |module| format!("Built in, in `{module}`"))
        }
        SymbolKind::Parameter => "Parameter".to_owned(),
        _ if symbol.decl.is_local() || decl.flags.intersects(Flags::IMPORT | Flags::IMPLICIT) => {
            String::new()
        }
        _ if decl.flags.contains(Flags::EXPORTED) => format!("Exported by {home}"),
        SymbolKind::Field | SymbolKind::EnumValue => format!("Declared in {home}"),
        _ if module.is_none() && decl.flags.contains(Flags::KEPT) => format!("Declared in {home}"),
        _ => format!("Private to {home}"),
    }
}

fn module(script: &Script<'_>, importer: File, import: &Import) -> Vec<HoverPart> {
    let mut parts: Vec<HoverPart> = resolution(script.db, importer, import).into_iter().collect();
    if let Some(file) =
        import_target(script.db, importer, &import.path).and_then(ImportTarget::file)
    {
        parts.push(HoverPart::Markdown(module_doc(script.db, script.assists, file)));
        parts.extend(exports(script, &script.exports(file)));
    }
    parts
}

fn resolution(db: &dyn Db, importer: File, import: &Import) -> Option<HoverPart> {
    Some(HoverPart::Markdown(match import_target(db, importer, &import.path)? {
        ImportTarget::File { file, rule } => {
            format!(
                "{}, found {rule}",
                code_span(&Project::of(db, importer).display(db, file.path(db)))
            )
        }
        ImportTarget::Unknown(reason) => format!("An unknown module: {reason}"),
        ImportTarget::Missing(_) => "No file answers this path".to_owned(),
    }))
}

fn exports(script: &Script<'_>, module: &Value) -> Vec<HoverPart> {
    let headers: Vec<String> =
        script.members(module).into_iter().map(|member| describe(script, member).header).collect();
    if headers.is_empty() {
        return Vec::new();
    }
    vec![
        HoverPart::Markdown("Exports:".to_owned()),
        HoverPart::Code(listing(headers, MOST_EXPORTS)),
    ]
}

fn listing(mut lines: Vec<String>, most: usize) -> String {
    lines.dedup();
    let hidden = lines.len().saturating_sub(most);
    lines.truncate(most);
    lines.extend((hidden > 0).then(|| format!("… and {hidden} more")));
    lines.join("\n")
}

/// A path may hold backticks and line breaks.
fn code_span(text: &str) -> String {
    format!("`{}`", text.replace(['`', '\n', '\r'], "\u{fffd}"))
}
