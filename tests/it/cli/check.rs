//! `modlens check`

use expect_test::expect;

use super::assert_refused;
use crate::support::{Outcome, Project};

const BROKEN: &str = "let = 1;\n";

fn vault() -> Project {
    Project::new(&[
        ("main.rhai", "import \"vault\" as v;\n\nprint(v::combination());\nprint(v::opne());\n"),
        ("vault.rhai", "private fn combination() { 3141 }\nfn open() { combination() }\n"),
    ])
}

#[test]
fn errors_show_both_places_and_what_to_do() {
    expect![[r#"
        exit 1
        --- stdout
        error[private-member]: `combination` is private to `vault`
         --> main.rhai:3:10
          |
        3 | print(v::combination());
          |          ^^^^^^^^^^^
          |
         ::: vault.rhai:1:12
          |
        1 | private fn combination() { 3141 }
          |            ----------- declared here, and not exported
          |
          = help: remove `private` to export it

        error[unknown-member]: `vault` has no member `opne`; did you mean `open`?
         --> main.rhai:4:10
          |
        4 | print(v::opne());
          |          ^^^^

        Checked 2 files: 2 errors
    "#]]
    .assert_eq(&vault().modlens(&["check"]).transcript());
}

#[test]
fn a_cycle_is_shown_whole() {
    let project = Project::new(&[
        ("a.rhai", "import \"b\";\n"),
        ("b.rhai", "import \"c\";\n"),
        ("c.rhai", "import \"a\";\n"),
    ]);
    expect![[r#"
        exit 1
        --- stdout
        error[import-cycle]: import cycle: a.rhai -> b.rhai -> c.rhai -> a.rhai
         --> a.rhai:1:8
          |
        1 | import "b";
          |        ^^^
          |
         ::: b.rhai:1:8
          |
        1 | import "c";
          |        --- imports c.rhai
          |
         ::: c.rhai:1:8
          |
        1 | import "a";
          |        --- imports a.rhai
          |
          = help: move what these modules share into another, or import inside the function that needs it

        Checked 1 file: 1 error
    "#]]
    .assert_eq(&project.modlens(&["check", "a.rhai"]).transcript());
}

#[test]
fn warnings_and_hints_do_not_fail_and_hints_are_shown_on_request() {
    let project = Project::new(&[
        ("main.rhai", "import \"lib\" as unused;\n"),
        ("lib.rhai", "let a = 1;\nlet b = 2;\nexport a, b;\n"),
    ]);
    expect![[r#"
        exit 0
        --- stdout
        warning[nonstandard-export]: the Rhai engine refuses a list of exports
         --> lib.rhai:3:1
          |
        3 | export a, b;
          | ^^^^^^^^^^^
          |
          = help: write one `export` statement for each name

        Checked 2 files: no errors, 1 warning, 1 hint (shown by --hints)
    "#]]
    .assert_eq(&project.modlens(&["check"]).transcript());
    expect![[r#"
        exit 0
        --- stdout
        hint[unused-import]: import `unused` is never used
         --> main.rhai:1:17
          |
        1 | import "lib" as unused;
          |                 ^^^^^^

        Checked 1 file: no errors, 1 hint
    "#]]
    .assert_eq(&project.modlens(&["check", "--hints", "main.rhai"]).transcript());
}

#[test]
fn a_clean_or_empty_project_says_so() {
    let project = Project::new(&[("notes.txt", BROKEN)]);
    assert_eq!(
        project.modlens(&["check"]).transcript(),
        "exit 0\n--- stdout\nFound no scripts to check\n"
    );
    project.write("main.rhai", "print(1);\n");
    assert_eq!(
        project.modlens(&["check"]).transcript(),
        "exit 0\n--- stdout\nChecked 1 file: no errors\n"
    );
    assert_eq!(
        project.modlens(&["check", "--format", "json"]).transcript(),
        "exit 0\n--- stdout\n[]\n"
    );
}

#[test]
fn a_pipe_gets_colour_only_when_it_is_forced() {
    let project = vault();
    let is_coloured = |format, variables: &[&str]| {
        let mut command = project.command(&["check", "--format", format]);
        command.envs(variables.iter().map(|name| (name, "1")));
        Outcome::of(&mut command, "").stdout.contains('\x1b')
    };
    assert!(!is_coloured("human", &[]));
    assert!(is_coloured("human", &["CLICOLOR_FORCE"]));
    assert!(!is_coloured("human", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(!is_coloured("json", &["CLICOLOR_FORCE"]));
}

#[test]
fn an_excerpt_is_short_and_cannot_steer_the_terminal() {
    let line = format!("/* {} \x1b[2J */ let = 1; /* {0} */\n", "é".repeat(5000));
    expect![[r#"
        exit 1
        --- stdout
        error[syntax-error]: expected a name, found `=`
         --> main.rhai:1:5017
          |
        1 | ...ééééééééé ␛[2J */ let = 1; /* éééééééééééééééééééééééééééééééééééé...
          |                          ^

        Checked 1 file: 1 error
    "#]]
    .assert_eq(&Project::new(&[("main.rhai", &line)]).modlens(&["check"]).transcript());
}

#[test]
fn a_fault_at_the_end_of_the_text_is_shown() {
    let project = Project::new(&[("a.rhai", "let x = "), ("b.rhai", "fn f() {\r\n")]);
    expect![[r#"
        exit 1
        --- stdout
        error[syntax-error]: expected an expression after `=`
         --> a.rhai:1:7
          |
        1 | let x = 
          |       ^

        error[syntax-error]: expected `}` after this, to close the block from line 1
         --> b.rhai:1:8
          |
        1 | fn f() {
          |        ^

        Checked 2 files: 2 errors
    "#]]
    .assert_eq(&project.modlens(&["check"]).transcript());
}

#[test]
fn json_holds_hints_is_sorted_and_counts_characters() {
    let project = vault();
    project.write(
        "main.rhai",
        "import \"vault\" as v;\nprint(\"é🍵\" + v::x + v::y);\nimport \"gone\";\n",
    );
    project.write("jobs/night.rhai", "import \"../vault\" as v;\n");
    let outcome =
        project.modlens(&["check", "--format", "json", "main.rhai", "jobs", "./main.rhai"]);
    expect![[r#"
        exit 1
        --- stdout
        [
          {"path":"jobs/night.rhai","line":1,"column":22,"end_line":1,"end_column":23,"severity":"hint","code":"unused-import","message":"import `v` is never used"},
          {"path":"main.rhai","line":2,"column":17,"end_line":2,"end_column":18,"severity":"error","code":"unknown-member","message":"`vault` has no member `x`"},
          {"path":"main.rhai","line":2,"column":24,"end_line":2,"end_column":25,"severity":"error","code":"unknown-member","message":"`vault` has no member `y`"},
          {"path":"main.rhai","line":3,"column":8,"end_line":3,"end_column":14,"severity":"error","code":"unresolved-import","message":"cannot find module `gone`"}
        ]
    "#]].assert_eq(&outcome.transcript());
}

#[test]
fn only_the_paths_given_are_reported_and_from_the_working_folder() {
    let project =
        Project::new(&[("a/one.rhai", BROKEN), ("b/two.rhai", BROKEN), ("c/three.rhai", BROKEN)]);
    let mut command = project.command(&["check", "--format", "json", "../b"]);
    command.arg(project.path("a/one.rhai")).current_dir(project.path("a"));
    let findings = Outcome::of(&mut command, "").findings();
    let paths: Vec<&str> = findings.iter().map(|it| it.path.as_str()).collect();
    assert_eq!(paths, ["../b/two.rhai", "one.rhai"]);
}

#[test]
fn ignored_and_hidden_folders_are_left_out_but_can_be_imported() {
    let project = Project::new(&[
        (".gitignore", "out/\n*.gen.rhai\n"),
        (".cache/a.rhai", BROKEN),
        ("b.gen.rhai", BROKEN),
        ("out/lib.rhai", "private fn f() {}\nlet = 1;\n"),
        ("main.rhai", "import \"out/lib\" as m;\nm::f();\n"),
    ]);
    assert_eq!(project.check(), ["main.rhai:2 error private-member"]);
    assert_eq!(project.modlens(&["check", "b.gen.rhai"]).status, 1);
}

#[test]
fn a_file_that_is_not_utf8_is_reported() {
    let project = Project::new(&[]);
    project.write("main.rhai", b"print(\"caf\xe9\");\n");
    assert_eq!(project.check(), ["main.rhai:1 warning file-encoding"]);
}

#[test]
fn bad_usage_is_never_a_quiet_success() {
    let project = Project::new(&[("main.rhai", "print(1);\n"), ("notes.txt", "")]);
    assert_refused(&project.modlens(&["check", "main.rhai", "gone"]), &["`gone` does not exist"]);
    assert_refused(
        &project.modlens(&["check", "--format", "json", "gone.rhai"]),
        &["`gone.rhai` does not exist"],
    );
    assert_refused(&project.modlens(&["check", "notes.txt"]), &["notes.txt", ".rhai"]);
    assert_refused(&project.modlens(&["check", "--format", "xml"]), &["xml", "json"]);
    assert_refused(&project.modlens(&[]), &["Usage"]);
}
