//! `modlens api`

use std::process::Command;

use expect_test::expect;

use super::{LIBRARIES, assert_refused, replace_in};
use crate::support::Project;

fn git(project: &Project, arguments: &[&str]) -> String {
    let identity = [
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ];
    let output = Command::new("git")
        .current_dir(project.path(""))
        .args(identity)
        .args(arguments)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn committed(files: &[(&str, &str)]) -> Project {
    let project = Project::new(files);
    git(&project, &["init"]);
    git(&project, &["add", "."]);
    git(&project, &["commit", "-m", "First"]);
    project
}

#[test]
fn exports_are_listed_with_signatures_and_docs() {
    expect![[r#"
        exit 0
        --- stdout
        lib.behl
          export function open(doors)
          const spare = 1

        lib.luau
          local function spare()
          function M.open(doors: number)
            | Opens doors.

        lib.rhai
          | A vault.
          fn open(doors)
            | Opens `doors` doors.
          fn spare()

        lib.tu
          module Lib
            procedure unlock (doors : int)
            var spare := 0
            type Key : record code : int end record
              code : int
    "#]]
    .assert_eq(&Project::new(LIBRARIES).modlens(&["api"]).transcript());
}

#[test]
fn to_export_a_name_or_call_it_from_itself_is_not_to_use_it() {
    expect![[r#"
        exit 0
        --- stdout
        lib.behl
          const spare = 1

        lib.luau
          local function spare()

        lib.rhai
          | A vault.
          fn spare()

        lib.tu
          in Lib:
            var spare := 0
            type Key : record code : int end record
    "#]]
    .assert_eq(&Project::new(LIBRARIES).modlens(&["api", "--unused"]).transcript());
}

#[test]
fn each_kind_of_break_fails_and_the_work_tree_is_untouched() {
    let more = [
        ("gone.rhai", "fn f() {}"),
        ("many.rhai", "fn f() {}\nfn f(a) {}\nfn g(a) {}"),
        ("counter.luau", "return { count = 0 }"),
    ];
    let project = committed(&[LIBRARIES, &more].concat());
    project.remove("gone.rhai");
    project.write("many.rhai", "fn f() {}\nfn g(a, b) {}");
    project.write("counter.luau", "export local count = 0");
    replace_in(&project, "lib.rhai", "fn spare", "private fn spare");
    replace_in(&project, "lib.luau", "{ spare = spare }", "{}");
    replace_in(&project, "lib.behl", "export { spare };", "");
    replace_in(&project, "lib.tu", "var spare, Key", "spare, opaque Key");
    let status = git(&project, &["status", "--porcelain"]);
    expect![[r#"
        exit 1
        --- stdout
        breaking: counter.luau: `count` was made read-only (`count = 0` is now `export local count = 0`)
        breaking: gone.rhai: the module was removed
        breaking: lib.behl: `spare` was removed or made private (`const spare = 1`)
        breaking: lib.luau: `spare` was removed or made private (`local function spare()`)
        breaking: lib.rhai: `spare` was removed or made private (`fn spare()`)
        breaking: lib.tu: `Lib.spare` was made read-only (`var spare := 0`)
        breaking: lib.tu: `Lib.Key` was made opaque (`type Key : record code : int end record` is now `opaque type Key`)
        breaking: many.rhai: `f` lost an overload (`fn f(a)`)
        breaking: many.rhai: `g` takes other arguments (`fn g(a)` is now `fn g(a, b)`)

        9 breaking changes, 0 other changes
    "#]]
    .assert_eq(&project.modlens(&["api", "--since", "HEAD"]).transcript());
    assert_eq!(git(&project, &["status", "--porcelain"]), status);
    let of_one_file = project.modlens(&["api", "--since", "HEAD", "gone.rhai"]).stdout;
    assert_eq!(of_one_file.matches("breaking:").count(), 1);
}

#[test]
fn the_last_export_and_a_method_of_a_class_are_missed_too() {
    let class = "local M = setmetatable({}, Base)\nM.__index = M\nfunction M:close() end\nreturn M";
    let project = committed(&[
        ("only.luau", "export function f() end"),
        ("class.luau", class),
        ("only.behl", "return { f = 1 };"),
    ]);
    project.write("only.luau", "local function f() end");
    project.write("only.behl", "let f = 1;");
    replace_in(&project, "class.luau", "function M:close() end", "");
    let report = project.modlens(&["api", "--since", "HEAD"]).stdout;
    assert!(report.ends_with("3 breaking changes, 0 other changes\n"));
}

#[test]
fn additions_pass_also_from_a_folder_below_the_root() {
    let project = committed(&[
        ("sub/lib.rhai", "fn f(a) {}"),
        ("sub/lib.luau", "return { a = 1 }"),
        ("other.rhai", "fn g() {}"),
    ]);
    project.write("sub/lib.rhai", "fn f(b) {}\nfn f() {}");
    project
        .write("sub/lib.luau", "local M = {}\nfor _, key in { 'a' } do M[key] = 1 end\nreturn M");
    project.write("sub/new.rhai", "export const X = 1;");
    project.remove("other.rhai");
    let outcome = project.modlens_in("sub", &["api", "--since", "HEAD", "--format", "markdown"]);
    expect![[r#"
        exit 0
        --- stdout
        - **compatible**: `lib.luau`: `a` may be gone: the text no longer shows every export (`a = 1`)
        - **compatible**: `lib.rhai`: `f` changed (`fn f(a)` is now `fn f(b)`)
        - **compatible**: `lib.rhai`: `f` was added (`fn f()`)
        - **compatible**: `new.rhai`: the module was added

        0 breaking changes, 4 other changes
    "#]]
    .assert_eq(&outcome.transcript());
}

#[test]
fn saved_output_of_version_1_is_a_baseline() {
    let project = Project::new(LIBRARIES);
    let saved = include_str!("api-v1.json");
    project.write("api.json", saved);
    assert_eq!(
        project.modlens(&["api", "--baseline", "api.json"]).stdout,
        "0 breaking changes, 0 other changes\n"
    );
    project.write("own.json", project.modlens(&["api", "--format", "json"]).stdout);
    replace_in(&project, "lib.rhai", "open(doors)", "open()");
    expect![[r#"
        exit 1
        --- stdout
        {
          "changes": [
            {
              "after": "fn open()",
              "before": "fn open(doors)",
              "breaking": true,
              "change": "arity-changed",
              "export": "open",
              "path": "lib.rhai"
            }
          ],
          "version": 1
        }
    "#]]
    .assert_eq(
        &project.modlens(&["api", "--baseline", "own.json", "--format", "json"]).transcript(),
    );
    project.write("api.json", saved.replace("\"version\": 1", "\"version\": 2"));
    assert_refused(&project.modlens(&["api", "--baseline", "api.json"]), &["version 2"]);
}

#[test]
fn a_revision_that_cannot_be_had_is_named() {
    let project = committed(LIBRARIES);
    assert_refused(&project.modlens(&["api", "--since=--all"]), &["no revision `--all`"]);
    assert_refused(
        &project.modlens(&["api", "--since", "HEAD", "nowhere"]),
        &["`nowhere` does not exist"],
    );
}

#[cfg(unix)]
#[test]
fn markdown_shows_names_and_docs_as_text() {
    let project = Project::new(&[(
        super::AWKWARD,
        "/// # <b>[a](b)</b> `x<y`\n/// ```\nexport const T = `*`;",
    )]);
    expect![[r##"
        # API

        ## `` a"b␊::c%,-->␛[0m`<i>\&.rhai ``

        ### `T`

        `` export const T = `*` ``

        \# \<b\>\[a\](b)\</b\> `x<y`
        \`\`\`
    "##]]
    .assert_eq(&project.modlens(&["api", "--format", "markdown"]).stdout);
}
