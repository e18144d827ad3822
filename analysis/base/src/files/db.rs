//! The lowest layer of the salsa database: the disk, the files, and what the editor says of them.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use dashmap::DashMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use salsa::Durability;

use super::{Disk, File, Walk};

#[salsa::db]
pub trait FileDb: salsa::Database {
    fn files(&self) -> &FileTable;

    fn session(&self) -> Session;
}

/// What the editor or the command line says about the files as a whole.
#[salsa::input]
pub struct Session {
    /// The editor's folders, or the working folder.
    pub roots: Vec<PathBuf>,
    /// Without old revisions, which are no part of the program.
    pub open_files: Vec<File>,
    /// Of the buffers that are no files.
    #[default]
    pub buffer_kinds: FxHashMap<File, BufferKind>,
    #[returns(copy)]
    #[default]
    pub imposed_config: Option<ImposedConfig>,
}

/// What an editor's buffer shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BufferKind {
    /// A file, saved or not.
    File,
    /// A text that has no name yet. It can use other files, but none can import it.
    Untitled,
    /// A file as it once was. It sees the other files, but no question about them sees it.
    OldRevision,
}

/// Settings that stand in for every `modlens.toml`, as if they lay in `root`.
#[derive(Clone, Copy)]
pub struct ImposedConfig {
    pub root: File,
    pub file: File,
}

/// Every path that has been looked at. All snapshots of one database share it.
pub struct FileTable {
    pub disk: Arc<dyn Disk>,
    pub by_path: DashMap<Arc<Path>, File, FxBuildHasher>,
    pub(super) by_folder: DashMap<PathBuf, Vec<File>, FxBuildHasher>,
    /// The walks that are not known to be out of date, to tell a save from a creation.
    pub walks: DashMap<File, Arc<Walk>, FxBuildHasher>,
    pub(super) libraries: DashMap<PathBuf, File, FxBuildHasher>,
    session: OnceLock<Session>,
}

impl FileTable {
    pub fn new(disk: Arc<dyn Disk>) -> FileTable {
        FileTable {
            disk,
            by_path: DashMap::default(),
            by_folder: DashMap::default(),
            walks: DashMap::default(),
            libraries: DashMap::default(),
            session: OnceLock::new(),
        }
    }

    pub fn known(&self, path: &Path) -> Option<File> {
        self.by_path.get(path).map(|file| *file)
    }

    /// The paths directly in `folder` that have been looked at.
    pub fn known_in(&self, folder: &Path) -> Vec<File> {
        self.by_folder.get(folder).map(|files| files.clone()).unwrap_or_default()
    }

    /// An input needs its database, so it is made on first use.
    pub fn session(&self, db: &dyn FileDb) -> Session {
        *self.session.get_or_init(|| {
            Session::builder(Vec::new(), Vec::new()).durability(Durability::MEDIUM).new(db)
        })
    }
}
