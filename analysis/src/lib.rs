//! The incremental analysis of modlens.
//!
//! A [`Workspace`] is told about open buffers and changes on disk; a [`Snapshot`] of it answers questions.
//! `docs/architecture.md` has the map and the invariants.

mod assists;
mod code;
mod comments;
mod components;
mod db;
mod diagnostics;
mod edit;
mod features;
mod files;
mod graph;
mod language;
mod languages;
mod model;
mod project;
mod resolve;
mod scripts;
mod snapshot;
mod spelling;
mod store;
mod wording;
mod workspace;

#[cfg(test)]
mod tests;

pub use modlens_syntax::rhai::Indent;
pub use modlens_syntax::{TextRange, TextSize};

pub use crate::code::{Code, Severity};
pub use crate::diagnostics::{Diagnostic, Related};
pub use crate::edit::{Change, Edit, apply};
pub use crate::features::api::{DeclarationId, Export, ModuleApi};
pub use crate::features::call_hierarchy::{Caller, Calls};
pub use crate::features::completion::{Completion, CompletionKind, Completions};
pub use crate::features::definition::Definition;
pub use crate::features::dependencies::{Dependency, Imported};
pub use crate::features::fixes::{Confidence, Fix};
pub use crate::features::folding::{Fold, FoldKind};
pub use crate::features::highlighting::NameToken;
pub use crate::features::hover::{Hover, HoverPart};
pub use crate::features::inlay_hints::{InlayHint, InlayKind};
pub use crate::features::outline::OutlineItem;
pub use crate::features::references::{Occurrence, Role};
pub use crate::features::signature_help::{Overload, SignatureHelp};
pub use crate::files::{
    ColumnUnit, Disk, Entry, File, LineColumn, LineIndex, Location, MAX_FILE_SIZE, Position,
    Source, Walk,
};
pub use crate::language::Language;
pub use crate::model::{SymbolKind, Target};
pub use crate::project::{CONFIG_FILE_NAME, Scripts};
pub use crate::snapshot::{Cancelled, Snapshot};
pub use crate::workspace::Workspace;
