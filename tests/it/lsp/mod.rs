//! `modlens lsp`, through the protocol.

mod buffers;
mod comments;
mod completion;
mod definition;
mod diagnostics;
mod endurance;
mod features;
mod fixes;
mod formatting;
mod manners;
mod overlap;
mod rename;
mod running;
mod settings;
mod sync;
mod tolerance;
mod transport;
mod watching;

use serde_json::{Value, json};

use crate::support::Project;

/// Of JSON-RPC and LSP.
mod error_codes {
    pub(super) const PARSE_ERROR: i64 = -32700;
    pub(super) const INVALID_REQUEST: i64 = -32600;
    pub(super) const METHOD_NOT_FOUND: i64 = -32601;
    pub(super) const INVALID_PARAMS: i64 = -32602;
    pub(super) const SERVER_NOT_INITIALIZED: i64 = -32002;
    pub(super) const REQUEST_CANCELLED: i64 = -32800;
    pub(super) const CONTENT_MODIFIED: i64 = -32801;
}

const MAIN: &str = "import \"lib\" as m;\nprint(m::open());\n";
const LIB: &str = "fn open() { 1 }\n";
const PRIVATE_LIB: &str = "private fn open() { 1 }\n";

/// `main.rhai` calls `open`, and `lib.rhai` has this text.
fn project_with(lib: &str) -> Project {
    Project::new(&[("main.rhai", MAIN), ("lib.rhai", lib)])
}

/// The capabilities of a client that watches files for the server.
fn watching_client() -> Value {
    json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } })
}

/// The capabilities of a client that takes every kind of answer.
fn capable_client() -> Value {
    json!({
        "workspace": {
            "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create"] },
        },
        "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "completion": { "completionItem": { "snippetSupport": true } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "codeAction": action_literals(),
            "rename": { "prepareSupport": true },
        },
    })
}

/// The capability of a client that takes code actions with their edits.
fn action_literals() -> Value {
    json!({ "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } })
}

/// The names and texts of the files in a listing, where `--- name` starts each.
fn files_in(listing: &str) -> Vec<(&str, &str)> {
    listing.split("--- ").skip(1).map(|file| file.split_once('\n').unwrap()).collect()
}

fn project_of(listing: &str) -> Project {
    Project::new(&files_in(listing))
}

fn first_name(listing: &str) -> &str {
    let (name, _) = files_in(listing)[0];
    name
}
