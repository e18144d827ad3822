//! Which file an `import` names.

use std::path::PathBuf;

use modlens_base::files::{File, normalize};
use modlens_base::project::Project;
use modlens_semantics::db::Db;
use modlens_semantics::model::ImportTarget;

use super::library;

/// The reference interpreter's command line adds these.
const HOST_MODULES: &[&str] = &["fs", "process"];

pub(super) fn resolve(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    if let Some(file) = library::standard_module(db, path) {
        return ImportTarget::File { file, rule: "among the standard modules" };
    }
    if HOST_MODULES.contains(&path)
        || Project::of(db, importer).config(db).behl.modules.iter().any(|name| name == path)
    {
        return ImportTarget::Unknown("the host supplies this module");
    }
    let name = if path.ends_with(".behl") { path.to_owned() } else { format!("{path}.behl") };
    ImportTarget::first_of(
        db,
        search_folders(db, importer, path)
            .into_iter()
            .map(|(folder, rule)| (folder.join(&name), rule)),
    )
}

pub(super) fn folders(db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
    search_folders(db, importer, typed)
        .into_iter()
        .map(|(folder, _)| normalize(&folder.join(typed)))
        .collect()
}

/// Each with the words for having found a file there.
fn search_folders(db: &dyn Db, importer: File, path: &str) -> Vec<(PathBuf, &'static str)> {
    let (project, own) = (Project::of(db, importer), importer.folder(db));
    let mut folders = vec![(own.to_owned(), "beside the importing file")];
    if !path.starts_with("./") && !path.starts_with("../") {
        folders.push((own.join("modules"), "in `modules` beside the importing file"));
        folders.push((project.join(db, "."), "from the workspace root"));
        folders.push((project.join(db, "modules"), "in the workspace's `modules`"));
        folders.push((project.join(db, "lib"), "in the workspace's `lib`"));
        folders.extend(
            project
                .config(db)
                .behl
                .paths
                .iter()
                .map(|it| (project.join(db, it), "in a folder listed under `paths`")),
        );
    }
    folders
}
