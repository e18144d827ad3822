//! Projects: a root folder, its settings, and the files that they select.

mod config;
mod everything;
mod format_settings;
mod links;
mod rhai_settings;

use std::path::{Path, PathBuf};

pub use self::config::{Config, parse_config};
pub use self::everything::{MOST_EXTRA_FOLDERS, everything_under};
pub use self::links::{Linked, only_linked_under};
pub use crate::files::CONFIG_FILE_NAME;
use crate::files::{File, FileDb, normalize, walk};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Project {
    pub root: File,
    pub config_file: Option<File>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scripts {
    /// Scripts and configuration files.
    pub files: Vec<File>,
    /// The folders that could not be entered, each with the reason.
    pub faults: Vec<(PathBuf, String)>,
}

impl Project {
    pub fn of(db: &dyn FileDb, file: File) -> Project {
        project_of_file(db, file)
    }

    /// Of a file or a folder.
    pub fn at(db: &dyn FileDb, path: &Path) -> Project {
        match File::existing_folder(db, path) {
            Some(folder) => project_of_folder(db, folder),
            None => Project::of(db, File::at(db, path)),
        }
    }

    /// A file with a fault gives the defaults.
    pub fn config(self, db: &dyn FileDb) -> &Config {
        match self.config_file.map(|file| parse_config(db, file)) {
            Some(Ok(config)) => config,
            Some(Err(_)) | None => Config::defaults(),
        }
    }

    pub fn folder(self, db: &dyn FileDb) -> &Path {
        self.root.path(db)
    }

    /// Where a path in the settings leads.
    pub fn join(self, db: &dyn FileDb, path: impl AsRef<Path>) -> PathBuf {
        normalize(&self.folder(db).join(path))
    }

    /// A path as messages show it: from the root, with `/`.
    pub fn display(self, db: &dyn FileDb, path: &Path) -> String {
        let shown = path.strip_prefix(self.folder(db)).unwrap_or(path).to_string_lossy();
        shown.replace(std::path::MAIN_SEPARATOR, "/")
    }
}

#[salsa::tracked(returns(copy))]
fn project_of_file(db: &dyn FileDb, file: File) -> Project {
    match db.session().imposed_config(db) {
        Some(imposed) if imposed.file == file => project_of_folder(db, imposed.root),
        _ => project_of_folder(db, File::at(db, file.folder(db))),
    }
}

#[salsa::tracked(returns(copy))]
fn project_of_folder(db: &dyn FileDb, folder: File) -> Project {
    let path = folder.path(db);
    if let Some(imposed) = db.session().imposed_config(db) {
        let root = if path.starts_with(imposed.root.path(db)) { imposed.root } else { folder };
        return Project { root, config_file: Some(imposed.file) };
    }
    for ancestor in path.ancestors() {
        if let Some(config_file) = File::existing(db, &ancestor.join(CONFIG_FILE_NAME)) {
            return Project { root: File::at(db, ancestor), config_file: Some(config_file) };
        }
    }
    let roots = db.session().roots(db).iter().filter(|root| path.starts_with(root));
    let root = match roots.max_by_key(|root| root.as_os_str().len()) {
        Some(innermost) => File::at(db, innermost),
        None => folder,
    };
    Project { root, config_file: None }
}

/// Every file that has an extension of ours.
#[salsa::tracked]
pub fn listed_under(db: &dyn FileDb, folder: File) -> Scripts {
    let walk = walk(db, folder);
    let mut files: Vec<File> =
        walk.files.iter().filter_map(|path| listed_file(db, folder, path)).collect();
    // Links can lead to one file twice, and out of order.
    files.sort_by_key(|file| file.path(db).as_os_str());
    files.dedup();
    let faults =
        walk.faults.iter().filter(|(path, _)| settings_for(db, path).is_some()).cloned().collect();
    Scripts { files, faults }
}

/// `path` is as the walk of `folder` spells it.
fn listed_file(db: &dyn FileDb, folder: File, path: &Path) -> Option<File> {
    let config = settings_for(db, path)?;
    if !path.ends_with(CONFIG_FILE_NAME) {
        config.language_of(path)?;
    }
    let file = File::existing(db, path)?;
    let is_linked = file.path(db) != path;
    if is_linked && links::is_behind_excluded_link(db, folder, path) {
        return None;
    }
    Some(file)
}

/// The settings for `path`, unless they leave it out.
pub fn settings_for<'db>(db: &'db dyn FileDb, path: &Path) -> Option<&'db Config> {
    settings_seen_from(db, File::at(db, path.parent()?), Path::new(path.file_name()?))
}

/// The settings of `folder`, unless they leave out what is at `below` in it. No link is followed.
fn settings_seen_from<'db>(db: &'db dyn FileDb, folder: File, below: &Path) -> Option<&'db Config> {
    let mut project = project_of_folder(db, folder);
    let path = folder.path(db).join(below);
    let config = project.config(db);
    let relative = path.strip_prefix(project.folder(db)).ok()?;
    if !config.includes(relative) && !path.ends_with(CONFIG_FILE_NAME) {
        return None;
    }
    // A vendored project stays excluded although it brings settings of its own.
    while project.config_file.is_some() {
        if project.config(db).excludes(path.strip_prefix(project.folder(db)).ok()?) {
            return None;
        }
        let Some(above) = project.folder(db).parent() else { break };
        project = project_of_folder(db, File::at(db, above));
        if !db.session().roots(db).iter().any(|root| project.folder(db).starts_with(root)) {
            break;
        }
    }
    Some(config)
}
