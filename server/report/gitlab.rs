//! GitLab's Code Quality report.

use std::io;

use modlens_analysis::{Severity, Snapshot};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{Finding, Output};

pub(crate) fn write_gitlab(
    snapshot: &Snapshot,
    findings: &[&Finding],
    out: &mut Output,
) -> io::Result<()> {
    let mut repeats = FxHashMap::default();
    let issue = |finding: &&Finding| {
        let (span, it) = (finding.span(snapshot), &finding.diagnostic);
        // GitLab tells old findings from new ones by this, so it leaves out the line, which other edits move.
        let identity = format!("{}\0{}\0{}", finding.path, it.code, it.message);
        let repeat = *repeats.entry(identity.clone()).and_modify(|count| *count += 1).or_insert(0);
        json!({
            "description": it.message,
            "check_name": it.code.name(),
            "fingerprint": format!("{:016x}", fnv1a(&format!("{identity}\0{repeat}"))),
            "severity": match it.severity {
                Severity::Error => "major",
                Severity::Warning => "minor",
                Severity::Hint => "info",
            },
            "location": { "path": *finding.path, "lines": { "begin": span.line, "end": span.end_line } },
        })
    };
    out.json(&findings.iter().map(issue).collect::<Value>())
}

/// Unlike the standard library's hashes, it is the same in every release and on every system.
fn fnv1a(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
