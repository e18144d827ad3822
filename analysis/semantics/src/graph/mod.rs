//! The module graph: which file each import names, and which imports go round in a circle.

mod cycles;

use modlens_base::files::File;

pub use self::cycles::{cycle_through, loads, share_a_cycle};
use crate::db::{Db, file_model, language_of};
use crate::model::{ImportTarget, Name};

pub fn resolve_path(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    match language_of(db, importer) {
        Some(language) => db.frontend(language).resolve_import(db, importer, path),
        None => ImportTarget::Unknown("the importing file is in no known language"),
    }
}

/// As [`resolve_path`], remembered for the paths that the file's text holds.
pub fn import_target<'db>(
    db: &'db dyn Db,
    importer: File,
    path: &str,
) -> Option<&'db ImportTarget> {
    let targets = import_targets(db, importer);
    let index = targets.binary_search_by(|known| known.path.as_str().cmp(path)).ok()?;
    Some(&targets[index].target)
}

pub fn imported_file(db: &dyn Db, importer: File, path: &str) -> Option<File> {
    import_target(db, importer, path)?.file()
}

pub fn imported_files(db: &dyn Db, importer: File) -> impl Iterator<Item = File> {
    import_targets(db, importer).iter().filter_map(|resolved| resolved.target.file())
}

#[derive(PartialEq)]
struct ResolvedPath {
    path: Name,
    target: ImportTarget,
}

/// Sorted by path.
#[salsa::tracked]
fn import_targets(db: &dyn Db, importer: File) -> Vec<ResolvedPath> {
    let mut paths: Vec<&Name> =
        file_model(db, importer).imports.iter().map(|import| &import.path).collect();
    paths.sort_unstable();
    paths.dedup();
    let resolve = |path: &Name| {
        let target = resolve_path(db, importer, path);
        ResolvedPath { path: path.clone(), target }
    };
    paths.into_iter().map(resolve).collect()
}
