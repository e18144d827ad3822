//! Between URIs and paths, keeping the client's spelling.

use std::path::{Path, PathBuf};

use modlens_analysis::BufferKind;
use parking_lot::RwLock;
use tower_lsp::lsp_types::{InitializeParams, Url, WorkspaceFoldersChangeEvent};

/// What editors call a text that is being written and is in no file.
const UNTITLED_SCHEMES: [&str; 5] =
    ["untitled", "file", "buffer", "inmemory", "vscode-notebook-cell"];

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
        let list: Vec<Folder> = folder_uris(params).iter().filter_map(Folder::at).collect();
        // Nothing is in that folder, so no stranger's files are taken for neighbours.
        let nowhere = || std::env::temp_dir().join("modlens-untitled");
        Folders {
            home: list.first().map_or_else(nowhere, |first| first.path.clone()),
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

    /// A document that is no file is given a name that no file has, in the folder that it imports
    /// from: the one that its URI shows, or else the editor's first.
    pub(super) fn path(&self, uri: &Url) -> PathBuf {
        if let Some(path) = document_path(uri) {
            return path;
        }
        let name = uri
            .as_str()
            .replace('%', "%25")
            .replace('/', "%2F")
            .replace('\\', "%5C")
            .replace(':', "%3A");
        folder_shown(uri).unwrap_or_else(|| self.home.clone()).join(name)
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

/// Every tool for version control has a scheme of its own, so one that is unknown counts as such.
pub(super) fn buffer_kind(uri: &Url) -> BufferKind {
    if document_path(uri).is_some() {
        return BufferKind::File;
    }
    if UNTITLED_SCHEMES.contains(&uri.scheme()) {
        return BufferKind::Untitled;
    }
    BufferKind::OldRevision
}

pub(super) fn takes_edits(uri: &Url) -> bool {
    buffer_kind(uri) != BufferKind::OldRevision
}

/// Each way to name the editor's folders has taken the place of the next.
fn folder_uris(params: &InitializeParams) -> Vec<Url> {
    if let Some(folders) = &params.workspace_folders
        && !folders.is_empty()
    {
        return folders.iter().map(|folder| folder.uri.clone()).collect();
    }
    #[expect(deprecated, reason = "old clients send nothing else")]
    let of_path = || Url::from_file_path(params.root_path.as_ref()?).ok();
    params.root_uri.clone().or_else(of_path).into_iter().collect()
}

/// The top of the file system is no document.
fn document_path(uri: &Url) -> Option<PathBuf> {
    file_path(uri).filter(|path| path.file_name().is_some())
}

/// Of `untitled:/src/new.luau`, which will be saved there, or of `git:/src/old.luau`.
fn folder_shown(uri: &Url) -> Option<PathBuf> {
    if !matches!(uri.scheme(), "untitled" | "git") || !uri.path().starts_with('/') {
        return None;
    }
    let host = uri.host_str().unwrap_or_default();
    let as_file = Url::parse(&format!("file://{host}{}", uri.path())).ok()?;
    let path = as_file.to_file_path().ok()?;
    let folder = path.parent()?;
    folder.file_name().is_some().then(|| folder.to_owned())
}

pub(super) fn file_path(uri: &Url) -> Option<PathBuf> {
    // `to_file_path` does not look at the scheme, and would take an old revision (`git:/a.rhai`)
    // for the file.
    if uri.scheme() != "file" {
        return None;
    }
    uri.to_file_path().ok()
}
