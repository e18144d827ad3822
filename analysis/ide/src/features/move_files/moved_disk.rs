//! The disk as it will be after some moves.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_base::files::{Disk, Entry, Walk};

pub(super) struct MovedDisk {
    pub(super) disk: Arc<dyn Disk>,
    pub(super) moves: Vec<Move>,
}

/// Of a file or a folder.
pub(super) struct Move {
    pub(super) from: PathBuf,
    pub(super) to: PathBuf,
}

impl MovedDisk {
    pub(super) fn after(&self, path: &Path) -> PathBuf {
        let moved = self.moves.iter().find_map(|it| rebased(path, &it.from, &it.to));
        moved.unwrap_or_else(|| path.to_owned())
    }

    /// None if what was there has left.
    fn before(&self, path: &Path) -> Option<PathBuf> {
        if let Some(old) = self.moves.iter().find_map(|it| rebased(path, &it.to, &it.from)) {
            return Some(old);
        }
        let stays = self.after(path) == path;
        stays.then(|| path.to_owned())
    }
}

impl Disk for MovedDisk {
    fn entry(&self, path: &Path) -> Entry {
        if self.moves.iter().any(|it| it.to != path && it.to.starts_with(path)) {
            return Entry::Folder;
        }
        match self.before(path) {
            Some(old) => self.disk.entry(&old),
            None => Entry::Missing,
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.disk.read(&self.before(path).ok_or(io::ErrorKind::NotFound)?)
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        let mut names = Vec::new();
        if let Some(old) = self.before(folder) {
            names.extend(self.disk.list(&old).into_iter().map(|(name, _)| name));
        }
        for arrival in self.moves.iter().filter_map(|it| it.to.strip_prefix(folder).ok()) {
            names.extend(arrival.iter().next().and_then(|name| name.to_str()).map(str::to_owned));
        }
        names.sort_unstable();
        names.dedup();
        let mut items = Vec::new();
        for name in names {
            let entry = self.entry(&folder.join(&name));
            if entry != Entry::Missing {
                items.push((name, entry == Entry::Folder));
            }
        }
        items
    }

    fn walk(&self, folder: &Path) -> Walk {
        let mut old_files = self.disk.walk(&self.before(folder).unwrap_or(folder.to_owned())).files;
        for Move { from, .. } in self.moves.iter().filter(|it| it.to.starts_with(folder)) {
            match self.disk.entry(from) {
                Entry::Folder => old_files.extend(self.disk.walk(from).files),
                _ => old_files.push(from.clone()),
            }
        }
        let mut files: Vec<PathBuf> = old_files.iter().map(|path| self.after(path)).collect();
        files.retain(|path| path.starts_with(folder));
        files.sort_unstable();
        files.dedup();
        Walk { files, faults: Vec::new() }
    }
}

fn rebased(path: &Path, from: &Path, to: &Path) -> Option<PathBuf> {
    let below = path.strip_prefix(from).ok()?;
    Some(to.components().chain(below.components()).collect())
}
