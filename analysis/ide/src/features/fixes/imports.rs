//! Fixes for imports: missing, unresolved and unused ones.

use modlens_base::edit::{Change, Edit};
use modlens_semantics::graph::import_target;
use modlens_semantics::model::{Flags, ImportTarget, Qualifier, Reference};
use modlens_semantics::resolve::{Query, Resolution, Resolver};
use modlens_syntax::{TextRange, TextSize};

use super::{Confidence, Fix, Fixer};
use crate::diagnostics::near_path;
use crate::features::importable::{Way, modules_exporting, modules_named, way_to};
use crate::features::organize_imports::{extent, loads_quietly};

const MOST_IMPORTS_OFFERED: usize = 5;

impl Fixer<'_> {
    /// For an undeclared name: a module of that name, or one that exports it.
    pub(super) fn add_import(&mut self, reference: &Reference) {
        let (script, name) = (&self.script, &reference.name);
        if reference.qualifier != Qualifier::None
            || script.resolve(reference) != Resolution::Undeclared
        {
            return;
        }
        let named = modules_named(script, name).into_iter().filter_map(|module| {
            let (path, edits) =
                way_to(script, reference, module).filter(|way| way.alias == *name)?.import?;
            Some((format!("Import `{path}`"), edits))
        });
        let exporting = modules_exporting(script, name).into_iter().filter_map(|module| {
            let Resolution::Found(_) = script.member(&script.exports(module), Query::of(reference))
            else {
                return None;
            };
            let Way { alias, import } = way_to(script, reference, module)?;
            let ((path, mut edits), qualifier) =
                (import?, format!("{alias}{}", self.script.assists.separator()));
            edits.push(Edit::insert(reference.range.start(), &qualifier));
            Some((format!("Import `{path}` and write `{qualifier}{name}`"), edits))
        });
        let offers: Vec<_> = named.chain(exporting).take(MOST_IMPORTS_OFFERED).collect();
        let confidence = if offers.len() == 1 { Confidence::Likely } else { Confidence::Possible };
        offers.into_iter().for_each(|(title, edits)| {
            self.offer(title, confidence, self.script.file, Some(edits))
        });
    }

    pub(super) fn unresolved_import(&mut self, offset: TextSize) -> Option<()> {
        let Resolver { db, file, model, .. } = *self.script;
        let import = model.import_at(offset)?;
        let ImportTarget::Missing(missing) = import_target(db, file, &import.path)? else {
            return None;
        };
        if let Some(near) =
            missing.tried.iter().find_map(|tried| near_path(db, file, &import.path, tried))
        {
            let old = &self.script.text()[import.range];
            let literal = if old == import.path {
                near.clone()
            } else {
                self.script.assists.path_literal(old, &near)
            };
            self.offer(
                format!("Change to `{near}`"),
                Confidence::Likely,
                file,
                Some(vec![Edit::replace(import.range, literal)]),
            );
        }
        let path = missing.tried.iter().find(|path| path.extension().is_some())?;
        let is_included =
            model.interface.includes.iter().any(|include| include.path == import.path);
        let name = import
            .alias
            .map(|alias| model.decl(alias).name.as_str())
            .or(path.file_stem()?.to_str())?;
        let text = if is_included { String::new() } else { self.script.assists.empty_module(name) };
        let title =
            format!("Create `{}`", modlens_base::project::Project::of(db, file).display(db, path));
        let change = Change { creates: Some((path.clone(), text)), ..Change::default() };
        self.fixes.push(Fix { title, change, confidence: Confidence::Possible, diagnostic: None });
        Some(())
    }

    pub(super) fn unused_import(&mut self, name: TextRange) -> Option<()> {
        let Resolver { db, file, model, .. } = *self.script;
        let (alias, decl) = model.decls().find(|&(id, decl)| {
            decl.flags.contains(Flags::IMPORT) && model.site(id).name == name
        })?;
        let edit =
            self.script.assists.remove_imports(&self.script, extent(&self.script, alias)?)?;
        // An alias that forwards and names no file only lets an outer name in.
        let is_quiet = model
            .import_of(alias)
            .map_or(decl.flags.contains(Flags::FORWARDS), |it| loads_quietly(db, file, &it.path));
        let (caveat, confidence) = if is_quiet {
            ("", Confidence::Safe)
        } else {
            (" (loading it may have effects)", Confidence::Possible)
        };
        self.offer(
            format!("Remove the unused import `{}`{caveat}", decl.name),
            confidence,
            file,
            Some(vec![edit]),
        );
        Some(())
    }
}
