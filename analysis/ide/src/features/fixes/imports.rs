//! Fixes for imports: missing, unresolved and unused ones.

use std::path::{Path, PathBuf};

use modlens_base::edit::{Change, Edit};
use modlens_base::files::File;
use modlens_base::project::Project;
use modlens_semantics::graph::import_target;
use modlens_semantics::model::{Flags, Import, ImportTarget, Qualifier, Reference};
use modlens_semantics::resolve::{Query, Resolution, Resolver};
use modlens_syntax::{TextRange, TextSize};

use super::{Confidence, Fix, Fixer};
use crate::diagnostics::near_path;
use crate::features::import_removal::{Risk, extent, risk_of_dropping};
use crate::features::importable::{NewImport, Way, modules_exporting, modules_named, way_to};

const MOST_IMPORTS_OFFERED: usize = 5;

/// A fix whose confidence depends on how many others there are.
struct Offer {
    title: String,
    edits: Vec<Edit>,
}

impl Fixer<'_> {
    /// For an undeclared name: a module of that name, or one that exports it.
    pub(super) fn add_import(&mut self, reference: &Reference) {
        if reference.qualifier != Qualifier::None
            || self.script.resolve(reference) != Resolution::Undeclared
        {
            return;
        }
        let named = modules_named(&self.script, &reference.name)
            .into_iter()
            .filter_map(|module| self.import_as_name(reference, module));
        let exporting = modules_exporting(&self.script, &reference.name)
            .into_iter()
            .filter_map(|module| self.import_and_qualify(reference, module));
        let offers: Vec<Offer> = named.chain(exporting).take(MOST_IMPORTS_OFFERED).collect();
        let is_only_one = offers.len() == 1;
        let confidence = if is_only_one { Confidence::Likely } else { Confidence::Possible };
        for Offer { title, edits } in offers {
            self.offer(title, confidence, edits);
        }
    }

    fn import_as_name(&self, reference: &Reference, module: File) -> Option<Offer> {
        let Way { alias, import } = way_to(&self.script, reference, module)?;
        if alias != reference.name {
            return None;
        }
        let NewImport { path, edits } = import?;
        Some(Offer { title: format!("Import `{path}`"), edits })
    }

    fn import_and_qualify(&self, reference: &Reference, module: File) -> Option<Offer> {
        let script = &self.script;
        let member = script.member(&script.exports(module), Query::of(reference));
        if !matches!(member, Resolution::Found(_)) {
            return None;
        }
        let Way { alias, import } = way_to(script, reference, module)?;
        let NewImport { path, mut edits } = import?;
        let qualifier = format!("{alias}{}", script.assists.separator());
        edits.push(Edit::insert(reference.range.start(), &qualifier));
        let title = format!("Import `{path}` and write `{qualifier}{}`", reference.name);
        Some(Offer { title, edits })
    }

    pub(super) fn unresolved_import(&mut self, offset: TextSize) {
        let Resolver { db, file, model, .. } = *self.script;
        let Some(import) = model.import_at(offset) else { return };
        let Some(ImportTarget::Missing(missing)) = import_target(db, file, &import.path) else {
            return;
        };
        self.respell_path(import, &missing.tried);
        if let Some(path) = missing.tried.iter().find(|path| path.extension().is_some()) {
            self.create_module(import, path);
        }
    }

    fn respell_path(&mut self, import: &Import, tried: &[PathBuf]) {
        let Resolver { db, file, .. } = *self.script;
        let near = tried.iter().find_map(|path| near_path(db, file, &import.path, path));
        let Some(near) = near else { return };
        let old = &self.script.text()[import.range];
        let is_bare = old == import.path;
        let literal =
            if is_bare { near.clone() } else { self.script.assists.path_literal(old, &near) };
        let edit = Edit::replace(import.range, literal);
        self.offer(format!("Change to `{near}`"), Confidence::Likely, vec![edit]);
    }

    fn create_module(&mut self, import: &Import, path: &Path) {
        let Resolver { db, file, model, .. } = *self.script;
        let name = match import.alias {
            Some(alias) => Some(model.decl(alias).name.as_str()),
            None => path.file_stem().and_then(|stem| stem.to_str()),
        };
        let Some(name) = name else { return };
        let is_included =
            model.interface.includes.iter().any(|include| include.path == import.path);
        let text = if is_included { String::new() } else { self.script.assists.empty_module(name) };
        let title = format!("Create `{}`", Project::of(db, file).display(db, path));
        let change = Change { creates: Some((path.to_owned(), text)), ..Change::default() };
        self.fixes.push(Fix { title, change, confidence: Confidence::Possible, diagnostic: None });
    }

    pub(super) fn unused_import(&mut self, name: TextRange) {
        let model = self.script.model;
        let mut aliases = model.decls().filter(|(_, decl)| decl.flags.contains(Flags::IMPORT));
        let Some((alias, decl)) = aliases.find(|&(id, _)| model.site(id).name == name) else {
            return;
        };
        let Some(range) = extent(&self.script, alias) else { return };
        let Some(edit) = self.script.assists.remove_imports(&self.script, range) else { return };
        let title = format!("Remove the unused import `{}`", decl.name);
        let caveat = match risk_of_dropping(&self.script, alias) {
            None => return self.offer(title, Confidence::Safe, vec![edit]),
            Some(Risk::Effects) => "loading it may have effects",
            Some(Risk::Exported) => "importers of this file may use it",
        };
        self.offer(format!("{title} ({caveat})"), Confidence::Possible, vec![edit]);
    }
}
