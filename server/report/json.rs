//! The JSON format: one array, with an item on each line.

use std::io::{self, Write};

use modlens_analysis::Snapshot;

use super::{FileDiagnostic, Output, Span};

#[derive(serde::Serialize)]
struct Item<'a> {
    path: &'a str,
    #[serde(flatten)]
    span: Span,
    severity: &'a str,
    code: &'a str,
    message: &'a str,
}

pub(crate) fn write_json(
    snapshot: &Snapshot,
    findings: &[FileDiagnostic],
    out: &mut Output,
) -> io::Result<()> {
    if findings.is_empty() {
        return writeln!(out, "[]");
    }
    for (index, finding) in findings.iter().enumerate() {
        let diagnostic = &finding.diagnostic;
        let item = Item {
            path: &finding.path,
            span: finding.span(snapshot),
            severity: diagnostic.severity.name(),
            code: diagnostic.code.name(),
            message: &diagnostic.message,
        };
        let lead = if index == 0 { '[' } else { ',' };
        write!(out, "{lead}\n  ")?;
        serde_json::to_writer(&mut *out, &item)?;
    }
    writeln!(out, "\n]")
}
