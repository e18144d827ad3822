//! The session at one moment, for one thread to read.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Arc;

use modlens_analysis::{
    CONFIG_FILE_NAME, Code, Diagnostic, File, Location, Related, Severity, Snapshot, TextRange,
    TextSize,
};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use tower_lsp::lsp_types::Url;

use super::capabilities::Capabilities;
use super::documents::Documents;
use super::session::Session;
use crate::run_protocol::Frame;
use crate::watch::Interrupted;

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

/// Why the last run failed, at the place at fault.
struct Failure {
    file: File,
    diagnostic: Diagnostic,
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
            Err(payload) => Err(Stopped::Panicked(panic_message(&*payload).to_owned())),
        }
    }

    pub(super) fn capabilities(&self) -> &Capabilities {
        &self.session.capabilities
    }

    pub(super) fn documents(&self) -> &Documents {
        &self.session.documents
    }

    pub(super) fn is_workspace_pulled(&self) -> bool {
        self.session.is_workspace_pulled()
    }

    pub(super) fn edit_count(&self) -> u64 {
        self.session.edit_count()
    }

    /// The scripts and settings of the editor's folders, and the settings of open files.
    pub(super) fn workspace_files(&self, mut on_fault: impl FnMut(&Path, &str)) -> Vec<File> {
        let mut files = Vec::new();
        for folder in self.session.folders.paths() {
            let scripts = self.snapshot.scripts_under(&folder);
            files.extend(self.snapshot.config_file(&folder));
            files.extend(scripts.files);
            for (path, reason) in &scripts.faults {
                on_fault(path, reason);
            }
        }
        files.extend(self.configs_of_open_files());
        if let Some(failure) = self.failure() {
            files.push(failure.file);
        }
        let mut seen = FxHashSet::default();
        files.retain(|&file| seen.insert(file));
        files
    }

    pub(super) fn configs_of_open_files(&self) -> Vec<File> {
        let open = self.documents().files().into_iter();
        open.filter_map(|file| self.snapshot.config_file(self.snapshot.path(file))).collect()
    }

    pub(super) fn is_config(&self, file: File) -> bool {
        let path = self.snapshot.path(file);
        // Behind a link it can have any name.
        path.ends_with(CONFIG_FILE_NAME) || self.snapshot.language(file).is_none()
    }

    /// Of the workspace. A client may ask every other second, so the answer is kept until the next
    /// change.
    pub(super) fn files_with_diagnostics(&self) -> Arc<[File]> {
        if let Some(files) = self.session.files_with_diagnostics.lock().clone() {
            return files;
        }
        let files = self.workspace_files(|_, _| {});
        let faulty: Vec<File> = files
            .into_par_iter()
            .map_with(self.clone(), |view, file| view.has_diagnostics(file).then_some(file))
            .flatten()
            .collect();
        let faulty = Arc::<[File]>::from(faulty);
        *self.session.files_with_diagnostics.lock() = Some(faulty.clone());
        faulty
    }

    /// With the failure of the last run, if that is in this file.
    pub(super) fn diagnostics(&self, file: File) -> Vec<Diagnostic> {
        let mut diagnostics = self.snapshot.diagnostics(file);
        if let Some(failure) = self.failure()
            && failure.file == file
            && diagnostics.iter().all(|it| it.message != failure.diagnostic.message)
        {
            diagnostics.push(failure.diagnostic);
        }
        diagnostics
    }

    fn has_diagnostics(&self, file: File) -> bool {
        !self.diagnostics(file).is_empty()
    }

    fn failure(&self) -> Option<Failure> {
        let report = self.session.failure.lock().clone()?;
        let mut frames = report.trace.iter().filter_map(|frame| self.locate_frame(frame));
        let Location { file, range } = frames.next()?.location;
        let diagnostic = Diagnostic {
            code: Code::RuntimeError,
            severity: Severity::Error,
            range,
            message: report.message.clone(),
            related: frames.collect(),
            help: None,
        };
        Some(Failure { file, diagnostic })
    }

    fn locate_frame(&self, frame: &Frame) -> Option<Related> {
        let file = self.snapshot.file(&frame.path)?;
        let text = self.snapshot.source(file).text().get(frame.range.clone())?;
        // Of a statement with a body, the first line says enough.
        let first_line = text.lines().next().unwrap_or_default();
        let start = TextSize::from(frame.range.start as u32);
        let range = TextRange::at(start, TextSize::of(first_line));
        Some(Related { location: Location { file, range }, message: frame.note.clone() })
    }

    pub(super) fn file(&self, uri: &Url) -> Option<File> {
        let path = self.session.folders.path(uri);
        match self.documents().at(&path) {
            Some(document) => Some(document.file),
            None => self.snapshot.file(&path),
        }
    }

    pub(super) fn uri(&self, file: File) -> Option<Url> {
        let open = self.documents().of(file).map(|document| document.uri);
        open.or_else(|| self.uri_of_path(self.snapshot.path(file)))
    }

    pub(super) fn uri_of_path(&self, path: &Path) -> Option<Url> {
        self.session.folders.uri(path)
    }
}

fn panic_message(payload: &(dyn Any + Send)) -> &str {
    if let Some(text) = payload.downcast_ref::<String>() {
        return text;
    }
    payload.downcast_ref::<&str>().copied().unwrap_or("a panic")
}
