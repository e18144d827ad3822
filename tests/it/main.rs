//! Tests that drive the built executable, as a terminal or an editor does. They are one binary,
//! which links once.

mod cases;
mod cli;
mod edits;
mod freshness;
mod fuzzing;
mod layers;
mod lsp;
mod support;
