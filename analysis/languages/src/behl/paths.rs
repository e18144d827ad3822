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
    if is_host_module(db, importer, path) {
        return ImportTarget::Unknown("the host supplies this module");
    }
    let name = if path.ends_with(".behl") { path.to_owned() } else { format!("{path}.behl") };
    let folders = search_folders(db, importer, path);
    let candidates = folders.iter().map(|folder| (folder.path.join(&name), folder.rule));
    ImportTarget::first_of(db, candidates)
}

pub(super) fn folders(db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
    let folders = search_folders(db, importer, typed);
    folders.iter().map(|folder| normalize(&folder.path.join(typed))).collect()
}

fn is_host_module(db: &dyn Db, importer: File, path: &str) -> bool {
    if HOST_MODULES.contains(&path) {
        return true;
    }
    let config = Project::of(db, importer).config(db);
    config.behl.modules.iter().any(|name| name == path)
}

struct SearchFolder {
    path: PathBuf,
    /// The words for having found a file there.
    rule: &'static str,
}

fn search_folders(db: &dyn Db, importer: File, path: &str) -> Vec<SearchFolder> {
    let project = Project::of(db, importer);
    let own_folder = importer.folder(db);
    let mut folders = Vec::new();
    let mut add = |path, rule| folders.push(SearchFolder { path, rule });
    add(own_folder.to_owned(), "beside the importing file");
    if !path.starts_with("./") && !path.starts_with("../") {
        add(own_folder.join("modules"), "in `modules` beside the importing file");
        add(project.join(db, "."), "from the workspace root");
        add(project.join(db, "modules"), "in the workspace's `modules`");
        add(project.join(db, "lib"), "in the workspace's `lib`");
        for listed in &project.config(db).behl.paths {
            add(project.join(db, listed), "in a folder listed under `paths`");
        }
    }
    folders
}
