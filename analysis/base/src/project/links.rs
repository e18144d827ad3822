//! What the links in a folder bring into it.

use std::path::{Path, PathBuf};

use super::{listed_file, project_of_folder, settings_for, settings_seen_from};
use crate::files::{File, FileDb, walk};

/// A file that is listed under a folder only because of a link.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Linked {
    pub file: File,
    /// The first link on the way: to the file, or to a folder that holds it.
    pub link: PathBuf,
}

/// Those whose real place is outside the project of `folder`, or is excluded, hidden or ignored.
pub fn only_linked_under(db: &dyn FileDb, folder: File) -> Vec<Linked> {
    let root = project_of_folder(db, folder).root;
    let mut linked = Vec::new();
    for path in &walk(db, folder).files {
        let Some(file) = listed_file(db, folder, path) else { continue };
        if file.path(db) == path || is_own(db, folder, file) || is_own(db, root, file) {
            continue;
        }
        if let Some(link) = links_on_the_way(db, folder, path).last() {
            linked.push(Linked { file, link: link.to_owned() });
        }
    }
    linked
}

/// The settings where a link lies count for all behind it, wherever that really is.
pub(super) fn is_behind_excluded_link(db: &dyn FileDb, folder: File, path: &Path) -> bool {
    let is_excluded = |holder: &Path| {
        let below = path.strip_prefix(holder).unwrap_or(path);
        settings_seen_from(db, File::at(db, holder), below).is_none()
    };
    links_on_the_way(db, folder, path).filter_map(Path::parent).any(is_excluded)
}

/// Whether the walk of `folder` comes to `file` by its real path, and the settings take it there.
fn is_own(db: &dyn FileDb, folder: File, file: File) -> bool {
    let path = file.path(db);
    if !path.starts_with(folder.path(db)) || settings_for(db, path).is_none() {
        return false;
    }
    walk(db, folder).files.binary_search_by(|it| it.as_os_str().cmp(path.as_os_str())).is_ok()
}

/// From `path` back to `folder`.
fn links_on_the_way<'a>(
    db: &'a dyn FileDb,
    folder: File,
    path: &'a Path,
) -> impl Iterator<Item = &'a Path> {
    let inside = path.ancestors().take_while(move |&step| step != folder.path(db));
    inside.filter(move |step| is_link(db, step))
}

fn is_link(db: &dyn FileDb, path: &Path) -> bool {
    let Some(holder) = path.parent() else { return false };
    let Some(name) = path.file_name() else { return false };
    File::at(db, path).path(db) != File::at(db, holder).path(db).join(name)
}
