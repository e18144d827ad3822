//! `modlens lsp`, through the protocol.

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
mod sync;
mod transport;
mod watching;

use serde_json::{Value, json};

use crate::support::Project;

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
        "workspace": { "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create"] } },
        "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "completion": { "completionItem": { "snippetSupport": true } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "rename": { "prepareSupport": true },
        },
    })
}

/// `--- name` starts a file. Returns the project and the first file's name.
fn project_of(text: &str) -> (Project, &str) {
    let files: Vec<(&str, &str)> =
        text.split("--- ").skip(1).map(|file| file.split_once('\n').unwrap()).collect();
    (Project::new(&files), files[0].0)
}
