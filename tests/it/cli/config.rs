//! `modlens.toml`

use expect_test::expect;

use super::assert_refused;
use crate::support::{Outcome, Project};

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
        project
            .modlens(&["check", "--format", "json"])
            .findings()
            .into_iter()
            .map(|it| it.path)
            .collect::<Vec<_>>()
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
    let outcome =
        Outcome::of(project.command(&["run", "main.rhai"]).current_dir(project.path("app")), "");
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
    for (config, cause) in faults {
        project.write("modlens.toml", config);
        for arguments in
            [&["check"][..], &["check", "--format", "json", "main.rhai"], &["run", "main.rhai"]]
        {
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
    let schema: serde_json::Value =
        serde_json::from_str(include_str!("../../../editors/vscode/modlens.schema.json")).unwrap();
    let mut tables = vec![(String::new(), &schema)];
    while let Some((header, table)) = tables.pop() {
        let project = Project::new(&[("modlens.toml", &format!("{header}\nno-such-key = 1"))]);
        let complaint = project.modlens(&["check"]).stderr;
        let mut accepted: Vec<&str> =
            complaint.lines().next().unwrap().split('`').skip(3).step_by(2).collect();
        accepted.sort_unstable();
        let properties = table["properties"].as_object().unwrap();
        let mut described: Vec<&str> = properties.keys().map(String::as_str).collect();
        described.sort_unstable();
        assert_eq!(described, accepted, "in {header}");
        tables.extend(
            properties
                .iter()
                .filter(|(_, it)| it["properties"].is_object())
                .map(|(name, it)| (format!("[{name}]"), it)),
        );
    }
    let codes = modlens_analysis::Code::ALL
        .iter()
        .map(|code| code.name())
        .filter(|&name| name != "invalid-config");
    assert_eq!(
        schema["properties"]["rules"]["propertyNames"]["enum"],
        codes.collect::<serde_json::Value>()
    );
}
