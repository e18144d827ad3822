//! GitLab's Code Quality report.

use std::io;

use modlens_analysis::{Severity, Snapshot};
use rustc_hash::FxHashMap;
use serde_json::json;

use super::{FileDiagnostic, Output};

pub(crate) fn write_gitlab(
    snapshot: &Snapshot,
    findings: &[&FileDiagnostic],
    out: &mut Output,
) -> io::Result<()> {
    let mut repeats = FxHashMap::<String, u32>::default();
    let mut issues = Vec::new();
    for finding in findings {
        let span = finding.span(snapshot);
        let diagnostic = &finding.diagnostic;
        // GitLab tells old findings from new ones by this, so it leaves out the line, which other
        // edits move.
        let identity = format!("{}\0{}\0{}", finding.path, diagnostic.code, diagnostic.message);
        let repeat = repeats.entry(identity.clone()).or_default();
        let fingerprint = fnv1a(&format!("{identity}\0{repeat}"));
        *repeat += 1;
        issues.push(json!({
            "description": diagnostic.message,
            "check_name": diagnostic.code.name(),
            "fingerprint": format!("{fingerprint:016x}"),
            "severity": severity_name(diagnostic.severity),
            "location": {
                "path": *finding.path,
                "lines": { "begin": span.line, "end": span.end_line },
            },
        }));
    }
    out.json(&issues)
}

fn severity_name(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "major",
        Severity::Warning => "minor",
        Severity::Hint => "info",
    }
}

/// Unlike the standard library's hashes, it is the same in every release and on every system.
fn fnv1a(text: &str) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    text.bytes().fold(OFFSET_BASIS, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}
