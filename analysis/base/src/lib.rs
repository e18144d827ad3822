//! The lowest layer of modlens's analysis: files, projects and their settings, edits and codes.
//!
//! It knows nothing of names or modules. Programs should depend on `modlens-analysis`: this crate
//! may change in any release.

pub mod code;
pub mod comments;
pub mod edit;
pub mod files;
pub mod language;
pub mod markdown;
pub mod project;
pub mod spelling;
pub mod wording;
