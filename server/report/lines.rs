//! The formats with one line for each finding.

use std::io::{self, Write};

use modlens_analysis::{Diagnostic, Severity, Snapshot};

use super::{FileDiagnostic, Output, Span, neutralised};

pub(crate) fn write_short(
    snapshot: &Snapshot,
    findings: &[&FileDiagnostic],
    out: &mut Output,
) -> io::Result<()> {
    for finding in findings {
        let Span { line, column, .. } = finding.span(snapshot);
        let Diagnostic { severity, code, message, .. } = &finding.diagnostic;
        let path = &finding.path;
        let text = format!("{path}:{line}:{column}: {}[{code}]: {message}", severity.name());
        writeln!(out, "{}", neutralised(&text, &[]))?;
    }
    Ok(())
}

/// GitHub Actions' workflow commands.
pub(crate) fn write_github(
    snapshot: &Snapshot,
    findings: &[&FileDiagnostic],
    out: &mut Output,
) -> io::Result<()> {
    for finding in findings {
        let Span { line, column, end_line, end_column } = finding.span(snapshot);
        let Diagnostic { severity, code, message, help, .. } = &finding.diagnostic;
        let level = if *severity == Severity::Hint { "notice" } else { severity.name() };
        let file = github_property(&finding.path);
        write!(out, "::{level} file={file},line={line},endLine={end_line}")?;
        // GitHub takes columns only within one line.
        if line == end_line {
            write!(out, ",col={column},endColumn={end_column}")?;
        }
        write!(out, ",title={code}::{}", github_data(message))?;
        if let Some(help) = help {
            write!(out, "{}", github_data(&format!("\nhelp: {help}")))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn github_data(text: &str) -> String {
    neutralised(text, &['\r', '\n']).replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn github_property(text: &str) -> String {
    github_data(text).replace(':', "%3A").replace(',', "%2C")
}
