//! What the commands print.

mod human;
mod json;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anstream::{AutoStream, ColorChoice};
use modlens_analysis::{Diagnostic, File, Snapshot};

pub(crate) use self::json::write_json;

/// Names files from the working folder.
pub(crate) struct Reporter {
    working_folder: PathBuf,
}

/// A diagnostic with its file.
pub(crate) struct Finding {
    pub(crate) file: File,
    /// As the user sees it.
    pub(crate) path: Arc<str>,
    pub(crate) diagnostic: Diagnostic,
}

/// Standard output or standard error.
pub(crate) struct Output {
    stream: BufWriter<Box<dyn Write>>,
    coloured: bool,
}

impl Reporter {
    pub(crate) fn new(working_folder: PathBuf) -> Reporter {
        Reporter { working_folder }
    }

    pub(crate) fn findings(&self, snapshot: &Snapshot, file: File) -> Vec<Finding> {
        let diagnostics = snapshot.diagnostics(file);
        if diagnostics.is_empty() {
            return Vec::new();
        }
        let path = Arc::<str>::from(self.relative(snapshot.path(file)));
        diagnostics.into_iter().map(|diagnostic| Finding { file, path: path.clone(), diagnostic }).collect()
    }

    /// From the working folder, with `/` on every system.
    pub(crate) fn relative(&self, path: &Path) -> String {
        let mut ancestors = self.working_folder.ancestors().enumerate();
        let Some((steps_up, rest)) = ancestors.find_map(|(up, folder)| Some((up, path.strip_prefix(folder).ok()?)))
        else {
            return path.to_string_lossy().replace('\\', "/");
        };
        let names = std::iter::repeat_n("..".into(), steps_up).chain(rest.iter().map(|name| name.to_string_lossy()));
        names.collect::<Vec<_>>().join("/")
    }
}

/// By path and position.
pub(crate) fn sort(findings: &mut [Finding]) {
    findings.sort_by(|a, b| (&a.path, a.diagnostic.range.start()).cmp(&(&b.path, b.diagnostic.range.start())));
}

/// A reader that has left, as `head` does, is no error.
pub(crate) fn to_stdout(write: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<()> {
    match Output::send(io::stdout(), write) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

pub(crate) fn to_stderr(write: impl FnOnce(&mut Output) -> io::Result<()>) {
    // If this fails there is nowhere left to say so.
    _ = Output::send(io::stderr(), write);
}

/// One line on standard error.
pub(crate) fn complain(level: &str, message: &str) {
    to_stderr(|out| writeln!(out, "{level}: {}", human::neutralised(message, &[])));
}

impl Output {
    fn send<S>(stream: S, write: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<()>
    where
        S: anstream::stream::RawStream + anstream::stream::AsLockedWrite + 'static,
    {
        let coloured = AutoStream::choice(&stream) != ColorChoice::Never;
        let stream: Box<dyn Write> = if coloured { Box::new(AutoStream::always(stream)) } else { Box::new(stream) };
        let mut output = Output { stream: BufWriter::new(stream), coloured };
        write(&mut output)?;
        output.flush()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
