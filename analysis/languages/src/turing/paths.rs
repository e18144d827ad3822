//! Which file an `import`, `inherit`, `implement` or `include` names. Paths come from Windows.

use std::path::PathBuf;

use modlens_base::files::{File, FolderItem, listing, normalize};
use modlens_semantics::db::Db;
use modlens_semantics::model::ImportTarget;

use super::library;

const INSTALLATION: &str = "%oot/";

pub(super) fn resolve(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    let path = path.replace('\\', "/");
    let tried = [path.clone(), format!("{path}.tu")].map(|path| in_any_case(db, importer, &path));
    let found = ImportTarget::first_of(
        db,
        tried.into_iter().map(|path| (path, "beside the file that names it")),
    );
    let lower = path.to_ascii_lowercase();
    let is_installed = lower.starts_with(INSTALLATION);
    match lower.trim_end_matches(".tu") {
        _ if found.file().is_some() => found,
        name if name == "gui" || is_installed && name.ends_with("/gui") => {
            ImportTarget::File { file: library::gui(db), rule: "in Turing's library" }
        }
        _ if is_installed => ImportTarget::Unknown("it is a file of the Turing installation"),
        name if name.get(1..3) == Some(":/") => ImportTarget::Unknown("it is on a Windows drive"),
        _ => found,
    }
}

pub(super) fn folders(db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
    vec![in_any_case(db, importer, typed)]
}

/// Each name as the disk spells it, or as it is written if the disk has none such.
fn in_any_case(db: &dyn Db, importer: File, path: &str) -> PathBuf {
    let start =
        if path.starts_with('/') { PathBuf::from("/") } else { importer.folder(db).to_owned() };
    path.split('/').fold(start, |folder, name| {
        let names =
            File::existing_folder(db, &folder).into_iter().flat_map(|folder| listing(db, folder));
        let alike = names
            .map(|FolderItem { name, .. }| name)
            .filter(|real| real.to_lowercase() == name.to_lowercase());
        normalize(&folder.join(alike.max_by_key(|real| *real == name).map_or(name, String::as_str)))
    })
}
