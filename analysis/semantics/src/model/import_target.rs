//! Where an import path leads.

use std::path::PathBuf;

use modlens_base::files::{File, FileDb, normalize};

#[derive(Clone, Debug, PartialEq)]
pub enum ImportTarget {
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
pub struct Missing {
    /// What is wrong with the path, if there is more to say than that no file is there.
    pub reason: Option<String>,
    /// The files that it could have meant, the likeliest first.
    pub tried: Vec<PathBuf>,
}

impl ImportTarget {
    pub fn missing(tried: Vec<PathBuf>) -> ImportTarget {
        ImportTarget::Missing(Box::new(Missing { reason: None, tried }))
    }

    pub fn refused(reason: &str) -> ImportTarget {
        ImportTarget::Missing(Box::new(Missing {
            reason: Some(reason.to_owned()),
            tried: Vec::new(),
        }))
    }

    /// The first of these paths that is a file. Each comes with its rule.
    pub fn first_of(
        db: &dyn FileDb,
        candidates: impl Iterator<Item = (PathBuf, &'static str)>,
    ) -> ImportTarget {
        let mut tried = Vec::new();
        for (path, rule) in candidates {
            let path = normalize(&path);
            match File::existing(db, &path) {
                Some(file) => return ImportTarget::File { file, rule },
                None if tried.contains(&path) => {}
                None => tried.push(path),
            }
        }
        ImportTarget::missing(tried)
    }

    pub fn file(&self) -> Option<File> {
        match self {
            ImportTarget::File { file, .. } => Some(*file),
            _ => None,
        }
    }
}

impl Missing {
    pub fn message(&self, path: &str) -> String {
        match &self.reason {
            Some(reason) => format!("cannot find module `{path}`: {reason}"),
            None => format!("cannot find module `{path}`"),
        }
    }
}
