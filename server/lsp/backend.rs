//! Routes each message. tower-lsp lets handlers overlap, so two rules hold here: a notification never awaits, which
//! keeps changes in order, and only detached tasks ask the client anything.

use std::sync::{Arc, OnceLock, mpsc};

use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::{Client, LanguageServer, lsp_types as lsp};

use super::capabilities::Capabilities;
use super::session::Session;
use super::uris::Folders;
use super::view::{Stopped, View};
use super::watcher::Watcher;
use super::{from_lsp, handlers, publisher};

pub(super) struct Backend {
    client: Client,
    started: OnceLock<(Arc<Session>, Watcher)>,
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: lsp::InitializeParams) -> Result<lsp::InitializeResult> {
        let (changes, changed) = mpsc::channel();
        let session = Arc::new(Session::new(Capabilities::of(&params.capabilities), Folders::of(&params), changes));
        let no_thread = |error| internal_error(format!("cannot start a thread: {error}"));
        publisher::start(session.clone(), changed, self.client.clone()).map_err(no_thread)?;
        let watcher = Watcher::start(session.clone()).map_err(no_thread)?;
        let capabilities = session.capabilities.offer();
        self.started.set((session, watcher)).map_err(|_| Error::invalid_request())?;
        let info = lsp::ServerInfo { name: "modlens".to_owned(), version: Some(env!("CARGO_PKG_VERSION").to_owned()) };
        Ok(lsp::InitializeResult { capabilities, server_info: Some(info) })
    }

    async fn initialized(&self, _: lsp::InitializedParams) {
        tokio::spawn(self.watcher().clone().watch_workspace(self.session().clone(), self.client.clone()));
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: lsp::DidOpenTextDocumentParams) {
        let uri = params.text_document.uri.clone();
        self.session().open(params.text_document);
        self.watcher().watch_around(&uri);
    }

    async fn did_change(&self, params: lsp::DidChangeTextDocumentParams) {
        self.session().edit(params.text_document, params.content_changes);
    }

    async fn did_close(&self, params: lsp::DidCloseTextDocumentParams) {
        self.session().close(&params.text_document.uri);
    }

    async fn did_save(&self, params: lsp::DidSaveTextDocumentParams) {
        // The first save creates the file.
        let event = lsp::FileEvent::new(params.text_document.uri, lsp::FileChangeType::CREATED);
        self.session().disk_changed(from_lsp::disk_event(event));
    }

    async fn did_change_watched_files(&self, params: lsp::DidChangeWatchedFilesParams) {
        self.session().disk_changed(params.changes.into_iter().filter_map(from_lsp::disk_event));
    }

    async fn goto_definition(&self, params: lsp::GotoDefinitionParams) -> Result<Option<lsp::GotoDefinitionResponse>> {
        self.answer(params, handlers::definition).await
    }

    async fn completion(&self, params: lsp::CompletionParams) -> Result<Option<lsp::CompletionResponse>> {
        self.answer(params, handlers::completion).await
    }
}

impl Backend {
    pub(super) fn new(client: Client) -> Backend {
        Backend { client, started: OnceLock::new() }
    }

    /// Runs a handler on a worker thread. An edit makes the answer useless; after any other change it starts again.
    async fn answer<P, T>(&self, params: P, handler: fn(&View, &P) -> T) -> Result<T>
    where
        P: Send + 'static,
        T: Send + 'static,
    {
        let session = self.session().clone();
        let asked_at = session.edit_count();
        let work = move || {
            loop {
                let view = session.view();
                if session.edit_count() != asked_at {
                    return Err(Error::new(ErrorCode::ContentModified));
                }
                match view.attempt(|view| handler(view, &params)) {
                    Ok(answer) => return Ok(answer),
                    Err(Stopped::Cancelled) => {}
                    Err(Stopped::Panicked(message)) => return Err(internal_error(message)),
                }
            }
        };
        tokio::task::spawn_blocking(work).await.map_err(|error| internal_error(error.to_string()))?
    }

    fn session(&self) -> &Arc<Session> {
        &self.started().0
    }

    fn watcher(&self) -> &Watcher {
        &self.started().1
    }

    fn started(&self) -> &(Arc<Session>, Watcher) {
        self.started.get().expect("tower-lsp passes nothing on before `initialize` has succeeded")
    }
}

fn internal_error(cause: String) -> Error {
    Error { message: format!("modlens failed: {cause}").into(), ..Error::internal_error() }
}
