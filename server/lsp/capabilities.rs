//! What the client can take.

use modlens_analysis::ColumnUnit;
use tower_lsp::lsp_types as lsp;
use tower_lsp::lsp_types::MarkupKind::Markdown;

pub(super) struct Capabilities {
    pub(super) column_unit: ColumnUnit,
    pub(super) definition_links: bool,
    pub(super) markdown_completions: bool,
    pub(super) related_information: bool,
    pub(super) unnecessary_tag: bool,
    pub(super) watches_files: bool,
    pub(super) most_folds: usize,
    pub(super) applies_edits: bool,
    pub(super) versioned_edits: bool,
    /// It asks the user about an edit that is annotated so.
    pub(super) confirms_edits: bool,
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
    pub(super) disabled_actions: bool,
    pub(super) prepares_rename: bool,
    /// One that does not say so is sent them all the same, unless it pulls.
    pub(super) shows_pushed_diagnostics: bool,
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
        let text = client.text_document.as_ref();
        let diagnostics = text.and_then(|text| text.publish_diagnostics.as_ref());
        let completion = text.and_then(|text| text.completion.as_ref()?.completion_item.as_ref());
        let signature =
            text.and_then(|text| text.signature_help.as_ref()?.signature_information.as_ref());
        let symbols = text.and_then(|text| text.document_symbol.as_ref());
        let actions = text.and_then(|text| text.code_action.as_ref());
        let fold_limit = text.and_then(|text| text.folding_range.as_ref()?.range_limit);
        let workspace = client.workspace.as_ref();
        let edit = workspace.and_then(|workspace| workspace.workspace_edit.as_ref());
        let takes_utf8 = lists(lsp::PositionEncodingKind::UTF8, || {
            client.general.as_ref()?.position_encodings.as_ref()
        });
        let annotates_edits =
            holds(|| edit?.change_annotation_support.as_ref().and(edit?.document_changes));
        let honours_annotations =
            text.and_then(|text| text.rename.as_ref()?.honors_change_annotations);
        Capabilities {
            column_unit: if takes_utf8 { ColumnUnit::Utf8 } else { ColumnUnit::Utf16 },
            definition_links: holds(|| text?.definition?.link_support),
            markdown_completions: lists(Markdown, || completion?.documentation_format.as_ref()),
            related_information: holds(|| diagnostics?.related_information),
            unnecessary_tag: lists(lsp::DiagnosticTag::UNNECESSARY, || {
                Some(&diagnostics?.tag_support.as_ref()?.value_set)
            }),
            most_folds: fold_limit.map_or(usize::MAX, |most| most as usize),
            applies_edits: holds(|| workspace?.apply_edit),
            versioned_edits: holds(|| edit?.document_changes),
            confirms_edits: annotates_edits && honours_annotations != Some(false),
            creates_files: lists(lsp::ResourceOperationKind::Create, || {
                edit?.resource_operations.as_ref()
            }),
            snippets: holds(|| completion?.snippet_support),
            label_details: holds(|| completion?.label_details_support),
            markdown_hover: lists(Markdown, || text?.hover.as_ref()?.content_format.as_ref()),
            markdown_signatures: lists(Markdown, || signature?.documentation_format.as_ref()),
            label_offsets: holds(|| {
                signature?.parameter_information.as_ref()?.label_offset_support
            }),
            active_parameters: holds(|| signature?.active_parameter_support),
            nested_symbols: holds(|| symbols?.hierarchical_document_symbol_support),
            later_symbol_kinds: lists(lsp::SymbolKind::STRUCT, || {
                symbols?.symbol_kind.as_ref()?.value_set.as_ref()
            }),
            action_kinds: actions.is_some_and(|it| it.code_action_literal_support.is_some()),
            preferred_actions: holds(|| actions?.is_preferred_support),
            disabled_actions: holds(|| actions?.disabled_support),
            prepares_rename: holds(|| text?.rename.as_ref()?.prepare_support),
            shows_pushed_diagnostics: diagnostics.is_some(),
            pulls_diagnostics: text.is_some_and(|text| text.diagnostic.is_some()),
            refreshes_diagnostics: holds(|| workspace?.diagnostic.as_ref()?.refresh_support),
            refreshes_tokens: holds(|| workspace?.semantic_tokens.as_ref()?.refresh_support),
            refreshes_hints: holds(|| workspace?.inlay_hint.as_ref()?.refresh_support),
            shows_runs: holds(|| client.experimental.as_ref()?["modlensRuns"].as_bool()),
            registers_formatting: holds(|| text?.formatting?.dynamic_registration),
            registers_range_formatting: holds(|| text?.range_formatting?.dynamic_registration),
            progress: holds(|| client.window.as_ref()?.work_done_progress),
            watches_files: holds(|| workspace?.did_change_watched_files?.dynamic_registration),
        }
    }

    pub(super) fn takes_actions_as_commands(&self) -> bool {
        self.applies_edits && !self.action_kinds
    }
}

/// What the client leaves unsaid does not hold.
fn holds(flag: impl FnOnce() -> Option<bool>) -> bool {
    flag().unwrap_or(false)
}

fn lists<'a, T: PartialEq + 'a>(wanted: T, list: impl FnOnce() -> Option<&'a Vec<T>>) -> bool {
    list().is_some_and(|list| list.contains(&wanted))
}
