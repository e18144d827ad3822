//! SARIF 2.1.0.

use std::io;

use modlens_analysis::{Code, Diagnostic, Location, Severity, Snapshot};
use serde_json::{Value, json};

use super::{FileDiagnostic, Output, Reporter, Span, explanation};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub(crate) fn write_sarif(
    snapshot: &Snapshot,
    reporter: &Reporter,
    findings: &[&FileDiagnostic],
    out: &mut Output,
) -> io::Result<()> {
    let rules: Value = Code::ALL.iter().copied().map(rule).collect();
    let results: Value = findings.iter().map(|it| result(snapshot, reporter, it)).collect();
    out.json(&json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {
                "driver": {
                    "name": "modlens",
                    "version": env!("CARGO_PKG_VERSION"),
                    "rules": rules,
                },
            },
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    }))
}

fn rule(code: Code) -> Value {
    let help = explanation::markdown(code);
    json!({
        "id": code.name(),
        "shortDescription": { "text": explanation::summary(code) },
        "help": { "text": help, "markdown": help },
    })
}

fn result(snapshot: &Snapshot, reporter: &Reporter, finding: &FileDiagnostic) -> Value {
    let Diagnostic { code, severity, range, .. } = finding.diagnostic;
    let level = if severity == Severity::Hint { "note" } else { severity.name() };
    let location = Location { file: finding.file, range };
    let related = finding.diagnostic.related.iter().enumerate().map(|(id, related)| {
        json!({
            "id": id,
            "physicalLocation": physical_location(snapshot, reporter, related.location),
            "message": message(&related.message),
        })
    });
    json!({
        "ruleId": code.name(),
        "ruleIndex": Code::ALL.iter().position(|&known| known == code),
        "level": level,
        "message": message(&finding.diagnostic.message),
        "locations": [{ "physicalLocation": physical_location(snapshot, reporter, location) }],
        "relatedLocations": related.collect::<Value>(),
    })
}

fn physical_location(snapshot: &Snapshot, reporter: &Reporter, location: Location) -> Value {
    let span = Span::of(snapshot, location);
    let path = reporter.relative(snapshot.path(location.file));
    json!({
        "artifactLocation": { "uri": uri(&path) },
        "region": {
            "startLine": span.line,
            "startColumn": span.column,
            "endLine": span.end_line,
            "endColumn": span.end_column,
        },
    })
}

/// In a message, braces hold placeholders and `[text](target)` is a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "\\](") })
}

fn uri(path: &str) -> String {
    let mut uri = String::new();
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            uri.push(char::from(byte));
        } else {
            uri.push_str(&format!("%{byte:02X}"));
        }
    }
    uri
}
