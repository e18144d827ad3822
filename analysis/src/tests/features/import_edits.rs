//! What `--fix`, quick fixes and organising imports may do to imports.

use expect_test::{Expect, expect};

use crate::tests::fixture::{Fixture, path};
use crate::{Change, TextRange, TextSize};

/// Whether `--fix` drops the unused import of a module with this text.
fn is_dropped(extension: &str, module: &str) -> bool {
    let importer = match extension {
        "rhai" => "import \"m\" as m;\nprint(1);",
        "luau" => "local m = require(\"./m\")",
        "behl" => "const m = import(\"m\");",
        _ => "import M in \"m.t\"",
    };
    let fixture =
        Fixture::new(&format!("--- a.{extension}\n{importer}\n--- m.{extension}\n{module}"));
    let snapshot = fixture.snapshot();
    let file = snapshot.file(&path(&format!("a.{extension}"))).unwrap();
    !snapshot.safe_fixes(file).is_empty()
}

#[test]
fn an_import_is_dropped_only_if_its_loading_cannot_fail() {
    let quiet = [
        ("rhai", "let a = [-1, #{ b: \"c\" }]; export const B = a; fn f() { throw 1 / 0 }"),
        (
            "luau",
            "local M = { n = -1, insert = table.insert }\nfunction M.f() error() end\nreturn M",
        ),
        ("rhai", "export const DAY = 24 * (60 * 60) - 1;"),
        ("luau", "return { day = 24 * (60 * 60) - 1 }"),
        ("behl", "module;\nexport const A = 1;"),
        ("t", "unit module M export a const a := 1 end M"),
    ];
    for (extension, module) in quiet {
        assert!(is_dropped(extension, module), "{module}");
    }
    let loud = [
        ("rhai", "export const A = [1][5];"),
        ("rhai", "export const A = 1 / 0;"),
        ("rhai", "export const A = 4000000000 * 4000000000;"),
        ("rhai", "export const A = 1 + ( );"),
        ("rhai", "export const A = from_host;"),
        ("rhai", "export const A = importers_alias::B;"),
        ("rhai", "let f = || missing;"),
        ("rhai", "if 1 {}"),
        ("rhai", "fn f() {} fn f() {}"),
        ("rhai", "import \"a\";"),
        ("rhai", "import \"missing\";"),
        ("rhai", "\u{feff}fn f() {}"),
        ("luau", "return { n = 1 + {} }"),
        ("luau", "local t = {}\nreturn { n = t.a.b }"),
        ("luau", "local k\nreturn { [k] = 1 }"),
        ("luau", "while true do end\nreturn {}"),
        ("luau", "local t = table.freeze({})\nt.a = 1\nreturn t"),
        ("luau", "return setmetatable(1, {})"),
        ("luau", "return table.freeze(table.freeze({}))"),
        ("luau", "local nothing_is_returned"),
        ("behl", "module;\nexport const A = 1 % 0;"),
        ("t", "unit module M export a var a := 1 div 0 end M"),
    ];
    for (extension, module) in loud {
        assert!(!is_dropped(extension, module), "{module}");
    }
}

/// Shows what `--fix` makes of the file with the cursor, then the quick fixes at the cursor.
fn check_fixes(files: &str, expected: Expect) {
    let fixture = Fixture::new(files);
    let snapshot = fixture.snapshot();
    let file = fixture.cursor().file;
    let mut change = Change::default();
    let edits = snapshot.safe_fixes(file);
    if !edits.is_empty() {
        change.edits.insert(file, edits);
    }
    let mut shown = fixture.after(&change);
    let at_cursor = TextRange::at(fixture.cursor().offset, TextSize::new(0));
    for proposed in snapshot.propose_fixes(file, at_cursor) {
        match proposed.refusal {
            Some(reason) => shown += &format!("{}: refused: {reason}\n", proposed.fix.title),
            None if proposed.fix.title.starts_with("Allow") => {}
            None => shown += &format!("{}\n", proposed.fix.title),
        }
    }
    expected.assert_eq(&shown);
}

fn check_organized(files: &str, expected: Expect) {
    let fixture = Fixture::new(files);
    let shown = match fixture.snapshot().propose_organized_imports(fixture.cursor().file) {
        Some(Ok(change)) => fixture.after(&change),
        Some(Err(reason)) => format!("refused: {reason}"),
        None => "nothing to do".to_owned(),
    };
    expected.assert_eq(&shown);
}

