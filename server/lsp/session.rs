//! The server's state, and every way in which it changes.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::SeqCst};
use std::sync::{Arc, mpsc};

use modlens_analysis::{File, Language, Workspace};
use parking_lot::Mutex;
use ropey::Rope;
use tower_lsp::lsp_types as lsp;

use super::capabilities::Capabilities;
use super::documents::{Document, Documents};
use super::uris::{self, Folders};
use super::view::View;
use crate::run_protocol::Report;
use crate::watch::{DiskEvent, WatchedDisk};

pub(super) struct Session {
    pub(super) capabilities: Capabilities,
    pub(super) folders: Folders,
    pub(super) disk: Arc<WatchedDisk>,
    /// Changed only under the workspace's lock, once every view is gone, so it always agrees with a
    /// view.
    pub(super) documents: Documents,
    /// Emptied by every change.
    pub(super) files_with_diagnostics: Mutex<Option<Arc<[File]>>>,
    /// That of the last run, until the next edit or run.
    pub(super) failure: Mutex<Option<Arc<Report>>>,
    workspace: Mutex<Workspace>,
    edit_count: AtomicU64,
    buffer_changes: AtomicU64,
    is_workspace_pulled: AtomicBool,
    changes: mpsc::Sender<()>,
}

impl Session {
    /// `changes` hears of every change, after it is made.
    pub(super) fn new(
        capabilities: Capabilities,
        folders: Folders,
        changes: mpsc::Sender<()>,
    ) -> Session {
        let disk = Arc::new(WatchedDisk::new());
        let mut workspace = Workspace::new(disk.clone());
        workspace.set_roots(&folders.paths());
        Session {
            capabilities,
            folders,
            documents: Documents::default(),
            files_with_diagnostics: Mutex::new(None),
            failure: Mutex::new(None),
            workspace: Mutex::new(workspace),
            disk,
            edit_count: AtomicU64::new(0),
            buffer_changes: AtomicU64::new(0),
            is_workspace_pulled: AtomicBool::new(false),
            changes,
        }
    }

    /// A change waits for every view, so a thread that holds one must neither ask for another nor
    /// make a change.
    pub(super) fn view(self: &Arc<Self>) -> View {
        View::new(self.workspace.lock().snapshot(), self.clone())
    }

    pub(super) fn edit_count(&self) -> u64 {
        self.edit_count.load(SeqCst)
    }

    /// How often a document was opened, edited or closed. It stands still while a view lives.
    pub(super) fn buffer_changes(&self) -> u64 {
        self.buffer_changes.load(SeqCst)
    }

    /// Whether the client has ever asked for the diagnostics of the workspace. No capability says
    /// that it will.
    pub(super) fn is_workspace_pulled(&self) -> bool {
        self.is_workspace_pulled.load(SeqCst)
    }

    pub(super) fn note_workspace_pulled(&self) {
        if !self.is_workspace_pulled.swap(true, SeqCst) {
            // What was pushed to it until now would show twice.
            _ = self.changes.send(());
        }
    }

    pub(super) fn open(&self, item: lsp::TextDocumentItem) {
        let path = self.folders.path(&item.uri);
        let text = Rope::from_str(&item.text);
        let language = Language::from_id(&item.language_id);
        self.change(|workspace| {
            let kind = uris::buffer_kind(&item.uri);
            let file = workspace.open_as(&path, item.text.into(), language, kind);
            let document =
                Document { uri: item.uri, file, language, text, version: item.version, stamp: 0 };
            self.store(path, document);
        });
    }

    pub(super) fn edit(
        &self,
        id: lsp::VersionedTextDocumentIdentifier,
        edits: Vec<lsp::TextDocumentContentChangeEvent>,
    ) {
        let path = self.folders.path(&id.uri);
        let Some(mut document) = self.documents.at(&path) else {
            tracing::warn!("ignored an edit to {}, which is not open", id.uri);
            return;
        };
        for edit in &edits {
            document.apply(edit, self.capabilities.column_unit);
        }
        document.version = id.version;
        self.change(|workspace| {
            // The watcher may have found it another file meanwhile.
            document.file = self.documents.at(&path).map_or(document.file, |it| it.file);
            // Through a link, a document in another language may have been the file's buffer.
            if self.documents.of(document.file).is_some_and(|it| it.language != document.language) {
                document = reopened(workspace, &path, document);
            } else {
                workspace.edit(document.file, document.whole_text());
            }
            self.edit_count.fetch_add(1, SeqCst);
            *self.failure.lock() = None;
            self.store(path, document);
        });
    }

    pub(super) fn close(&self, uri: &lsp::Url) {
        let path = self.folders.path(uri);
        self.change(|workspace| {
            let Some(document) = self.documents.at(&path) else { return };
            workspace.close(document.file);
            self.buffer_changes.fetch_add(1, SeqCst);
            if let Some((path, twin)) = self.documents.remove(&path) {
                let twin = reopened(workspace, &path, twin);
                self.store(path, twin);
            }
        });
    }

    pub(super) fn disk_changed(&self, events: impl IntoIterator<Item = DiskEvent>) {
        self.paths_changed(&self.disk.changed_paths(events.into_iter().collect()));
    }

    pub(super) fn paths_changed(&self, paths: &[PathBuf]) {
        if paths.is_empty() {
            return;
        }
        self.change(|workspace| {
            workspace.disk_changed(paths);
            self.follow_links(workspace);
        });
    }

    pub(super) fn folders_changed(&self, event: &lsp::WorkspaceFoldersChangeEvent) {
        self.folders.change(event);
        self.change(|workspace| workspace.set_roots(&self.folders.paths()));
    }

    pub(super) fn set_failure(&self, failure: Option<Report>) {
        self.change(|workspace| {
            // It waits for the views, which may be showing the old one.
            workspace.disk_changed(&[]);
            *self.failure.lock() = failure.map(Arc::new);
        });
    }

    /// For when changes on disk may have been missed.
    pub(super) fn forget_disk(&self) {
        self.change(|workspace| {
            workspace.everything_changed();
            self.follow_links(workspace);
        });
    }

    /// Starts the first check of the workspace.
    pub(super) fn begin(&self) {
        self.change(|_| {});
    }

    /// When a link on its path comes or goes, a document becomes the buffer of another file.
    fn follow_links(&self, workspace: &mut Workspace) {
        let documents = self.documents.all();
        let is_in_place = |(path, document): &(PathBuf, Document)| {
            workspace.snapshot().file(path) == Some(document.file)
        };
        if documents.iter().all(is_in_place) {
            return;
        }
        for (_, document) in &documents {
            workspace.close(document.file);
        }
        for (path, document) in documents {
            // It keeps its stamp, as requests about it still hold.
            let document = reopened(workspace, &path, document);
            self.documents.insert(path, document);
        }
    }

    fn change(&self, change: impl FnOnce(&mut Workspace)) {
        let mut workspace = self.workspace.lock();
        self.disk.interrupting_walks(|| change(&mut workspace));
        *self.files_with_diagnostics.lock() = None;
        // Nobody listens once the server is ending.
        _ = self.changes.send(());
    }

    fn store(&self, path: PathBuf, document: Document) {
        let stamp = self.buffer_changes.fetch_add(1, SeqCst);
        self.documents.insert(path, Document { stamp, ..document });
    }
}

fn reopened(workspace: &mut Workspace, path: &Path, document: Document) -> Document {
    let kind = uris::buffer_kind(&document.uri);
    let file = workspace.open_as(path, document.whole_text(), document.language, kind);
    Document { file, ..document }
}
