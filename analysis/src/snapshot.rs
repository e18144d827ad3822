//! The read side of the analysis: every question that the server and the commands ask.

use std::borrow::Cow;
use std::panic::AssertUnwindSafe;
use std::path::Path;

use salsa::Database as _;

use crate::db::Database;
use crate::features::completion::{self, Completions};
use crate::features::definition::{self, Definition};
use crate::files::{self, File, Position, Source};
use crate::graph::{self, ImportTarget};
use crate::languages::{self, Language};
use crate::project::{self, Project, Scripts};
use crate::{Diagnostic, diagnostics, model};

/// The workspace as it is now. Clone it to use it on several threads.
///
/// A change to the workspace makes its methods unwind, so call them inside [`Snapshot::catch`] if one can come.
#[derive(Clone)]
pub struct Snapshot {
    pub(crate) db: Database,
}

/// The workspace changed while the answer was being worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

impl Snapshot {
    /// The stack, in bytes, that a thread needs to analyse the deepest tree that a parser builds.
    pub const STACK_SIZE: usize = 32 << 20;

    pub(crate) fn new(db: Database) -> Snapshot {
        Snapshot { db }
    }

    pub fn catch<T>(&self, work: impl FnOnce(&Snapshot) -> T) -> Result<T, Cancelled> {
        salsa::Cancelled::catch(AssertUnwindSafe(|| {
            self.db.unwind_if_revision_cancelled();
            work(self)
        }))
        .map_err(|_| Cancelled)
    }

    /// The file or open buffer at an absolute path, however it is spelled.
    pub fn file(&self, path: &Path) -> Option<File> {
        File::existing(&self.db, path)
    }

    /// Absolute, and free of links.
    pub fn path(&self, file: File) -> &Path {
        file.path(&self.db)
    }

    /// The path as messages show it: from its project's root, with `/`.
    pub fn display_name(&self, file: File) -> String {
        Project::of(&self.db, file).display(&self.db, self.path(file))
    }

    pub fn source(&self, file: File) -> &Source {
        files::source(&self.db, file)
    }

    pub fn language(&self, file: File) -> Option<Language> {
        languages::language_of(&self.db, file)
    }

    /// The scripts and configuration files below a folder, less what `include` and `exclude` leave out.
    pub fn scripts_under(&self, folder: &Path) -> Scripts {
        project::scripts_under(&self.db, File::at(&self.db, folder))
    }

    /// The `modlens.toml` that applies to a file or folder.
    pub fn config_file(&self, path: &Path) -> Option<File> {
        Project::at(&self.db, path).config_file
    }

    /// Reads and parses a file ahead of need. Doing so for many files at once uses every core.
    pub fn load(&self, file: File) {
        model::file_model(&self.db, file);
    }

    /// Sorted by position, with `[rules]` applied. A `modlens.toml` has them too.
    pub fn diagnostics(&self, file: File) -> Vec<Diagnostic> {
        diagnostics::diagnostics(&self.db, file)
    }

    pub fn definition(&self, position: Position) -> Option<Definition> {
        definition::definition(&self.db, position)
    }

    pub fn completions(&self, position: Position) -> Option<Completions> {
        completion::completions(&self.db, position)
    }

    /// The file that `path`, imported by `importer`, names; or else a sentence that says why none.
    pub fn resolve_import(&self, importer: File, path: &str) -> Result<File, String> {
        match graph::resolve_path(&self.db, importer, path) {
            ImportTarget::File { file, .. } => Ok(file),
            ImportTarget::Unknown(reason) => Err(format!("cannot load `{path}`: {reason}")),
            ImportTarget::Missing(missing) => Err(missing.message(path)),
        }
    }

    /// The text for an interpreter: forms that only modlens takes are rewritten, and every line keeps its number.
    pub fn runnable_text(&self, file: File) -> Cow<'_, str> {
        let text = file.text(&self.db);
        self.language(file).map_or(Cow::Borrowed(text), |language| (language.frontend().runnable)(text))
    }
}
