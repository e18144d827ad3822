//! One function for each request: convert the question, ask the analysis, convert the answer.

use modlens_analysis::CompletionKind;
use tower_lsp::lsp_types as lsp;

use super::view::View;
use super::{from_lsp, to_lsp};

pub(super) fn definition(view: &View, params: &lsp::GotoDefinitionParams) -> Option<lsp::GotoDefinitionResponse> {
    let position = from_lsp::position(view, &params.text_document_position_params)?;
    Some(to_lsp::definition(view, position.file, &view.snapshot.definition(position)?))
}

pub(super) fn completion(view: &View, params: &lsp::CompletionParams) -> Option<lsp::CompletionResponse> {
    let position = from_lsp::position(view, &params.text_document_position)?;
    let completions = view.snapshot.completions(position)?;
    // Trigger characters are there for members and paths. A division or a closing quote should open no menu.
    let is_triggered = params.context.as_ref().is_some_and(|context| context.trigger_character.is_some());
    if is_triggered && completions.items.iter().any(|item| matches!(item.kind, CompletionKind::Keyword)) {
        return None;
    }
    Some(to_lsp::completions(view, position.file, completions))
}
