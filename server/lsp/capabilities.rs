//! What the client can take, and what the server offers.

use modlens_analysis::ColumnUnit;
use tower_lsp::lsp_types as lsp;
use tower_lsp::lsp_types::OneOf::{Left, Right};

pub(super) struct Capabilities {
    pub(super) column_unit: ColumnUnit,
    pub(super) definition_links: bool,
    pub(super) markdown_completions: bool,
    pub(super) related_information: bool,
    pub(super) unnecessary_tag: bool,
    pub(super) watches_files: bool,
    pub(super) most_folds: usize,
    pub(super) versioned_edits: bool,
    pub(super) creates_files: bool,
    pub(super) snippets: bool,
    pub(super) label_details: bool,
    pub(super) markdown_hover: bool,
    pub(super) markdown_signatures: bool,
    pub(super) label_offsets: bool,
    pub(super) active_parameters: bool,
    pub(super) nested_symbols: bool,
    pub(super) later_symbol_kinds: bool,
    pub(super) action_kinds: bool,
    pub(super) preferred_actions: bool,
    pub(super) prepares_rename: bool,
    pub(super) pulls_diagnostics: bool,
    pub(super) refreshes_diagnostics: bool,
    pub(super) refreshes_tokens: bool,
    pub(super) refreshes_hints: bool,
    pub(super) progress: bool,
    pub(super) registers_formatting: bool,
    pub(super) registers_range_formatting: bool,
    /// It shows our notifications about runs, so they need not be logged too.
    pub(super) shows_runs: bool,
}

impl Capabilities {
    pub(super) fn of(client: &lsp::ClientCapabilities) -> Capabilities {
        let holds = |question: &dyn Fn() -> Option<bool>| question().unwrap_or(false);
        let text = client.text_document.as_ref();
        let diagnostics = text.and_then(|text| text.publish_diagnostics.as_ref());
        let completion_item =
            text.and_then(|text| text.completion.as_ref()?.completion_item.as_ref());
        let signature =
            text.and_then(|text| text.signature_help.as_ref()?.signature_information.as_ref());
        let workspace = client.workspace.as_ref();
        let edit = workspace.and_then(|workspace| workspace.workspace_edit.as_ref());
        let takes_markdown = |formats: &Option<Vec<lsp::MarkupKind>>| {
            Some(formats.as_ref()?.contains(&lsp::MarkupKind::Markdown))
        };
        let encodings =
            client.general.as_ref().and_then(|general| general.position_encodings.as_ref());
        let takes_utf8 = holds(&|| Some(encodings?.contains(&lsp::PositionEncodingKind::UTF8)));
        Capabilities {
            column_unit: if takes_utf8 { ColumnUnit::Utf8 } else { ColumnUnit::Utf16 },
            definition_links: holds(&|| text?.definition?.link_support),
            markdown_completions: holds(&|| takes_markdown(&completion_item?.documentation_format)),
            related_information: holds(&|| diagnostics?.related_information),
            unnecessary_tag: holds(&|| {
                Some(
                    diagnostics?
                        .tag_support
                        .as_ref()?
                        .value_set
                        .contains(&lsp::DiagnosticTag::UNNECESSARY),
                )
            }),
            most_folds: text
                .and_then(|text| text.folding_range.as_ref()?.range_limit)
                .map_or(usize::MAX, |most| most as usize),
            versioned_edits: holds(&|| edit?.document_changes),
            creates_files: holds(&|| {
                Some(
                    edit?
                        .resource_operations
                        .as_ref()?
                        .contains(&lsp::ResourceOperationKind::Create),
                )
            }),
            snippets: holds(&|| completion_item?.snippet_support),
            label_details: holds(&|| completion_item?.label_details_support),
            markdown_hover: holds(&|| takes_markdown(&text?.hover.as_ref()?.content_format)),
            markdown_signatures: holds(&|| takes_markdown(&signature?.documentation_format)),
            label_offsets: holds(&|| {
                signature?.parameter_information.as_ref()?.label_offset_support
            }),
            active_parameters: holds(&|| signature?.active_parameter_support),
            nested_symbols: holds(&|| {
                text?.document_symbol.as_ref()?.hierarchical_document_symbol_support
            }),
            later_symbol_kinds: holds(&|| {
                Some(
                    text?
                        .document_symbol
                        .as_ref()?
                        .symbol_kind
                        .as_ref()?
                        .value_set
                        .as_ref()?
                        .contains(&lsp::SymbolKind::STRUCT),
                )
            }),
            action_kinds: holds(&|| {
                Some(text?.code_action.as_ref()?.code_action_literal_support.is_some())
            }),
            preferred_actions: holds(&|| text?.code_action.as_ref()?.is_preferred_support),
            prepares_rename: holds(&|| text?.rename.as_ref()?.prepare_support),
            pulls_diagnostics: holds(&|| Some(text?.diagnostic.is_some())),
            refreshes_diagnostics: holds(&|| workspace?.diagnostic.as_ref()?.refresh_support),
            refreshes_tokens: holds(&|| workspace?.semantic_tokens.as_ref()?.refresh_support),
            refreshes_hints: holds(&|| workspace?.inlay_hint.as_ref()?.refresh_support),
            shows_runs: holds(&|| client.experimental.as_ref()?["modlensRuns"].as_bool()),
            registers_formatting: holds(&|| text?.formatting?.dynamic_registration),
            registers_range_formatting: holds(&|| text?.range_formatting?.dynamic_registration),
            progress: holds(&|| client.window.as_ref()?.work_done_progress),
            watches_files: holds(&|| workspace?.did_change_watched_files?.dynamic_registration),
        }
    }

