//! Reads a host's API from its Rust source, which is never built or run.
//!
//! Each file gives [`facts::Facts`] of its own. [`link`] then follows names between files.

mod calls;
mod facts;
mod items;
mod link;
mod macro_rules;
mod reader;
mod sources;

use modlens_base::files::File;
use modlens_semantics::db::Db;
use modlens_syntax::rhai::Dialect;

use super::api::Api;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Host {
    pub(super) globals: Api,
    /// What a static resolver serves, each named by its import path.
    pub(super) importable: Vec<Api>,
    pub(super) dialect: Dialect,
}

#[salsa::tracked]
pub(super) fn read_host(db: &dyn Db, root: File) -> Host {
    link::link(db, sources::rust_files(db, root))
}
