//! The session at one moment, for one thread to read.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Arc;

use modlens_analysis::{
    Code, Diagnostic, File, Location, Related, Severity, Snapshot, TextRange, TextSize,
};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use tower_lsp::lsp_types::Url;

use super::capabilities::Capabilities;
use super::documents::Documents;
use super::session::Session;
use super::watched_disk::Interrupted;

#[derive(Clone)]
pub(crate) struct View {
    pub(super) snapshot: Snapshot,
    session: Arc<Session>,
}

pub(super) enum Stopped {
    /// The session is changing, and waits for this view to be dropped.
    Cancelled,
    Panicked(String),
}

impl View {
    pub(super) fn new(snapshot: Snapshot, session: Arc<Session>) -> View {
        View { snapshot, session }
    }

    /// All analysis runs inside this.
    pub(super) fn attempt<T>(&self, work: impl FnOnce(&View) -> T) -> Result<T, Stopped> {
        match panic::catch_unwind(AssertUnwindSafe(|| self.snapshot.catch(|_| work(self)))) {
            Ok(result) => result.map_err(|_| Stopped::Cancelled),
            Err(payload) if payload.is::<Interrupted>() => Err(Stopped::Cancelled),
            Err(payload) => {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
                Err(Stopped::Panicked(text.unwrap_or("a panic").to_owned()))
            }
        }
    }

    pub(super) fn capabilities(&self) -> &Capabilities {
        &self.session.capabilities
    }

    pub(super) fn documents(&self) -> &Documents {
        &self.session.documents
    }

    /// The scripts and settings of the editor's folders.
    pub(super) fn workspace_files(&self, mut on_fault: impl FnMut(&Path, &str)) -> Vec<File> {
        let mut files = Vec::new();
        for folder in self.session.folders.paths() {
            let scripts = self.snapshot.scripts_under(&folder);
            files.extend(self.snapshot.config_file(&folder).into_iter().chain(scripts.files));
            scripts.faults.iter().for_each(|(path, reason)| on_fault(path, reason));
        }
        files.extend(self.failure().map(|(file, _)| file));
        let mut seen = FxHashSet::default();
        files.retain(|&file| seen.insert(file));
        files
    }

    /// Of the workspace. A client may ask every other second, so the answer is kept until the next change.
    pub(super) fn files_with_diagnostics(&self) -> Arc<[File]> {
        if let Some(files) = self.session.files_with_diagnostics.lock().clone() {
            return files;
        }
        let files = self.workspace_files(|_, _| {});
        let faulty = files
            .into_par_iter()
            .map_with(self.clone(), |it, file| (!it.diagnostics(file).is_empty()).then_some(file));
        let faulty: Arc<[File]> = faulty.flatten().collect::<Vec<_>>().into();
        *self.session.files_with_diagnostics.lock() = Some(faulty.clone());
        faulty
    }

    /// With the failure of the last run, if that is in this file.
    pub(super) fn diagnostics(&self, file: File) -> Vec<Diagnostic> {
        let mut diagnostics = self.snapshot.diagnostics(file);
        let failure = self.failure().filter(|(at, failure)| {
            *at == file && diagnostics.iter().all(|it| it.message != failure.message)
        });
        diagnostics.extend(failure.map(|(_, failure)| failure));
        diagnostics
    }

    fn failure(&self) -> Option<(File, Diagnostic)> {
        let report = self.session.failure.lock().clone()?;
        let mut frames = report.trace.iter().filter_map(|(path, range, note)| {
            let file = self.snapshot.file(path)?;
            // Of a statement with a body, the first line says enough.
            let line = self
                .snapshot
                .source(file)
                .text()
                .get(range.clone())?
                .lines()
                .next()
                .unwrap_or_default();
            Some(Related {
                location: Location {
                    file,
                    range: TextRange::at((range.start as u32).into(), TextSize::of(line)),
                },
                message: note.clone(),
            })
        });
        let (Location { file, range }, message) = (frames.next()?.location, report.message.clone());
        Some((
            file,
            Diagnostic {
                code: Code::RuntimeError,
                severity: Severity::Error,
                range,
                message,
                related: frames.collect(),
                help: None,
            },
        ))
    }

    pub(super) fn file(&self, uri: &Url) -> Option<File> {
        let path = self.session.folders.path(uri);
        self.documents()
            .at(&path)
            .map(|document| document.file)
            .or_else(|| self.snapshot.file(&path))
    }

    pub(super) fn uri(&self, file: File) -> Option<Url> {
        let open = self.documents().of(file).map(|document| document.uri);
        open.or_else(|| self.uri_of_path(self.snapshot.path(file)))
    }

    pub(super) fn uri_of_path(&self, path: &Path) -> Option<Url> {
        self.session.folders.uri(path)
    }
}
