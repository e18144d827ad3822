//! Hears of changes on disk: from the client where it offers, and otherwise from the system.
//!
//! A client watches only its own folders, so the places outside them are always ours to watch.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use modlens_analysis::CONFIG_FILE_NAME;
use notify::event::{EventKind, ModifyKind};
use notify::{EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};
use rustc_hash::FxHashMap;
use tower_lsp::{Client, lsp_types as lsp};

use super::session::Session;
use super::uris;
use super::watched_disk::DiskEvent;
use crate::disk;

/// Events that come within this time make one change, so that a switch of branches is not
/// thousands.
const BATCH: Duration = Duration::from_millis(20);

/// A handle on the watching thread. Nothing here waits for it.
#[derive(Clone)]
pub(super) struct Watcher(Sender<Message>);

enum Message {
    Workspace {
        client_watches: bool,
    },
    FoldersChanged,
    /// A file that the editor has opened, or that the analysis has read.
    FileInUse(PathBuf),
    Event(notify::Result<notify::Event>),
}

/// What is wanted from a watched folder.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Interest {
    Config,
    Files,
    /// Its files, and the folders that appear in it.
    Tree,
}

struct Worker {
    session: Arc<Session>,
    system: Option<RecommendedWatcher>,
    /// Each is watched alone: a recursive watch would also enter `.git` and build folders.
    folders: FxHashMap<PathBuf, Interest>,
    events: Vec<DiskEvent>,
    may_have_missed_events: bool,
    client_watches: bool,
    has_warned: bool,
}

impl Watcher {
    pub(super) fn start(session: Arc<Session>) -> io::Result<Watcher> {
        let (sender, messages) = mpsc::channel();
        let events = Watcher(sender.clone());
        let reads = Watcher(sender.clone());
        session.disk.on_first_read(move |path| reads.send(Message::FileInUse(path.to_owned())));
        crate::spawn("watcher", move || Worker::new(session, events).run(&messages))?;
        Ok(Watcher(sender))
    }

    /// Awaits the client, so it needs a task of its own.
    pub(super) async fn watch_workspace(self, session: Arc<Session>, client: Client) {
        // A client may never answer, and the workspace is to be checked all the same.
        if session.capabilities.watches_files {
            self.send(Message::Workspace { client_watches: true });
        }
        let client_watches = session.capabilities.watches_files && register(&client).await;
        self.send(Message::Workspace { client_watches });
    }

    pub(super) fn folders_changed(&self) {
        self.send(Message::FoldersChanged);
    }

    pub(super) fn watch_around(&self, document: &lsp::Url) {
        if let Some(path) = uris::file_path(document) {
            self.send(Message::FileInUse(path));
        }
    }

    fn send(&self, message: Message) {
        // Nobody listens once the thread has ended.
        _ = self.0.send(message);
    }
}

async fn register(client: &Client) -> bool {
    let registration = lsp::Registration {
        id: "watched-files".to_owned(),
        method: "workspace/didChangeWatchedFiles".to_owned(),
        // Everything, because `modlens.toml` can add extensions, and a deleted folder has none.
        register_options: Some(serde_json::json!({ "watchers": [{ "globPattern": "**/*" }] })),
    };
    let answer = client.register_capability(vec![registration]).await;
    answer.inspect_err(|error| tracing::warn!("the client will not watch files: {error}")).is_ok()
}

impl Worker {
    fn new(session: Arc<Session>, events: Watcher) -> Worker {
        let config = notify::Config::default().with_event_kinds(EventKindMask::CORE);
        let system =
            RecommendedWatcher::new(move |event| events.send(Message::Event(event)), config);
        let system = system.inspect_err(|error| tracing::warn!("cannot watch files: {error}")).ok();
        Worker {
            session,
            system,
            folders: FxHashMap::default(),
            events: Vec::new(),
            may_have_missed_events: false,
            client_watches: false,
            has_warned: false,
        }
    }

