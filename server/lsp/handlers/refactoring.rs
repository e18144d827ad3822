//! Requests that are answered with edits.

use modlens_analysis::{Change, Confidence, Doubt, File, Proposal, ProposedFix};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{self as lsp, CodeActionKind};

use super::action_commands;
use crate::lsp::view::View;
use crate::lsp::{from_lsp, to_lsp, uris, workspace_edits};

/// An editor moves the files whatever we answer, so a doubt is told beside the edit.
pub(crate) struct Moved {
    pub(crate) edit: Option<lsp::WorkspaceEdit>,
    pub(crate) warning: Option<String>,
}

pub(crate) fn prepare_rename(
    view: &View,
    params: &lsp::TextDocumentPositionParams,
) -> Result<Option<lsp::PrepareRenameResponse>> {
    refuse_old_revision(&params.text_document.uri)?;
    let Some(position) = from_lsp::position(view, params) else { return Ok(None) };
    let range = view.snapshot.prepare_rename(position).map_err(refusal)?;
    Ok(Some(lsp::PrepareRenameResponse::Range(to_lsp::range(view, position.file, range))))
}

pub(crate) fn rename(
    view: &View,
    params: &lsp::RenameParams,
) -> Result<Option<lsp::WorkspaceEdit>> {
    refuse_old_revision(&params.text_document_position.text_document.uri)?;
    let Some(position) = from_lsp::position(view, &params.text_document_position) else {
        return Ok(None);
    };
    let proposal = view.snapshot.propose_rename(position, &params.new_name).map_err(refusal)?;
    match summary(&proposal.doubts) {
        None => Ok(workspace_edits::of_change(view, proposal.change)),
        Some(_) if view.capabilities().confirms_edits => {
            Ok(workspace_edits::with_confirmation(view, proposal))
        }
        Some(reason) => Err(refusal(reason)),
    }
}

pub(crate) fn will_rename_files(view: &View, params: &lsp::RenameFilesParams) -> Moved {
    let path = |uri: &str| uris::file_path(&uri.parse().ok()?);
    let moves: Vec<_> = params
        .files
        .iter()
        .filter_map(|file| path(&file.old_uri).zip(path(&file.new_uri)))
        .collect();
    let Proposal { change, doubts, .. } = view.snapshot.propose_move(&moves);
    let warning = summary(&doubts).map(|reason| format!("This move may break a script: {reason}"));
    if change.edits.is_empty() {
        return Moved { edit: None, warning };
    }
    Moved { edit: workspace_edits::of_change(view, change), warning }
}

pub(crate) fn code_actions(
    view: &View,
    params: &lsp::CodeActionParams,
) -> Option<lsp::CodeActionResponse> {
    if !uris::takes_edits(&params.text_document.uri) {
        return None;
    }
    let file = view.file(&params.text_document.uri)?;
    let is_wanted = |kind: &CodeActionKind| {
        let covers = |asked: &CodeActionKind| {
            kind == asked || kind.as_str().starts_with(&format!("{}.", asked.as_str()))
        };
        params.context.only.as_ref().is_none_or(|only| only.iter().any(covers))
    };
    let mut actions = Vec::new();
    if is_wanted(&CodeActionKind::QUICKFIX) {
        let range = from_lsp::range(view, file, params.range);
        let fixes = view.snapshot.propose_fixes(file, range);
        actions.extend(fixes.into_iter().filter_map(|fix| quick_fix(view, file, fix)));
    }
    if is_wanted(&CodeActionKind::SOURCE_ORGANIZE_IMPORTS)
        && let Some(change) = view.snapshot.propose_organized_imports(file)
    {
        let action = lsp::CodeAction {
            title: "Organise imports".to_owned(),
            kind: Some(CodeActionKind::SOURCE_ORGANIZE_IMPORTS),
            ..Default::default()
        };
        actions.extend(with_outcome(view, action, change));
    }
    Some(action_commands::offer(view, &params.context, actions))
}

fn quick_fix(view: &View, file: File, proposed: ProposedFix) -> Option<lsp::CodeAction> {
    let ProposedFix { fix, refusal, .. } = proposed;
    let is_preferred = fix.confidence >= Confidence::Likely && refusal.is_none();
    let action = lsp::CodeAction {
        title: fix.title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: fix.diagnostic.map(|it| vec![to_lsp::diagnostic(view, file, it)]),
        is_preferred: view.capabilities().preferred_actions.then_some(is_preferred),
        ..Default::default()
    };
    with_outcome(view, action, refusal.map_or(Ok(fix.change), Err))
}

/// The action with its edit, or disabled with the reason. None if the client can take neither.
fn with_outcome(
    view: &View,
    action: lsp::CodeAction,
    outcome: std::result::Result<Change, String>,
) -> Option<lsp::CodeAction> {
    match outcome {
        Ok(change) => {
            let edit = workspace_edits::of_change(view, change)?;
            Some(lsp::CodeAction { edit: Some(edit), ..action })
        }
        Err(reason) if view.capabilities().disabled_actions => {
            Some(lsp::CodeAction { disabled: Some(lsp::CodeActionDisabled { reason }), ..action })
        }
        Err(_) => None,
    }
}

/// The first reason, and how many more there are.
fn summary(doubts: &[Doubt]) -> Option<String> {
    let first = &doubts.first()?.reason;
    match doubts.len() - 1 {
        0 => Some(first.clone()),
        more => Some(format!("{first} (and {more} more)")),
    }
}

fn refuse_old_revision(uri: &lsp::Url) -> Result<()> {
    if uris::takes_edits(uri) {
        return Ok(());
    }
    let scheme = uri.scheme();
    Err(refusal(format!(
        "this `{scheme}:` buffer is not a file, and may be an old revision; start in the file"
    )))
}

fn refusal(reason: String) -> Error {
    super::refusal("rename", &reason)
}
