//! `Workspace` and `Snapshot`.

use std::borrow::Cow;
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_analysis::{
    Caller, Calls, Cancelled, Change, Completions, DeclarationId, Definition, Dependency,
    Diagnostic, Disk, Edit, File, Fix, Fold, Hover, Indent, InlayHint, Language, ModuleApi,
    NameToken, Occurrence, OutlineItem, Position, Scripts, SignatureHelp, Snapshot, Source,
    TextRange, TextSize, Workspace,
};

use crate::pins::Auto;

implements!(Workspace: Send + Unpin);
const _: fn(Arc<dyn Disk>) -> Workspace = Workspace::new;
const _: fn(&Workspace) -> Snapshot = Workspace::snapshot;
const _: fn(&mut Workspace, &[PathBuf]) = Workspace::set_roots;
const _: fn(&mut Workspace, &Path, &Path) = Workspace::impose_config;
const _: fn(&mut Workspace, &Path, Arc<str>, Option<Language>) -> File = Workspace::open;
const _: fn(&mut Workspace, File, Arc<str>) = Workspace::edit;
const _: fn(&mut Workspace, File) = Workspace::close;
const _: fn(&mut Workspace, &[PathBuf]) = Workspace::disk_changed;
const _: fn(&mut Workspace) = Workspace::everything_changed;

implements!(Snapshot: Clone + Send + Unpin);
const _: usize = Snapshot::STACK_SIZE;
const _: fn(&Snapshot, &Path) -> Option<File> = Snapshot::file;
const _: fn(&Snapshot, File) -> &Path = Snapshot::path;
const _: fn(&Snapshot, File) -> String = Snapshot::display_name;
const _: fn(&Snapshot, File) -> &Source = Snapshot::source;
const _: fn(&Snapshot, File) -> Option<Language> = Snapshot::language;
const _: fn(&Snapshot, &Path) -> Scripts = Snapshot::scripts_under;
const _: fn(&Snapshot, &Path) -> Option<File> = Snapshot::config_file;
const _: fn(&Snapshot, File) = Snapshot::load;
const _: fn(&Snapshot, File) -> Vec<Diagnostic> = Snapshot::diagnostics;
const _: fn(&Snapshot, Position) -> Option<Definition> = Snapshot::definition;
const _: fn(&Snapshot, Position) -> Option<Completions> = Snapshot::completions;
const _: fn(&Snapshot, Position) -> Option<Hover> = Snapshot::hover;
const _: fn(&Snapshot, Position) -> Option<SignatureHelp> = Snapshot::signature_help;
const _: fn(&Snapshot, Position) -> Vec<Occurrence> = Snapshot::references;
const _: fn(&Snapshot, Position) -> Vec<Occurrence> = Snapshot::highlights;
const _: fn(&Snapshot, Position) -> Vec<Caller> = Snapshot::functions_at;
const _: fn(&Snapshot, Position) -> Calls = Snapshot::incoming_calls;
const _: fn(&Snapshot, File, TextRange) -> Calls = Snapshot::outgoing_calls;
const _: fn(&Snapshot, Position) -> Result<TextRange, String> = Snapshot::prepare_rename;
const _: fn(&Snapshot, Position, &str) -> Result<Change, String> = Snapshot::rename;
const _: fn(&Snapshot, &[(PathBuf, PathBuf)]) -> Change = Snapshot::move_files;
const _: fn(&Snapshot, File, TextRange) -> Vec<Fix> = Snapshot::fixes;
const _: fn(&Snapshot, File) -> Vec<Edit> = Snapshot::safe_fixes;
const _: fn(&Snapshot, File) -> Option<Change> = Snapshot::organize_imports;
const _: fn(&Snapshot, File, Option<TextRange>, Option<Indent>) -> Result<Vec<Edit>, String> =
    Snapshot::format;
const _: fn(&Snapshot, File) -> ModuleApi = Snapshot::api;
const _: fn(&Snapshot, File) -> Vec<DeclarationId> = Snapshot::declarations_used;
const _: fn(&Snapshot, File) -> Vec<Dependency> = Snapshot::dependencies;
const _: fn(&Snapshot, Option<File>) -> Vec<File> = Snapshot::all_scripts;
const _: fn(&Snapshot, File) -> Vec<OutlineItem> = Snapshot::outline;
const _: fn(&Snapshot, &str) -> Vec<(OutlineItem, String)> = Snapshot::search_symbols;
const _: fn(&Snapshot, File) -> Vec<(TextRange, File)> = Snapshot::links;
const _: fn(&Snapshot, File) -> Vec<Fold> = Snapshot::folds;
const _: fn(&Snapshot, File, &[TextSize]) -> Vec<Vec<TextRange>> = Snapshot::selections;
const _: fn(&Snapshot, File, TextRange) -> Vec<NameToken> = Snapshot::name_tokens;
const _: fn(&Snapshot, File, TextRange) -> Vec<InlayHint> = Snapshot::inlay_hints;
const _: fn(&Snapshot) = Snapshot::note_indexed;
const _: fn(&Snapshot, File, &str) -> Result<File, String> = Snapshot::resolve_import;
const _: fn(&Snapshot, File, Option<&str>) -> Option<String> = Snapshot::why_host_is_needed;
const _: fn(&Snapshot, File) -> Vec<File> = Snapshot::environment;
const _: fn(&Snapshot, File) -> Vec<(TextRange, Option<String>)> = Snapshot::entry_points;
const _: fn(&Snapshot, File) -> Cow<'_, str> = Snapshot::runnable_text;

fn _catch<T, Work: FnOnce(&Snapshot) -> T>() {
    let _: fn(&Snapshot, Work) -> Result<T, Cancelled> = Snapshot::catch::<T>;
}

const _: Cancelled = Cancelled;
implements!(Cancelled: Clone + Copy + Debug + Eq + Auto);