    pub(super) fn offer(&self) -> lsp::ServerCapabilities {
        let sync = lsp::TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
            save: Some(lsp::TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        };
        let action_kinds =
            vec![lsp::CodeActionKind::QUICKFIX, lsp::CodeActionKind::SOURCE_ORGANIZE_IMPORTS];
        let tokens = lsp::SemanticTokensOptions {
            legend: super::handlers::structure::token_legend(),
            range: Some(true),
            full: Some(lsp::SemanticTokensFullOptions::Bool(true)),
            ..Default::default()
        };
        let diagnostics = lsp::DiagnosticOptions {
            inter_file_dependencies: true,
            workspace_diagnostics: true,
            ..Default::default()
        };
        let pattern = lsp::FileOperationPattern { glob: "**/*".to_owned(), ..Default::default() };
        let every_file = lsp::FileOperationRegistrationOptions {
            filters: vec![lsp::FileOperationFilter { scheme: Some("file".to_owned()), pattern }],
        };
        lsp::ServerCapabilities {
            position_encoding: Some(match self.column_unit {
                ColumnUnit::Utf8 => lsp::PositionEncodingKind::UTF8,
                ColumnUnit::Utf16 => lsp::PositionEncodingKind::UTF16,
                ColumnUnit::Character => lsp::PositionEncodingKind::UTF32,
            }),
            text_document_sync: Some(sync.into()),
            definition_provider: Some(Left(true)),
            document_formatting_provider: (!self.registers_formatting).then_some(Left(true)),
            document_range_formatting_provider: (!self.registers_range_formatting)
                .then_some(Left(true)),
            references_provider: Some(Left(true)),
            document_highlight_provider: Some(Left(true)),
            document_symbol_provider: Some(Left(true)),
            workspace_symbol_provider: Some(Left(true)),
            inlay_hint_provider: Some(Left(true)),
            code_lens_provider: Some(lsp::CodeLensOptions { resolve_provider: None }),
            execute_command_provider: Some(lsp::ExecuteCommandOptions {
                commands: super::runs::COMMANDS.map(String::from).into(),
                ..Default::default()
            }),
            hover_provider: Some(true.into()),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            call_hierarchy_provider: Some(true.into()),
            document_link_provider: Some(lsp::DocumentLinkOptions {
                resolve_provider: None,
                work_done_progress_options: Default::default(),
            }),
            signature_help_provider: Some(lsp::SignatureHelpOptions {
                trigger_characters: Some(["(", ","].map(String::from).into()),
                retrigger_characters: Some(vec![")".to_owned()]),
                ..Default::default()
            }),
            rename_provider: Some(match self.prepares_rename {
                true => Right(lsp::RenameOptions {
                    prepare_provider: Some(true),
                    work_done_progress_options: Default::default(),
                }),
                false => Left(true),
            }),
            code_action_provider: Some(match self.action_kinds {
                true => lsp::CodeActionOptions {
                    code_action_kinds: Some(action_kinds),
                    ..Default::default()
                }
                .into(),
                false => true.into(),
            }),
            semantic_tokens_provider: Some(tokens.into()),
            diagnostic_provider: self
                .pulls_diagnostics
                .then_some(lsp::DiagnosticServerCapabilities::Options(diagnostics)),
            workspace: Some(lsp::WorkspaceServerCapabilities {
                workspace_folders: Some(lsp::WorkspaceFoldersServerCapabilities {
                    supported: Some(true),
                    change_notifications: Some(Left(true)),
                }),
                file_operations: Some(lsp::WorkspaceFileOperationsServerCapabilities {
                    will_rename: Some(every_file.clone()),
                    did_rename: Some(every_file),
                    ..Default::default()
                }),
            }),
            completion_provider: Some(lsp::CompletionOptions {
                trigger_characters: Some([":", ".", "\"", "/"].map(String::from).into()),
                ..Default::default()
            }),
            ..Default::default()
        }
    }
}
