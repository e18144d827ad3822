//! From the events of a watcher, ours or a client's, to the paths that have changed.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use notify::event::{EventKind, ModifyKind};
use rustc_hash::FxHashSet;

use super::interests::Interests;
use super::watches::Signal;
use crate::disk;

/// Changes that come closer together than this make one, so that a switch of branches is not
/// thousands.
const QUIET: Duration = Duration::from_millis(20);
/// Changes that never pause are passed on this often.
const LONGEST_WAIT: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(crate) struct News {
    pub(crate) changed: Vec<PathBuf>,
    /// Anything may have changed.
    pub(crate) has_lost_events: bool,
    /// Why some folders go unwatched from now on. It is told once.
    pub(crate) shortage: Option<String>,
}

pub(crate) struct DiskEvent {
    pub(crate) path: PathBuf,
    /// A file was written to; nothing was created, deleted or moved.
    pub(crate) content_only: bool,
}

pub(super) fn next_news(signals: &Receiver<Signal>, interests: &Interests) -> News {
    let mut news = News::default();
    // The sender lives as long as `interests`.
    while let Ok(signal) = signals.recv() {
        if news.take(signal, interests) {
            break;
        }
    }
    let latest = Instant::now() + LONGEST_WAIT;
    let mut deadline = Instant::now() + QUIET;
    while let Some(left) = deadline.checked_duration_since(Instant::now())
        && let Ok(signal) = signals.recv_timeout(left)
    {
        if news.take(signal, interests) {
            deadline = latest.min(Instant::now() + QUIET);
        }
    }
    if news.has_lost_events {
        // Any folder may have been replaced.
        interests.watches.clear();
    }
    news.changed.sort_unstable();
    news.changed.dedup();
    news
}

/// A client spells paths its own way, calls a replaced folder changed, and may tell of a file but
/// not of the new folders that hold it.
pub(super) fn changed_paths(events: Vec<DiskEvent>, interests: &Interests) -> Vec<PathBuf> {
    let mut changed = Vec::new();
    let mut unentered = FxHashSet::default();
    let mut above = FxHashSet::default();
    for event in events {
        let path = disk::without_linked_folders(&event.path);
        let content_only = event.content_only
            && path.symlink_metadata().is_ok_and(|metadata| metadata.is_file())
            && !interests.is_known_folder(&path);
        if !content_only {
            unentered.extend(outermost_unentered(&path, interests));
            above.extend(path.ancestors().skip(1).map(Path::to_owned));
        }
        interests.take(DiskEvent { path, content_only }, &mut changed);
    }
    for folder in above {
        interests.take_links_through(&folder, &mut changed);
        if interests.contradicts_listing(&folder) {
            interests.take(DiskEvent { path: folder, content_only: false }, &mut changed);
        }
    }
    for folder in unentered {
        if disk::would_be_entered(&folder) {
            interests.take(DiskEvent { path: folder, content_only: false }, &mut changed);
        }
    }
    changed.sort_unstable();
    changed.dedup();
    changed
}

/// The folder on the way to `path` before which walks have stopped.
fn outermost_unentered(path: &Path, interests: &Interests) -> Option<PathBuf> {
    let mut outermost = None;
    for folder in path.ancestors().skip(1) {
        if interests.is_entered(folder) {
            return outermost.map(Path::to_owned);
        }
        outermost = Some(folder);
    }
    None
}

impl News {
    /// Returns whether the signal matters.
    fn take(&mut self, signal: Signal, interests: &Interests) -> bool {
        match signal {
            Signal::Event(Ok(event)) if !event.need_rescan() => {
                let count = self.changed.len();
                for path in event.paths {
                    let content_only = is_content_only(event.kind, &path);
                    interests.take(DiskEvent { path, content_only }, &mut self.changed);
                }
                return self.changed.len() > count;
            }
            Signal::Event(Ok(_)) => self.has_lost_events = true,
            Signal::Event(Err(error)) => {
                tracing::warn!("the file watcher failed: {error}");
                self.has_lost_events = true;
            }
            Signal::Shortage(reason) => self.shortage = Some(reason),
        }
        true
    }
}

fn is_content_only(kind: EventKind, path: &Path) -> bool {
    match kind {
        EventKind::Modify(ModifyKind::Name(_)) => false,
        // A folder's permissions decide what can be seen in it.
        EventKind::Modify(ModifyKind::Metadata(_)) => !path.is_dir(),
        EventKind::Modify(_) => true,
        _ => false,
    }
}
