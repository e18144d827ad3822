//! A disk that watches whatever it is asked about, for the server and for `check --watch`.
//!
//! A folder is watched before anything in it is looked at, so no change falls between the two.
//! When a folder is replaced its watches are dropped, and the analysis forgets all that is below
//! it. Asking again watches again.

mod events;
mod interests;
mod watches;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver};

use modlens_analysis::{Disk, Entry, Walk};
use parking_lot::Mutex;

pub(crate) use self::events::{DiskEvent, News};
use self::interests::Interests;
use self::watches::{Signal, Watches};
use crate::disk::{self, RealDisk, Step};

pub(crate) struct WatchedDisk {
    interests: Arc<Interests>,
    signals: Mutex<Receiver<Signal>>,
    interrupting: Arc<AtomicBool>,
}

/// What an interrupted walk unwinds with, as a cancelled query does.
pub(crate) struct Interrupted;

impl WatchedDisk {
    pub(crate) fn new() -> WatchedDisk {
        let (sender, signals) = mpsc::channel();
        WatchedDisk {
            interests: Arc::new(Interests::new(Watches::new(sender))),
            signals: Mutex::new(signals),
            interrupting: Arc::default(),
        }
    }

    /// Waits until there is some. The workspace must hear of it, or later news may be lost.
    pub(crate) fn next_news(&self) -> News {
        events::next_news(&self.signals.lock(), &self.interests)
    }

    /// The paths that the workspace must hear of, after these events from another watcher.
    pub(crate) fn changed_paths(&self, events: Vec<DiskEvent>) -> Vec<PathBuf> {
        events::changed_paths(events, &self.interests)
    }

    /// A change waits for all running queries, and walking a large folder is one long query.
    pub(crate) fn interrupting_walks(&self, change: impl FnOnce()) {
        self.interrupting.store(true, SeqCst);
        change();
        self.interrupting.store(false, SeqCst);
    }
}

impl Disk for WatchedDisk {
    fn entry(&self, path: &Path) -> Entry {
        self.interests.note_lookup(path);
        if path.is_symlink() {
            self.interests.note_link(path);
        }
        let entry = RealDisk.entry(path);
        if matches!(entry, Entry::File | Entry::Folder) {
            self.interests.note_found(path);
        }
        entry
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.interests.note_read(path);
        RealDisk.read(path)
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        self.interests.note_listing(folder);
        let items = disk::list(folder, |link| self.interests.note_link(link));
        self.interests.note_listed(folder, &items);
        items
    }

    fn walk(&self, folder: &Path) -> Walk {
        let root = Arc::<Path>::from(folder);
        let interests = self.interests.clone();
        let interrupting = self.interrupting.clone();
        interests.note_walk(&root);
        disk::walk(folder, move |step| {
            if interrupting.load(SeqCst) {
                std::panic::resume_unwind(Box::new(Interrupted));
            }
            match step {
                Step::File => {}
                Step::Link(link) => interests.note_link(link),
                Step::Folder(folder) => interests.note_entered(&root, folder),
                Step::Rules(path) => interests.note_rules(&root, path),
            }
        })
    }

    fn walk_depends_on(&self, folder: &Path, path: &Path) -> bool {
        self.interests.walk_depends_on(folder, path)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    struct Scene {
        disk: WatchedDisk,
        root: PathBuf,
        _folder: tempfile::TempDir,
    }

    impl Scene {
        /// A folder that has been walked. `build` is ignored, and `target` is a tool's.
        fn new() -> Scene {
            let folder = tempfile::TempDir::with_prefix("modlens").unwrap();
            let root = dunce::canonicalize(folder.path()).unwrap();
            for name in ["build/old.o", "target/CACHEDIR.TAG", "log.txt", "main.rhai"] {
                fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
                fs::write(root.join(name), "").unwrap();
            }
            fs::write(root.join(".gitignore"), "build").unwrap();
            let disk = WatchedDisk::new();
            disk.walk(&root);
            Scene { disk, root, _folder: folder }
        }

        fn matters(&self, name: &str, content_only: bool) -> bool {
            let event = DiskEvent { path: self.root.join(name), content_only };
            !self.disk.changed_paths(vec![event]).is_empty()
        }
    }

    #[test]
    fn a_write_matters_only_in_a_file_that_was_read() {
        let scene = Scene::new();
        scene.disk.entry(&scene.root.join("log.txt"));
        scene.disk.read(&scene.root.join("main.rhai")).unwrap();
        assert!(!scene.matters("log.txt", true));
        assert!(scene.matters("main.rhai", true));
    }

    #[test]
    fn a_file_tells_of_a_new_folder_in_a_listed_one() {
        let scene = Scene::new();
        fs::create_dir(scene.root.join("build/old")).unwrap();
        scene.disk.list(&scene.root.join("build"));
        fs::create_dir(scene.root.join("build/new")).unwrap();
        assert!(!scene.matters("build/old/a.o", false));
        assert!(scene.matters("build/new/a.o", false));
    }

    #[test]
    fn a_build_matters_once_for_each_listing_and_outdates_no_walk() {
        let scene = Scene::new();
        assert!(!scene.matters("target/debug/new.o", false));
        assert!(!scene.matters("build/first.o", false));
        scene.disk.list(&scene.root.join("build"));
        assert!(scene.matters("build/second.o", false));
        assert!(!scene.matters("build/third.o", false));
        assert!(!scene.disk.walk_depends_on(&scene.root, &scene.root.join("build/second.o")));
        assert!(scene.disk.walk_depends_on(&scene.root, &scene.root.join("new.rhai")));
    }
}
