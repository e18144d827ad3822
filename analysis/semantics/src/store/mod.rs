//! The write side of the analysis: buffers and news from the disk.

mod database;
mod disk_changes;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_base::files::{BufferKind, Disk, File, FileDb, ImposedConfig};
use modlens_base::language::Language;
use salsa::{Database as _, Durability, Setter};

pub use self::database::{Database, EventListener};
use self::disk_changes::Outdated;
use crate::assists::AssistDb;
use crate::db::Db;

/// Every change cancels the work on all clones of the database, and waits until they are dropped.
/// `Workspace` documents the methods.
pub struct Store {
    pub db: Database,
    /// As they were given.
    roots: Vec<PathBuf>,
    revision: u64,
}

impl Store {
    pub fn new(db: Database) -> Store {
        Store { db, roots: Vec::new(), revision: 0 }
    }

    /// A separate workspace on `disk`, with the roots and buffers of `db`, in which a change can be
    /// tried out.
    pub fn trial(
        db: &dyn AssistDb,
        disk: Arc<dyn Disk>,
        new_path: impl Fn(&Path) -> PathBuf,
    ) -> Store {
        let mut trial = Store::new(Database::new(disk, db.frontends(), None));
        trial.set_roots(db.session().roots(db));
        for file in db.session().open_files(db) {
            let path = new_path(file.path(db));
            let text = file.text(db).into();
            trial.open_as(&path, text, file.editor_language(db), file.buffer_kind(db));
        }
        trial
    }

    pub fn set_roots(&mut self, roots: &[PathBuf]) {
        self.begin_change();
        self.roots = roots.to_vec();
        self.resolve_roots();
    }

    pub fn impose_config(&mut self, root: &Path, config: &Path) {
        self.begin_change();
        let imposed =
            ImposedConfig { root: File::at(&self.db, root), file: File::at(&self.db, config) };
        self.db.session().set_imposed_config(&mut self.db).to(Some(imposed));
    }

    pub fn open(&mut self, path: &Path, text: Arc<str>, language: Option<Language>) -> File {
        self.open_as(path, text, language, BufferKind::File)
    }

    pub fn open_as(
        &mut self,
        path: &Path,
        text: Arc<str>,
        language: Option<Language>,
        kind: BufferKind,
    ) -> File {
        self.begin_change();
        let file = File::at(&self.db, path);
        self.set_buffer_kind(file, kind);
        file.set_editor_language(&mut self.db).to(language);
        self.set_buffer(file, Some(text));
        file
    }

    pub fn edit(&mut self, file: File, text: Arc<str>) {
        file.set_buffer(&mut self.db).with_durability(Durability::LOW).to(Some(text));
        self.db.components().file_edited(file);
    }

    pub fn close(&mut self, file: File) {
        self.begin_change();
        file.set_editor_language(&mut self.db).to(None);
        self.set_buffer_kind(file, BufferKind::File);
        self.set_buffer(file, None);
    }

    pub fn disk_changed(&mut self, paths: &[PathBuf]) {
        self.begin_change();
        self.forget(Outdated::by(&self.db, paths));
    }

    pub fn everything_changed(&mut self) {
        self.begin_change();
        self.forget(Outdated::everything(self.db.files()));
    }

    fn begin_change(&mut self) {
        self.db.trigger_cancellation();
        self.db.components().clear();
    }

    fn set_buffer_kind(&mut self, file: File, kind: BufferKind) {
        if file.buffer_kind(&self.db) == kind {
            return;
        }
        let session = self.db.session();
        let mut kinds = session.buffer_kinds(&self.db).clone();
        if kind == BufferKind::File {
            kinds.remove(&file);
        } else {
            kinds.insert(file, kind);
        }
        session.set_buffer_kinds(&mut self.db).to(kinds);
    }

    fn set_buffer(&mut self, file: File, text: Option<Arc<str>>) {
        let session = self.db.session();
        let mut open_files = session.open_files(&self.db).clone();
        open_files.retain(|&open| open != file);
        if text.is_some() && file.buffer_kind(&self.db) != BufferKind::OldRevision {
            open_files.push(file);
            // No answer may show in which order they were opened.
            open_files.sort_unstable_by_key(|open| open.path(&self.db));
        }
        session.set_open_files(&mut self.db).to(open_files);
        file.set_is_open(&mut self.db).to(text.is_some());
        // Only open buffers are of low durability, so a keystroke leaves what depends on closed
        // files alone.
        let durability = if text.is_some() { Durability::LOW } else { Durability::MEDIUM };
        file.set_buffer(&mut self.db).with_durability(durability).to(text);
    }

    fn forget(&mut self, outdated: Outdated) {
        self.revision += 1;
        for file in outdated.files {
            file.set_revision(&mut self.db).to(self.revision);
        }
        for folder in outdated.walks {
            self.db.files().walks.remove(&folder);
            folder.set_tree_revision(&mut self.db).to(self.revision);
        }
        self.resolve_roots();
    }

    /// A root may have become a link, or have ceased to be one.
    fn resolve_roots(&mut self) {
        let real_path = |root: &PathBuf| File::at(&self.db, root).path(&self.db).to_owned();
        let roots: Vec<PathBuf> = self.roots.iter().map(real_path).collect();
        let session = self.db.session();
        if *session.roots(&self.db) != roots {
            session.set_roots(&mut self.db).to(roots);
        }
    }
}
