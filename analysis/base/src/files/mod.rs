//! Files and folders as salsa inputs. Nothing is read until a query asks for it.

mod db;
mod disk;
mod line_index;
mod paths;
mod text;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_syntax::{TextRange, TextSize};
use salsa::Durability;

pub use self::db::{BufferKind, FileDb, FileTable, ImposedConfig, Session};
pub use self::disk::{Disk, Entry, Walk, is_ignore_file};
pub use self::line_index::{ColumnUnit, LineColumn, LineIndex};
pub use self::paths::{descending, dotted, normalize, relative};
pub use self::text::{Form, MAX_FILE_SIZE, Source, read_once, source};
use crate::language::Language;

pub const CONFIG_FILE_NAME: &str = "modlens.toml";

/// No file system takes a longer path, and finding a file recurses once for each of its folders.
const MAX_PATH_LENGTH: usize = 4096;

/// A path that the analysis has looked at: a file, a folder, or nothing yet.
#[salsa::input(debug)]
#[derive(PartialOrd, Ord)]
pub struct File {
    #[returns(deref)]
    #[doc(hidden)]
    pub path: Arc<Path>,
    /// Set for built-in and host declarations, which are in no file of the user's.
    #[returns(copy)]
    #[default]
    #[doc(hidden)]
    pub library: Option<Library>,
    #[default]
    #[doc(hidden)]
    pub buffer: Option<Arc<str>>,
    /// Apart from `buffer`, so that typing does not touch the queries that only ask what exists.
    #[returns(copy)]
    #[default]
    #[doc(hidden)]
    pub is_open: bool,
    #[returns(copy)]
    #[default]
    #[doc(hidden)]
    pub editor_language: Option<Language>,
    /// Changes when this path does on disk, or one below it.
    #[returns(copy)]
    #[default]
    #[doc(hidden)]
    pub revision: u64,
    /// Changes when a walk of this folder may give other files.
    #[returns(copy)]
    #[default]
    #[doc(hidden)]
    pub tree_revision: u64,
}

/// Public only because salsa names it in the implementation of [`File`].
#[derive(Clone, Copy, Debug)]
pub struct Library {
    pub language: Language,
    pub content: LibraryContent,
}

