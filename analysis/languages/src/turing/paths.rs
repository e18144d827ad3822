//! Which file an `import`, `inherit`, `implement` or `include` names. Paths come from Windows.

use std::path::{Path, PathBuf};

use modlens_base::files::{File, listing, normalize};
use modlens_semantics::db::Db;
use modlens_semantics::model::ImportTarget;

use super::library;

const INSTALLATION: &str = "%oot/";

pub(super) fn resolve(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    let path = path.replace('\\', "/");
    let tried = [path.clone(), format!("{path}.tu")].map(|path| in_any_case(db, importer, &path));
    let searched = ImportTarget::first_of(
        db,
        tried.into_iter().map(|path| (path, "beside the file that names it")),
    );
    if searched.file().is_some() {
        return searched;
    }
    let lowercase = path.to_ascii_lowercase();
    let is_installed = lowercase.starts_with(INSTALLATION);
    let name = lowercase.trim_end_matches(".tu");
    if name == "gui" || (is_installed && name.ends_with("/gui")) {
        ImportTarget::File { file: library::gui(db), rule: "in Turing's library" }
    } else if is_installed {
        ImportTarget::Unknown("it is a file of the Turing installation")
    } else if name.get(1..3) == Some(":/") {
        ImportTarget::Unknown("it is on a Windows drive")
    } else {
        searched
    }
}

pub(super) fn folders(db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
    vec![in_any_case(db, importer, typed)]
}

/// Each name as the disk spells it, or as it is written if the disk has none such.
fn in_any_case(db: &dyn Db, importer: File, path: &str) -> PathBuf {
    let mut found =
        if path.starts_with('/') { PathBuf::from("/") } else { importer.folder(db).to_owned() };
    for written in path.split('/') {
        let name = spelling_on_disk(db, &found, written).unwrap_or(written);
        found = normalize(&found.join(name));
    }
    found
}

/// Of several that differ only in case, the one that is written wins.
fn spelling_on_disk<'db>(db: &'db dyn Db, folder: &Path, written: &str) -> Option<&'db str> {
    let folder = File::existing_folder(db, folder)?;
    listing(db, folder)
        .iter()
        .map(|item| item.name.as_str())
        .filter(|name| name.to_lowercase() == written.to_lowercase())
        .max_by_key(|&name| name == written)
}
