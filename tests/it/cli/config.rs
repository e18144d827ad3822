//! `modlens.toml`

use expect_test::expect;
use modlens_analysis::Code;
use serde_json::Value;

use super::assert_refused;
use crate::support::Project;

const BROKEN: &str = "let = 1;\n";

#[test]
fn include_and_exclude_choose_the_files_of_a_folder() {
    let project = Project::new(&[
        ("src/a.rhai", BROKEN),
        ("src/old/b.rhai", BROKEN),
        ("vendor/c.rhai", BROKEN),
    ]);
    let checked = |config| {
        project.write("modlens.toml", config);
        let findings = project.modlens(&["check", "--format", "json"]).findings();
        findings.into_iter().map(|it| it.path).collect::<Vec<_>>()
    };
    assert_eq!(checked("exclude = ['vendor/**']"), ["src/a.rhai", "src/old/b.rhai"]);
    assert_eq!(checked("include = ['vendor']"), ["vendor/c.rhai"]);
    assert_eq!(checked("include = ['src/**']\nexclude = ['old']"), ["src/a.rhai"]);
    assert_eq!(
        project.modlens(&["check", "vendor/c.rhai"]).status,
        1,
        "a file that is named is checked"
    );
}

#[test]
fn rules_set_the_severity_and_with_it_the_exit_status() {
    let project = Project::new(&[("main.rhai", "import \"lib\" as m;\n"), ("lib.rhai", "")]);
    for (level, status) in [("hint", 0), ("warning", 0), ("error", 1)] {
        project.write("modlens.toml", format!("[rules]\nunused-import = '{level}'\n"));
        assert_eq!(project.check(), [format!("main.rhai:1 {level} unused-import")]);
        assert_eq!(project.modlens(&["check"]).status, status);
    }
    project.write("modlens.toml", "[rules]\nunused-import = 'off'\n");
    assert_eq!(project.check(), [""; 0]);
}

#[test]
fn strict_reports_unknown_names_and_guesses_no_import() {
    let project = Project::new(&[
        ("main.rhai", "import \"lib\";\nprint(ghost);\nnet::get();\n"),
        ("far/lib.rhai", ""),
    ]);
    assert_eq!(project.check(), [""; 0]);
    project.write("modlens.toml", "[rhai]\nstrict = true\n");
    assert_eq!(
        project.check(),
        [
            "main.rhai:1 error unresolved-import",
            "main.rhai:2 error undefined-name",
            "main.rhai:3 error unknown-module"
        ]
    );
}

#[test]
fn paths_start_from_the_settings_and_serve_check_and_run_alike() {
    let project = Project::new(&[
        ("modlens.toml", "[rhai]\nstrict = true\npaths = ['lib']\n"),
        ("lib/greet.rhai", "fn hello() { \"hello\" }\n"),
        ("app/main.rhai", "import \"greet\" as g;\nprint(g::hello());\n"),
    ]);
    assert_eq!(project.check(), [""; 0]);
    let outcome = project.modlens_in("app", &["run", "main.rhai"]);
    assert_eq!(outcome.transcript(), "exit 0\n--- stdout\nhello\n");
}

#[test]
fn the_nearest_settings_apply() {
    let project = Project::new(&[
        ("modlens.toml", "[rhai]\nstrict = true\n"),
        ("main.rhai", "print(ghost);\n"),
        ("loose/modlens.toml", ""),
        ("loose/main.rhai", "print(ghost);\n"),
    ]);
    assert_eq!(project.check(), ["main.rhai:1 error undefined-name"]);
}

#[test]
fn a_wrong_rule_is_shown_in_its_line() {
    let project =
        Project::new(&[("modlens.toml", "[rules]\nunused-imprt = \"off\"\n"), ("main.rhai", "")]);
    expect![[r#"
        exit 2
        --- stderr
        error[invalid-config]: `unused-imprt` is not a diagnostic code; did you mean `unused-import`?
         --> modlens.toml:2:1
          |
        2 | unused-imprt = "off"
          | ^^^^^^^^^^^^
    "#]]
    .assert_eq(&project.modlens(&["check"]).transcript());
}

#[test]
fn a_wrong_key_or_value_stops_every_command() {
    let project = Project::new(&[("main.rhai", "print(1);\n")]);
    let faults = [
        ("\nexclud = []\n", "unknown key `exclud`"),
        ("[rhai]\nstrikt = true\n", "unknown key `strikt`"),
        ("[rhai]\nstrict = 'yes'\n", "boolean"),
        ("[rules]\nunused-import = 'loud'\n", "`warning`"),
        ("\nexclude = ['a[']\n", "unclosed character class"),
        ("\n[rhai\n", "`]`"),
    ];
    let commands: [&[&str]; 3] =
        [&["check"], &["check", "--format", "json", "main.rhai"], &["run", "main.rhai"]];
    for (config, cause) in faults {
        project.write("modlens.toml", config);
        for arguments in commands {
            assert_refused(&project.modlens(arguments), &["modlens.toml:2:", cause]);
        }
    }
}

#[test]
fn wrong_settings_below_the_folder_are_found() {
    let project = Project::new(&[("inner/modlens.toml", "exclud = []\n")]);
    assert_refused(&project.modlens(&["check"]), &["inner/modlens.toml:1:1"]);
}

#[test]
fn the_editors_schema_has_the_keys_and_codes_that_the_settings_have() {
    let schema = include_str!("../../../editors/vscode/modlens.schema.json");
    let schema: Value = serde_json::from_str(schema).unwrap();
    assert_describes_the_accepted_keys(&schema, "");

    let codes = Code::ALL.iter().map(|code| code.name());
    let rules: Value = codes.filter(|&name| name != "invalid-config").collect();
    assert_eq!(schema["properties"]["rules"]["propertyNames"]["enum"], rules);
}

/// Of the table under `header`, and of the tables in it.
fn assert_describes_the_accepted_keys(schema: &Value, header: &str) {
    let project = Project::new(&[("modlens.toml", &format!("{header}\nno-such-key = 1"))]);
    let complaint = project.modlens(&["check"]).stderr;
    // The first line quotes the unknown key, and then each key that is accepted.
    let quoted = complaint.lines().next().unwrap().split('`').skip(1).step_by(2);
    let mut accepted: Vec<&str> = quoted.skip(1).collect();
    accepted.sort_unstable();

    let properties = schema["properties"].as_object().unwrap();
    let mut described: Vec<&str> = properties.keys().map(String::as_str).collect();
    described.sort_unstable();
    assert_eq!(described, accepted, "in {header}");

    for (name, property) in properties {
        if property["properties"].is_object() {
            assert_describes_the_accepted_keys(property, &format!("[{name}]"));
        }
    }
}
