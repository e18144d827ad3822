//! A file's edges in the import graph.

use modlens_base::files::File;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::graph::{import_target, share_a_cycle};
use modlens_semantics::model::ImportTarget;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Imported {
    File(File),
    /// A module of the host or the language, or one that cannot be known. It has the path as
    /// written.
    External(String),
    Missing(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dependency {
    pub target: Imported,
    /// Loading the target loads the importer.
    pub is_on_cycle: bool,
}

/// In the order of the text, each once.
pub fn dependencies(db: &dyn Db, file: File) -> Vec<Dependency> {
    let mut found = Vec::new();
    let mut positions = FxHashMap::default();
    for import in &file_model(db, file).imports {
        let target = match import_target(db, file, &import.path) {
            Some(ImportTarget::File { file, .. }) if !file.is_library(db) => Imported::File(*file),
            Some(ImportTarget::Missing(_)) if !import.is_guarded => {
                Imported::Missing(import.path.to_string())
            }
            _ => Imported::External(import.path.to_string()),
        };
        let is_on_cycle =
            import.at_load && matches!(target, Imported::File(to) if share_a_cycle(db, file, to));
        let position = *positions.entry(target.clone()).or_insert_with(|| {
            found.push(Dependency { target, is_on_cycle });
            found.len() - 1
        });
        found[position].is_on_cycle |= is_on_cycle;
    }
    found
}
