//! The imports that a move cannot keep true. What it rewrites is tested on a real disk.

use expect_test::{Expect, expect};

use crate::tests::fixture::{Fixture, path};

fn check(files: &str, from: &str, to: &str, expected: Expect) {
    let fixture = Fixture::new(files);
    let proposal = fixture.snapshot().propose_move(&[(path(from), path(to))]);
    let mut shown = fixture.after(&proposal.change);
    for doubt in proposal.doubts {
        shown += &format!("? {}\n", doubt.reason);
    }
    expected.assert_eq(&shown);
}

#[test]
fn guarded_excluded_and_hidden_importers_follow() {
    check(
        r#"
            --- a.luau
            pcall(require, "./m")
            --- .tools/b.luau
            require("../m")
            --- modlens.toml
            exclude = ["a.luau"]
            --- m.luau
        "#,
        "m.luau",
        "n.luau",
        expect![[r#"
            --- .tools/b.luau
            require("../n")
            --- a.luau
            pcall(require, "./n")
        "#]],
    );
}

#[test]
fn an_import_that_the_moved_file_would_capture_is_spelled_out() {
    check(
        r#"
            --- app/a.rhai
            import "util";
            --- util.rhai
            --- other.rhai
        "#,
        "other.rhai",
        "app/util.rhai",
        expect![[r#"
            --- app/a.rhai
            import "../util";
        "#]],
    );
}

#[test]
fn an_import_that_cannot_be_kept_true_is_a_doubt() {
    check(
        r#"
            --- a.luau
            require("./m")
            --- m.luau
        "#,
        "m.luau",
        "m.txt",
        expect![[r#"
            ? the import at a.luau:1 will have no way to m.luau
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import `plugins/${name}` as p;
            --- plugins/x.rhai
        "#,
        "plugins",
        "extras",
        expect![[r#"
            ? the import at a.rhai:1 cannot be followed, and may name plugins/x.rhai
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import `plugins/${name}` as p;
            --- notes.txt
        "#,
        "notes.txt",
        "todo.txt",
        expect![[""]],
    );
    check(
        r#"
            --- a.rhai
            import "std:io";
            --- x.rhai
        "#,
        "x.rhai",
        "std:io.rhai",
        expect![[r#"
            ? the import at a.rhai:1 will load std:io.rhai
        "#]],
    );
}

#[test]
fn a_missing_module_that_would_be_found_is_a_doubt() {
    check(
        r#"
            --- a.luau
            pcall(require, "./extras")
            --- m.luau
        "#,
        "m.luau",
        "extras.luau",
        expect![[r#"
            ? the import at a.luau:1 will load extras.luau
        "#]],
    );
}

#[test]
fn an_import_that_eval_runs_cannot_be_followed() {
    check(
        r#"
            --- a.rhai
            eval(`import "m" as m; m::X`);
            --- m.rhai
            export const X = 1;
        "#,
        "m.rhai",
        "n.rhai",
        expect![[r#"
            ? the import at a.rhai:1 cannot be followed, and may name m.rhai
        "#]],
    );
}
