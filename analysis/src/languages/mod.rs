//! The languages, and all that shared code may ask of one.

pub(crate) mod behl;
mod editing;
pub(crate) mod luau;
pub(crate) mod rhai;
mod tables;
mod turing;

use std::borrow::Cow;
use std::path::PathBuf;

use modlens_syntax::rhai::{Refusal, Style};
use modlens_syntax::{AnyKind, Parse, TextRange};

pub(crate) use self::editing::{Editing, NewFunction};
use crate::comments::CommentStyle;
use crate::db::Db;
use crate::files::File;
use crate::graph::ImportTarget;
use crate::language::Language;
use crate::model::{Decl, FileModel};
use crate::project::Project;
use crate::resolve::{Resolver, Types};

/// In the order of [`Language::ALL`].
const FRONTENDS: &[&Frontend] =
    &[&rhai::FRONTEND, &luau::FRONTEND, &behl::FRONTEND, &turing::FRONTEND];

pub(crate) struct Frontend {
    /// Other languages share some extensions. A folder's walk takes such a file only if it is asked for.
    pub(crate) is_surely_ours: fn(&dyn Db, File) -> bool,
    /// The files of a project that are in this language, whatever their extension, because a script loads them.
    pub(crate) adopted: fn(&dyn Db, File) -> &[File],
    /// The file that pastes this one's text into its own.
    pub(crate) includer: fn(&dyn Db, File) -> Option<File>,
    /// What stands between a module and its member.
    pub(crate) separator: &'static str,
    pub(crate) keywords: &'static [&'static [&'static str]],
    pub(crate) comments: CommentStyle,
    /// Whether its own engine reads nothing but UTF-8 with no byte order mark.
    pub(crate) needs_plain_utf8: bool,
    /// Whether a call with too many or too few arguments fails.
    pub(crate) checks_arity: bool,
    pub(crate) format: Option<Formatter>,
    /// Whether a script may declare this name.
    pub(crate) is_name: fn(&str) -> bool,
    /// What follows a function's name to call it with no arguments.
    pub(crate) empty_arguments: &'static str,
    pub(crate) parse: fn(&dyn Db, File) -> Parse<AnyKind>,
    pub(crate) editing: &'static dyn Editing,
    pub(crate) lower: fn(&dyn Db, File, &str) -> FileModel,
    pub(crate) lower_library: fn(&dyn Db, File, &str) -> FileModel,
    pub(crate) resolve_import: fn(&dyn Db, File, &str) -> ImportTarget,
    /// The folders that an import path could lead into, given its text up to and with its last `/`.
    pub(crate) import_folders: fn(&dyn Db, File, &str) -> Vec<PathBuf>,
    /// The files whose globals this one sees, the nearest first.
    pub(crate) environment: fn(&dyn Db, File) -> Vec<File>,
    pub(crate) infer: fn(&Resolver<'_>) -> Types,
    /// The faults of its table in `modlens.toml` that show only on disk.
    pub(crate) check_settings: fn(&dyn Db, Project) -> Vec<BadSetting>,
    /// Modules that no host supplies without an import.
    pub(crate) standard_modules: &'static [&'static str],
    /// Advice for a private declaration that another file wants.
    pub(crate) how_to_export: fn(&Decl) -> String,
    /// See [`crate::Snapshot::runnable_text`].
    pub(crate) runnable: fn(&str) -> Cow<'_, str>,
}

/// Gives the replacements that lay a file out, or those that touch a range.
type Formatter =
    fn(&dyn Db, File, Style, Option<TextRange>) -> Result<Vec<(TextRange, String)>, Refusal>;

/// A value in `modlens.toml`, and what is wrong with it.
pub(crate) struct BadSetting {
    pub(crate) value: String,
    pub(crate) message: String,
}

impl Language {
    pub(crate) fn frontend(self) -> &'static Frontend {
        FRONTENDS[self.index()]
    }
}

#[salsa::tracked(returns(copy))]
pub(crate) fn language_of(db: &dyn Db, file: File) -> Option<Language> {
    if let Some(library) = file.library(db) {
        return Some(library.language);
    }
    let project = Project::of(db, file);
    let adopts =
        |language: &Language| (language.frontend().adopted)(db, project.root).contains(&file);
    let by_name =
        file.editor_language(db).or_else(|| project.config(db).language_of(file.path(db)));
    by_name.or_else(|| {
        Language::ALL.iter().copied().filter(|_| Some(file) != project.config_file).find(adopts)
    })
}

pub(crate) fn frontend_of(db: &dyn Db, file: File) -> Option<&'static Frontend> {
    language_of(db, file).map(Language::frontend)
}
