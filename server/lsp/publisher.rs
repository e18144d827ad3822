//! Pushes diagnostics after every change: the edited document, the other open ones, then the rest
//! of the workspace.
//!
//! For a client that pulls them it does the same work, sends only those of the settings that the
//! client would not ask for, and then tells it to ask again.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use modlens_analysis::File;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use tokio::sync::Notify;
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use tower_lsp::lsp_types::notification::{PublishDiagnostics, ShowMessage};
use tower_lsp::{Client, lsp_types as lsp};

use super::config_notices::ConfigNotices;
use super::progress::Progress;
use super::session::Session;
use super::to_lsp;
use super::view::{Stopped, View};

/// Closed files wait for this pause in the typing. Open ones never wait.
const IDLE_PAUSE: Duration = Duration::from_millis(150);
/// So many closed files are checked in parallel before their diagnostics are sent.
const FILES_AT_ONCE: usize = 256;

pub(super) fn start(
    session: Arc<Session>,
    changed: Receiver<()>,
    client: Client,
) -> io::Result<()> {
    // The thread must not wait for the client while it holds a view, so a task does the sending,
    // in order.
    let (outbox, mut queue) = unbounded_channel();
    let progress = session.capabilities.progress.then(|| Progress::start(client.clone()));
    let caught_up = Arc::new(Notify::new());
    tokio::spawn(refresh(session.clone(), client.clone(), caught_up.clone()));
    tokio::spawn(async move {
        while let Some(news) = queue.recv().await {
            match news {
                News::Diagnostics(it) => client.send_notification::<PublishDiagnostics>(it).await,
                News::Message(it) => client.send_notification::<ShowMessage>(it).await,
            }
        }
    });
    let publisher = Publisher {
        outbox,
        progress,
        caught_up,
        shown: FxHashMap::default(),
        owners: FxHashMap::default(),
        config_notices: ConfigNotices::default(),
        logged_faults: FxHashSet::default(),
    };
    crate::spawn("diagnostics", move || publisher.run(&session, &changed))?;
    Ok(())
}

/// What the client shows of one file can depend on another.
async fn refresh(session: Arc<Session>, client: Client, caught_up: Arc<Notify>) {
    let capabilities = &session.capabilities;
    loop {
        caught_up.notified().await;
        // A refusal costs only this refresh.
        if capabilities.pulls_diagnostics && capabilities.refreshes_diagnostics {
            _ = client.workspace_diagnostic_refresh().await;
        }
        if capabilities.refreshes_tokens {
            _ = client.semantic_tokens_refresh().await;
        }
        if capabilities.refreshes_hints {
            _ = client.inlay_hint_refresh().await;
        }
    }
}

struct Publisher {
    /// Until the workspace has been checked once.
    progress: Option<Progress>,
    caught_up: Arc<Notify>,
    outbox: UnboundedSender<News>,
    /// What the client holds for each file that is open or has diagnostics.
    shown: FxHashMap<File, Shown>,
    /// The file in `shown` for each URI. When a link comes or goes, a URI passes to another file.
    owners: FxHashMap<lsp::Url, File>,
    config_notices: ConfigNotices,
    logged_faults: FxHashSet<PathBuf>,
}

enum News {
    Diagnostics(lsp::PublishDiagnosticsParams),
    Message(lsp::ShowMessageParams),
}

struct Shown {
    uri: lsp::Url,
    diagnostics: Vec<lsp::Diagnostic>,
    /// That of the open document they were sent for.
    stamp: Option<u64>,
}

impl Publisher {
    fn run(mut self, session: &Arc<Session>, changed: &Receiver<()>) {
        while changed.recv().is_ok() {
            while let Err(Stopped::Cancelled) = self.catch_up(session, changed) {}
        }
    }

    fn catch_up(&mut self, session: &Arc<Session>, changed: &Receiver<()>) -> Result<(), Stopped> {
        // This pass covers every change so far.
        while changed.try_recv().is_ok() {}
        let open = session.view().attempt(|view| self.check_open_files(view))??;
        if changed.recv_timeout(IDLE_PAUSE).is_ok() {
            return Err(Stopped::Cancelled);
        }
        session.view().attempt(|view| self.check_workspace(view, open))??;
        self.progress = None;
        self.caught_up.notify_one();
        Ok(())
    }

