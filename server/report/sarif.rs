//! SARIF 2.1.0.

use std::io;

use modlens_analysis::{Code, Location, Severity, Snapshot};
use serde_json::{Value, json};

use super::{Finding, Output, Reporter, Span, explanation};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

pub(crate) fn write_sarif(
    snapshot: &Snapshot,
    reporter: &Reporter,
    findings: &[&Finding],
    out: &mut Output,
) -> io::Result<()> {
    let physical = |location: Location| {
        let Span { line, column, end_line, end_column } = Span::of(snapshot, location);
        json!({
            "artifactLocation": { "uri": uri(&reporter.relative(snapshot.path(location.file))) },
            "region": { "startLine": line, "startColumn": column, "endLine": end_line, "endColumn": end_column },
        })
    };
    let result = |finding: &&Finding| {
        let it = &finding.diagnostic;
        let related = it.related.iter().enumerate().map(|(id, related)| {
            json!({ "id": id, "physicalLocation": physical(related.location), "message": message(&related.message) })
        });
        json!({
            "ruleId": it.code.name(),
            "ruleIndex": Code::ALL.iter().position(|&code| code == it.code),
            "level": if it.severity == Severity::Hint { "note" } else { it.severity.name() },
            "message": message(&it.message),
            "locations": [{ "physicalLocation": physical(Location { file: finding.file, range: it.range }) }],
            "relatedLocations": related.collect::<Value>(),
        })
    };
    let rule = |&code: &Code| {
        let (summary, help) = (explanation::summary(code), explanation::markdown(code));
        json!({ "id": code.name(), "shortDescription": { "text": summary }, "help": { "text": help, "markdown": help } })
    };
    let rules: Value = Code::ALL.iter().map(rule).collect();
    out.json(&json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "modlens", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "columnKind": "unicodeCodePoints",
            "results": findings.iter().map(result).collect::<Value>(),
        }],
    }))
}

/// In a message, braces hold placeholders and `[text](target)` is a link.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}").replace("](", "\\](") })
}

fn uri(path: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte);
    path.bytes()
        .map(
            |byte| {
                if is_plain(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") }
            },
        )
        .collect()
}
