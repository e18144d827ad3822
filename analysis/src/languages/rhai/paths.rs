//! Which file an import names.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::db::Db;
use crate::files::{File, normalize};
use crate::graph::ImportTarget;
use crate::project::{Project, listed_under};

pub(super) fn resolve(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    let project = Project::of(db, importer);
    let settings = &project.config(db).rhai;
    let name = Path::new(path).with_extension("rhai");
    let searched =
        ImportTarget::first_of(db, search_folders(db, importer).map(|(folder, rule)| (folder.join(&name), rule)));
    if searched.file().is_some() || settings.strict {
        return searched;
    }
    if path.contains(':') {
        return ImportTarget::Unknown("it is no file's path, so the host must supply the module");
    }
    match files_ending_in(db, project, &name).filter(|&file| file != importer).collect::<Vec<_>>()[..] {
        [] => searched,
        [file] => ImportTarget::File { file, rule: "as the only file in the workspace whose path ends that way" },
        _ => ImportTarget::Unknown("several files fit; name the folder to search under `paths` in modlens.toml"),
    }
}

pub(super) fn folders(db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
    search_folders(db, importer).map(|(folder, _)| normalize(&folder.join(typed))).collect()
}

/// Each with the words for having found a file there.
fn search_folders(db: &dyn Db, importer: File) -> impl Iterator<Item = (PathBuf, &'static str)> {
    let project = Project::of(db, importer);
    let (settings, root, own) = (&project.config(db).rhai, project.folder(db), importer.folder(db));
    let listed = settings.paths.iter().map(move |path| (project.join(db, path), "in a folder listed under `paths`"));
    // Hosts set base folders that we cannot see.
    let ancestors =
        own.ancestors().skip(1).take_while(move |it| !settings.strict && it.starts_with(root) && *it != root);
    [(own.to_owned(), "beside the importing file")]
        .into_iter()
        .chain(listed)
        .chain([(root.to_owned(), "from the workspace root")])
        .chain(ancestors.map(|folder| (folder.to_owned(), "from a folder above the importing file")))
}

fn files_ending_in(db: &dyn Db, project: Project, name: &Path) -> impl Iterator<Item = File> {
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
