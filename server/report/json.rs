//! The JSON format: one array, with an item on each line.

use std::io::{self, Write};

use modlens_analysis::{ColumnUnit, Snapshot};

use super::{Finding, Output};

/// Lines and columns count from 1, columns in characters.
#[derive(serde::Serialize)]
struct Item<'a> {
    path: &'a str,
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
    severity: &'a str,
    code: &'a str,
    message: &'a str,
}

pub(crate) fn write_json(snapshot: &Snapshot, findings: &[Finding], out: &mut Output) -> io::Result<()> {
    if findings.is_empty() {
        return writeln!(out, "[]");
    }
    for (index, Finding { file, path, diagnostic }) in findings.iter().enumerate() {
        let lines = snapshot.source(*file).lines();
        let start = lines.line_column(diagnostic.range.start(), ColumnUnit::Character);
        let end = lines.line_column(diagnostic.range.end(), ColumnUnit::Character);
        let item = Item {
            path,
            line: start.line + 1,
            column: start.column + 1,
            end_line: end.line + 1,
            end_column: end.column + 1,
            severity: diagnostic.severity.name(),
            code: diagnostic.code.name(),
            message: &diagnostic.message,
        };
        write!(out, "{}\n  ", if index == 0 { '[' } else { ',' })?;
        serde_json::to_writer(&mut *out, &item)?;
    }
    writeln!(out, "\n]")
}
