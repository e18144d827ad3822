//! All that the analysis asks of a file system.

use std::io;
use std::path::{Path, PathBuf};

use super::Kind;

/// Paths are absolute and hold no `.` or `..`. Answers are cached until the workspace hears of a
/// change.
pub trait Disk: Send + Sync {
    /// What is at `path`, whose folder is already free of links.
    fn entry(&self, path: &Path) -> Entry;

    /// Fails, without blocking, on anything but a regular file of at most [`super::MAX_FILE_SIZE`]
    /// bytes.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The names in a folder, each with whether it is a folder itself.
    fn list(&self, folder: &Path) -> Vec<(String, bool)>;

    /// Every file below a folder that is neither hidden nor ignored by version control.
    fn walk(&self, folder: &Path) -> Walk;

    /// Whether a change at `path` can alter the walk of `folder`. A disk that knows where its walk
    /// went can spare needless ones, and name the places that it reached through links.
    fn walk_depends_on(&self, folder: &Path, path: &Path) -> bool {
        let is_above = path.parent().is_some_and(|above| folder.starts_with(above));
        path.starts_with(folder) || (is_above && is_ignore_file(path))
    }
}

/// Whether the text of a file may tell a walk what to leave out.
pub fn is_ignore_file(path: &Path) -> bool {
    path.as_os_str().as_encoded_bytes().ends_with(b"ignore")
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    Missing,
    /// Anything else, readable or not.
    File,
    Folder,
    /// Another name for this canonical path.
    Link(PathBuf),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Walk {
    pub files: Vec<PathBuf>,
    /// The folders that could not be entered, each with the reason.
    pub faults: Vec<(PathBuf, String)>,
}

impl Entry {
    #[doc(hidden)]
    pub fn kind(&self) -> Kind {
        match self {
            Entry::Missing => Kind::Missing,
            Entry::File => Kind::File,
            Entry::Folder => Kind::Folder,
            Entry::Link(_) => Kind::Link,
        }
    }
}
