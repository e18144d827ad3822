//! What is tried on one case. Each step asserts, and its panic becomes one of the case's failures.

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};

use serde_json::json;

use super::format::Case;
use crate::support::{Editor, Outcome, Project};

pub(super) fn failures(case: &Case) -> Vec<String> {
    let project = Project::new(&case.files());
    let mut faults = Vec::from_iter(attempt("check", || check(case, &project)));
    if case.runs() {
        faults.extend(attempt("run", || run(case, &project)));
    }
    if case.runs() && case.scripts().any(|script| script.ends_with(".rhai")) {
        let formatted = Project::new(&case.files());
        faults.extend(attempt("run after fmt", || {
            let complaints = formatted.modlens(&["fmt"]).stderr;
            assert!(!complaints.contains("fault in modlens"), "{complaints}");
            // Formatting moves the lines that a failure names.
            if case.section("run-fails").is_none() {
                run(case, &formatted);
            }
        }));
    }
    let session_fault = attempt("lsp", || requests(case, &project, &mut faults));
    faults
        .into_iter()
        .chain(session_fault)
        .map(|fault| format!("=== {}\n{fault}", case.name))
        .collect()
}

fn attempt(what: &str, step: impl FnOnce()) -> Option<String> {
    let payload = panic::catch_unwind(AssertUnwindSafe(step)).err()?;
    let message = payload
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(payload.downcast_ref::<&str>().copied());
    Some(format!("{what}: {}", message.unwrap_or("panicked")))
}

fn check(case: &Case, project: &Project) {
    let (outcome, expected) =
        (project.modlens(&["check", "--format", "json", "."]), case.markers());
    let mut findings = outcome.findings();
    findings
        .retain(|finding| finding.severity != "hint" || expected.contains(&finding.to_string()));
    let found: BTreeSet<String> = findings.iter().map(ToString::to_string).collect();
    assert!(
        found == expected,
        "missing {:?}, unexpected {:?}",
        &expected - &found,
        &found - &expected
    );
    assert_eq!(
        outcome.status,
        i32::from(findings.iter().any(|finding| finding.severity == "error")),
        "exit status"
    );
}

fn run(case: &Case, project: &Project) {
    let script = case.scripts().next().expect("the case has no script");
    let outcome =
        Outcome::of(&mut project.command(&["run", script]), case.section("stdin").unwrap_or(""));
    let complaints = case.section("run-fails");
    assert_eq!(outcome.status, i32::from(complaints.is_some()), "{}", outcome.transcript());
    for line in complaints.unwrap_or("").lines() {
        assert!(outcome.stderr.contains(line), "standard error lacks `{line}`: {}", outcome.stderr);
    }
    if let Some(expected) = case.section("stdout") {
        assert_eq!(outcome.stdout.trim_end_matches('\n'), expected.trim_end_matches('\n'));
    }
}

fn requests(case: &Case, project: &Project, faults: &mut Vec<String>) {
    let mut editor = None;
    for line in case.section("lsp").unwrap_or("").lines().filter(|line| !line.trim().is_empty()) {
        let words = shlex::split(line).unwrap_or_default();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let [verb, file, at, rest @ ..] = words.as_slice() else {
            panic!("`{line}` is no request")
        };
        let editor = editor.get_or_insert_with(|| {
            let mut editor = Editor::start(project);
            case.scripts().for_each(|script| editor.open(script));
            editor
        });
        faults.extend(attempt(line, || request(case, editor, verb, file, at, rest)));
    }
}

fn request(case: &Case, editor: &mut Editor, verb: &str, file: &str, at: &str, rest: &[&str]) {
    match (verb, rest) {
        ("definition", &[target, "^"]) => {
            assert_eq!(
                editor.definition(file, at).first().map(|place| place.file.as_str()),
                Some(target)
            );
        }
        ("definition", &[target, start]) => {
            assert_eq!(editor.definition(file, at).first(), Some(&editor.place(target, start)));
        }
        ("complete", [_, ..]) => {
            let items = editor.completions(file, at);
            let is_offered =
                |name| items.iter().any(|item| item.label.split('(').next() == Some(name));
            let wrong: Vec<_> = rest
                .iter()
                .filter(|word| is_offered(&word[1..]) != word.starts_with('+'))
                .collect();
            assert!(wrong.is_empty(), "wrong about {wrong:?}");
        }
        ("references", &[count]) => {
            let found = editor.ask(
                "references",
                file,
                at,
                json!({ "context": { "includeDeclaration": true } }),
            );
            assert_eq!(Ok(found.as_array().map_or(0, Vec::len)), count.parse(), "{found}");
        }
        ("hover", &[text]) => {
            let (hover, quoted) =
                (editor.ask("hover", file, at, json!({})).to_string(), json!(text).to_string());
            assert!(hover.contains(&quoted[1..quoted.len() - 1]), "answered {hover}");
        }
        ("rename", &[new_name, count]) => {
            let edit = editor.ask("rename", file, at, json!({ "newName": new_name }));
            let (edit_count, renamed) = (editor.apply(&edit), Project::new(&[]));
            for (name, original) in case.files() {
                let text = editor.text(name);
                renamed.write(name, &text);
                // The requests that follow are about the case as written.
                if text != original {
                    editor.set_text(name, original);
                }
            }
            assert_eq!(Ok(edit_count), count.parse(), "{edit}");
            check(case, &renamed);
            if case.runs() {
                run(case, &renamed);
            }
        }
        _ => panic!("no such request"),
    }
}
