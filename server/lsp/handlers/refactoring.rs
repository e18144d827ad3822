//! Requests that are answered with edits.

use modlens_analysis::{Confidence, File, Fix};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{self as lsp, CodeActionKind};

use super::action_commands;
use crate::lsp::view::View;
use crate::lsp::{from_lsp, to_lsp, uris};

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
    let change = view.snapshot.rename(position, &params.new_name).map_err(refusal)?;
    Ok(to_lsp::workspace_edit(view, change))
}

pub(crate) fn will_rename_files(
    view: &View,
    params: &lsp::RenameFilesParams,
) -> Option<lsp::WorkspaceEdit> {
    let path = |uri: &str| uris::file_path(&uri.parse().ok()?);
    let moves: Vec<_> = params
        .files
        .iter()
        .filter_map(|file| path(&file.old_uri).zip(path(&file.new_uri)))
        .collect();
    let change = view.snapshot.move_files(&moves);
    if change.edits.is_empty() {
        return None;
    }
    to_lsp::workspace_edit(view, change)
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
        let fixes = view.snapshot.fixes(file, range);
        actions.extend(fixes.into_iter().filter_map(|fix| quick_fix(view, file, fix)));
    }
    if is_wanted(&CodeActionKind::SOURCE_ORGANIZE_IMPORTS)
        && let Some(change) = view.snapshot.organize_imports(file)
    {
        actions.push(lsp::CodeAction {
            title: "Organise imports".to_owned(),
            kind: Some(CodeActionKind::SOURCE_ORGANIZE_IMPORTS),
            edit: to_lsp::workspace_edit(view, change),
            ..Default::default()
        });
    }
    Some(action_commands::offer(view, &params.context, actions))
}

/// None if the client cannot make its change.
fn quick_fix(view: &View, file: File, fix: Fix) -> Option<lsp::CodeAction> {
    let diagnostics = fix.diagnostic.map(|it| vec![to_lsp::diagnostic(view, file, it)]);
    let is_preferred = fix.confidence >= Confidence::Likely;
    Some(lsp::CodeAction {
        title: fix.title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics,
        edit: Some(to_lsp::workspace_edit(view, fix.change)?),
        is_preferred: view.capabilities().preferred_actions.then_some(is_preferred),
        ..Default::default()
    })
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
