//! `unresolved-import`

use std::path::Path;

use modlens_base::code::Code;
use modlens_base::files::{File, listing};
use modlens_base::project::Project;
use modlens_base::spelling::nearest_spelling;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::graph::import_target;
use modlens_semantics::model::{Finding, Import, ImportTarget};

const MOST_PATHS_SHOWN: usize = 6;

pub(super) fn check(db: &dyn Db, file: File) -> Vec<Finding> {
    let imports = &file_model(db, file).imports;
    let unguarded = imports.iter().filter(|import| !import.is_guarded);
    unguarded.filter_map(|import| check_import(db, file, import)).collect()
}

fn check_import(db: &dyn Db, file: File, import: &Import) -> Option<Finding> {
    let ImportTarget::Missing(missing) = import_target(db, file, &import.path)? else {
        return None;
    };
    let near = missing.tried.iter().find_map(|tried| near_path(db, file, &import.path, tried));
    let message = missing.message(&import.path);
    let finding = Finding::new(Code::UnresolvedImport, import.range, message)
        .with_suggestion(near.as_deref());

    let mut shown = Vec::new();
    for path in missing.tried.iter().take(MOST_PATHS_SHOWN) {
        shown.push(Project::of(db, file).display(db, path));
    }
    let tried = shown.join(", ");
    if tried.is_empty() {
        return Some(finding);
    }
    Some(finding.with_help(format!("looked for {tried}")))
}

/// The path as written, but to a file of nearly the name that was `tried`.
pub(crate) fn near_path(
    db: &dyn Db,
    importer: File,
    written: &str,
    tried: &Path,
) -> Option<String> {
    let stem = tried.file_stem()?.to_str()?;
    let extension = tried.extension()?.to_str()?;
    let folder = File::existing_folder(db, tried.parent()?)?;
    let other_stems = listing(db, folder)
        .iter()
        .filter(|item| !item.is_folder && item.name != importer.name(db))
        .filter_map(|item| item.name.strip_suffix(extension)?.strip_suffix('.'));
    let near = nearest_spelling(stem, other_stems)?;
    let (before, after) = written.rsplit_once(stem)?;
    Some(format!("{before}{near}{after}"))
}