    /// Returns the files that it covered: the open ones and their configurations.
    fn check_open_files(&mut self, view: &View) -> Result<FxHashSet<File>, Stopped> {
        let mut covered = FxHashSet::default();
        for file in view.documents().files().into_iter().chain(view.configs_of_open_files()) {
            if covered.insert(file) {
                self.publish(view, file, diagnostics(view, file)?);
            }
        }
        Ok(covered)
    }

    fn check_workspace(
        &mut self,
        view: &View,
        mut covered: FxHashSet<File>,
    ) -> Result<(), Stopped> {
        for open in view.documents().files() {
            for file in view.snapshot.environment(open) {
                view.snapshot.load(file);
            }
        }
        let mut files = view.workspace_files(|path, reason| {
            if self.logged_faults.insert(path.to_owned()) {
                tracing::warn!("skipped {}: {reason}", path.display());
            }
        });
        self.tell_of_configs(view, &files);
        files.retain(|&file| covered.insert(file));
        let gone: Vec<_> = self.shown.extract_if(|file, _| !covered.contains(file)).collect();
        for (_, shown) in gone {
            self.withdraw(shown);
        }
        let mut done = 0;
        self.report_progress(done, files.len());
        for batch in files.chunks(FILES_AT_ONCE) {
            let found = batch
                .par_iter()
                .map_with(view.clone(), |view, &file| diagnostics(view, file))
                .collect::<Result<Vec<_>, _>>()?;
            for (&file, diagnostics) in batch.iter().zip(found) {
                self.publish(view, file, diagnostics);
            }
            done += batch.len();
            self.report_progress(done, files.len());
        }
        view.snapshot.note_indexed();
        Ok(())
    }

    fn tell_of_configs(&mut self, view: &View, files: &[File]) {
        if view.capabilities().shows_pushed_diagnostics {
            return;
        }
        let configs: Vec<File> = files.iter().copied().filter(|&it| view.is_config(it)).collect();
        self.config_notices.update(view, &configs, |message| {
            // Nobody listens once the server is ending.
            _ = self.outbox.send(News::Message(message));
        });
    }

    fn report_progress(&self, done: usize, all: usize) {
        if let Some(progress) = &self.progress {
            progress.report(done, all);
        }
    }

    /// Sends only news, but answers each new version of a document even if nothing in it differs.
    fn publish(&mut self, view: &View, file: File, diagnostics: Vec<lsp::Diagnostic>) {
        let document = view.documents().of(file);
        if !is_pushed(view, file) || (document.is_none() && diagnostics.is_empty()) {
            if let Some(shown) = self.shown.remove(&file) {
                self.withdraw(shown);
            }
            return;
        }
        let Some(uri) = view.uri(file) else { return };
        let stamp = document.as_ref().map(|document| document.stamp);
        let version = document.as_ref().map(|document| document.version);
        match self.shown.remove(&file) {
            Some(shown) if shown.uri != uri => self.withdraw(shown),
            Some(shown) if shown.stamp == stamp && shown.diagnostics == diagnostics => {
                self.shown.insert(file, shown);
                return;
            }
            _ => {}
        }
        self.send(lsp::PublishDiagnosticsParams::new(uri.clone(), diagnostics.clone(), version));
        if let Some(former) = self.owners.insert(uri.clone(), file) {
            self.shown.remove(&former);
        }
        self.shown.insert(file, Shown { uri, diagnostics, stamp });
    }

    fn withdraw(&mut self, shown: Shown) {
        self.owners.remove(&shown.uri);
        if !shown.diagnostics.is_empty() {
            self.send(lsp::PublishDiagnosticsParams::new(shown.uri, Vec::new(), None));
        }
    }

    fn send(&self, params: lsp::PublishDiagnosticsParams) {
        // Nobody listens once the server is ending.
        _ = self.outbox.send(News::Diagnostics(params));
    }
}

/// A client that pulls may ask only about its open documents, and so miss faulty settings.
fn is_pushed(view: &View, file: File) -> bool {
    if !view.capabilities().pulls_diagnostics {
        return true;
    }
    view.is_config(file) && view.documents().of(file).is_none() && !view.is_workspace_pulled()
}

/// A panic costs one file its diagnostics, and no other.
fn diagnostics(view: &View, file: File) -> Result<Vec<lsp::Diagnostic>, Stopped> {
    match view.attempt(|view| to_lsp::diagnostics(view, file)) {
        Err(Stopped::Panicked(message)) => {
            tracing::error!("cannot check {}: {message}", view.snapshot.path(file).display());
            Ok(Vec::new())
        }
        result => result,
    }
}
