//! The incremental analysis of modlens.
//!
//! A [`Workspace`] is told about open buffers and changes on disk; a [`Snapshot`] of it answers
//! questions.
//! `docs/architecture.md` has the map and the invariants.

mod snapshot;
mod workspace;

#[cfg(test)]
mod tests;

pub use modlens_base::code::{Code, Severity};
pub use modlens_base::edit::{Change, Edit, apply};
pub use modlens_base::files::{
    BufferKind, ColumnUnit, Disk, Entry, File, LineColumn, LineIndex, Location, MAX_FILE_SIZE,
    Position, Source, Walk,
};
pub use modlens_base::language::Language;
pub use modlens_base::project::{CONFIG_FILE_NAME, Linked, Scripts};
pub use modlens_ide::diagnostics::{Diagnostic, Related};
pub use modlens_ide::features::api::{DeclarationId, Export, ModuleApi};
pub use modlens_ide::features::call_hierarchy::{Caller, Calls};
pub use modlens_ide::features::completion::{Completion, CompletionKind, Completions};
pub use modlens_ide::features::definition::Definition;
pub use modlens_ide::features::dependencies::{Dependency, Imported};
pub use modlens_ide::features::fixes::{Confidence, Fix, ProposedFix};
pub use modlens_ide::features::folding::{Fold, FoldKind};
pub use modlens_ide::features::gate::{Doubt, Proposal};
pub use modlens_ide::features::highlighting::NameToken;
pub use modlens_ide::features::hover::{Hover, HoverPart};
pub use modlens_ide::features::inlay_hints::{InlayHint, InlayKind};
pub use modlens_ide::features::outline::OutlineItem;
pub use modlens_ide::features::references::{Occurrence, Role};
pub use modlens_ide::features::signature_help::{Overload, SignatureHelp};
pub use modlens_semantics::model::{SymbolKind, Target};
pub use modlens_syntax::rhai::Indent;
pub use modlens_syntax::{TextRange, TextSize};

pub use crate::snapshot::{Cancelled, Snapshot};
pub use crate::workspace::Workspace;
