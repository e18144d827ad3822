//! The formats and inputs of `check` in a pipeline. `tests/editors/formats.test.js` validates the SARIF.

use std::process::Stdio;

use expect_test::expect;
use serde_json::{Value, json};

use super::{LIBRARIES, assert_refused, replace_in};
use crate::support::{Outcome, Project};

fn faulty() -> Project {
    let project = Project::new(LIBRARIES);
    replace_in(&project, "main.rhai", "open(1)", "secret()");
    replace_in(&project, "main.luau", "open", "opem");
    replace_in(&project, "main.behl", "open", "opem");
    replace_in(&project, "main.t", "unlock", "lock");
    project
}

fn parsed(project: &Project, format: &str) -> Value {
    serde_json::from_str(&project.modlens(&["check", "--format", format]).stdout).unwrap()
}

#[test]
fn short_and_github_give_a_line_to_each_finding() {
    let project = faulty();
    let reports = ["short", "github"]
        .map(|format| project.modlens(&["check", "--format", format]).transcript());
    expect![[r#"
        exit 1
        --- stdout
        main.behl:2:5: error[unknown-member]: `lib` has no member `opem`; did you mean `open`?
        main.luau:2:5: error[unknown-member]: `lib` has no member `opem`; did you mean `open`?
        main.rhai:2:6: error[private-member]: `secret` is private to `lib`
        main.t:2:5: error[unknown-member]: `Lib` has no member `lock`
        exit 1
        --- stdout
        ::error file=main.behl,line=2,endLine=2,col=5,endColumn=9,title=unknown-member::`lib` has no member `opem`; did you mean `open`?
        ::error file=main.luau,line=2,endLine=2,col=5,endColumn=9,title=unknown-member::`lib` has no member `opem`; did you mean `open`?
        ::error file=main.rhai,line=2,endLine=2,col=6,endColumn=12,title=private-member::`secret` is private to `lib`%0Ahelp: remove `private` to export it
        ::error file=main.t,line=2,endLine=2,col=5,endColumn=9,title=unknown-member::`Lib` has no member `lock`
    "#]].assert_eq(&reports.concat());
}

#[test]
fn sarif_has_rules_and_both_places() {
    let run = parsed(&faulty(), "sarif")["runs"][0].take();
    let result = &run["results"][2];
    let rule_index = result["ruleIndex"].as_u64().unwrap() as usize;
    assert_eq!(run["tool"]["driver"]["rules"][rule_index]["id"], "private-member");
    let region = json!({ "startLine": 2, "startColumn": 6, "endLine": 2, "endColumn": 12 });
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({ "artifactLocation": { "uri": "main.rhai" }, "region": region })
    );
    assert_eq!(
        result["relatedLocations"][0]["physicalLocation"]["artifactLocation"]["uri"],
        "lib.rhai"
    );
}

#[test]
fn gitlab_fingerprints_are_distinct_and_survive_a_moved_line() {
    let project = faulty();
    replace_in(&project, "main.rhai", "lib::secret();", "lib::secret();\nlib::secret();");
    let before = parsed(&project, "gitlab");
    replace_in(&project, "main.rhai", "import", "\nimport");
    let after = parsed(&project, "gitlab");
    assert_eq!(before[2]["check_name"], "private-member");
    assert_eq!(before[2]["severity"], "major");
    assert_eq!(
        after[2]["location"],
        json!({ "path": "main.rhai", "lines": { "begin": 3, "end": 3 } })
    );
    assert_eq!(before[2]["fingerprint"], after[2]["fingerprint"]);
    assert_ne!(before[2]["fingerprint"], before[3]["fingerprint"]);
}

#[cfg(unix)]
#[test]
fn names_and_messages_stay_text() {
    let project = Project::new(&[(super::AWKWARD, "import \"./{0}%0A\\n[x](y)\" as _m;")]);
    let lines = ["short", "github"]
        .map(|format| project.modlens(&["check", "--format", format]).stdout)
        .concat();
    let result = parsed(&project, "sarif")["runs"][0]["results"][0].take();
    let uri = &result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"];
    expect![[r#"
        a"b␊::c%,-->␛[0m`<i>\&.rhai:1:8: error[unresolved-import]: cannot find module `./{0}%0A␊[x](y)`
        ::error file=a"b%0A%3A%3Ac%25%2C-->␛[0m`<i>\&.rhai,line=1,endLine=1,col=8,endColumn=26,title=unresolved-import::cannot find module `./{0}%250A%0A[x](y)`%0Ahelp: looked for {0}%250A%0A[x](y).rhai
        "a%22b%0A%3A%3Ac%25%2C--%3E%1B%5B0m%60%3Ci%3E%5C%26.rhai"
        {"text":"cannot find module `./{{0}}%0A\n[x\\](y)`"}
    "#]].assert_eq(&format!("{lines}{uri}\n{}\n", result["message"]));
}

#[test]
fn warnings_fail_only_when_denied() {
    let project = Project::new(&[
        ("main.rhai", "let a = 1; let b = 2; export a, b;"),
        ("hint.rhai", "let idle = 1;"),
    ]);
    let status = |arguments: &[&str]| project.modlens(arguments).status;
    assert_eq!(status(&["check"]), 0);
    assert_eq!(status(&["check", "--deny-warnings"]), 1);
    assert_eq!(status(&["check", "--deny-warnings", "hint.rhai"]), 0);
}

#[test]
fn named_settings_stand_in_for_all_others() {
    let project = Project::new(&[
        ("ci/strict.toml", "exclude = [\"old\"]\n[rhai]\nstrict = true"),
        ("ci/broken.toml", "exclud = []"),
        ("app/modlens.toml", "not even TOML"),
        ("app/main.rhai", "host();"),
        ("old/main.rhai", "host();"),
    ]);
    let findings =
        project.modlens(&["check", "--config", "ci/strict.toml", "--format", "json"]).findings();
    assert_eq!(
        findings.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["app/main.rhai:1 error undefined-name"]
    );
    assert_refused(
        &project.modlens(&["check", "--config", "ci/broken.toml"]),
        &["ci/broken.toml:1", "exclud"],
    );
    assert_refused(
        &project.modlens(&["check", "--config", "none.toml"]),
        &["`none.toml` does not exist"],
    );
}

#[test]
fn standard_input_imports_from_its_name() {
    let project = Project::new(LIBRARIES);
    let texts = faulty();
    for extension in ["rhai", "luau", "behl", "t"] {
        let name = format!("new.{extension}");
        let input = texts.read(&format!("main.{extension}"));
        let mut command =
            project.command(&["check", "-", "--format", "json", "--stdin-filename", &name]);
        let findings = Outcome::of(&mut command, &input).findings();
        let [only] = &findings[..] else { panic!("{findings:?}") };
        assert!(only.path.starts_with("new.") && only.code.ends_with("-member"), "{only:?}");
    }
    assert_refused(&project.modlens(&["check", "-"]), &["--stdin-filename"]);
    assert_refused(&project.modlens(&["check", "--stdin-filename", "a.txt"]), &["no language"]);
}

#[test]
fn a_closed_pipe_is_no_fault_of_any_command() {
    let project = Project::new(LIBRARIES);
    let commands: [&[&str]; 5] =
        [&["check"], &["graph"], &["api"], &["explain"], &["completions", "bash"]];
    for arguments in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            project.command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments:?}: {output:?}");
    }
}
