//! What is tried on one case. Each step asserts, and its panic becomes one of the case's failures.

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};

use serde_json::json;

use super::format::Case;
use crate::support::{Editor, Outcome, Project};

pub(super) fn failures(case: &Case) -> Vec<String> {
    let project = Project::new(&case.files());
    let mut faults = Vec::new();
    faults.extend(attempt("check", || check(case, &project)));
    if case.runs() {
        faults.extend(attempt("run", || run(case, &project)));
    }
    if case.runs() && case.scripts().any(|script| script.ends_with(".rhai")) {
        let copy = Project::new(&case.files());
        faults.extend(attempt("run after fmt", || format_and_run(case, &copy)));
    }
    let session_fault = attempt("lsp", || requests(case, &project, &mut faults));
    faults.extend(session_fault);
    faults.iter().map(|fault| format!("=== {}\n{fault}", case.name)).collect()
}

/// Returns the fault, if the step panics.
fn attempt(what: &str, step: impl FnOnce()) -> Option<String> {
    let payload = panic::catch_unwind(AssertUnwindSafe(step)).err()?;
    let message = if let Some(formatted) = payload.downcast_ref::<String>() {
        formatted.as_str()
    } else if let Some(&literal) = payload.downcast_ref::<&str>() {
        literal
    } else {
        "panicked"
    };
    Some(format!("{what}: {message}"))
}

fn check(case: &Case, project: &Project) {
    let outcome = project.modlens(&["check", "--format", "json", "."]);
    let expected = case.markers();
    let mut findings = outcome.findings();
    // A case need not mark its hints.
    findings.retain(|it| it.severity != "hint" || expected.contains(&it.to_string()));
    let found: BTreeSet<String> = findings.iter().map(ToString::to_string).collect();
    let missing = &expected - &found;
    let unexpected = &found - &expected;
    assert!(found == expected, "missing {missing:?}, unexpected {unexpected:?}");

    let has_error = findings.iter().any(|finding| finding.severity == "error");
    assert_eq!(outcome.status, i32::from(has_error), "exit status");
}

fn format_and_run(case: &Case, project: &Project) {
    let complaints = project.modlens(&["fmt"]).stderr;
    assert!(!complaints.contains("fault in modlens"), "{complaints}");
    // Formatting moves the lines that a failure names.
    if case.section("run-fails").is_none() {
        run(case, project);
    }
}

fn run(case: &Case, project: &Project) {
    let script = case.scripts().next().expect("the case has no script");
    let input = case.section("stdin").unwrap_or("");
    let outcome = Outcome::of(&mut project.command(&["run", script]), input);
    let complaints = case.section("run-fails");
    assert_eq!(outcome.status, i32::from(complaints.is_some()), "{}", outcome.transcript());
    for line in complaints.unwrap_or("").lines() {
        assert!(outcome.stderr.contains(line), "standard error lacks `{line}`: {}", outcome.stderr);
    }
    if let Some(expected) = case.section("stdout") {
        assert_eq!(outcome.stdout.trim_end_matches('\n'), expected.trim_end_matches('\n'));
    }
}

/// A line of the `lsp` section.
struct Request<'a> {
    verb: &'a str,
    file: &'a str,
    /// A snippet of the file, with `$0` at the cursor.
    at: &'a str,
    /// The words that follow, whose meaning depends on the verb.
    rest: &'a [&'a str],
}

fn requests(case: &Case, project: &Project, faults: &mut Vec<String>) {
    let section = case.section("lsp").unwrap_or("");
    let mut editor = None;
    for line in section.lines().filter(|line| !line.trim().is_empty()) {
        let words = shlex::split(line).unwrap_or_default();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let [verb, file, at, rest @ ..] = words.as_slice() else {
            panic!("`{line}` is no request")
        };
        let request = Request { verb, file, at, rest };
        let editor = editor.get_or_insert_with(|| open_scripts(case, project));
        faults.extend(attempt(line, || request.check_answer(case, editor)));
    }
}

fn open_scripts<'a>(case: &Case, project: &'a Project) -> Editor<'a> {
    let mut editor = Editor::start(project);
    for script in case.scripts() {
        editor.open(script);
    }
    editor
}

impl Request<'_> {
    fn check_answer(&self, case: &Case, editor: &mut Editor) {
        match (self.verb, self.rest) {
            ("definition", &[target, start]) => self.definition(editor, target, start),
            ("complete", [_, ..]) => self.complete(editor),
            ("references", &[count]) => self.references(editor, count),
            ("hover", &[text]) => self.hover(editor, text),
            ("rename", &[new_name, count]) => self.rename(case, editor, new_name, count),
            _ => panic!("no such request"),
        }
    }

    /// With `^` for `start`, any place in the target will do.
    fn definition(&self, editor: &mut Editor, target: &str, start: &str) {
        let places = editor.definition(self.file, self.at);
        if start == "^" {
            assert_eq!(places.first().map(|place| place.file.as_str()), Some(target));
        } else {
            assert_eq!(places.first(), Some(&editor.place(target, start)));
        }
    }

    /// `+name` must be offered, and `-name` must not.
    fn complete(&self, editor: &mut Editor) {
        let items = editor.completions(self.file, self.at);
        let mut wrong = Vec::new();
        for word in self.rest {
            let (sign, name) = word.split_at(1);
            let is_offered = items.iter().any(|item| item.label.split('(').next() == Some(name));
            if is_offered != (sign == "+") {
                wrong.push(word);
            }
        }
        assert!(wrong.is_empty(), "wrong about {wrong:?}");
    }

    fn references(&self, editor: &mut Editor, count: &str) {
        let context = json!({ "context": { "includeDeclaration": true } });
        let found = editor.ask("references", self.file, self.at, context);
        let found_count = found.as_array().map_or(0, Vec::len);
        assert_eq!(Ok(found_count), count.parse(), "{found}");
    }

    fn hover(&self, editor: &mut Editor, text: &str) {
        let hover = editor.ask("hover", self.file, self.at, json!({})).to_string();
        // The answer is searched as JSON, so the text is escaped likewise.
        let quoted = json!(text).to_string();
        let escaped = &quoted[1..quoted.len() - 1];
        assert!(hover.contains(escaped), "answered {hover}");
    }

    /// The renamed program must check and run as the case says.
    fn rename(&self, case: &Case, editor: &mut Editor, new_name: &str, count: &str) {
        let edit = editor.ask("rename", self.file, self.at, json!({ "newName": new_name }));
        let edit_count = editor.apply(&edit);
        let renamed = Project::new(&[]);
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
}
