//! All that name resolution and the checks may ask of a language.

use std::borrow::Cow;

use modlens_base::comments::CommentStyle;
use modlens_base::files::File;
use modlens_base::language::Language;
use modlens_base::project::Project;
use modlens_syntax::{AnyKind, Parse};

use super::Db;
use crate::model::{Decl, FileModel, ImportTarget};

pub trait Frontend: Sync {
    fn language(&self) -> Language;

    /// Here and in `lower`, `text` need not be the file's own: completion and the gate change it.
    fn parse(&self, db: &dyn Db, file: File, text: &str) -> Parse<AnyKind>;

    fn lower(&self, db: &dyn Db, file: File, text: &str) -> FileModel;

    /// Makes the model of a library that has no text.
    fn lower_library(&self, _db: &dyn Db, _library: File, _key: &str) -> FileModel {
        FileModel::default()
    }

    fn resolve_import(&self, db: &dyn Db, importer: File, path: &str) -> ImportTarget;

    /// What a file is called as a module.
    fn module_name<'db>(&self, db: &'db dyn Db, file: File) -> &'db str {
        file.stem(db)
    }

    /// The files whose globals this one sees, the nearest first.
    fn environment(&self, db: &dyn Db, file: File) -> Vec<File>;

    /// Other languages share some extensions. A folder's walk takes such a file only if it is asked
    /// for.
    fn is_surely_ours(&self, _db: &dyn Db, _file: File) -> bool {
        true
    }

    /// The files of a project that are in this language, whatever their extension, because a
    /// script loads them.
    fn adopted<'db>(&self, _db: &'db dyn Db, _root: File) -> &'db [File] {
        &[]
    }

    /// The file that pastes this one's text into its own.
    fn includer(&self, _db: &dyn Db, _file: File) -> Option<File> {
        None
    }

    /// The faults of its table in `modlens.toml` that show only on disk.
    fn check_settings(&self, _db: &dyn Db, _project: Project) -> Vec<BadSetting> {
        Vec::new()
    }

    /// What stands between a module and its member.
    fn separator(&self) -> &'static str;

    fn comments(&self) -> &'static CommentStyle;

    /// The words that close a block, where a bracket does not.
    fn closing_words(&self) -> &'static [&'static str] {
        &[]
    }

    /// Whether a script may declare this name.
    fn is_name(&self, word: &str) -> bool;

    /// Whether an operator calls the function of this name, so that a use need not spell it.
    fn is_implied(&self, _name: &str) -> bool {
        false
    }

    /// Whether its own engine reads nothing but UTF-8 with no byte order mark.
    fn needs_plain_utf8(&self) -> bool {
        false
    }

    /// Whether a call with too many or too few arguments fails.
    fn checks_arity(&self) -> bool {
        false
    }

    /// Modules that no host supplies without an import.
    fn standard_modules(&self) -> &'static [&'static str] {
        &[]
    }

    /// Advice for a private declaration that another file wants.
    fn how_to_export(&self, decl: &Decl) -> String;

    /// Advice for a top-level declaration that a sealed function wants.
    fn how_to_reach(&self, _outer: &Decl) -> String {
        "pass it as an argument".to_owned()
    }

    /// Advice for an imported function that is called as a method, and cannot be.
    fn how_to_make_method(&self, _name: &str) -> String {
        "pass the value as an argument".to_owned()
    }

    /// The text for an interpreter: forms that only modlens takes are rewritten, and every line
    /// keeps its number.
    fn runnable<'a>(&self, text: &'a str) -> Cow<'a, str> {
        Cow::Borrowed(text)
    }

    /// What to add when a run has failed on a name, or on syntax if there is none, and a host may
    /// be the cause.
    fn why_host_is_needed(&self, _db: &dyn Db, _file: File, _name: Option<&str>) -> Option<String> {
        None
    }
}

/// A value in `modlens.toml`, and what is wrong with it.
pub struct BadSetting {
    pub value: String,
    pub message: String,
}
