//! The folders that the system watches for us.

use std::collections::BTreeMap;
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use notify::{ErrorKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};
use parking_lot::RwLock;

/// Names the most folders to watch, for a machine whose watches other programs need.
const LIMIT_VARIABLE: &str = "MODLENS_MAX_WATCHES";

/// These systems watch a whole tree at the price of one folder. Elsewhere each folder in it would
/// take a watch, those in `.git` and in build folders too.
const WATCHES_TREES: bool = cfg!(any(windows, target_os = "macos"));

pub(super) struct Watches {
    state: RwLock<State>,
    signals: Sender<Signal>,
}

pub(super) enum Signal {
    Event(notify::Result<notify::Event>),
    /// Why some folders go unwatched. It is sent once.
    Shortage(String),
}

struct State {
    system: Option<RecommendedWatcher>,
    /// In this order, the folders below one follow it.
    folders: BTreeMap<PathBuf, Watch>,
    /// How many more watches may be taken.
    allowance: usize,
    has_complained: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Watch {
    Own(RecursiveMode),
    /// It lies in a tree that is watched, or it cannot be watched.
    None,
}

impl Watches {
    pub(super) fn new(signals: Sender<Signal>) -> Watches {
        let events = signals.clone();
        let config = notify::Config::default().with_event_kinds(EventKindMask::CORE);
        let system =
            RecommendedWatcher::new(move |event| _ = events.send(Signal::Event(event)), config);
        let mut state = State {
            system: None,
            folders: BTreeMap::new(),
            allowance: limit(),
            has_complained: false,
        };
        match system {
            Ok(system) => state.system = Some(system),
            Err(error) => state.complain(&signals, format!("cannot watch files: {error}")),
        }
        Watches { state: RwLock::new(state), signals }
    }

    /// From its return on, changes to the folder's entries are signalled. A folder that does not
    /// exist is left to the watch on the one above.
    pub(super) fn add(&self, folder: &Path) {
        if self.contains(folder) || !folder.is_dir() {
            return;
        }
        let mut state = self.state.write();
        if !state.folders.contains_key(folder) {
            state.watch(folder, RecursiveMode::NonRecursive, &self.signals);
        }
    }

    /// Says that many folders below this one will be added.
    pub(super) fn expect_tree(&self, folder: &Path) {
        if !WATCHES_TREES || !folder.is_dir() {
            return;
        }
        let mut state = self.state.write();
        if !state.is_in_watched_tree(folder) {
            state.watch(folder, RecursiveMode::Recursive, &self.signals);
        }
    }

    pub(super) fn contains(&self, folder: &Path) -> bool {
        self.state.read().folders.contains_key(folder)
    }

    /// A watch stays with its folder when that is moved or deleted, and not with the path.
    pub(super) fn remove_under(&self, path: &Path) {
        let mut state = self.state.write();
        let following = state.folders.range::<Path, _>((Bound::Included(path), Bound::Unbounded));
        let folders = following.map(|(folder, _)| folder);
        let below: Vec<PathBuf> = folders.take_while(|it| it.starts_with(path)).cloned().collect();
        for folder in below {
            state.unwatch(&folder);
        }
    }

    pub(super) fn clear(&self) {
        // Every path starts with the empty one.
        self.remove_under(Path::new(""));
    }
}

impl State {
    fn watch(&mut self, folder: &Path, mode: RecursiveMode, signals: &Sender<Signal>) {
        let mut watch = Watch::None;
        if !self.is_in_watched_tree(folder) {
            match self.ask_system(folder, mode) {
                Ok(given) => watch = given,
                Err(reason) => {
                    self.complain(signals, format!("cannot watch {}: {reason}", folder.display()));
                }
            }
        }
        if let Some(Watch::Own(_)) = self.folders.insert(folder.to_owned(), watch) {
            self.allowance += 1;
        }
    }

    fn ask_system(&mut self, folder: &Path, mode: RecursiveMode) -> Result<Watch, String> {
        let Some(system) = &mut self.system else { return Ok(Watch::None) };
        if self.allowance == 0 {
            return Err(format!("the limit that {LIMIT_VARIABLE} sets is reached"));
        }
        let Err(error) = system.watch(folder, mode) else {
            self.allowance -= 1;
            return Ok(Watch::Own(mode));
        };
        match error.kind {
            ErrorKind::MaxFilesWatch if cfg!(target_os = "linux") => {
                Err("the system has no watches left (raise fs.inotify.max_user_watches)".to_owned())
            }
            ErrorKind::MaxFilesWatch => Err("the system has no watches left".to_owned()),
            // It has just gone, or it is closed to us. The folder above tells when that changes.
            ErrorKind::PathNotFound => Ok(Watch::None),
            _ if folder.read_dir().is_err() => Ok(Watch::None),
            ErrorKind::Io(error) if error.kind() == std::io::ErrorKind::NotADirectory => {
                Ok(Watch::None)
            }
            kind => Err(notify::Error::new(kind).to_string()),
        }
    }

    fn unwatch(&mut self, folder: &Path) {
        if let Some(Watch::Own(_)) = self.folders.remove(folder)
            && let Some(system) = &mut self.system
        {
            // The system drops the watch of a deleted folder by itself.
            _ = system.unwatch(folder);
            self.allowance += 1;
        }
    }

    fn is_in_watched_tree(&self, folder: &Path) -> bool {
        let is_tree = |it| self.folders.get(it) == Some(&Watch::Own(RecursiveMode::Recursive));
        WATCHES_TREES && folder.ancestors().any(is_tree)
    }

    fn complain(&mut self, signals: &Sender<Signal>, message: String) {
        if !std::mem::replace(&mut self.has_complained, true) {
            // Nobody listens once the program is ending.
            _ = signals.send(Signal::Shortage(message));
        }
    }
}

fn limit() -> usize {
    let Some(written) = std::env::var_os(LIMIT_VARIABLE) else { return usize::MAX };
    let Some(limit) = written.to_str().and_then(|text| text.parse().ok()) else {
        let message = format!("{LIMIT_VARIABLE} is ignored: {written:?} is not a whole number");
        crate::report::complain("warning", &message);
        return usize::MAX;
    };
    limit
}
