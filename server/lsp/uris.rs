//! Between URIs and paths, keeping the client's spelling.

use std::path::{Path, PathBuf};

use parking_lot::RwLock;
use tower_lsp::lsp_types::{InitializeParams, Url, WorkspaceFoldersChangeEvent};

/// The editor's folders.
pub(super) struct Folders {
    list: RwLock<Vec<Folder>>,
    /// Where documents that are no files are taken to be. It never changes, or they would be lost.
    home: PathBuf,
}

struct Folder {
    uri: Url,
    /// Free of links, like the paths that the analysis gives.
    path: PathBuf,
}

impl Folders {
    pub(super) fn of(params: &InitializeParams) -> Folders {
        let uris: Vec<&Url> = match &params.workspace_folders {
            Some(folders) if !folders.is_empty() => {
                folders.iter().map(|folder| &folder.uri).collect()
            }
            _ => params.root_uri.iter().collect(),
        };
        let list: Vec<Folder> = uris.into_iter().filter_map(Folder::at).collect();
        Folders {
            home: list.first().map_or_else(std::env::temp_dir, |first| first.path.clone()),
            list: RwLock::new(list),
        }
    }

    pub(super) fn change(&self, event: &WorkspaceFoldersChangeEvent) {
        let mut list = self.list.write();
        list.retain(|folder| {
            event.removed.iter().all(|removed| file_path(&removed.uri) != file_path(&folder.uri))
        });
        list.extend(event.added.iter().filter_map(|added| Folder::at(&added.uri)));
    }

    pub(super) fn paths(&self) -> Vec<PathBuf> {
        self.list.read().iter().map(|folder| folder.path.clone()).collect()
    }

    /// A document that is no file, such as an untitled buffer, is given a name in the first
    /// folder to import from.
    pub(super) fn path(&self, uri: &Url) -> PathBuf {
        file_path(uri).unwrap_or_else(|| {
            let name = uri
                .as_str()
                .replace('%', "%25")
                .replace('/', "%2F")
                .replace('\\', "%5C")
                .replace(':', "%3A");
            self.home.join(name)
        })
    }

    /// Spelled as the client spells the folder that holds `path`.
    pub(super) fn uri(&self, path: &Path) -> Option<Url> {
        let below_folder = self.list.read().iter().find_map(|folder| folder.uri_of(path));
        below_folder.or_else(|| Url::from_file_path(path).ok())
    }
}

impl Folder {
    fn at(uri: &Url) -> Option<Folder> {
        let path = file_path(uri)?;
        Some(Folder { uri: uri.clone(), path: dunce::canonicalize(&path).unwrap_or(path) })
    }

    fn uri_of(&self, path: &Path) -> Option<Url> {
        let inside = path.strip_prefix(&self.path).ok()?;
        let names: Vec<&str> = inside.iter().map(|name| name.to_str()).collect::<Option<_>>()?;
        let mut uri = self.uri.clone();
        uri.path_segments_mut().ok()?.pop_if_empty().extend(names);
        Some(uri)
    }
}

pub(super) fn file_path(uri: &Url) -> Option<PathBuf> {
    // `to_file_path` does not look at the scheme, and would take an old revision (`git:/a.rhai`)
    // for the file.
    if uri.scheme() != "file" {
        return None;
    }
    uri.to_file_path().ok()
}
