//! The read side of the analysis: every question that the server and the commands ask.

use std::borrow::Cow;
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering::Relaxed;

use modlens_base::files::{self, File, Position, Source};
use modlens_base::language::{Language, RHAI};
use modlens_base::project::{self, Linked, Project, Scripts};
use modlens_ide::diagnostics;
use modlens_ide::features::completion::{self, Completions};
use modlens_ide::features::definition::{self, Definition};
use modlens_ide::features::{
    api, call_hierarchy, dependencies, entry_points, fixes, folding, formatting, highlighting,
    hover, inlay_hints, move_files, organize_imports, outline, references, rename, signature_help,
    symbol_search,
};
use modlens_semantics::db::{Db, file_model, frontend_of, language_of};
use modlens_semantics::model::ImportTarget;
use modlens_semantics::store::Database;
use modlens_semantics::{graph, scripts};
use salsa::Database as _;

use crate::{
    Caller, Calls, Change, DeclarationId, Dependency, Diagnostic, Edit, Fix, Fold, Hover, Indent,
    InlayHint, ModuleApi, NameToken, Occurrence, OutlineItem, Proposal, ProposedFix, SignatureHelp,
    TextRange, TextSize,
};

/// The workspace as it is now. Clone it to use it on several threads.
///
/// A change to the workspace makes its methods unwind, so call them inside [`Snapshot::catch`] if
/// one can come.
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
        language_of(&self.db, file)
    }

    /// The scripts and configuration files below a folder, less what `include` and `exclude` leave
    /// out.
    pub fn scripts_under(&self, folder: &Path) -> Scripts {
        scripts::scripts_under(&self.db, File::at(&self.db, folder))
    }

    /// Those of [`Snapshot::scripts_under`] that only a link brings in, from outside the project or
    /// from a place in it that is left out.
    pub fn only_linked_under(&self, folder: &Path) -> Vec<Linked> {
        project::only_linked_under(&self.db, File::at(&self.db, folder))
    }

    /// The `modlens.toml` that applies to a file or folder.
    pub fn config_file(&self, path: &Path) -> Option<File> {
        Project::at(&self.db, path).config_file
    }

    /// Reads and parses a file ahead of need. Doing so for many files at once uses every core.
    pub fn load(&self, file: File) {
        file_model(&self.db, file);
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

    pub fn hover(&self, position: Position) -> Option<Hover> {
        hover::hover(&self.db, position)
    }

    pub fn signature_help(&self, position: Position) -> Option<SignatureHelp> {
        signature_help::signature_help(&self.db, position)
    }

    /// In the whole workspace, declarations included.
    pub fn references(&self, position: Position) -> Vec<Occurrence> {
        references::references(&self.db, position)
    }

    /// The references in this one file.
    pub fn highlights(&self, position: Position) -> Vec<Occurrence> {
        references::highlights(&self.db, position)
    }

    pub fn functions_at(&self, position: Position) -> Vec<Caller> {
        call_hierarchy::functions_at(&self.db, position)
    }

    pub fn incoming_calls(&self, position: Position) -> Calls {
        call_hierarchy::incoming(&self.db, position)
    }

    /// `name` is the range of a [`Caller`]'s name.
    pub fn outgoing_calls(&self, file: File, name: TextRange) -> Calls {
        call_hierarchy::outgoing(&self.db, file, name)
    }

    /// The name that would be renamed, or else why none can be.
    pub fn prepare_rename(&self, position: Position) -> Result<TextRange, String> {
        rename::prepare(&self.db, position)
    }

    /// Refused, with the reason, unless the program surely keeps its meaning.
    pub fn rename(&self, position: Position, new_name: &str) -> Result<Change, String> {
        self.propose_rename(position, new_name)?.certain()
    }

    /// As [`Self::rename`], but what is only doubtful is left to the user.
    pub fn propose_rename(&self, position: Position, new_name: &str) -> Result<Proposal, String> {
        rename::propose(&self.db, position, new_name)
    }

    /// What to edit before these files or folders are moved, each from the first path to the
    /// second.
    pub fn move_files(&self, moves: &[(PathBuf, PathBuf)]) -> Change {
        self.propose_move(moves).change
    }

    /// As [`Self::move_files`], with the imports that cannot be kept true.
    pub fn propose_move(&self, moves: &[(PathBuf, PathBuf)]) -> Proposal {
        move_files::propose(&self.db, moves)
    }

    /// Those that keep every other name's meaning.
    pub fn fixes(&self, file: File, range: TextRange) -> Vec<Fix> {
        let proposed = self.propose_fixes(file, range).into_iter();
        proposed.filter(|it| it.refusal.is_none()).map(|it| it.fix).collect()
    }

    /// As [`Self::fixes`], with the refused ones too.
    pub fn propose_fixes(&self, file: File, range: TextRange) -> Vec<ProposedFix> {
        fixes::propose(&self.db, file, range)
    }

    /// The fixes of a file that cannot change what the program does. Some may overlap.
    pub fn safe_fixes(&self, file: File) -> Vec<Edit> {
        fixes::safe_fixes(&self.db, file)
    }

    pub fn organize_imports(&self, file: File) -> Option<Change> {
        self.propose_organized_imports(file)?.ok()
    }

    /// None if there is nothing to do; an error says why it is refused.
    pub fn propose_organized_imports(&self, file: File) -> Option<Result<Change, String>> {
        organize_imports::organize_imports(&self.db, file)
    }

    /// The edits that lay out a file, or the lines of a range; or else why it is left alone.
    /// `indent` counts where the settings give none.
    pub fn format(
        &self,
        file: File,
        within: Option<TextRange>,
        indent: Option<Indent>,
    ) -> Result<Vec<Edit>, String> {
        formatting::format(&self.db, file, within, indent)
    }

    pub fn api(&self, file: File) -> ModuleApi {
        api::module_api(&self.db, file)
    }

    pub fn declarations_used(&self, file: File) -> Vec<DeclarationId> {
        api::declarations_used(&self.db, file).into_iter().collect()
    }

    pub fn dependencies(&self, file: File) -> Vec<Dependency> {
        dependencies::dependencies(&self.db, file)
    }

    /// The scripts of the workspace's folders, and of the project of `near`.
    pub fn all_scripts(&self, near: Option<File>) -> Vec<File> {
        scripts::all_scripts(&self.db, near)
    }

    pub fn outline(&self, file: File) -> Vec<OutlineItem> {
        outline::outline(&self.db, file)
    }

    /// The best matches first, each with the name of what holds it.
    pub fn search_symbols(&self, query: &str) -> Vec<(OutlineItem, String)> {
        symbol_search::search(&self.db, query)
    }

    /// Each import path with the file that it names.
    pub fn links(&self, file: File) -> Vec<(TextRange, File)> {
        definition::links(&self.db, file)
    }

    pub fn folds(&self, file: File) -> Vec<Fold> {
        folding::folds(&self.db, file)
    }

    /// For each offset the ranges around it, the outermost first.
    pub fn selections(&self, file: File, offsets: &[TextSize]) -> Vec<Vec<TextRange>> {
        folding::selections(&self.db, file, offsets)
    }

    pub fn name_tokens(&self, file: File, within: TextRange) -> Vec<NameToken> {
        highlighting::names(&self.db, file, within)
    }

    pub fn inlay_hints(&self, file: File, within: TextRange) -> Vec<InlayHint> {
        inlay_hints::inlay_hints(&self.db, file, within)
    }

    /// Says that every script has been loaded, after which completion searches even a large
    /// workspace for exports.
    pub fn note_indexed(&self) {
        self.db.is_indexed().store(true, Relaxed);
    }

    /// The file that `path`, imported by `importer`, names; or else a sentence that says why none.
    pub fn resolve_import(&self, importer: File, path: &str) -> Result<File, String> {
        match graph::resolve_path(&self.db, importer, path) {
            ImportTarget::File { file, .. } if file.is_host_library(&self.db) => Err(format!(
                "cannot load `{path}`: the host supplies this module, so the script needs its host"
            )),
            ImportTarget::File { file, .. } => Ok(file),
            ImportTarget::Unknown(reason) => Err(format!("cannot load `{path}`: {reason}")),
            ImportTarget::Missing(missing) => Err(missing.message(path)),
        }
    }

    /// What to add when a Rhai run has failed on a name, or on syntax if there is none, and a host
    /// may be the cause.
    pub fn why_host_is_needed(&self, file: File, name: Option<&str>) -> Option<String> {
        self.db.frontend(RHAI).why_host_is_needed(&self.db, file, name)
    }

    /// The files that declare the built-in and host names that a file sees.
    pub fn environment(&self, file: File) -> Vec<File> {
        match frontend_of(&self.db, file) {
            Some(frontend) => frontend.environment(&self.db, file),
            None => Vec::new(),
        }
    }

    /// Where a run can start: the file, which has no name here, and each function that can be run
    /// by itself.
    pub fn entry_points(&self, file: File) -> Vec<(TextRange, Option<String>)> {
        entry_points::entry_points(&self.db, file)
    }

    /// The text for an interpreter: forms that only modlens takes are rewritten, and every line
    /// keeps its number.
    pub fn runnable_text(&self, file: File) -> Cow<'_, str> {
        let text = file.text(&self.db);
        match frontend_of(&self.db, file) {
            Some(frontend) => frontend.runnable(text),
            None => Cow::Borrowed(text),
        }
    }
}
