//! Every file of a project that could be a script, whatever leaves it out of `check`.

use std::collections::VecDeque;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::Project;
use crate::files::{File, FileDb, FolderItem, listing, walk};

/// So many folders are searched beyond those that hold a file which a walk finds.
pub const MOST_EXTRA_FOLDERS: usize = 10_000;

/// Tools fill these, and what is in them does not import the project's own scripts.
const FOREIGN_FOLDERS: &[&str] = &[".git", ".hg", ".jj", ".svn", "node_modules"];
/// A folder that holds one of these is a build's or a package manager's.
const FOREIGN_MARKERS: &[&str] = &["CACHEDIR.TAG", "pyvenv.cfg"];

#[derive(Debug, PartialEq)]
pub struct Everything {
    /// Some more than once.
    pub files: Vec<File>,
    /// The search stopped at [`MOST_EXTRA_FOLDERS`].
    pub is_cut_short: bool,
}

/// The files with an extension of ours: excluded, hidden and git-ignored ones too.
#[salsa::tracked]
pub fn everything_under(db: &dyn FileDb, root: File) -> Everything {
    let walked = &walk(db, root).files;
    let mut files: Vec<File> = walked.iter().filter_map(|path| script_at(db, path)).collect();
    let walked_folders: FxHashSet<&Path> =
        walked.iter().flat_map(|path| path.ancestors().skip(1)).collect();

    let mut extra_folders = 0;
    let mut pending = VecDeque::from([root]);
    while let Some(folder) = pending.pop_front() {
        if folder != root && !walked_folders.contains(folder.path(db)) {
            extra_folders += 1;
            if extra_folders > MOST_EXTRA_FOLDERS {
                return Everything { files, is_cut_short: true };
            }
        }
        for item in listing(db, folder) {
            if item.is_folder {
                pending.extend(folder_to_search(db, folder, item));
            } else {
                files.extend(script_at(db, &folder.path(db).join(&item.name)));
            }
        }
    }
    Everything { files, is_cut_short: false }
}

fn folder_to_search(db: &dyn FileDb, parent: File, item: &FolderItem) -> Option<File> {
    if FOREIGN_FOLDERS.contains(&item.name.as_str()) {
        return None;
    }
    let path = parent.path(db).join(&item.name);
    let folder = File::existing_folder(db, &path)?;
    // Only the walk follows links.
    let is_link = folder.path(db) != path;
    let has = |marker: &&str| File::existing(db, &path.join(marker)).is_some();
    if is_link || FOREIGN_MARKERS.iter().any(has) {
        return None;
    }
    Some(folder)
}

fn script_at(db: &dyn FileDb, path: &Path) -> Option<File> {
    Project::at(db, path.parent()?).config(db).language_of(path)?;
    File::existing(db, path)
}
