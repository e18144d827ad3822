//! What editor features may ask of a language. Unlike a [`Frontend`], it may use the resolver.

pub mod editing;
mod renaming;
mod types;

use std::path::{Path, PathBuf};

use modlens_base::edit::{self, Edit};
use modlens_base::files::File;
use modlens_base::language::Language;
use modlens_syntax::rhai::{Refusal, Style};
use modlens_syntax::{TextRange, TextSize};

use self::editing::quoted;
pub use self::renaming::{HiddenUse, Inheritance, Lost, Renaming, Travels};
pub use self::types::{Field, Type, Types};
use crate::db::{Db, Frontend};
use crate::model::Symbol;
use crate::resolve::{Container, Resolver};

/// The top layer of the salsa database.
#[salsa::db]
pub trait AssistDb: Db {
    fn frontends(&self) -> &'static Frontends;

    fn assists(&self, language: Language) -> &'static dyn Assists {
        let assists = self.frontends()[language.index()];
        debug_assert_eq!(assists.language(), language);
        assists
    }
}

/// In the order of [`Language::ALL`].
pub type Frontends = [&'static dyn Assists; Language::ALL.len()];

/// A method that gives edits makes them for the file of the resolver that it is given. `None` means
/// that it knows no good way.
pub trait Assists: Frontend {
    fn keywords(&self) -> &'static [&'static [&'static str]];

    /// Whether a call with no arguments still has parentheses.
    fn has_empty_parentheses(&self) -> bool {
        true
    }

    /// The folders that an import path could lead into, given its text up to and with its last `/`.
    fn import_folders(&self, db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf>;

    /// Where an import must lead to reach the file at this path.
    fn module_path(&self, file: &Path) -> PathBuf {
        file.with_extension("")
    }

    /// Paths that may reach `module` by this language's own rules. Plain ones are tried first.
    fn own_spellings(&self, _db: &dyn Db, _importer: File, _module: &Path) -> Vec<String> {
        Vec::new()
    }

    /// The words that may open a file, so that the comment above them is about all of it.
    fn opening_words(&self) -> &'static [&'static str] {
        &["module"]
    }

    /// Whether a reader sees at a glance that this initial value has this type.
    fn shows_its_type(&self, _value: &str, _inferred: &Type) -> bool {
        false
    }

    fn infer(&self, _file: &Resolver<'_>) -> Types {
        Types::default()
    }

    /// The edits that lay a file out, or those that touch a range. Only asked if
    /// [`Language::has_formatter`].
    fn format(
        &self,
        _db: &dyn Db,
        _file: File,
        _style: Style,
        _within: Option<TextRange>,
    ) -> Result<Vec<Edit>, Refusal> {
        Ok(Vec::new())
    }

    fn hidden_uses(&self, file: &Resolver<'_>, renaming: &Renaming<'_>) -> Vec<HiddenUse>;

    /// None if the language does not tell, so that any value may go anywhere.
    fn travels(&self, _file: &Resolver<'_>) -> Option<Travels> {
        None
    }

    /// Whether the file is there to be run, and not to be imported. Only asked where an import is
    /// an export too.
    fn reads_as_entry_script(&self, _file: &Resolver<'_>) -> bool {
        false
    }

    /// Makes the module at `path` visible at `offset` as `alias`.
    fn add_import(
        &self,
        file: &Resolver<'_>,
        offset: TextSize,
        alias: &str,
        path: &str,
    ) -> Option<Vec<Edit>>;

    /// `imports` covers one import or several in a row.
    fn remove_imports(&self, file: &Resolver<'_>, imports: TextRange) -> Option<Edit> {
        Some(edit::delete(file.text(), imports))
    }

    /// What to write for `path` in place of the text `old`.
    fn path_literal(&self, old: &str, path: &str) -> String {
        let quote = if old.starts_with('\'') { '\'' } else { '"' };
        quoted(path, quote)
    }

    fn export(&self, file: &Resolver<'_>, module: Container, member: Symbol) -> Option<Vec<Edit>>;

    /// As an export of `module`, or without one for the call to see by its bare name.
    fn add_function(
        &self,
        file: &Resolver<'_>,
        module: Option<Container>,
        new: &NewFunction<'_>,
    ) -> Option<Vec<Edit>>;

    /// The text of a module with nothing in it.
    fn empty_module(&self, name: &str) -> String;

    /// Lets an outer declaration into the sealed scopes around `offset`. Returns what that is
    /// called, and the edits.
    fn let_in(
        &self,
        _file: &Resolver<'_>,
        _offset: TextSize,
        _outer: Symbol,
    ) -> Option<(String, Vec<Edit>)> {
        None
    }

    /// For the `nonstandard-export` at `offset`.
    fn standard_export(&self, _file: &Resolver<'_>, _offset: TextSize) -> Option<Vec<Edit>> {
        None
    }
}

/// A function that is called and does not exist.
pub struct NewFunction<'a> {
    pub name: &'a str,
    pub parameters: Vec<String>,
    /// The text of the calling file.
    pub caller_text: &'a str,
    /// Where the name stands in that text.
    pub call_offset: TextSize,
}
