//! The modules of a project that a file could import, and what they export.

use std::sync::atomic::Ordering::Relaxed;

use modlens_base::edit::Edit;
use modlens_base::files::File;
use modlens_base::project::{Project, listed_under};
use modlens_semantics::db::{Db, language_of};
use modlens_semantics::graph::{imported_file, resolve_path};
use modlens_semantics::model::{Name, Namespaces, Reference, Symbol};
use modlens_semantics::resolve::{Query, Resolver};

use super::import_paths::PathWriter;
use super::script::Script;

/// A larger project is searched for exports only once it has been indexed, so that typing never waits for that.
const MOST_FILES_READ_ON_DEMAND: usize = 500;
const MOST_MODULES: usize = 50;

/// How a place can reach a module.
pub(super) struct Way {
    pub(super) alias: Name,
    /// The path and the edits that import it, unless it is imported already.
    pub(super) import: Option<(String, Vec<Edit>)>,
}

/// The modules that an import would call `name`, the nearest first.
pub(super) fn modules_named(script: &Script<'_>, name: &str) -> Vec<File> {
    let Resolver { db, file, .. } = **script;
    let standard = resolve_path(db, file, name).file().filter(|module| module.is_library(db));
    let listed = listed_under(db, Project::of(db, file).root).files.iter().copied();
    nearest(
        script,
        standard.into_iter().chain(
            listed.filter(|&module| {
                script.assists.module_name(db, module).eq_ignore_ascii_case(name)
            }),
        ),
    )
}

/// The modules with an export whose name starts so in any case, the nearest first.
pub(super) fn modules_exporting(script: &Script<'_>, start: &str) -> Vec<File> {
    let (db, start) = (script.db, start.to_ascii_lowercase());
    let root = Project::of(db, script.file).root;
    let is_at_hand = db.is_indexed().load(Relaxed)
        || listed_under(db, root).files.len() <= MOST_FILES_READ_ON_DEMAND;
    let index = if is_at_hand { &exports_of_closed_files(db, root)[..] } else { &[] };
    let closed = index[index.partition_point(|(name, _)| name.as_str() < start.as_str())..].iter();
    let closed = closed.take_while(|(name, _)| name.starts_with(&start)).map(|&(_, file)| file);
    let open = db.session().open_files(db).iter().copied().filter(|&file| file != script.file);
    let imported = script
        .model
        .imports
        .iter()
        .filter_map(|import| imported_file(db, script.file, &import.path));
    let at_hand = imported
        .chain(open)
        .filter(|&file| export_names(db, file).iter().any(|name| name.starts_with(&start)));
    nearest(script, at_hand.chain(closed.take(20 * MOST_MODULES)))
}

/// None if the module's name is taken at the place of `reference`.
pub(super) fn way_to(script: &Script<'_>, reference: &Reference, module: File) -> Option<Way> {
    let Resolver { db, file, model, .. } = **script;
    let visible = |name: &str| {
        script
            .lookup(
                file,
                reference.place,
                Query::name(name, Namespaces::VALUE | Namespaces::MODULE),
            )
            .symbols()
    };
    let aliases = model
        .imports
        .iter()
        .filter(|it| imported_file(db, file, &it.path) == Some(module))
        .filter_map(|it| it.alias);
    if let Some(alias) = aliases
        .into_iter()
        .find(|&id| visible(&model.decl(id).name).contains(&Symbol { file, decl: id }))
    {
        return Some(Way { alias: model.decl(alias).name.clone(), import: None });
    }
    let container = script.exports(module).containers().next()?;
    let alias = script.container_name(container).replace(['-', '.', ' '], "_");
    if !script.assists.is_name(&alias) || !visible(&alias).is_empty() {
        return None;
    }
    let writer = PathWriter { db, assists: script.assists, importer: file, target: module };
    let path = if module.is_library(db) { alias.clone() } else { writer.plainest("")? };
    let edits = script.assists.add_import(script, reference.range.start(), &alias, &path)?;
    Some(Way { alias: alias.into(), import: Some((path, edits)) })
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

/// Sorted. Open files are left out so that a keystroke does not make salsa look at every file again.
#[salsa::tracked]
fn exports_of_closed_files(db: &dyn Db, root: File) -> Vec<(Name, File)> {
    let closed = listed_under(db, root).files.iter().filter(|file| !file.is_open(db));
    let mut index: Vec<(Name, File)> = closed
        .flat_map(|&file| export_names(db, file).into_iter().map(move |name| (name, file)))
        .collect();
    index.sort_unstable();
    index
}

/// In small letters. It follows no import, so it depends on this file alone.
fn export_names(db: &dyn Db, file: File) -> Vec<Name> {
    let exported = modlens_semantics::db::interface(db, file).layer.exported_names();
    exported.map(|name| name.to_ascii_lowercase().into()).collect()
}
