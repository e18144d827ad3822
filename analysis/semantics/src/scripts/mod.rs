//! Which files of a project are scripts. That can depend on what they hold, and on who loads them.

mod importers;
mod usage;

use modlens_base::files::File;
use modlens_base::language::Language;
use modlens_base::project::{CONFIG_FILE_NAME, Project, Scripts, listed_under, settings_for};
use rustc_hash::FxHashSet;

pub use self::importers::{Loaders, loaders, module_key};
pub use self::usage::{Usage, is_used_near};
use crate::db::{Db, frontend_of, language_of};
use crate::graph::imported_files;

/// Files of a shared extension count only if `include` names them or a script loads them.
pub fn scripts_under(db: &dyn Db, folder: File) -> Scripts {
    let listed = listed_under(db, folder);
    let foreign = foreign_among(db, &listed.files);
    let mut files = listed.files.clone();
    files.retain(|file| !foreign.contains(file));

    let root = Project::at(db, folder.path(db)).root;
    for &language in Language::ALL {
        for &file in db.frontend(language).adopted(db, root) {
            let path = file.path(db);
            if path.starts_with(folder.path(db)) && settings_for(db, path).is_some() {
                files.push(file);
            }
        }
    }
    Scripts { files, faults: listed.faults.clone() }
}

/// The scripts of the editor's folders and of the project of `near`, and the open ones.
pub fn all_scripts(db: &dyn Db, near: Option<File>) -> Vec<File> {
    let session = db.session();
    let mut roots: Vec<File> = session.roots(db).iter().map(|root| File::at(db, root)).collect();
    if let Some(near) = near {
        roots.push(Project::of(db, near).root);
    }
    roots.sort_unstable_by_key(|root| root.path(db));
    roots.dedup();

    let mut files = Vec::new();
    for root in roots {
        files.extend(scripts_under(db, root).files);
    }
    files.extend(session.open_files(db));
    files.extend(near);
    let mut seen = FxHashSet::default();
    files.retain(|&file| seen.insert(file) && language_of(db, file).is_some());
    files
}

/// The files that may be in some other language, and that no script loads.
fn foreign_among(db: &dyn Db, files: &[File]) -> FxHashSet<File> {
    let mut doubtful: FxHashSet<File> =
        files.iter().copied().filter(|&file| !is_surely_wanted(db, file)).collect();
    let languages: FxHashSet<_> = doubtful.iter().map(|&file| language_of(db, file)).collect();
    let mut importers = files.to_vec();
    importers
        .retain(|&file| !doubtful.contains(&file) && languages.contains(&language_of(db, file)));
    while let Some(importer) = importers.pop() {
        for imported in imported_files(db, importer) {
            if doubtful.remove(&imported) {
                importers.push(imported);
            }
        }
    }
    doubtful
}

fn is_surely_wanted(db: &dyn Db, file: File) -> bool {
    let is_ours = match frontend_of(db, file) {
        Some(frontend) => frontend.is_surely_ours(db, file),
        None => file.name(db) == CONFIG_FILE_NAME,
    };
    if is_ours {
        return true;
    }
    let project = Project::of(db, file);
    let relative = file.path(db).strip_prefix(project.folder(db));
    relative.is_ok_and(|relative| project.config(db).includes_by_name(relative))
}
