//! The real file system.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use ignore::{DirEntry, WalkBuilder};
use modlens_analysis::{Disk, Entry, MAX_FILE_SIZE, Walk};

/// Where this holds, a name can differ from the real one without being a link.
const NAMES_IGNORE_CASE: bool = cfg!(any(windows, target_os = "macos"));

const REPOSITORY: &str = ".git";
/// In any folder, these bear on what a walk leaves out below it.
const RULE_NAMES: [&str; 3] = [".gitignore", ".ignore", REPOSITORY];
/// Marks a folder that a tool fills.
const CACHE_TAG: &str = "CACHEDIR.TAG";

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
        list(folder, |_| {})
    }

    fn walk(&self, folder: &Path) -> Walk {
        walk(folder, |_| {})
    }
}

/// What a walk is about to look at. Paths are free of links, but for their last part.
pub(crate) enum Step<'a> {
    File,
    Link(&'a Path),
    /// Its entries, and its ignore files.
    Folder(&'a Path),
    /// Any other path that decides what is left out. It need not exist.
    Rules(&'a Path),
}

/// [`Disk::list`], calling `before_link` for each link that it follows.
pub(crate) fn list(folder: &Path, before_link: impl Fn(&Path)) -> Vec<(String, bool)> {
    let describe = |entry: fs::DirEntry| {
        let kind = entry.file_type().ok()?;
        let mut is_folder = kind.is_dir();
        if kind.is_symlink() {
            before_link(&entry.path());
            is_folder = entry.path().is_dir();
        }
        Some((entry.file_name().into_string().ok()?, is_folder))
    };
    let Ok(entries) = fs::read_dir(folder) else { return Vec::new() };
    entries.flatten().filter_map(describe).collect()
}

/// [`Disk::walk`], telling `before` of each step.
pub(crate) fn walk(folder: &Path, before: impl Fn(Step<'_>) + Send + Sync + 'static) -> Walk {
    let guide = Arc::new(Guide { before, has_met_link: AtomicBool::new(false) });
    guide.start(folder);
    loop {
        if let Some(walk) = try_walk(folder, &guide) {
            return walk;
        }
    }
}

/// None if a link got its target between being followed and being announced.
fn try_walk<F>(folder: &Path, guide: &Arc<Guide<F>>) -> Option<Walk>
where
    F: Fn(Step<'_>) + Send + Sync + 'static,
{
    let filter = guide.clone();
    let mut walk = Walk::default();
    for entry in walker(folder).filter_entry(move |entry| filter.admits(entry)).build() {
        match entry {
            Ok(entry) if is_folder(&entry) => {}
            Ok(entry) => walk.files.push(entry.into_path()),
            Err(error) => {
                // A link that leads nowhere, or in a circle, may not always do so.
                if let Some(link) = faulty_path(&error).filter(|path| path.is_symlink()) {
                    guide.announce_link(link);
                    let kind = error.io_error().map(io::Error::kind);
                    if kind == Some(io::ErrorKind::NotFound) && link.exists() {
                        return None;
                    }
                }
                record_fault(&mut walk, folder, error);
            }
        }
    }
    Some(walk)
}

/// Whether a walk that has entered the folder above goes on into this one.
pub(crate) fn would_be_entered(folder: &Path) -> bool {
    let Some(above) = folder.parent() else { return false };
    if is_skipped_by_name(folder) || folder.join(CACHE_TAG).exists() {
        return false;
    }
    walker(above).max_depth(Some(1)).build().flatten().any(|entry| entry.path() == folder)
}

/// Whether it bears on what a walk of its folder leaves out.
pub(crate) fn holds_rules(path: &Path) -> bool {
    RULE_NAMES.iter().any(|name| path.ends_with(name))
}

/// The last part stays as it is. Neither it nor its folders need exist.
pub(crate) fn without_linked_folders(path: &Path) -> PathBuf {
    for folder in path.ancestors().skip(1) {
        if let Ok(real) = dunce::canonicalize(folder)
            && let Ok(rest) = path.strip_prefix(folder)
        {
            return real.join(rest);
        }
    }
    path.to_owned()
}

/// Decides where a walk goes, and says so beforehand.
struct Guide<F> {
    before: F,
    /// Until then every path is the real one, which saves asking.
    has_met_link: AtomicBool,
}

impl<F: Fn(Step<'_>)> Guide<F> {
    fn start(&self, root: &Path) {
        for above in root.ancestors().skip(1) {
            for name in RULE_NAMES {
                self.announce_rules(&above.join(name));
            }
            self.announce_excludes(above);
        }
        self.announce_folder(root);
    }

    fn admits(&self, entry: &DirEntry) -> bool {
        if entry.path_is_symlink() {
            self.has_met_link.store(true, Relaxed);
            self.announce_link(entry.path());
        }
        if !is_folder(entry) {
            (self.before)(Step::File);
            return true;
        }
        if is_skipped_by_name(entry.path()) {
            return false;
        }
        let mut folder = entry.path().to_owned();
        if self.has_met_link.load(Relaxed) {
            folder = dunce::canonicalize(&folder).unwrap_or(folder);
        }
        let tag = folder.join(CACHE_TAG);
        self.announce_rules(&tag);
        if tag.exists() {
            return false;
        }
        self.announce_folder(&folder);
        true
    }

    fn announce_folder(&self, folder: &Path) {
        (self.before)(Step::Folder(folder));
        for path in RULE_NAMES.map(|name| folder.join(name)) {
            if path.is_symlink() {
                self.announce_rules(&path);
            }
        }
        self.announce_excludes(folder);
    }

    /// Those of a repository, if `folder` is one.
    fn announce_excludes(&self, folder: &Path) {
        let repository = folder.join(REPOSITORY);
        if repository.is_dir() {
            self.announce_rules(&without_linked_folders(&repository.join("info")));
            self.announce_rules(&without_linked_folders(&repository.join("info/exclude")));
        }
    }

    fn announce_rules(&self, path: &Path) {
        (self.before)(Step::Rules(path));
        if path.is_symlink() {
            self.announce_link(path);
        }
    }

    fn announce_link(&self, link: &Path) {
        (self.before)(Step::Link(&without_linked_folders(link)));
    }
}

fn faulty_path(error: &ignore::Error) -> Option<&Path> {
    match error {
        ignore::Error::WithDepth { err, .. } => faulty_path(err),
        ignore::Error::WithPath { path, .. } => Some(path),
        ignore::Error::Loop { child, .. } => Some(child),
        _ => None,
    }
}

fn walker(folder: &Path) -> WalkBuilder {
    // In a repository, the ignore files above it do not count. Outside one, all do.
    let in_repository = folder.ancestors().any(|folder| folder.join(REPOSITORY).exists());
    let mut walker = WalkBuilder::new(folder);
    walker.follow_links(true).require_git(in_repository).git_global(false);
    walker
}

fn is_skipped_by_name(folder: &Path) -> bool {
    is_hidden(folder) || folder.ends_with("node_modules")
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