#[derive(Clone, Copy, Debug)]
pub enum LibraryContent {
    /// It is lowered like any script's.
    Text(&'static str),
    /// It has no text. The key tells its language which model to make.
    Computed { key: &'static str },
}

impl Library {
    pub fn script(language: Language, text: &'static str) -> Library {
        Library { language, content: LibraryContent::Text(text) }
    }

    pub fn computed(language: Language, key: &'static str) -> Library {
        Library { language, content: LibraryContent::Computed { key } }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub file: File,
    pub offset: TextSize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    pub file: File,
    pub range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Missing,
    File,
    Folder,
    Link,
}

impl File {
    /// The one identity of whatever `path` leads to, through `..` and links. It need not exist.
    #[doc(hidden)]
    pub fn at(db: &dyn FileDb, path: &Path) -> File {
        identify(db, spelled(db, &normalize(path))).file
    }

    #[doc(hidden)]
    pub fn existing(db: &dyn FileDb, path: &Path) -> Option<File> {
        existing(db, path, Kind::File)
    }

    #[doc(hidden)]
    pub fn existing_folder(db: &dyn FileDb, path: &Path) -> Option<File> {
        existing(db, path, Kind::Folder)
    }

    /// The library that `path` stands for. The path only tells libraries apart.
    #[doc(hidden)]
    pub fn of_library(db: &dyn FileDb, path: PathBuf, library: Library) -> File {
        let create = |path: &Path| {
            File::builder(path.into()).library(Some(library)).durability(Durability::HIGH).new(db)
        };
        *db.files().libraries.entry(path.clone()).or_insert_with(|| create(&path))
    }

    #[doc(hidden)]
    pub fn folder(self, db: &dyn FileDb) -> &Path {
        let path = self.path(db);
        path.parent().unwrap_or(path)
    }

    #[doc(hidden)]
    pub fn name(self, db: &dyn FileDb) -> &str {
        self.path(db).file_name().and_then(|name| name.to_str()).unwrap_or_default()
    }

    /// Its name without the extension.
    #[doc(hidden)]
    pub fn stem(self, db: &dyn FileDb) -> &str {
        self.path(db).file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
    }

    #[doc(hidden)]
    pub fn text(self, db: &dyn FileDb) -> &str {
        source(db, self).text()
    }

    /// A file that is not open is a [`BufferKind::File`] too.
    #[doc(hidden)]
    pub fn buffer_kind(self, db: &dyn FileDb) -> BufferKind {
        db.session().buffer_kinds(db).get(&self).copied().unwrap_or(BufferKind::File)
    }

    /// What a host offers differs between projects, so such a library is named as if it lay in the
    /// project's root.
    #[doc(hidden)]
    pub fn is_host_library(self, db: &dyn FileDb) -> bool {
        self.is_library(db) && self.path(db).is_absolute()
    }

    #[doc(hidden)]
    pub fn is_library(self, db: &dyn FileDb) -> bool {
        self.library(db).is_some()
    }
}

fn existing(db: &dyn FileDb, path: &Path, wanted: Kind) -> Option<File> {
    if path.as_os_str().len() > MAX_PATH_LENGTH {
        return None;
    }
    let found = identify(db, spelled(db, &normalize(path)));
    (found.kind == wanted).then_some(found.file)
}

/// The input for exactly this spelling.
fn spelled(db: &dyn FileDb, path: &Path) -> File {
    let table = db.files();
    if let Some(file) = table.known(path) {
        return file;
    }
    let path = Arc::<Path>::from(path);
    let create = || {
        let file = File::builder(path.clone()).durability(Durability::MEDIUM).new(db);
        if let Some(folder) = path.parent() {
            table.by_folder.entry(folder.to_owned()).or_default().push(file);
        }
        file
    };
    *table.by_path.entry(path.clone()).or_insert_with(create)
}

/// What a spelling leads to, once its links are followed.
#[derive(Clone, Copy, PartialEq)]
struct Identity {
    file: File,
    kind: Kind,
}

#[salsa::tracked(returns(copy))]
fn identify(db: &dyn FileDb, file: File) -> Identity {
    let path = file.path(db);
    if let Some(folder) = path.parent()
        && let Some(name) = path.file_name()
    {
        let real_folder = identify(db, spelled(db, folder)).file.path(db);
        if real_folder != folder {
            return identify(db, spelled(db, &real_folder.join(name)));
        }
    }
    match entry(db, file) {
        Entry::Link(target) if target != path => identify(db, spelled(db, target)),
        Entry::Missing if file.is_open(db) => Identity { file, kind: Kind::File },
        entry => Identity { file, kind: entry.kind() },
    }
}

/// A query of its own, so that only news of this path has the disk asked again. Salsa requires
/// that a query takes the same course until one of its inputs changes.
#[salsa::tracked]
fn entry(db: &dyn FileDb, file: File) -> Entry {
    file.revision(db);
    db.files().disk.entry(file.path(db))
}

/// Sorted, and each once.
pub fn by_path(db: &dyn FileDb, files: impl IntoIterator<Item = File>) -> Vec<File> {
    let mut sorted: Vec<File> = files.into_iter().collect();
    sorted.sort_by_key(|file| file.path(db).as_os_str());
    sorted.dedup();
    sorted
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FolderItem {
    pub name: String,
    pub is_folder: bool,
}

/// Sorted by name.
#[salsa::tracked]
pub fn listing(db: &dyn FileDb, folder: File) -> Vec<FolderItem> {
    folder.revision(db);
    let mut items = Vec::new();
    for (name, is_folder) in db.files().disk.list(folder.path(db)) {
        items.push(FolderItem { name, is_folder });
    }
    items.sort_unstable();
    items
}

#[salsa::tracked(returns(deref))]
pub fn walk(db: &dyn FileDb, folder: File) -> Arc<Walk> {
    folder.tree_revision(db);
    if is_top_by_accident(db, folder) {
        return Arc::new(shallow_walk(db, folder));
    }
    let mut walk = db.files().disk.walk(folder.path(db));
    walk.files.sort_unstable_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    walk.faults.sort_unstable();
    let walk = Arc::new(walk);
    db.files().walks.insert(folder, walk.clone());
    walk
}

/// A lone file makes its folder a root, which must not mean a search of the whole disk.
fn is_top_by_accident(db: &dyn FileDb, folder: File) -> bool {
    let path = folder.path(db);
    path.parent().is_none()
        && !db.session().roots(db).iter().any(|root| root == path)
        && File::existing(db, &path.join(CONFIG_FILE_NAME)).is_none()
}

fn shallow_walk(db: &dyn FileDb, folder: File) -> Walk {
    let mut walk = Walk::default();
    for item in listing(db, folder).iter().filter(|item| !item.name.starts_with('.')) {
        let path = folder.path(db).join(&item.name);
        if item.is_folder {
            let reason = format!("the whole disk is searched only below a {CONFIG_FILE_NAME}");
            walk.faults.push((path, reason));
        } else {
            walk.files.push(path);
        }
    }
    walk
}
