//! The real file system.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use ignore::{DirEntry, WalkBuilder};
use modlens_analysis::{Disk, Entry, MAX_FILE_SIZE, Walk};

/// Where this holds, a name can differ from the real one without being a link.
const NAMES_IGNORE_CASE: bool = cfg!(any(windows, target_os = "macos"));

pub(crate) struct RealDisk;

impl Disk for RealDisk {
    fn entry(&self, path: &Path) -> Entry {
        let Ok(metadata) = fs::symlink_metadata(path) else { return Entry::Missing };
        if (metadata.is_symlink() || NAMES_IGNORE_CASE)
            && let Ok(target) = dunce::canonicalize(path)
            && target != path
        {
            return Entry::Link(target);
        }
        if metadata.is_dir() { Entry::Folder } else { Entry::File }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let too_large = || {
            io::Error::other(format!("it is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20))
        };
        // Asked before opening, because opening a pipe blocks.
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        if metadata.len() > MAX_FILE_SIZE {
            return Err(too_large());
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
        fs::File::open(path)?.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_FILE_SIZE { Err(too_large()) } else { Ok(bytes) }
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        let describe = |entry: fs::DirEntry| {
            let kind = entry.file_type().ok()?;
            let is_folder = kind.is_dir() || (kind.is_symlink() && entry.path().is_dir());
            Some((entry.file_name().into_string().ok()?, is_folder))
        };
        let Ok(entries) = fs::read_dir(folder) else { return Vec::new() };
        entries.flatten().filter_map(describe).collect()
    }

    fn walk(&self, folder: &Path) -> Walk {
        walk(folder, || {})
    }
}

/// [`Disk::walk`], calling `step` at each entry.
pub(crate) fn walk(folder: &Path, step: impl Fn()) -> Walk {
    // In a repository, the ignore files above it do not count. Outside one, all do.
    let in_repository = folder.ancestors().any(|folder| folder.join(".git").exists());
    let mut walk = Walk::default();
    for entry in walker(folder).require_git(in_repository).git_global(false).build() {
        step();
        match entry {
            Ok(entry) if is_folder(&entry) => {}
            Ok(entry) => walk.files.push(entry.into_path()),
            Err(error) => record_fault(&mut walk, folder, error),
        }
    }
    walk
}

/// A folder and those below it. Ones that version control ignores are among them, as imports may
/// lead there.
pub(crate) fn folders_under(folder: &Path) -> impl Iterator<Item = PathBuf> {
    walker(folder)
        .standard_filters(false)
        .build()
        .flatten()
        .filter(is_folder)
        .map(DirEntry::into_path)
}

/// Hidden folders, and those that tools fill.
pub(crate) fn is_skipped_folder(folder: &Path) -> bool {
    is_hidden(folder) || folder.ends_with("node_modules") || folder.join("CACHEDIR.TAG").exists()
}

fn walker(folder: &Path) -> WalkBuilder {
    let mut walker = WalkBuilder::new(folder);
    walker
        .follow_links(true)
        .filter_entry(|entry| !(is_folder(entry) && is_skipped_folder(entry.path())));
    walker
}

fn record_fault(walk: &mut Walk, path: &Path, error: ignore::Error) {
    match error {
        ignore::Error::WithPath { path, err } => record_fault(walk, &path, *err),
        ignore::Error::WithDepth { err, .. } => record_fault(walk, path, *err),
        ignore::Error::Loop { child, .. } if is_hidden(&child) => {}
        ignore::Error::Loop { child, .. } => {
            walk.faults.push((child, "it links to a folder that holds it".to_owned()))
        }
        // A link to nothing matters only if it is named like a script, and then reading it says
        // why it fails.
        ignore::Error::Io(_) if path.is_symlink() && !path.exists() => {
            if !is_hidden(path) {
                walk.files.push(path.to_owned());
            }
        }
        // The walker's own text for these repeats the path.
        ignore::Error::Io(error) => walk.faults.push((path.to_owned(), error.kind().to_string())),
        error => walk.faults.push((path.to_owned(), error.to_string())),
    }
}

fn is_folder(entry: &DirEntry) -> bool {
    entry.file_type().is_some_and(|kind| kind.is_dir())
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
