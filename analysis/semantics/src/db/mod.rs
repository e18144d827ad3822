//! The layer of the salsa database that knows the languages, and makes a model of each file.

mod frontend;
mod queries;

use std::sync::atomic::AtomicBool;

use modlens_base::files::{File, FileDb};
use modlens_base::language::Language;

pub use self::frontend::{BadSetting, Frontend};
pub use self::queries::{file_model, frontend_of, interface, language_of, module_name, target};
use crate::components::Components;

#[salsa::db]
pub trait Db: FileDb {
    fn frontend(&self, language: Language) -> &'static dyn Frontend;

    fn components(&self) -> &Components<File>;

    /// Set once every script has been loaded, so that a search of them all is quick.
    fn is_indexed(&self) -> &AtomicBool;
}
