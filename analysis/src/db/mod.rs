//! The salsa database, and the little state that lives beside it.

use std::sync::atomic::AtomicBool;

use crate::components::Components;
use crate::files::{File, FileDb};

#[salsa::db]
pub(crate) trait Db: FileDb {
    fn components(&self) -> &Components<File>;

    /// Set once every script has been loaded, so that a search of them all is quick.
    fn is_indexed(&self) -> &AtomicBool;
}
