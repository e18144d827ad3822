//! What the server offers.

use modlens_analysis::ColumnUnit;
use tower_lsp::lsp_types as lsp;
use tower_lsp::lsp_types::OneOf::{self, Left, Right};

use super::capabilities::Capabilities;
use super::handlers::{action_commands, structure};
use super::runs;

pub(super) fn to(client: &Capabilities) -> lsp::ServerCapabilities {
    lsp::ServerCapabilities {
        position_encoding: Some(position_encoding(client.column_unit)),
        text_document_sync: Some(document_sync().into()),
        definition_provider: Some(Left(true)),
        document_formatting_provider: (!client.registers_formatting).then_some(Left(true)),
        document_range_formatting_provider: (!client.registers_range_formatting)
            .then_some(Left(true)),
        references_provider: Some(Left(true)),
        document_highlight_provider: Some(Left(true)),
        document_symbol_provider: Some(Left(true)),
        workspace_symbol_provider: Some(Left(true)),
        inlay_hint_provider: Some(Left(true)),
        code_lens_provider: Some(lsp::CodeLensOptions { resolve_provider: None }),
        execute_command_provider: Some(commands(client)),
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
        rename_provider: Some(rename(client)),
        code_action_provider: Some(code_actions(client)),
        semantic_tokens_provider: Some(semantic_tokens().into()),
        diagnostic_provider: client.pulls_diagnostics.then(diagnostics),
        workspace: Some(workspace()),
        completion_provider: Some(lsp::CompletionOptions {
            trigger_characters: Some([":", ".", "\"", "/"].map(String::from).into()),
            ..Default::default()
        }),
        ..Default::default()
    }
}

fn position_encoding(unit: ColumnUnit) -> lsp::PositionEncodingKind {
    match unit {
        ColumnUnit::Utf8 => lsp::PositionEncodingKind::UTF8,
        ColumnUnit::Utf16 => lsp::PositionEncodingKind::UTF16,
        ColumnUnit::Character => lsp::PositionEncodingKind::UTF32,
    }
}

fn document_sync() -> lsp::TextDocumentSyncOptions {
    lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::INCREMENTAL),
        save: Some(lsp::TextDocumentSyncSaveOptions::Supported(true)),
        ..Default::default()
    }
}

fn rename(client: &Capabilities) -> OneOf<bool, lsp::RenameOptions> {
    if !client.prepares_rename {
        return Left(true);
    }
    Right(lsp::RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    })
}

fn code_actions(client: &Capabilities) -> lsp::CodeActionProviderCapability {
    if !client.action_kinds {
        return true.into();
    }
    let kinds = vec![lsp::CodeActionKind::QUICKFIX, lsp::CodeActionKind::SOURCE_ORGANIZE_IMPORTS];
    lsp::CodeActionOptions { code_action_kinds: Some(kinds), ..Default::default() }.into()
}

fn commands(client: &Capabilities) -> lsp::ExecuteCommandOptions {
    let mut commands = Vec::from(runs::COMMANDS.map(String::from));
    if client.takes_actions_as_commands() {
        commands.push(action_commands::APPLY_EDIT.to_owned());
    }
    lsp::ExecuteCommandOptions { commands, ..Default::default() }
}

fn semantic_tokens() -> lsp::SemanticTokensOptions {
    lsp::SemanticTokensOptions {
        legend: structure::token_legend(),
        range: Some(true),
        full: Some(lsp::SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    }
}

fn diagnostics() -> lsp::DiagnosticServerCapabilities {
    lsp::DiagnosticServerCapabilities::Options(lsp::DiagnosticOptions {
        inter_file_dependencies: true,
        workspace_diagnostics: true,
        ..Default::default()
    })
}

fn workspace() -> lsp::WorkspaceServerCapabilities {
    let pattern = lsp::FileOperationPattern { glob: "**/*".to_owned(), ..Default::default() };
    let every_file = lsp::FileOperationRegistrationOptions {
        filters: vec![lsp::FileOperationFilter { scheme: Some("file".to_owned()), pattern }],
    };
    lsp::WorkspaceServerCapabilities {
        workspace_folders: Some(lsp::WorkspaceFoldersServerCapabilities {
            supported: Some(true),
            change_notifications: Some(Left(true)),
        }),
        file_operations: Some(lsp::WorkspaceFileOperationsServerCapabilities {
            will_rename: Some(every_file.clone()),
            did_rename: Some(every_file),
            ..Default::default()
        }),
    }
}
