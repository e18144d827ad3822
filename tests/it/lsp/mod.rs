//! `modlens lsp`, through the protocol.

mod completion;
mod definition;
mod diagnostics;
mod overlap;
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
