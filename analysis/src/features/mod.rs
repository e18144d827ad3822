//! Editor features, one to a file. None of them asks which language a file is in.

pub(crate) mod api;
pub(crate) mod call_hierarchy;
mod calls;
pub(crate) mod completion;
pub(crate) mod definition;
pub(crate) mod dependencies;
pub(crate) mod description;
pub(crate) mod entry_points;
pub(crate) mod fixes;
pub(crate) mod folding;
pub(crate) mod formatting;
pub(crate) mod highlighting;
pub(crate) mod hover;
mod import_completion;
mod import_paths;
mod importable;
pub(crate) mod inlay_hints;
pub(crate) mod move_files;
pub(crate) mod organize_imports;
pub(crate) mod outline;
mod path_completion;
pub(crate) mod references;
pub(crate) mod rename;
mod script;
pub(crate) mod signature_help;
pub(crate) mod symbol_search;
