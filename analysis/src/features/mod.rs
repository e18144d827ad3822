//! Editor features, one to a file. None of them asks which language a file is in.

pub(crate) mod completion;
pub(crate) mod definition;
pub(crate) mod description;
mod path_completion;
