//! The modules of a project that a file could import, and what they export.

use std::sync::atomic::Ordering::Relaxed;

use modlens_base::edit::Edit;
use modlens_base::files::{BufferKind, File};
use modlens_base::project::{Project, listed_under};
use modlens_semantics::db::{Db, interface, language_of};
use modlens_semantics::graph::{imported_file, resolve_path};
use modlens_semantics::model::{Name, Namespaces, Reference, Symbol};
use modlens_semantics::resolve::{Query, Resolver};

use super::import_paths::PathWriter;
use super::script::Script;

/// A larger project is searched for exports only once it has been indexed, so that typing never
/// waits for that.
const MOST_FILES_READ_ON_DEMAND: usize = 500;
const MOST_MODULES: usize = 50;
const MOST_EXPORTS_OF_CLOSED_FILES: usize = 20 * MOST_MODULES;

/// How a place can reach a module.
pub(super) struct Way {
    pub(super) alias: Name,
    /// None if the module is imported already.
    pub(super) import: Option<NewImport>,
}

/// An import that is yet to be written.
pub(super) struct NewImport {
    pub(super) path: String,
    pub(super) edits: Vec<Edit>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct IndexedExport {
    /// In small letters.
    name: Name,
    file: File,
}

/// The modules that an import would call `name`, the nearest first.
pub(super) fn modules_named(script: &Script<'_>, name: &str) -> Vec<File> {
    let Resolver { db, file, .. } = **script;
    let library = resolve_path(db, file, name).file().filter(|module| module.is_library(db));
    let listed = &listed_under(db, Project::of(db, file).root).files;
    let has_name = |module| script.assists.module_name(db, module).eq_ignore_ascii_case(name);
    let named = listed.iter().copied().filter(|&module| has_name(module));
    nearest(script, library.into_iter().chain(named))
}

/// The modules with an export whose name starts with `prefix` in any case, the nearest first.
pub(super) fn modules_exporting(script: &Script<'_>, prefix: &str) -> Vec<File> {
    let Resolver { db, file, model, .. } = **script;
    let prefix = prefix.to_ascii_lowercase();
    let closed = closed_modules_exporting(db, Project::of(db, file).root, &prefix);
    let can_be_imported =
        |&other: &File| other != file && other.buffer_kind(db) == BufferKind::File;
    let open = db.session().open_files(db).iter().copied().filter(can_be_imported);
    let imported = model.imports.iter().filter_map(|import| imported_file(db, file, &import.path));
    let at_hand = imported
        .chain(open)
        .filter(|&module| export_names(db, module).iter().any(|name| name.starts_with(&prefix)));
    nearest(script, at_hand.chain(closed))
}

/// A module comes once for each such export. `prefix` is in small letters.
fn closed_modules_exporting(db: &dyn Db, root: File, prefix: &str) -> Vec<File> {
    let is_indexed = db.is_indexed().load(Relaxed);
    if !is_indexed && listed_under(db, root).files.len() > MOST_FILES_READ_ON_DEMAND {
        return Vec::new();
    }
    let index = exports_of_closed_files(db, root);
    let first = index.partition_point(|export| export.name.as_str() < prefix);
    let matching = index[first..].iter().take_while(|export| export.name.starts_with(prefix));
    matching.take(MOST_EXPORTS_OF_CLOSED_FILES).map(|export| export.file).collect()
}

/// None if the module's name is taken at the place of `reference`.
pub(super) fn way_to(script: &Script<'_>, reference: &Reference, module: File) -> Option<Way> {
    let Resolver { db, file, model, .. } = **script;
    let visible = |name: &str| {
        let query = Query::name(name, Namespaces::VALUE | Namespaces::MODULE);
        script.lookup(file, reference.place, query).symbols()
    };
    for import in &model.imports {
        if imported_file(db, file, &import.path) != Some(module) {
            continue;
        }
        let Some(alias) = import.alias else { continue };
        let name = &model.decl(alias).name;
        if visible(name).contains(&Symbol { file, decl: alias }) {
            return Some(Way { alias: name.clone(), import: None });
        }
    }

    let container = script.exports(module).containers().next()?;
    let alias = script.container_name(container).replace(['-', '.', ' '], "_");
    if !script.assists.is_name(&alias) || !visible(&alias).is_empty() {
        return None;
    }
    let writer = PathWriter { db, assists: script.assists, importer: file, target: module };
    let path = if module.is_library(db) { alias.clone() } else { writer.plainest("")? };
    let edits = script.assists.add_import(script, reference.range.start(), &alias, &path)?;
    Some(Way { alias: alias.into(), import: Some(NewImport { path, edits }) })
}

fn nearest(script: &Script<'_>, modules: impl Iterator<Item = File>) -> Vec<File> {
    let Resolver { db, file, .. } = **script;
    let mut modules: Vec<File> =
        modules.filter(|&it| it != file && language_of(db, it) == language_of(db, file)).collect();
    let distance = |module: File| {
        file.folder(db).ancestors().position(|folder| module.path(db).starts_with(folder))
    };
    modules.sort_by_cached_key(|&module| (distance(module), module.path(db)));
    modules.dedup();
    modules.truncate(MOST_MODULES);
    modules
}

/// Sorted. Open files are left out so that a keystroke does not make salsa look at every file
/// again.
#[salsa::tracked]
fn exports_of_closed_files(db: &dyn Db, root: File) -> Vec<IndexedExport> {
    let mut index = Vec::new();
    for &file in &listed_under(db, root).files {
        if file.is_open(db) {
            continue;
        }
        for name in export_names(db, file) {
            index.push(IndexedExport { name, file });
        }
    }
    index.sort_unstable();
    index
}

/// In small letters. It follows no import, so it depends on this file alone.
fn export_names(db: &dyn Db, file: File) -> Vec<Name> {
    let exported = interface(db, file).layer.exported_names();
    exported.map(|name| name.to_ascii_lowercase().into()).collect()
}
