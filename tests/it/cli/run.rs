//! `modlens run`

use expect_test::expect;

use super::assert_refused;
use crate::support::{Outcome, Project};

/// Runs the first file.
fn run(files: &[(&str, &str)]) -> Outcome {
    let (first_name, _) = files[0];
    Project::new(files).modlens(&["run", first_name])
}

#[track_caller]
fn assert_fails(outcome: &Outcome, words: &[&str]) {
    let says_why = words.iter().all(|word| outcome.stderr.contains(word));
    assert!(outcome.status == 1 && says_why, "no {words:?} in {}", outcome.transcript());
    assert!(!outcome.stderr.contains("panicked at"), "{}", outcome.stderr);
}

#[test]
fn an_error_is_traced_through_calls_into_nested_modules() {
    let outcome = run(&[
        (
            "main.rhai",
            "import \"db/store\" as store;\n\
             print(\"before\");\nstore::save(1);\nprint(\"after\");\n",
        ),
        (
            "db/store.rhai",
            "import \"table\" as table;\n\nfn save(row) {\n    table::insert(row)\n}\n",
        ),
        ("db/table.rhai", "fn insert(row) {\n    /* é🍵 */ throw `row ${row} is taken`;\n}\n"),
    ]);
    expect![[r#"
        exit 1
        --- stdout
        before
        --- stderr
        error: row 1 is taken
         --> db/table.rhai:2:14
          |
        2 |     /* é🍵 */ throw `row ${row} is taken`;
          |               ^^^^^
          |
         ::: db/store.rhai:4:12
          |
        4 |     table::insert(row)
          |            ------ in this call of `insert`
          |
         ::: main.rhai:3:8
          |
        3 | store::save(1);
          |        ---- in this call of `save`
    "#]]
    .assert_eq(&outcome.transcript());
}

#[test]
fn an_error_while_loading_is_traced_through_the_imports() {
    let outcome = run(&[
        ("main.rhai", "\nimport \"db/store\" as store;\n"),
        ("db/store.rhai", "import \"table\" as table;\n"),
        ("db/table.rhai", "let rows = [];\nprint(rows[3]);\n"),
    ]);
    expect![[r#"
        exit 1
        --- stderr
        error: Array index 3 out of bounds: array is empty
         --> db/table.rhai:2:12
          |
        2 | print(rows[3]);
          |            ^
          |
         ::: db/store.rhai:1:8
          |
        1 | import "table" as table;
          |        ------- imported here
          |
         ::: main.rhai:2:8
          |
        2 | import "db/store" as store;
          |        ---------- imported here
    "#]]
    .assert_eq(&outcome.transcript());
}

#[test]
fn a_module_that_is_missing_or_does_not_parse_is_named_with_its_place() {
    let main = ("main.rhai", "\nimport \"lib\" as m;\n");
    assert_fails(&run(&[main]), &["`lib`", "main.rhai:2:8"]);
    assert_fails(&run(&[main, ("lib.rhai", "\n\nlet = 1;\n")]), &["lib.rhai:3:5", "main.rhai:2:8"]);
}

#[test]
fn an_import_cycle_is_an_error_that_shows_the_cycle() {
    let outcome = run(&[
        ("main.rhai", "import \"a\";\n"),
        ("a.rhai", "import \"b\";\n"),
        ("b.rhai", "import \"./a\";\n"),
    ]);
    expect![[r#"
        exit 1
        --- stderr
        error: import cycle: a.rhai -> b.rhai -> a.rhai
         --> b.rhai:1:8
          |
        1 | import "./a";
          |        ^^^^^
          |
         ::: a.rhai:1:8
          |
        1 | import "b";
          |        --- imported here
          |
         ::: main.rhai:1:8
          |
        1 | import "a";
          |        --- imported here
    "#]]
    .assert_eq(&outcome.transcript());
}

#[test]
fn a_panic_of_the_engine_is_an_error() {
    assert_fails(
        &run(&[("main.rhai", "const M = #{a: 1};\nM.a = 2;\n")]),
        &["the interpreter panicked"],
    );
}

#[test]
fn endless_recursion_is_a_short_error() {
    let outcome = run(&[("main.rhai", "fn ping() { pong() }\nfn pong() { ping() }\nping();\n")]);
    assert_fails(&outcome, &["main.rhai:"]);
    assert!(outcome.stderr.lines().count() < 100, "{}", outcome.stderr);
}

#[test]
fn an_export_list_runs_and_moves_no_line() {
    let main = ("main.rhai", "import \"lib\" as m;\nprint(m::a + m::c);\nm::fail();\n");
    let outcome = run(&[
        main,
        ("lib.rhai", "let a = 1;\nlet b = 2;\nexport a,\n    b as c;\nfn fail() { throw 0; }\n"),
    ]);
    assert_eq!(outcome.stdout, "3\n");
    assert_fails(&outcome, &["lib.rhai:5:13"]);
}

#[test]
fn only_a_script_can_be_run() {
    let project = Project::new(&[("folder/notes.txt", "")]);
    assert_refused(&project.modlens(&["run", "gone.rhai"]), &["`gone.rhai` does not exist"]);
    assert_refused(&project.modlens(&["run", "folder"]), &["`folder` is not a file"]);
    assert_refused(&project.modlens(&["run", "folder/notes.txt"]), &["notes.txt", ".rhai"]);
}

#[test]
fn a_rhai_module_runs_once_however_its_path_is_spelled() {
    let main = "import \"a\"; import \"a.rhai\"; import \"./a\"; import \"lib/b\";";
    let files = [("main.rhai", main), ("a.rhai", "print(1);"), ("lib/b.rhai", "import \"../a\";")];
    assert_eq!(run(&files).transcript(), "exit 0\n--- stdout\n1\n");
}

#[test]
fn an_import_in_a_sub_modules_function_starts_at_its_own_file() {
    let outcome = run(&[
        ("main.rhai", "import \"outer\" as outer; print(outer::inner::f());"),
        ("outer.rhai", "import \"lib/inner\" as inner;"),
        ("lib/inner.rhai", "fn f() { import \"data\" as data; data::N }"),
        ("lib/data.rhai", "export const N = 1;"),
        ("data.rhai", "export const N = 2;"),
    ]);
    assert_eq!(outcome.transcript(), "exit 0\n--- stdout\n1\n");
}

#[test]
fn a_script_that_needs_its_host_says_so() {
    let settings =
        "[rhai]\nglobals = [\"request\"]\nmodules = [\"net\"]\ncustom-syntax = [\"twice $block$\"]";
    for (script, complaint) in [
        ("request.id", "`request` comes from the host, so the script needs its host"),
        ("net::get()", "`net` comes from the host, so the script needs its host"),
        ("import \"net\";", "so the script needs its host"),
        ("twice { }", "this syntax comes from the host"),
        ("unheard_of(1)", "if `unheard_of` comes from a host"),
    ] {
        assert_fails(&run(&[("main.rhai", script), ("modlens.toml", settings)]), &[complaint]);
    }
    let outcome = run(&[("main.rhai", "len(1)")]);
    assert!(outcome.status == 1 && !outcome.stderr.contains("host"), "{}", outcome.transcript());
}

#[test]
fn limits_stop_a_script_in_any_language() {
    let project = Project::new(&[
        ("a.t", "loop end loop"),
        ("a.behl", "let t = {}; while (true) { t = { t, t, t }; }"),
    ]);
    for (arguments, complaint) in [
        (["--timeout", "100ms", "a.t"], "time limit of 0.1 s"),
        (["--max-memory", "80M", "a.behl"], "memory limit of 80 MiB"),
    ] {
        let outcome = project.modlens(&[&["run"], &arguments[..]].concat());
        assert_fails(&outcome, &[complaint]);
    }
    assert_eq!(project.modlens(&["run", "--timeout", "soon", "a.t"]).status, 2);
}
