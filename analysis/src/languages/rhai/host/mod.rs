//! The names that a script gets from outside: the engine's built-ins, and the host's API.

mod api;
mod builtins;
mod metadata;

use crate::db::Db;
use crate::files::File;

pub(super) fn environment(db: &dyn Db, _: File) -> Vec<File> {
    vec![builtins::library(db)]
}
