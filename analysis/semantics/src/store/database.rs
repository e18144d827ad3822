//! The one salsa database, which implements every layer's trait.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use modlens_base::files::{Disk, File, FileDb, FileTable, Session};
use modlens_base::language::Language;

use crate::assists::{AssistDb, Frontends};
use crate::components::Components;
use crate::db::{Db, Frontend};

#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Self>,
    shared: Arc<Shared>,
}

/// What every snapshot of one database has in common.
struct Shared {
    frontends: &'static Frontends,
    files: FileTable,
    components: Components<File>,
    is_indexed: AtomicBool,
}

pub type EventListener = Box<dyn Fn(salsa::Event) + Send + Sync>;

impl Database {
    pub fn new(
        disk: Arc<dyn Disk>,
        frontends: &'static Frontends,
        listener: Option<EventListener>,
    ) -> Self {
        let shared = Shared {
            frontends,
            files: FileTable::new(disk),
            components: Components::default(),
            is_indexed: AtomicBool::new(false),
        };
        Self { storage: salsa::Storage::new(listener), shared: Arc::new(shared) }
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl FileDb for Database {
    fn files(&self) -> &FileTable {
        &self.shared.files
    }

    fn session(&self) -> Session {
        self.shared.files.session(self)
    }
}

#[salsa::db]
impl Db for Database {
    fn frontend(&self, language: Language) -> &'static dyn Frontend {
        self.assists(language)
    }

    fn components(&self) -> &Components<File> {
        &self.shared.components
    }

    fn is_indexed(&self) -> &AtomicBool {
        &self.shared.is_indexed
    }
}

#[salsa::db]
impl AssistDb for Database {
    fn frontends(&self) -> &'static Frontends {
        self.shared.frontends
    }
}
