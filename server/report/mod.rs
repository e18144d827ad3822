//! What the commands print.

pub(crate) mod explanation;
mod gitlab;
mod human;
mod json;
mod lines;
mod output;
mod progress;
mod sarif;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_analysis::{ColumnUnit, Diagnostic, File, Location, Snapshot};

pub(crate) use self::gitlab::write_gitlab;
pub(crate) use self::json::write_json;
pub(crate) use self::lines::{write_github, write_short};
pub(crate) use self::output::{Output, complain, for_stdout, neutralised, to_stderr, to_stdout};
pub(crate) use self::progress::Progress;
pub(crate) use self::sarif::write_sarif;

/// Names files from the working folder.
pub(crate) struct Reporter {
    working_folder: PathBuf,
}

/// A diagnostic with its file.
pub(crate) struct FileDiagnostic {
    pub(crate) file: File,
    /// As the user sees it.
    pub(crate) path: Arc<str>,
    pub(crate) diagnostic: Diagnostic,
}

/// Lines and columns count from 1, columns in characters. The end is just past the last character.
#[derive(serde::Serialize)]
struct Span {
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
}

impl Span {
    fn of(snapshot: &Snapshot, Location { file, range }: Location) -> Span {
        let lines = snapshot.source(file).lines();
        let start = lines.line_column(range.start(), ColumnUnit::Character);
        let end = lines.line_column(range.end(), ColumnUnit::Character);
        Span {
            line: start.line + 1,
            column: start.column + 1,
            end_line: end.line + 1,
            end_column: end.column + 1,
        }
    }
}

impl FileDiagnostic {
    fn span(&self, snapshot: &Snapshot) -> Span {
        Span::of(snapshot, Location { file: self.file, range: self.diagnostic.range })
    }
}

impl Reporter {
    pub(crate) fn new(working_folder: PathBuf) -> Reporter {
        Reporter { working_folder }
    }

    pub(crate) fn findings(&self, snapshot: &Snapshot, file: File) -> Vec<FileDiagnostic> {
        let diagnostics = snapshot.diagnostics(file);
        if diagnostics.is_empty() {
            return Vec::new();
        }
        let path = Arc::<str>::from(self.relative(snapshot.path(file)));
        diagnostics
            .into_iter()
            .map(|diagnostic| FileDiagnostic { file, path: path.clone(), diagnostic })
            .collect()
    }

    /// From the working folder, with `/` on every system.
    pub(crate) fn relative(&self, path: &Path) -> String {
        match pathdiff::diff_paths(path, &self.working_folder) {
            Some(relative) if relative.is_relative() => {
                let names: Vec<_> = relative.iter().map(|name| name.to_string_lossy()).collect();
                names.join("/")
            }
            // No relative path leads to another drive, or to a file that is on no disk.
            _ => path.to_string_lossy().replace('\\', "/"),
        }
    }
}

/// By path and position.
pub(crate) fn sort(findings: &mut [FileDiagnostic]) {
    let start = |finding: &FileDiagnostic| finding.diagnostic.range.start();
    findings.sort_by(|a, b| a.path.cmp(&b.path).then_with(|| start(a).cmp(&start(b))));
}

/// As in "1 file" and "2 files".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
