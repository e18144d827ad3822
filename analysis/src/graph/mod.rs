//! The module graph: which file each import names, and which imports go round in a circle.

mod cycles;

use std::path::PathBuf;

pub(crate) use self::cycles::{cycle_through, share_a_cycle};
use crate::db::Db;
use crate::files::{File, normalize};
use crate::languages::language_of;
use crate::model::{Name, file_model};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ImportTarget {
    /// `rule` says how it was found, as in "beside the importing file".
    File {
        file: File,
        rule: &'static str,
    },
    /// It may well exist, and nothing behind it is reported. The text says why it cannot be known.
    Unknown(&'static str),
    Missing(Box<Missing>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Missing {
    /// What is wrong with the path, if there is more to say than that no file is there.
    pub(crate) reason: Option<String>,
    /// The files that it could have meant, the likeliest first.
    pub(crate) tried: Vec<PathBuf>,
}

pub(crate) fn resolve_path(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    match language_of(db, importer) {
        Some(language) => (language.frontend().resolve_import)(db, importer, path),
        None => ImportTarget::Unknown("the importing file is in no known language"),
    }
}

/// As [`resolve_path`], remembered for the paths that the file's text holds.
pub(crate) fn import_target<'db>(
    db: &'db dyn Db,
    importer: File,
    path: &str,
) -> Option<&'db ImportTarget> {
    let targets = import_targets(db, importer);
    let index = targets.binary_search_by(|(known, _)| known.as_str().cmp(path)).ok()?;
    Some(&targets[index].1)
}

pub(crate) fn imported_file(db: &dyn Db, importer: File, path: &str) -> Option<File> {
    import_target(db, importer, path)?.file()
}

pub(crate) fn imported_files(db: &dyn Db, importer: File) -> impl Iterator<Item = File> {
    import_targets(db, importer).iter().filter_map(|(_, target)| target.file())
}

#[salsa::tracked]
fn import_targets(db: &dyn Db, importer: File) -> Vec<(Name, ImportTarget)> {
    let mut paths: Vec<&Name> =
        file_model(db, importer).imports.iter().map(|import| &import.path).collect();
    paths.sort_unstable();
    paths.dedup();
    paths.into_iter().map(|path| (path.clone(), resolve_path(db, importer, path))).collect()
}

impl ImportTarget {
    pub(crate) fn missing(tried: Vec<PathBuf>) -> ImportTarget {
        ImportTarget::Missing(Box::new(Missing { reason: None, tried }))
    }

    pub(crate) fn refused(reason: &str) -> ImportTarget {
        ImportTarget::Missing(Box::new(Missing {
            reason: Some(reason.to_owned()),
            tried: Vec::new(),
        }))
    }

    /// The first of these paths that is a file. Each comes with its rule.
    pub(crate) fn first_of(
        db: &dyn Db,
        candidates: impl Iterator<Item = (PathBuf, &'static str)>,
    ) -> ImportTarget {
        let mut tried = Vec::new();
        for (path, rule) in candidates.map(|(path, rule)| (normalize(&path), rule)) {
            match File::existing(db, &path) {
                Some(file) => return ImportTarget::File { file, rule },
                None if tried.contains(&path) => {}
                None => tried.push(path),
            }
        }
        ImportTarget::missing(tried)
    }

    pub(crate) fn file(&self) -> Option<File> {
        match self {
            ImportTarget::File { file, .. } => Some(*file),
            _ => None,
        }
    }
}

impl Missing {
    pub(crate) fn message(&self, path: &str) -> String {
        match &self.reason {
            Some(reason) => format!("cannot find module `{path}`: {reason}"),
            None => format!("cannot find module `{path}`"),
        }
    }
}
