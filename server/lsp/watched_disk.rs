//! The disk under a server: it knows which changes matter, and its walks give way to an edit.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use dashmap::DashSet;
use modlens_analysis::{Disk, Entry, Walk};
use rustc_hash::FxBuildHasher;

use super::uris::Folders;
use crate::disk::{self, RealDisk};

#[derive(Default)]
pub(super) struct WatchedDisk {
    ever_read: DashSet<PathBuf, FxBuildHasher>,
    /// Any news of one of these counts, since a watcher can lose or merge the news of its creation.
    ever_missing: DashSet<PathBuf, FxBuildHasher>,
    first_read_listener: OnceLock<Listener>,
    interrupting: AtomicBool,
}

type Listener = Box<dyn Fn(&Path) + Send + Sync>;

pub(super) struct DiskEvent {
    pub(super) path: PathBuf,
    /// A file was written to; nothing was created, deleted or moved.
    pub(super) content_only: bool,
}

/// What an interrupted walk unwinds with, as a cancelled query does.
pub(super) struct Interrupted;

impl WatchedDisk {
    /// There is one listener, and it must not block: it is called inside queries.
    pub(super) fn on_first_read(&self, listener: impl Fn(&Path) + Send + Sync + 'static) {
        _ = self.first_read_listener.set(Box::new(listener));
    }

    /// A change waits for all running queries, and walking a large folder is one long query.
    pub(super) fn interrupting_walks(&self, change: impl FnOnce()) {
        self.interrupting.store(true, SeqCst);
        change();
        self.interrupting.store(false, SeqCst);
    }

    /// A growing log or a running build must not keep restarting the analysis.
    pub(super) fn cares_about(&self, event: &DiskEvent, folders: &Folders) -> bool {
        let path = &event.path;
        let is_known =
            |path: &Path| self.ever_read.contains(path) || self.ever_missing.contains(path);
        if is_known(path) || dunce::canonicalize(path).is_ok_and(|real| is_known(&real)) {
            return true;
        }
        let changes_walk =
            !event.content_only || path.ends_with(".gitignore") || path.ends_with(".ignore");
        changes_walk && !folders.leading_to(path).any(disk::is_skipped_folder)
    }
}

impl Disk for WatchedDisk {
    fn entry(&self, path: &Path) -> Entry {
        let entry = RealDisk.entry(path);
        if entry == Entry::Missing {
            self.ever_missing.insert(path.to_owned());
        }
        entry
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if self.ever_read.insert(path.to_owned())
            && let Some(listener) = self.first_read_listener.get()
        {
            listener(path);
        }
        RealDisk.read(path)
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        RealDisk.list(folder)
    }

    fn walk(&self, folder: &Path) -> Walk {
        disk::walk(folder, || {
            if self.interrupting.load(SeqCst) {
                std::panic::resume_unwind(Box::new(Interrupted));
            }
        })
    }
}
