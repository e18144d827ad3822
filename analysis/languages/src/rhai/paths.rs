//! Which file an import names.

use std::ffi::OsString;
use std::iter::{once, once_with};
use std::path::{Component, Path, PathBuf};

use modlens_base::files::{File, normalize};
use modlens_base::project::{Project, listed_under};
use modlens_semantics::db::Db;
use modlens_semantics::model::ImportTarget;
use rustc_hash::FxHashMap;

use super::host;

/// Where an import could lead.
struct Candidate {
    path: PathBuf,
    /// The words for having found a file there.
    rule: &'static str,
}

pub(super) fn resolve(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    let project = Project::of(db, importer);
    let settings = &project.config(db).rhai;
    if settings.modules.iter().any(|module| module == path) {
        return ImportTarget::Unknown(
            "the host supplies this module, so the script needs its host to run",
        );
    }
    let in_any_extension = |Candidate { path, rule }| {
        settings.extensions().map(move |extension| (path.with_extension(extension), rule))
    };
    let tried = candidates(db, importer, path).flat_map(in_any_extension);
    let searched = ImportTarget::first_of(db, tried);
    if searched.file().is_some() {
        return searched;
    }
    if let Some(file) = host::importable_module(db, project, path) {
        return ImportTarget::File { file, rule: "among the modules of the host's resolver" };
    }
    if settings.strict {
        return searched;
    }
    if path.contains(':') {
        return ImportTarget::Unknown("it is no file's path, so the host must supply the module");
    }
    let alike: Vec<File> = settings
        .extensions()
        .flat_map(|it| files_ending_in(db, project, &Path::new(path).with_extension(it)))
        .filter(|&file| file != importer)
        .collect();
    match alike[..] {
        [] => searched,
        [file] => ImportTarget::File {
            file,
            rule: "as the only file in the workspace whose path ends that way",
        },
        _ => ImportTarget::Unknown(
            "several files fit; name the folder to search under `paths` in modlens.toml",
        ),
    }
}

pub(super) fn folders(db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
    candidates(db, importer, typed).map(|candidate| normalize(&candidate.path)).collect()
}

/// In the order to try.
fn candidates(db: &dyn Db, importer: File, path: &str) -> impl Iterator<Item = Candidate> {
    let project = Project::of(db, importer);
    let settings = &project.config(db).rhai;
    let root = project.folder(db);
    let own_folder = importer.folder(db);
    let inside = move |folder: &Path, rule| Candidate { path: folder.join(path), rule };

    let beside = inside(own_folder, "beside the importing file");
    // Of two prefixes that fit, the longer sorts later.
    let prefixed = settings.prefixes.iter().rev().filter_map(move |(prefix, folder)| {
        let rest = after_prefix(path, prefix)?;
        let path = project.join(db, folder).join(rest);
        Some(Candidate { path, rule: "through one of `prefixes`" })
    });
    let listed = settings
        .paths
        .iter()
        .map(move |folder| inside(&project.join(db, folder), "in a folder listed under `paths`"));
    let from_root = once_with(move || inside(root, "from the workspace root"));
    // Hosts set base folders that we cannot see.
    let above = own_folder
        .ancestors()
        .skip(1)
        .take_while(move |it| !settings.strict && it.starts_with(root) && *it != root)
        .map(move |folder| inside(folder, "from a folder above the importing file"));
    once(beside).chain(prefixed).chain(listed).chain(from_root).chain(above)
}

/// A prefix must be followed by `/` or by nothing, unless it ends in `:`.
fn after_prefix<'a>(path: &'a str, prefix: &str) -> Option<&'a str> {
    let rest = path.strip_prefix(prefix.trim_end_matches('/'))?;
    if prefix.ends_with(':') || rest.is_empty() {
        return Some(rest);
    }
    rest.strip_prefix('/')
}

fn files_ending_in<'db>(
    db: &'db dyn Db,
    project: Project,
    name: &Path,
) -> impl Iterator<Item = File> + use<'db> {
    let suffix: PathBuf = name.components().filter(|part| *part != Component::CurDir).collect();
    let namesakes = name.file_name().and_then(|name| scripts_by_name(db, project.root).get(name));
    namesakes.into_iter().flatten().copied().filter(move |file| file.path(db).ends_with(&suffix))
}

#[salsa::tracked]
fn scripts_by_name(db: &dyn Db, root: File) -> FxHashMap<OsString, Vec<File>> {
    let mut by_name: FxHashMap<OsString, Vec<File>> = FxHashMap::default();
    for &file in &listed_under(db, root).files {
        by_name.entry(file.name(db).into()).or_default().push(file);
    }
    by_name
}
