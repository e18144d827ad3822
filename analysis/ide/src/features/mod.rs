//! Editor features, one to a file. None of them asks which language a file is in.

pub mod api;
pub mod call_hierarchy;
mod calls;
pub mod completion;
pub mod definition;
pub mod dependencies;
pub(crate) mod description;
pub mod entry_points;
pub mod fixes;
pub mod folding;
pub mod formatting;
pub mod highlighting;
pub mod hover;
mod import_completion;
mod import_paths;
mod importable;
pub mod inlay_hints;
pub mod move_files;
pub mod organize_imports;
pub mod outline;
mod path_completion;
mod programs;
pub mod references;
pub mod rename;
mod script;
pub mod signature_help;
pub mod symbol_search;
