//! The write side of the analysis: buffers and news from the disk.

mod database;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_base::files::{Disk, File, FileDb, ImposedConfig, Kind, normalize, spelled};
use modlens_base::language::Language;
use rustc_hash::FxHashSet;
use salsa::{Database as _, Durability, Setter};

pub use self::database::{Database, EventListener};
use crate::assists::AssistDb;
use crate::db::Db;

/// Every change cancels the work on all clones of the database, and waits until they are dropped.
/// `Workspace` documents the methods.
pub struct Store {
    pub db: Database,
    revision: u64,
}

impl Store {
    pub fn new(db: Database) -> Store {
        Store { db, revision: 0 }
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
            trial.open(&path, file.text(db).into(), file.editor_language(db));
        }
        trial
    }

    pub fn set_roots(&mut self, roots: &[PathBuf]) {
        self.begin_change();
        let roots =
            roots.iter().map(|root| File::at(&self.db, root).path(&self.db).to_owned()).collect();
        self.db.session().set_roots(&mut self.db).to(roots);
    }

    pub fn impose_config(&mut self, root: &Path, config: &Path) {
        self.begin_change();
        let imposed =
            ImposedConfig { root: File::at(&self.db, root), file: File::at(&self.db, config) };
        self.db.session().set_imposed_config(&mut self.db).to(Some(imposed));
    }

    pub fn open(&mut self, path: &Path, text: Arc<str>, language: Option<Language>) -> File {
        self.begin_change();
        let file = File::at(&self.db, path);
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
        self.set_buffer(file, None);
    }

    pub fn disk_changed(&mut self, paths: &[PathBuf]) {
        self.begin_change();
        let mut changed = Vec::new();
        // The folders below which something may have been created or deleted.
        let mut trees = FxHashSet::default();
        // The paths below which all that is known may be out of date.
        let mut replaced = FxHashSet::default();
        for path in paths {
            let path = self.without_linked_folders(path);
            let file = spelled(&self.db, &path);
            let before = self.db.files().last_seen.get(&file).map(|kind| *kind);
            let now = self.db.files().disk.entry(&path).kind();
            let only_saved = before == Some(Kind::File) && now == Kind::File;
            changed.push(file);
            if !only_saved || path.to_string_lossy().ends_with("ignore") {
                trees.extend(path.ancestors().skip(1).map(|folder| spelled(&self.db, folder)));
            }
            let is_replaced = match before {
                None | Some(Kind::File) => false,
                Some(Kind::Missing) => now != Kind::File,
                Some(Kind::Folder | Kind::Link) => true,
            };
            if is_replaced {
                replaced.insert(path);
            }
        }
        if !replaced.is_empty() {
            let inside =
                self.known_files(|path| path.ancestors().any(|folder| replaced.contains(folder)));
            changed.extend(&inside);
            trees.extend(inside);
        }
        // A folder may have come or gone with its file, and no event need say so.
        changed.extend(&trees);
        self.touch(changed, trees);
    }

    pub fn everything_changed(&mut self) {
        self.begin_change();
        let files = self.known_files(|_| true);
        self.touch(files.clone(), files);
    }

    fn begin_change(&mut self) {
        self.db.trigger_cancellation();
        self.db.components().clear();
    }

    fn set_buffer(&mut self, file: File, text: Option<Arc<str>>) {
        let session = self.db.session();
        let mut open_files = session.open_files(&self.db).clone();
        open_files.retain(|&open| open != file);
        if text.is_some() {
            open_files.push(file);
        }
        session.set_open_files(&mut self.db).to(open_files);
        file.set_is_open(&mut self.db).to(text.is_some());
        // Only open buffers are of low durability, so a keystroke leaves what depends on closed
        // files alone.
        let durability = if text.is_some() { Durability::LOW } else { Durability::MEDIUM };
        file.set_buffer(&mut self.db).with_durability(durability).to(text);
    }

    fn without_linked_folders(&self, path: &Path) -> PathBuf {
        let path = normalize(path);
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) => File::at(&self.db, folder).path(&self.db).join(name),
            _ => path,
        }
    }

    fn known_files(&self, wanted: impl Fn(&Path) -> bool) -> Vec<File> {
        let table = &self.db.files().by_path;
        table.iter().filter(|entry| wanted(entry.key())).map(|entry| *entry.value()).collect()
    }

    fn touch(&mut self, files: Vec<File>, trees: impl IntoIterator<Item = File>) {
        self.revision += 1;
        for file in files {
            file.set_revision(&mut self.db).to(self.revision);
        }
        for folder in trees {
            folder.set_tree_revision(&mut self.db).to(self.revision);
        }
    }
}