    fn run(mut self, messages: &Receiver<Message>) {
        while let Ok(first) = messages.recv() {
            let deadline = Instant::now() + BATCH;
            self.take(first);
            while let Some(left) = deadline.checked_duration_since(Instant::now())
                && let Ok(next) = messages.recv_timeout(left)
            {
                self.take(next);
            }
            let events = std::mem::take(&mut self.events);
            if std::mem::take(&mut self.may_have_missed_events) {
                self.session.forget_disk();
            } else {
                self.session.disk_changed(events);
            }
        }
    }

    fn take(&mut self, message: Message) {
        match message {
            Message::FoldersChanged => self.watch_roots(),
            Message::Workspace { client_watches } => {
                self.client_watches = client_watches;
                self.watch_roots();
            }
            // Settings above a folder are watched already, without their neighbours.
            Message::FileInUse(path) if path.ends_with(CONFIG_FILE_NAME) => {}
            Message::FileInUse(path) => self.watch_stray_file(&path),
            Message::Event(Ok(event)) => self.take_event(event),
            Message::Event(Err(error)) => {
                tracing::warn!("the file watcher failed: {error}");
                self.may_have_missed_events = true;
            }
        }
    }

    fn watch_roots(&mut self) {
        for root in &self.session.folders.paths() {
            self.watch_configs_above(root);
            if !self.client_watches {
                self.watch_tree(root);
            }
        }
        // Requests have been reading files since before the watching began.
        self.may_have_missed_events = true;
    }

    fn take_event(&mut self, event: notify::Event) {
        self.may_have_missed_events |= event.need_rescan();
        let content_only = match event.kind {
            EventKind::Access(_) => return,
            EventKind::Modify(kind) => !matches!(kind, ModifyKind::Name(_)),
            _ => false,
        };
        for path in event.paths {
            let interest = path.parent().and_then(|folder| self.folders.get(folder)).copied();
            if interest < Some(Interest::Files) && !path.ends_with(CONFIG_FILE_NAME) {
                continue;
            }
            if !content_only && interest == Some(Interest::Tree) {
                self.follow_folder(&path);
            }
            self.events.push(DiskEvent { path, content_only });
        }
    }

    /// Something came to `path` or left it.
    fn follow_folder(&mut self, path: &Path) {
        if self.folders.contains_key(path) {
            self.folders.retain(|folder, _| !folder.starts_with(path));
        }
        if path.is_dir() && !disk::is_skipped_folder(path) {
            self.watch_tree(path);
        }
    }

    /// Documents and imports can lie outside the editor's folders, or where no walk enters.
    fn watch_stray_file(&mut self, path: &Path) {
        let Some(folder) = path.parent().and_then(|folder| dunce::canonicalize(folder).ok()) else {
            return;
        };
        let roots = &self.session.folders;
        let is_walked = roots.paths().iter().any(|root| folder.starts_with(root))
            && !roots.leading_to(path).any(disk::is_skipped_folder);
        if !is_walked && self.folders.get(&folder) < Some(&Interest::Files) {
            self.watch_configs_above(&folder);
            self.watch(folder, Interest::Files);
            self.may_have_missed_events = true;
        }
    }

    fn watch_tree(&mut self, root: &Path) {
        for folder in disk::folders_under(root) {
            // The system has one watch for a folder, however many links lead to it.
            self.watch(dunce::canonicalize(&folder).unwrap_or(folder), Interest::Tree);
        }
    }

    fn watch_configs_above(&mut self, folder: &Path) {
        for ancestor in folder.ancestors().skip(1) {
            self.watch(ancestor.to_owned(), Interest::Config);
        }
    }

    fn watch(&mut self, folder: PathBuf, interest: Interest) {
        if let Some(known) = self.folders.get_mut(&folder) {
            *known = interest.max(*known);
            return;
        }
        let Some(system) = &mut self.system else { return };
        match system.watch(&folder, RecursiveMode::NonRecursive) {
            Ok(()) => {
                self.folders.insert(folder, interest);
            }
            // Once the system's limit is reached, every further folder fails alike.
            Err(_) if self.has_warned || interest == Interest::Config => {}
            Err(error) => {
                tracing::warn!("cannot watch {}: {error}", folder.display());
                self.has_warned = true;
            }
        }
    }
}
