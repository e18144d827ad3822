//! Whether an import that nothing in its file uses can be dropped, or moved, unnoticed.

use modlens_base::code::Severity;
use modlens_base::files::File;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::graph::{imported_file, share_a_cycle};
use modlens_semantics::model::{Access, DeclId, Flags, Reference};
use modlens_semantics::resolve::{Resolution, Resolver};
use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::programs::Programs;
use super::script::Script;
use crate::diagnostics::findings;

/// Why dropping it may matter all the same.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Risk {
    /// Loading the module may fail, or do more than define names.
    Effects,
    /// The file's importers can use it, and not all of them need be in the workspace.
    Exported,
}

pub(super) fn risk_of_dropping(script: &Script<'_>, alias: DeclId) -> Option<Risk> {
    let flags = script.model.decl(alias).flags;
    let is_quiet = match script.model.import_of(alias) {
        Some(import) => loads_quietly(script.db, script.file, &import.path),
        // An alias that forwards and names no file only lets an outer name in.
        None => flags.contains(Flags::FORWARDS),
    };
    if !is_quiet {
        return Some(Risk::Effects);
    }
    if flags.contains(Flags::EXPORTED) && !is_plainly_an_entry_script(script, alias) {
        return Some(Risk::Exported);
    }
    None
}

/// The text that imports an alias and does nothing else, with its `;`.
pub(super) fn extent(resolver: &Resolver<'_>, alias: DeclId) -> Option<TextRange> {
    let model = resolver.model;
    let whole = model.site(alias).whole;
    let declares_more = model.decls().any(|(id, decl)| {
        let is_written = !decl.flags.contains(Flags::IMPLICIT);
        id != alias && is_written && whole.contains_range(model.site(id).name)
    });
    let is_call_inside = |reference: &&Reference| {
        matches!(reference.access, Access::Call(_)) && whole.contains_range(reference.range)
    };
    let calls_more = model.references.iter().filter(is_call_inside).count() > 1;
    if declares_more || calls_more {
        return None;
    }
    let has_semicolon = resolver.text()[whole.end().into()..].starts_with(';');
    Some(TextRange::new(whole.start(), whole.end() + TextSize::new(has_semicolon.into())))
}

/// Whether loading a module, and all that it loads, surely succeeds and only defines names.
pub(super) fn loads_quietly(db: &dyn Db, importer: File, path: &str) -> bool {
    let Some(first) = imported_file(db, importer, path) else { return false };
    let mut seen = FxHashSet::default();
    let mut pending = vec![first];
    while let Some(module) = pending.pop() {
        if !seen.insert(module) {
            continue;
        }
        if module == importer || !is_quiet_by_itself(db, module) {
            return false;
        }
        for import in &file_model(db, module).imports {
            let Some(next) = imported_file(db, module, &import.path) else { return false };
            if import.at_load && share_a_cycle(db, module, next) {
                return false;
            }
            pending.push(next);
        }
    }
    true
}

#[salsa::tracked(returns(copy))]
fn is_quiet_by_itself(db: &dyn Db, module: File) -> bool {
    if module.is_library(db) {
        // A host's module can bring operators and properties.
        return !module.is_host_library(db);
    }
    let resolver = Resolver::new(db, module);
    let model = resolver.model;
    if model.has_effects || model.offers_nothing {
        return false;
    }
    // A name that only the host or the importer can supply may be missing.
    let may_be_missing = |reference: &Reference| {
        let is_read_at_load = !reference.place.scope.is_local()
            && !matches!(reference.access, Access::Guess | Access::Mention);
        is_read_at_load && !matches!(resolver.resolve(reference), Resolution::Found(_))
    };
    !model.references.iter().any(may_be_missing)
        && findings(db, module).iter().all(|finding| finding.severity == Severity::Hint)
}

/// It is written as one, and no script loads it or could name the alias through it.
fn is_plainly_an_entry_script(script: &Script<'_>, alias: DeclId) -> bool {
    let Resolver { db, file, model, .. } = **script;
    if !script.assists.reads_as_entry_script(script) {
        return false;
    }
    let Some(programs) = Programs::around(db, file) else { return false };
    let loaders = programs.loaders();
    let name = &model.decl(alias).name;
    let mut blind_imports = loaders.blind_imports_of(db, file);
    loaders.importers_of(file).is_empty()
        && !blind_imports.any(|it| it.file != file && file_model(db, it.file).mentions(name))
}
