//! One function for each request: convert the question, ask the analysis, convert the answer.

pub(super) mod action_commands;
pub(super) mod assistance;
pub(super) mod diagnostics;
pub(super) mod formatting;
pub(super) mod navigation;
pub(super) mod refactoring;
pub(super) mod structure;

use tower_lsp::jsonrpc::{Error, ErrorCode};

const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

fn refusal(action: &str, reason: &str) -> Error {
    Error { code: REQUEST_FAILED, message: format!("Cannot {action}: {reason}").into(), data: None }
}
