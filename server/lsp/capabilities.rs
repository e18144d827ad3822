//! What the client can take, and what the server offers.

use modlens_analysis::ColumnUnit;
use tower_lsp::lsp_types as lsp;

pub(super) struct Capabilities {
    pub(super) column_unit: ColumnUnit,
    pub(super) definition_links: bool,
    pub(super) markdown_completions: bool,
    pub(super) related_information: bool,
    pub(super) unnecessary_tag: bool,
    pub(super) watches_files: bool,
}

impl Capabilities {
    pub(super) fn of(client: &lsp::ClientCapabilities) -> Capabilities {
        let holds = |question: &dyn Fn() -> Option<bool>| question().unwrap_or(false);
        let text = client.text_document.as_ref();
        let diagnostics = text.and_then(|text| text.publish_diagnostics.as_ref());
        let completion_item = text.and_then(|text| text.completion.as_ref()?.completion_item.as_ref());
        let encodings = client.general.as_ref().and_then(|general| general.position_encodings.as_ref());
        let takes_utf8 = holds(&|| Some(encodings?.contains(&lsp::PositionEncodingKind::UTF8)));
        Capabilities {
            column_unit: if takes_utf8 { ColumnUnit::Utf8 } else { ColumnUnit::Utf16 },
            definition_links: holds(&|| text?.definition?.link_support),
            markdown_completions: holds(&|| {
                Some(completion_item?.documentation_format.as_ref()?.contains(&lsp::MarkupKind::Markdown))
            }),
            related_information: holds(&|| diagnostics?.related_information),
            unnecessary_tag: holds(&|| {
                Some(diagnostics?.tag_support.as_ref()?.value_set.contains(&lsp::DiagnosticTag::UNNECESSARY))
            }),
            watches_files: holds(&|| client.workspace.as_ref()?.did_change_watched_files?.dynamic_registration),
        }
    }

    pub(super) fn offer(&self) -> lsp::ServerCapabilities {
        let sync = lsp::TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
            save: Some(lsp::TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        };
        lsp::ServerCapabilities {
            position_encoding: Some(match self.column_unit {
                ColumnUnit::Utf8 => lsp::PositionEncodingKind::UTF8,
                ColumnUnit::Utf16 => lsp::PositionEncodingKind::UTF16,
                ColumnUnit::Character => lsp::PositionEncodingKind::UTF32,
            }),
            text_document_sync: Some(sync.into()),
            definition_provider: Some(lsp::OneOf::Left(true)),
            completion_provider: Some(lsp::CompletionOptions {
                trigger_characters: Some([":", ".", "\"", "/"].map(String::from).into()),
                ..Default::default()
            }),
            ..Default::default()
        }
    }
}
