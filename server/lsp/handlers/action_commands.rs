//! Code actions for a client that takes only commands: it runs one, and is then sent the edit.

use serde::{Deserialize, Serialize};
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::{Client, lsp_types as lsp};

use super::refusal;
use crate::lsp::session::Session;
use crate::lsp::view::View;

pub(crate) const APPLY_EDIT: &str = "modlens.applyEdit";

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Argument {
    edit: lsp::WorkspaceEdit,
    /// The edit fits only the texts that it was made for.
    edit_count: u64,
}

/// The actions in the form that the client takes.
pub(super) fn offer(
    view: &View,
    context: &lsp::CodeActionContext,
    actions: Vec<lsp::CodeAction>,
) -> lsp::CodeActionResponse {
    let capabilities = view.capabilities();
    if capabilities.takes_actions_as_commands() {
        return actions.into_iter().filter_map(|action| command(view, action)).collect();
    }
    // A command has no kind, so to ask for kinds is to ask for literals.
    if capabilities.action_kinds || context.only.is_some() {
        return actions.into_iter().map(Into::into).collect();
    }
    Vec::new()
}

pub(crate) fn execute(
    session: &Session,
    client: &Client,
    params: &lsp::ExecuteCommandParams,
) -> Result<()> {
    let Some(Ok(argument)) = params.arguments.first().map(Argument::deserialize) else {
        return Err(Error::invalid_params("expected the argument that a code action gave"));
    };
    if argument.edit_count != session.edit_count() {
        return Err(refusal("apply this action", "a document has changed since it was offered"));
    }
    let client = client.clone();
    tokio::spawn(async move {
        if let Err(error) = client.apply_edit(argument.edit).await {
            tracing::warn!("the client refused an edit: {error}");
        }
    });
    Ok(())
}

fn command(view: &View, action: lsp::CodeAction) -> Option<lsp::CodeActionOrCommand> {
    let argument = Argument { edit: action.edit?, edit_count: view.edit_count() };
    let arguments = vec![json!(argument)];
    Some(lsp::Command::new(action.title, APPLY_EDIT.to_owned(), Some(arguments)).into())
}
