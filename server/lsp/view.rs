//! The session at one moment, for one thread to read.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Arc;

use modlens_analysis::{File, Snapshot};
use tower_lsp::lsp_types::Url;

use super::capabilities::Capabilities;
use super::documents::Documents;
use super::session::Session;
use super::watched_disk::Interrupted;

#[derive(Clone)]
pub(super) struct View {
    pub(super) snapshot: Snapshot,
    session: Arc<Session>,
}

pub(super) enum Stopped {
    /// The session is changing, and waits for this view to be dropped.
    Cancelled,
    Panicked(String),
}

impl View {
    pub(super) fn new(snapshot: Snapshot, session: Arc<Session>) -> View {
        View { snapshot, session }
    }

    /// All analysis runs inside this.
    pub(super) fn attempt<T>(&self, work: impl FnOnce(&View) -> T) -> Result<T, Stopped> {
        match panic::catch_unwind(AssertUnwindSafe(|| self.snapshot.catch(|_| work(self)))) {
            Ok(result) => result.map_err(|_| Stopped::Cancelled),
            Err(payload) if payload.is::<Interrupted>() => Err(Stopped::Cancelled),
            Err(payload) => {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
                Err(Stopped::Panicked(text.unwrap_or("a panic").to_owned()))
            }
        }
    }

    pub(super) fn capabilities(&self) -> &Capabilities {
        &self.session.capabilities
    }

    pub(super) fn documents(&self) -> &Documents {
        &self.session.documents
    }

    pub(super) fn folders(&self) -> impl Iterator<Item = &Path> {
        self.session.folders.paths()
    }

    pub(super) fn file(&self, uri: &Url) -> Option<File> {
        let path = self.session.folders.path(uri);
        self.documents().at(&path).map(|document| document.file).or_else(|| self.snapshot.file(&path))
    }

    pub(super) fn uri(&self, file: File) -> Option<Url> {
        let open = self.documents().of(file).map(|document| document.uri);
        open.or_else(|| self.session.folders.uri(self.snapshot.path(file)))
    }
}
