//! Which file an import names.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

use modlens_base::files::{File, normalize};
use modlens_base::project::{Project, listed_under};
use modlens_semantics::db::Db;
use modlens_semantics::model::ImportTarget;
use rustc_hash::FxHashMap;

use super::host;

pub(super) fn resolve(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    let project = Project::of(db, importer);
    let settings = &project.config(db).rhai;
    if settings.modules.iter().any(|module| module == path) {
        return ImportTarget::Unknown(
            "the host supplies this module, so the script needs its host to run",
        );
    }
    let in_any_extension = |(path, rule): (PathBuf, _)| {
        settings.extensions().map(move |it| (path.with_extension(it), rule))
    };
    let searched =
        ImportTarget::first_of(db, places(db, importer, path).flat_map(in_any_extension));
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
    let alike = settings
        .extensions()
        .flat_map(|it| files_ending_in(db, project, &Path::new(path).with_extension(it)));
    match alike.filter(|&file| file != importer).collect::<Vec<_>>()[..] {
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
    places(db, importer, typed).map(|(folder, _)| normalize(&folder)).collect()
}

/// Where a path could lead, in the order to try.
fn places(
    db: &dyn Db,
    importer: File,
    path: &str,
) -> impl Iterator<Item = (PathBuf, &'static str)> {
    let project = Project::of(db, importer);
    // Of two prefixes that fit, the longer sorts later.
    let prefixed =
        project.config(db).rhai.prefixes.iter().rev().filter_map(move |(prefix, folder)| {
            let rest = path.strip_prefix(prefix.trim_end_matches('/'))?;
            let rest = if prefix.ends_with(':') || rest.is_empty() {
                rest
            } else {
                rest.strip_prefix('/')?
            };
            Some((project.join(db, folder).join(rest), "through one of `prefixes`"))
        });
    let mut searched =
        search_folders(db, importer).map(move |(folder, rule)| (folder.join(path), rule));
    searched.next().into_iter().chain(prefixed).chain(searched)
}

/// Each with the words for having found a file there.
fn search_folders(db: &dyn Db, importer: File) -> impl Iterator<Item = (PathBuf, &'static str)> {
    let project = Project::of(db, importer);
    let (settings, root, own) = (&project.config(db).rhai, project.folder(db), importer.folder(db));
    let listed = settings
        .paths
        .iter()
        .map(move |path| (project.join(db, path), "in a folder listed under `paths`"));
    // Hosts set base folders that we cannot see.
    let ancestors = own
        .ancestors()
        .skip(1)
        .take_while(move |it| !settings.strict && it.starts_with(root) && *it != root);
    [(own.to_owned(), "beside the importing file")]
        .into_iter()
        .chain(listed)
        .chain([(root.to_owned(), "from the workspace root")])
        .chain(
            ancestors.map(|folder| (folder.to_owned(), "from a folder above the importing file")),
        )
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
