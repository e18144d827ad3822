//! Routes each message. tower-lsp lets handlers overlap, so two rules hold here: a notification
//! never awaits, which keeps changes in order, and only detached tasks ask the client anything.

use std::sync::{Arc, OnceLock, mpsc};

use tower_lsp::jsonrpc::{Error, ErrorCode, Result};
use tower_lsp::{Client, LanguageServer, lsp_types as lsp};

use super::capabilities::Capabilities;
use super::handlers::{
    action_commands, assistance, diagnostics, formatting, navigation, refactoring, structure,
};
use super::question::{AboutDocument, Subject};
use super::runs::{self, Runs};
use super::session::Session;
use super::uris::Folders;
use super::view::{Stopped, View};
use super::{from_lsp, offer, publisher, watcher};

pub(super) struct Backend {
    client: Client,
    runs: Runs,
    /// Set by `initialize`.
    session: OnceLock<Arc<Session>>,
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: lsp::InitializeParams) -> Result<lsp::InitializeResult> {
        let (changes, changed) = mpsc::channel();
        let capabilities = Capabilities::of(&params.capabilities);
        let session = Arc::new(Session::new(capabilities, Folders::of(&params), changes));
        let no_thread = |error| internal_error(format!("cannot start a thread: {error}"));
        publisher::start(session.clone(), changed, self.client.clone()).map_err(no_thread)?;
        watcher::start(session.clone(), self.client.clone()).map_err(no_thread)?;
        if let Some(settings) = &params.initialization_options {
            self.runs.configure(settings);
        }
        let offered = offer::to(&session.capabilities);
        self.session.set(session).map_err(|_| Error::invalid_request())?;
        let info = lsp::ServerInfo {
            name: "modlens".to_owned(),
            version: Some(env!("CARGO_PKG_VERSION").to_owned()),
        };
        Ok(lsp::InitializeResult { capabilities: offered, server_info: Some(info) })
    }

    async fn initialized(&self, _: lsp::InitializedParams) {
        self.session().begin();
        let capabilities = &self.session().capabilities;
        if capabilities.watches_files {
            tokio::spawn(watcher::register(self.client.clone()));
        }
        if capabilities.registers_formatting {
            tokio::spawn(formatting::register(self.client.clone(), "textDocument/formatting"));
        }
        if capabilities.registers_range_formatting {
            tokio::spawn(formatting::register(self.client.clone(), "textDocument/rangeFormatting"));
        }
    }

    async fn shutdown(&self) -> Result<()> {
        self.runs.stop(None);
        Ok(())
    }

    async fn did_open(&self, params: lsp::DidOpenTextDocumentParams) {
        self.session().open(params.text_document);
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

    async fn did_change_workspace_folders(&self, params: lsp::DidChangeWorkspaceFoldersParams) {
        self.session().folders_changed(&params.event);
    }

    async fn did_rename_files(&self, params: lsp::RenameFilesParams) {
        let uris = params
            .files
            .iter()
            .flat_map(|file| [&file.old_uri, &file.new_uri])
            .filter_map(|uri| uri.parse().ok());
        let events = uris.map(|uri| lsp::FileEvent::new(uri, lsp::FileChangeType::CREATED));
        self.session().disk_changed(events.filter_map(from_lsp::disk_event));
    }

    async fn did_change_configuration(&self, params: lsp::DidChangeConfigurationParams) {
        self.runs.configure(&params.settings);
    }

    async fn execute_command(
        &self,
        params: lsp::ExecuteCommandParams,
    ) -> Result<Option<serde_json::Value>> {
        if params.command == action_commands::APPLY_EDIT {
            action_commands::execute(self.session(), &self.client, &params)?;
            return Ok(None);
        }
        self.runs.execute(self.session(), &self.client, params).map(Some)
    }

    async fn code_lens(&self, params: lsp::CodeLensParams) -> Result<Option<Vec<lsp::CodeLens>>> {
        if self.runs.is_enabled() {
            self.answer_latest(params, runs::lenses).await
        } else {
            Ok(None)
        }
    }

    async fn goto_definition(
        &self,
        params: lsp::GotoDefinitionParams,
    ) -> Result<Option<lsp::GotoDefinitionResponse>> {
        self.answer(params, navigation::definition).await
    }

    async fn references(&self, params: lsp::ReferenceParams) -> Result<Option<Vec<lsp::Location>>> {
        self.answer(params, navigation::references).await
    }

    async fn document_highlight(
        &self,
        params: lsp::DocumentHighlightParams,
    ) -> Result<Option<Vec<lsp::DocumentHighlight>>> {
        self.answer(params, navigation::highlights).await
    }

    async fn document_link(
        &self,
        params: lsp::DocumentLinkParams,
    ) -> Result<Option<Vec<lsp::DocumentLink>>> {
        self.answer(params, navigation::links).await
    }

    async fn prepare_call_hierarchy(
        &self,
        params: lsp::CallHierarchyPrepareParams,
    ) -> Result<Option<Vec<lsp::CallHierarchyItem>>> {
        self.answer(params, navigation::prepare_call_hierarchy).await
    }

    async fn incoming_calls(
        &self,
        params: lsp::CallHierarchyIncomingCallsParams,
    ) -> Result<Option<Vec<lsp::CallHierarchyIncomingCall>>> {
        self.answer(params, navigation::incoming_calls).await
    }

    async fn outgoing_calls(
        &self,
        params: lsp::CallHierarchyOutgoingCallsParams,
    ) -> Result<Option<Vec<lsp::CallHierarchyOutgoingCall>>> {
        self.answer(params, navigation::outgoing_calls).await
    }

    async fn completion(
        &self,
        params: lsp::CompletionParams,
    ) -> Result<Option<lsp::CompletionResponse>> {
        self.answer(params, assistance::completion).await
    }

    async fn hover(&self, params: lsp::HoverParams) -> Result<Option<lsp::Hover>> {
        self.answer(params, assistance::hover).await
    }

    async fn signature_help(
        &self,
        params: lsp::SignatureHelpParams,
    ) -> Result<Option<lsp::SignatureHelp>> {
        self.answer(params, assistance::signature_help).await
    }

    async fn inlay_hint(
        &self,
        params: lsp::InlayHintParams,
    ) -> Result<Option<Vec<lsp::InlayHint>>> {
        self.answer(params, assistance::inlay_hints).await
    }

    async fn document_symbol(
        &self,
        params: lsp::DocumentSymbolParams,
    ) -> Result<Option<lsp::DocumentSymbolResponse>> {
        self.answer_latest(params, structure::document_symbols).await
    }

    async fn symbol(
        &self,
        params: lsp::WorkspaceSymbolParams,
    ) -> Result<Option<Vec<lsp::SymbolInformation>>> {
        self.answer_latest(params, structure::workspace_symbols).await
    }

    async fn folding_range(
        &self,
        params: lsp::FoldingRangeParams,
    ) -> Result<Option<Vec<lsp::FoldingRange>>> {
        self.answer(params, structure::folding_ranges).await
    }

    async fn selection_range(
        &self,
        params: lsp::SelectionRangeParams,
    ) -> Result<Option<Vec<lsp::SelectionRange>>> {
        self.answer(params, structure::selection_ranges).await
    }

    async fn semantic_tokens_full(
        &self,
        params: lsp::SemanticTokensParams,
    ) -> Result<Option<lsp::SemanticTokensResult>> {
        self.answer(params, structure::semantic_tokens).await
    }

    async fn semantic_tokens_range(
        &self,
        params: lsp::SemanticTokensRangeParams,
    ) -> Result<Option<lsp::SemanticTokensRangeResult>> {
        self.answer(params, structure::semantic_tokens_in_range).await
    }

    async fn prepare_rename(
        &self,
        params: lsp::TextDocumentPositionParams,
    ) -> Result<Option<lsp::PrepareRenameResponse>> {
        self.answer(params, refactoring::prepare_rename).await?
    }

    async fn rename(&self, params: lsp::RenameParams) -> Result<Option<lsp::WorkspaceEdit>> {
        self.answer(params, refactoring::rename).await?
    }

    async fn will_rename_files(
        &self,
        params: lsp::RenameFilesParams,
    ) -> Result<Option<lsp::WorkspaceEdit>> {
        let moved = self.answer_latest(params, refactoring::will_rename_files).await?;
        if let Some(warning) = moved.warning {
            self.client.show_message(lsp::MessageType::WARNING, warning).await;
        }
        Ok(moved.edit)
    }

    async fn code_action(
        &self,
        params: lsp::CodeActionParams,
    ) -> Result<Option<lsp::CodeActionResponse>> {
        self.answer(params, refactoring::code_actions).await
    }

    async fn formatting(
        &self,
        params: lsp::DocumentFormattingParams,
    ) -> Result<Option<Vec<lsp::TextEdit>>> {
        self.answer(params, formatting::of_document).await?
    }

    async fn range_formatting(
        &self,
        params: lsp::DocumentRangeFormattingParams,
    ) -> Result<Option<Vec<lsp::TextEdit>>> {
        self.answer(params, formatting::of_range).await?
    }

    async fn diagnostic(
        &self,
        params: lsp::DocumentDiagnosticParams,
    ) -> Result<lsp::DocumentDiagnosticReportResult> {
        self.answer_latest(params, diagnostics::of_document).await
    }

    async fn workspace_diagnostic(
        &self,
        params: lsp::WorkspaceDiagnosticParams,
    ) -> Result<lsp::WorkspaceDiagnosticReportResult> {
        self.session().note_workspace_pulled();
        self.answer_latest(params, diagnostics::of_workspace).await
    }
}

