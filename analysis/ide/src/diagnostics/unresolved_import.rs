//! `unresolved-import`

use std::path::Path;

use modlens_base::code::Code;
use modlens_base::files::{File, FolderItem, listing};
use modlens_base::project::Project;
use modlens_base::spelling::nearest_spelling;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::graph::import_target;
use modlens_semantics::model::{Finding, ImportTarget};

const MOST_PATHS_SHOWN: usize = 6;

pub(super) fn check(db: &dyn Db, file: File) -> Vec<Finding> {
    let unresolved = file_model(db, file).imports.iter().filter_map(|import| {
        let ImportTarget::Missing(missing) = import_target(db, file, &import.path)? else {
            return None;
        };
        let near = missing.tried.iter().find_map(|tried| near_path(db, file, &import.path, tried));
        let finding =
            Finding::new(Code::UnresolvedImport, import.range, missing.message(&import.path));
        let finding = finding.with_suggestion(near.as_deref());
        let shown = missing
            .tried
            .iter()
            .take(MOST_PATHS_SHOWN)
            .map(|path| Project::of(db, file).display(db, path));
        let tried = shown.collect::<Vec<_>>().join(", ");
        Some(if tried.is_empty() {
            finding
        } else {
            finding.with_help(format!("looked for {tried}"))
        })
    });
    unresolved.collect()
}

/// The path as written, but to a file of nearly the name that was `tried`.
pub(crate) fn near_path(
    db: &dyn Db,
    importer: File,
    written: &str,
    tried: &Path,
) -> Option<String> {
    let (stem, extension) = (tried.file_stem()?.to_str()?, tried.extension()?.to_str()?);
    let folder = File::existing_folder(db, tried.parent()?)?;
    let others = listing(db, folder)
        .iter()
        .filter(|FolderItem { name, is_folder }| !is_folder && name != importer.name(db));
    let near = nearest_spelling(
        stem,
        others
            .filter_map(|FolderItem { name, .. }| name.strip_suffix(extension)?.strip_suffix('.')),
    )?;
    let (before, after) = written.rsplit_once(stem)?;
    Some(format!("{before}{near}{after}"))
}
