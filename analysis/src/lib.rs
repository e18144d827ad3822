//! The incremental analysis of modlens.
//!
//! A [`Workspace`] is told about open buffers and changes on disk; a [`Snapshot`] of it answers questions.
//! `docs/architecture.md` has the map and the invariants.

mod db;
mod diagnostics;
mod edit;
mod features;
mod files;
mod graph;
mod languages;
mod model;
mod project;
mod resolve;
mod snapshot;
mod workspace;

#[cfg(test)]
mod incremental_tests;
#[cfg(test)]
mod testing;

pub use modlens_syntax::{TextRange, TextSize};

pub use crate::diagnostics::{Code, Diagnostic, Related, Severity};
pub use crate::features::completion::{Completion, CompletionKind, Completions};
pub use crate::features::definition::{Definition, Target};
pub use crate::files::{
    ColumnUnit, Disk, Entry, File, LineColumn, LineIndex, Location, MAX_FILE_SIZE, Position, Source, Walk,
};
pub use crate::languages::Language;
pub use crate::model::SymbolKind;
pub use crate::project::{CONFIG_FILE_NAME, Scripts};
pub use crate::snapshot::{Cancelled, Snapshot};
pub use crate::workspace::Workspace;