impl Backend {
    pub(super) fn new(client: Client) -> Backend {
        Backend { client, runs: Runs::default(), session: OnceLock::new() }
    }

    /// For a question about a text, which a change to that text makes useless.
    async fn answer<P: AboutDocument + Send + Sync + 'static, T: Send + 'static>(
        &self,
        params: P,
        handler: fn(&View, &P) -> T,
    ) -> Result<T> {
        let subject = Subject::of(self.session(), &params);
        let work = move |view: &View| {
            if subject.has_changed(view) {
                return Err(Error::new(ErrorCode::ContentModified));
            }
            Ok(handler(view, &params))
        };
        self.work_out(work).await?
    }

    /// For a question that is as good after any edit.
    async fn answer_latest<P: Send + Sync + 'static, T: Send + 'static>(
        &self,
        params: P,
        handler: fn(&View, &P) -> T,
    ) -> Result<T> {
        self.work_out(move |view| handler(view, &params)).await
    }

    /// Runs `work` on a worker thread, and again after each change that overtakes it.
    async fn work_out<T: Send + 'static>(
        &self,
        work: impl Fn(&View) -> T + Send + Sync + 'static,
    ) -> Result<T> {
        let work = Arc::new(work);
        loop {
            let session = self.session().clone();
            let work = work.clone();
            let attempt = tokio::task::spawn_blocking(move || {
                let view = session.view();
                (session.buffer_changes(), view.attempt(&*work))
            });
            let (changes_seen, outcome) =
                attempt.await.map_err(|error| internal_error(error.to_string()))?;
            match outcome {
                // This task changes the buffers, so none can change between here and the reply.
                Ok(answer) if changes_seen == self.session().buffer_changes() => return Ok(answer),
                Ok(_) | Err(Stopped::Cancelled) => {}
                Err(Stopped::Panicked(message)) => return Err(internal_error(message)),
            }
        }
    }

    fn session(&self) -> &Arc<Session> {
        self.session.get().expect("tower-lsp passes nothing on before `initialize` has succeeded")
    }
}

fn internal_error(cause: String) -> Error {
    Error { message: format!("modlens failed: {cause}").into(), ..Error::internal_error() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_panic_fails_its_own_request_and_no_other() {
        let (service, _socket) = tower_lsp::LspService::new(Backend::new);
        let backend = service.inner();
        backend.initialize(lsp::InitializeParams::default()).await.unwrap();
        let failure =
            backend.answer_latest((), |_, ()| -> u8 { panic!("out of order") }).await.unwrap_err();
        assert_eq!(
            (failure.code, &*failure.message),
            (ErrorCode::InternalError, "modlens failed: out of order")
        );
        backend.session().forget_disk();
        assert_eq!(backend.answer_latest((), |_, ()| 1).await, Ok(1));
    }
}
