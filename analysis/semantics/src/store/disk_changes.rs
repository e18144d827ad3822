//! Which of the disk's answers a change outdates.
//!
//! News comes late: by then a path may have changed again, and queries may have looked at it. So
//! nothing here goes by what a path was before, only by the answers that are held.

use std::path::{Path, PathBuf};

use modlens_base::files::{Entry, File, FileDb, FileTable, Walk, is_ignore_file, normalize};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct Outdated {
    /// Their entries, texts and listings.
    pub(super) files: FxHashSet<File>,
    /// The folders to walk again.
    pub(super) walks: FxHashSet<File>,
}

impl Outdated {
    pub(super) fn everything(table: &FileTable) -> Outdated {
        Outdated {
            files: table.by_path.iter().map(|known| *known.value()).collect(),
            walks: table.walks.iter().map(|held| *held.key()).collect(),
        }
    }

    pub(super) fn by(db: &dyn FileDb, paths: &[PathBuf]) -> Outdated {
        let table = db.files();
        let paths = spellings(db, paths);
        let mut outdated = Outdated::default();
        for path in &paths {
            outdated.add_all_from(db, path);
        }
        for held in &table.walks {
            let folder = *held.key();
            let changes_it = |path: &PathBuf| changes_walk(db, folder, held.value(), path);
            if outdated.files.contains(&folder) || paths.iter().any(changes_it) {
                outdated.walks.insert(folder);
            }
        }
        // A folder may have come or gone with its file, and no event need say so.
        let above: FxHashSet<&Path> = paths.iter().flat_map(|path| path.ancestors()).collect();
        outdated.files.extend(above.into_iter().filter_map(|folder| table.known(folder)));
        outdated
    }

    /// Whatever is known at `path` or below it.
    fn add_all_from(&mut self, db: &dyn FileDb, path: &Path) {
        let table = db.files();
        let mut pending = Vec::from_iter(table.known(path));
        while let Some(file) = pending.pop() {
            if self.files.insert(file) {
                pending.extend(table.known_in(file.path(db)));
            }
        }
    }
}

/// Each path as it is given, and as it is without the links that are known to lead there.
fn spellings(db: &dyn FileDb, paths: &[PathBuf]) -> FxHashSet<PathBuf> {
    let mut spellings = FxHashSet::default();
    for path in paths {
        let path = normalize(path);
        if let Some(folder) = path.parent()
            && let Some(name) = path.file_name()
        {
            spellings.insert(File::at(db, folder).path(db).join(name));
        }
        spellings.insert(path);
    }
    spellings
}

fn changes_walk(db: &dyn FileDb, folder: File, walk: &Walk, path: &Path) -> bool {
    let disk = &db.files().disk;
    if !disk.walk_depends_on(folder.path(db), path) {
        return false;
    }
    let is_listed = walk.files.binary_search_by_key(&path.as_os_str(), |it| it.as_os_str()).is_ok();
    let is_only_saved = is_listed && disk.entry(path) == Entry::File;
    !is_only_saved || is_ignore_file(path)
}
