//! Which document a request is about, and whether its text is still the one that was meant.

use modlens_analysis::{Disk, Source};
use tower_lsp::lsp_types as lsp;

use super::documents::Document;
use super::session::Session;
use super::view::View;
use crate::disk::RealDisk;

/// The parameters of a request whose positions, or those of its answer, belong to one text.
pub(super) trait AboutDocument {
    fn uri(&self) -> &lsp::Url;
}

/// The document of a request, as it was when the request came.
pub(super) struct Subject {
    uri: lsp::Url,
    /// None if it was not open.
    buffer: Option<Document>,
    /// Every buffer of that time has a lower stamp.
    next_stamp: u64,
}

impl Subject {
    pub(super) fn of(session: &Session, params: &impl AboutDocument) -> Subject {
        let uri = params.uri().clone();
        let own = session.documents.at(&session.folders.path(&uri));
        let buffer = own.and_then(|document| session.documents.of(document.file));
        Subject { uri, buffer, next_stamp: session.buffer_changes() }
    }

    /// To open or close a document changes its text only if the buffer differs from the disk.
    pub(super) fn has_changed(&self, view: &View) -> bool {
        let Some(file) = view.file(&self.uri) else { return self.buffer.is_some() };
        let text = || view.snapshot.source(file).text();
        match (&self.buffer, view.documents().of(file)) {
            (None, None) => false,
            (Some(then), Some(now)) if then.stamp == now.stamp => false,
            (Some(then), _) => then.text != text(),
            // It was open already, under another name.
            (None, Some(now)) if now.stamp < self.next_stamp => false,
            (None, Some(_)) => {
                let saved = RealDisk.read(view.snapshot.path(file));
                !saved.is_ok_and(|bytes| Source::decode(&bytes).text() == text())
            }
        }
    }
}

macro_rules! about_document {
    ($($params:ident: $($field:ident).+,)*) => {$(
        impl AboutDocument for lsp::$params {
            fn uri(&self) -> &lsp::Url {
                &self.$($field).+.uri
            }
        }
    )*};
}

about_document! {
    CallHierarchyIncomingCallsParams: item,
    CallHierarchyOutgoingCallsParams: item,
    CallHierarchyPrepareParams: text_document_position_params.text_document,
    CodeActionParams: text_document,
    CompletionParams: text_document_position.text_document,
    DocumentFormattingParams: text_document,
    DocumentHighlightParams: text_document_position_params.text_document,
    DocumentLinkParams: text_document,
    DocumentRangeFormattingParams: text_document,
    FoldingRangeParams: text_document,
    GotoDefinitionParams: text_document_position_params.text_document,
    HoverParams: text_document_position_params.text_document,
    InlayHintParams: text_document,
    ReferenceParams: text_document_position.text_document,
    RenameParams: text_document_position.text_document,
    SelectionRangeParams: text_document,
    SemanticTokensParams: text_document,
    SemanticTokensRangeParams: text_document,
    SignatureHelpParams: text_document_position_params.text_document,
    TextDocumentPositionParams: text_document,
}
