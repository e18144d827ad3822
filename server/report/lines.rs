//! The formats with one line for each finding.

use std::io::{self, Write};

use modlens_analysis::{Severity, Snapshot};

use super::{Finding, Output, Span, neutralised};

pub(crate) fn write_short(
    snapshot: &Snapshot,
    findings: &[&Finding],
    out: &mut Output,
) -> io::Result<()> {
    findings.iter().try_for_each(|finding| {
        let (Span { line, column, .. }, it) = (finding.span(snapshot), &finding.diagnostic);
        let text = format!(
            "{}:{line}:{column}: {}[{}]: {}",
            finding.path,
            it.severity.name(),
            it.code,
            it.message
        );
        writeln!(out, "{}", neutralised(&text, &[]))
    })
}

/// GitHub Actions' workflow commands.
pub(crate) fn write_github(
    snapshot: &Snapshot,
    findings: &[&Finding],
    out: &mut Output,
) -> io::Result<()> {
    let data = |text: &str| {
        neutralised(text, &['\r', '\n'])
            .replace('%', "%25")
            .replace('\r', "%0D")
            .replace('\n', "%0A")
    };
    findings.iter().try_for_each(|finding| {
        let (Span { line, column, end_line, end_column }, it) =
            (finding.span(snapshot), &finding.diagnostic);
        let level = if it.severity == Severity::Hint { "notice" } else { it.severity.name() };
        let file = data(&finding.path).replace(':', "%3A").replace(',', "%2C");
        // GitHub takes columns only within one line.
        let columns = if line == end_line {
            format!(",col={column},endColumn={end_column}")
        } else {
            String::new()
        };
        let help = it.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        let message = data(&format!("{}{help}", it.message));
        writeln!(
            out,
            "::{level} file={file},line={line},endLine={end_line}{columns},title={}::{message}",
            it.code
        )
    })
}
