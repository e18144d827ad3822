//! Whatever has happened to it, a running analysis answers as a fresh one would.
//!
//! A seed gives a [`story::Story`] of edits and changes on disk. It is played to a `Workspace` in
//! this process, and to the executable.

mod folder;
mod questions;
mod server;
mod story;
mod workspace;
mod worlds;

/// The editor's folder. Scripts and settings also lie beside it and above it.
const ROOT: &str = "app";
