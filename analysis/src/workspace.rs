//! The write side of the analysis, as other crates see it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_base::files::{BufferKind, Disk, File};
use modlens_base::language::Language;
use modlens_languages::FRONTENDS;
use modlens_semantics::store::{Database, Store};

use crate::snapshot::Snapshot;

/// Every change cancels the work on all snapshots and waits until they are dropped. All paths are
/// absolute.
pub struct Workspace {
    pub(crate) store: Store,
}

impl Workspace {
    pub fn new(disk: Arc<dyn Disk>) -> Workspace {
        Workspace { store: Store::new(Database::new(disk, FRONTENDS, None)) }
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot::new(self.store.db.clone())
    }

    /// The editor's folders, or the working folder: the roots of the files that have no
    /// `modlens.toml`.
    pub fn set_roots(&mut self, roots: &[PathBuf]) {
        self.store.set_roots(roots);
    }

    /// Reads `config` in place of every `modlens.toml`, as if it lay in `root`.
    pub fn impose_config(&mut self, root: &Path, config: &Path) {
        self.store.impose_config(root, config);
    }

    /// Makes `text` win over the disk, where nothing need exist. `language` is what the editor
    /// calls it.
    pub fn open(&mut self, path: &Path, text: Arc<str>, language: Option<Language>) -> File {
        self.store.open(path, text, language)
    }

    /// As [`Workspace::open`], for a buffer that may be no file. Such a one needs a `path` that no
    /// file has, in the folder that it imports from.
    pub fn open_as(
        &mut self,
        path: &Path,
        text: Arc<str>,
        language: Option<Language>,
        kind: BufferKind,
    ) -> File {
        self.store.open_as(path, text, language, kind)
    }

    /// Replaces the text of an open file.
    pub fn edit(&mut self, file: File, text: Arc<str>) {
        self.store.edit(file, text);
    }

    pub fn close(&mut self, file: File) {
        self.store.close(file);
    }

    /// Something was written, created or deleted at each of these paths, files or whole folders.
    pub fn disk_changed(&mut self, paths: &[PathBuf]) {
        self.store.disk_changed(paths);
    }

    /// Forgets all that was read, for when a watcher has lost events.
    pub fn everything_changed(&mut self) {
        self.store.everything_changed();
    }
}
