//! The salsa database, and the little state that lives beside it.

use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

use salsa::Durability;

use crate::components::Components;
use crate::files::{Disk, File, FileTable};

#[salsa::db]
pub(crate) trait Db: salsa::Database {
    fn shared(&self) -> &Shared;

    fn session(&self) -> Session;
}

/// What every snapshot of one database has in common.
pub(crate) struct Shared {
    pub(crate) disk: Arc<dyn Disk>,
    pub(crate) files: FileTable,
    pub(crate) components: Components<File>,
    /// Every script has been loaded once, so a search of them all is quick.
    pub(crate) is_indexed: AtomicBool,
    session: OnceLock<Session>,
}

/// What the editor or the command line says about the files as a whole.
#[salsa::input]
pub(crate) struct Session {
    /// The editor's folders, or the working folder.
    pub(crate) roots: Vec<PathBuf>,
    pub(crate) open_files: Vec<File>,
    /// A root, and the settings that stand in for every `modlens.toml`.
    #[returns(copy)]
    #[default]
    pub(crate) imposed_config: Option<(File, File)>,
}

#[salsa::db]
#[derive(Clone)]
pub(crate) struct Database {
    storage: salsa::Storage<Self>,
    shared: Arc<Shared>,
}

pub(crate) type EventListener = Box<dyn Fn(salsa::Event) + Send + Sync>;

impl Database {
    pub(crate) fn new(disk: Arc<dyn Disk>, listener: Option<EventListener>) -> Self {
        let shared = Shared {
            disk,
            files: FileTable::default(),
            components: Components::default(),
            is_indexed: AtomicBool::new(false),
            session: OnceLock::new(),
        };
        Self { storage: salsa::Storage::new(listener), shared: Arc::new(shared) }
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn shared(&self) -> &Shared {
        &self.shared
    }

    fn session(&self) -> Session {
        let create =
            || Session::builder(Vec::new(), Vec::new()).durability(Durability::MEDIUM).new(self);
        *self.shared.session.get_or_init(create)
    }
}