#[test]
fn a_top_level_rhai_import_is_an_export_unless_the_file_is_an_entry_script() {
    check_fixes(
        r#"
            --- a.rhai
            import "q" as $0q;
            print(1);
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect![[r#"
            --- a.rhai
            print(1);
            Remove the unused import `q`
        "#]],
    );
    check_fixes(
        r#"
            --- a.rhai
            import "q" as $0q;
            fn f() {}
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect![[r#"
            Remove the unused import `q` (importers of this file may use it)
        "#]],
    );
    check_fixes(
        r#"
            --- a.rhai
            import "q" as $0q;
            print(1);
            export let x = 1;
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect![[r#"
            Remove the unused import `q` (importers of this file may use it)
        "#]],
    );
    check_fixes(
        r#"
            --- a.rhai
            import "q" as $0q;
            print(1);
            --- .hooks/b.rhai
            import "a";
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect![[r#"
            Remove the unused import `q` (importers of this file may use it)
        "#]],
    );
}

#[test]
fn an_import_that_a_callee_may_use_stays() {
    check_fixes(
        r#"
            --- a.rhai
            import "lib" as l;
            fn work() { import "q" as $0q; l::g() }
            --- lib.rhai
            fn g() { q::f() }
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect![[""]],
    );
    check_fixes(
        r#"
            --- a.rhai
            import "lib" as l;
            fn work() { import "q" as $0q; l::g() }
            --- lib.rhai
            fn g() { q::f() }
            --- modlens.toml
            exclude = ["lib.rhai"]
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect![[r#"
            Remove the unused import `q`: refused: `q` at lib.rhai:1 may depend on it
        "#]],
    );
}

#[test]
fn an_import_that_a_callees_eval_may_use_stays() {
    check_fixes(
        r#"
            --- a.rhai
            import "q" as $0q;
            import "lib" as l;
            print(l::g());
            --- lib.rhai
            fn g() { eval("q::f()") }
            --- q.rhai
            fn f() {}
        "#,
        expect![[r#"
            Remove the unused import `q`: refused: code in lib.rhai that modlens cannot read may use `q`
        "#]],
    );
}

#[test]
fn the_code_around_a_dropped_import_keeps_its_meaning() {
    check_fixes(
        r#"
            --- a.behl
            if (false) let $0m = import("m");
            print(1);
            --- m.behl
            module;
            export const K = 1;
        "#,
        expect![[r#"
            Remove the unused import `m`: refused: the code at a.behl:2 would then be read differently
        "#]],
    );
    check_fixes(
        r#"
            --- a.rhai
            fn f() { 42; import "q" as $0q; }
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect![[""]],
    );
    check_fixes(
        r#"
            --- a.luau
            local x = print
            local $0m = require("./m"); (x)("z")
            --- m.luau
            return {}
        "#,
        expect![[r#"
            Remove the unused import `m`: refused: `x` at a.luau:2 would then name something else
        "#]],
    );
    check_fixes(
        r#"
            --- a.luau
            local $0m = require("./m"), print(1)
            --- m.luau
            return {}
        "#,
        expect![[""]],
    );
}

#[test]
fn a_fix_may_not_close_a_cycle_or_capture_a_name() {
    check_fixes(
        r#"
            --- a.rhai
            $0lib::f();
            --- lib.rhai
            import "a"; fn f() {}
        "#,
        expect![[r#"
            Import `lib`: refused: lib.rhai loads a.rhai, so this would be an import cycle
        "#]],
    );
    check_fixes(
        r#"
            --- a.rhai
            import "lib" as l;
            l::$0len([]);
            --- lib.rhai
            fn f() { len([]) }
        "#,
        expect![[r#"
            Create the function `len` in `lib`: refused: `len` at lib.rhai:1 would then name something else
        "#]],
    );
}

#[test]
fn imports_whose_order_matters_are_not_sorted() {
    check_organized(
        r#"
            --- a.rhai
            $0import "q" as q;
            import "b" as b;
            print(b::V + q::K);
            --- b.rhai
            export const V = q::K;
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect!["nothing to do"],
    );
    check_organized(
        r#"
            --- a.rhai
            $0import "z" as z;
            import "b" as b;
            1.show();
            --- z.rhai
            fn int.show() {}
            --- b.rhai
            fn int.show() {}
        "#,
        expect!["nothing to do"],
    );
}

#[test]
fn sorting_breaks_no_statement() {
    check_organized(
        r#"
            --- a.rhai
            $0import "q" as q;
            import "c" as c;
            import "b" as b
            --- b.rhai
            --- c.rhai
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect![[r#"
            --- a.rhai
            import "c" as c;
            import "q" as q;
            import "b" as b
        "#]],
    );
    check_organized(
        r#"
            --- a.rhai
            $0import "q" as q; // Why.
            import "b" as b; print(b::K + q::K);
            --- b.rhai
            export const K = 1;
            --- q.rhai
            fn f() {}
            export const K = -1;
        "#,
        expect!["nothing to do"],
    );
}

#[test]
fn a_fix_says_so_if_the_name_may_be_lent_by_a_loader() {
    check_fixes(
        r#"
            --- a.rhai
            fn limit() {} import "lib" as l;
            --- lib.rhai
            const limit = 1; fn f() { $0limit.call() }
        "#,
        expect![[r#"
            Write `global::limit` (until now it may mean the `limit` of a.rhai)
        "#]],
    );
    check_fixes(
        r#"
            --- a.luau
            local m = require("./m")
            require("./setup")
            print(m, $0greet())
            --- m.luau
            return { greet = print }
            --- setup.luau
            function _G.greet() end
            return {}
        "#,
        expect![[r#"
            Write `m.greet` (until now it may mean the `greet` of setup.luau)
        "#]],
    );
}
