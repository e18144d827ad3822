//! What a rename edits, doubts and refuses. A doubt that comes with an edit is marked `+`.

mod tables;

use expect_test::{Expect, expect};
use modlens_base::project::MOST_EXTRA_FOLDERS;

use crate::tests::fixture::Fixture;

fn check(files: &str, new_name: &str, expected: Expect) {
    expected.assert_eq(&outcome(&Fixture::new(files), new_name));
}

fn outcome(fixture: &Fixture, new_name: &str) -> String {
    let proposal = match fixture.snapshot().propose_rename(fixture.cursor(), new_name) {
        Ok(proposal) => proposal,
        Err(reason) => return format!("refused: {reason}\n"),
    };
    if proposal.doubts.is_empty() {
        return fixture.after(&proposal.change);
    }
    let mut shown = String::new();
    for doubt in proposal.doubts {
        let mark = if doubt.edit.is_some() { '+' } else { '?' };
        shown += &format!("{mark} {}\n", doubt.reason);
    }
    shown
}

#[test]
fn a_name_that_a_module_takes_from_one_of_several_loaders_is_doubted() {
    check(
        r#"
            --- a.rhai
            import "lib" as l; fn $0hook() {}
            --- b.rhai
            import "lib" as l;
            --- lib.rhai
            fn f() { hook() }
        "#,
        "on_start",
        expect![[r#"
            + modlens cannot tell whether `hook` at lib.rhai:1 is this one
        "#]],
    );
    check(
        r#"
            --- a.rhai
            let $0level = 1; import "lib" as l;
            --- lib.rhai
            print(level);
        "#,
        "depth",
        expect![[r#"
            + modlens cannot tell whether `level` at lib.rhai:1 is this one
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "lib" as l; fn $0len(x) { 0 }
            --- lib.rhai
            fn f() { len([]) }
        "#,
        "size",
        expect![[r#"
            + modlens cannot tell whether `len` at lib.rhai:1 is this one
        "#]],
    );
}

#[test]
fn what_a_module_declares_itself_or_cannot_see_is_left_alone() {
    check(
        r#"
            --- a.rhai
            import "lib" as l; fn $0hook() {}
            --- lib.rhai
            fn hook() {} fn f() { hook() }
            --- other.rhai
            hook();
        "#,
        "on_start",
        expect![[r#"
            --- a.rhai
            import "lib" as l; fn on_start() {}
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "lib" as l; let $0level = 1;
            --- lib.rhai
            print(level);
        "#,
        "depth",
        expect![[r#"
            --- a.rhai
            import "lib" as l; let depth = 1;
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0log(a, b) {} log(1, 2); log(1);
        "#,
        "note",
        expect![[r#"
            --- a.rhai
            fn note(a, b) {} note(1, 2); log(1);
        "#]],
    );
}

#[test]
fn a_new_name_may_not_capture_what_another_file_uses() {
    check(
        r#"
            --- a.rhai
            import "lib" as l; fn $0size(x) { 0 }
            --- lib.rhai
            fn f() { len([]) }
        "#,
        "len",
        expect![[r#"
            ? `len` at lib.rhai:1 may then mean the `len` of a.rhai
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "lib" as l; l::each(|x| len(x));
            --- lib.rhai
            fn $0size(x) {} fn each(f) { f.call([]) }
        "#,
        "len",
        expect![[r#"
            ? `len` at a.rhai:1 may then mean the `len` of lib.rhai
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "lib" as l; fn $0f() {} f();
            --- lib.rhai
            fn g() {} fn h() { g() }
        "#,
        "g",
        expect![[r#"
            ? `g` is called at lib.rhai:1 too, and the engine can confuse two functions of one name
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "lib" as $0l;
            --- lib.rhai
            env::get();
        "#,
        "env",
        expect![[r#"
            ? `env` at lib.rhai:1 may then mean the `env` of a.rhai
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn show() { total }
            fn f() { let $0sum = 1; show!() }
        "#,
        "total",
        expect![[r#"
            ? `total` at a.rhai:1 may then mean the `total` of a.rhai
        "#]],
    );
}

#[test]
fn the_operator_in_needs_the_name_contains() {
    check(
        r#"
            --- a.rhai
            fn $0contains(a, b) { true }
            print(1 in #{});
        "#,
        "has",
        expect![[r#"
            refused: the operator `in` at a.rhai:2 calls `contains` by that name
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0has(a, b) { true }
            print(1 in [1]);
        "#,
        "contains",
        expect![[r#"
            refused: `in` at a.rhai:2 would then name something else
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0has(a) { true }
            print(1 in [1]);
        "#,
        "contains",
        expect![[r#"
            --- a.rhai
            fn contains(a) { true }
            print(1 in [1]);
        "#]],
    );
}

#[test]
fn a_method_call_may_be_of_a_maps_own_function_or_of_another_type() {
    check(
        r#"
            --- a.rhai
            fn $0area() { 9 }
            let o = #{ area: || 4 };
            o.area();
        "#,
        "size",
        expect![[r#"
            ? `.area()` may call a map's own `area` (a.rhai:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0area() { 9 }
            let o = #{}; o["size"] = Fn("f");
            o.area();
        "#,
        "size",
        expect![[r#"
            ? `.size()` may call a map's own `size` (a.rhai:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0area() { 9 }
            let o = #{ area: 4 };
            o.area();
        "#,
        "size",
        expect![[r#"
            --- a.rhai
            fn size() { 9 }
            let o = #{ area: 4 };
            o.size();
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn int.$0len() { 9 }
            "a".len();
        "#,
        "digits",
        expect![[r#"
            ? modlens cannot tell whether `len` at a.rhai:2 is this one
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "lib" as l; "a".len();
            --- lib.rhai
            fn string.$0len() { 9 }
        "#,
        "width",
        expect![[r#"
            + modlens cannot tell whether `len` at a.rhai:1 is this one
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "lib" as l; fn $0show() {} 1.show();
            --- lib.rhai
            fn int.show() {}
        "#,
        "draw",
        expect![[r#"
            ? modlens cannot tell whether `show` at a.rhai:1 is this one
        "#]],
    );
}

#[test]
fn a_name_that_is_looked_up_at_run_time_is_doubted() {
    check(
        r#"
            --- a.rhai
            fn $0on_tick() {}
            Fn("on_" + event).call();
        "#,
        "tick",
        expect![[r#"
            ? `Fn` is given a computed name, which may be `on_tick` (a.rhai:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0tick() {}
            Fn(`on_${event}`).call();
        "#,
        "step",
        expect![[r#"
            --- a.rhai
            fn step() {}
            Fn(`on_${event}`).call();
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0order(a, b) {}
            let by = "order";
            [1].sort(by);
        "#,
        "rank",
        expect![[r#"
            + the function may be looked up by the string "order" (a.rhai:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0tick() {}
            every(#{ call_back: "tick" });
            print("tick");
        "#,
        "step",
        expect![[r#"
            + `every` is given "tick", and may call it by that name (a.rhai:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0b(x) {}
            text.index_of("b");
        "#,
        "c",
        expect![[r#"
            + the function may be looked up by the string "b" (a.rhai:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "lib" as l; fn $0g() {} l::run(Fn("g"));
            --- lib.rhai
            private fn g() {} fn run(f) { f.call() }
        "#,
        "h",
        expect![[r#"
            ? modlens cannot tell whether `g` at a.rhai:1 is this one
        "#]],
    );
    check(
        r#"
            --- a.rhai
            let $0level = 1;
            eval("level + 1");
        "#,
        "depth",
        expect![[r#"
            ? `level` stands in the code that `eval` runs (a.rhai:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn f(code) { eval(code) }
            fn g($0level) { eval("levels") }
        "#,
        "depth",
        expect![[r#"
            --- a.rhai
            fn f(code) { eval(code) }
            fn g(depth) { eval("levels") }
        "#]],
    );
}

#[test]
fn of_an_alias_that_is_imported_twice_the_engine_may_keep_either() {
    check(
        r#"
            --- a.rhai
            import "x" as m;
            { import "y" as $0n; n::g(); }
            --- x.rhai
            --- y.rhai
            fn g() {}
        "#,
        "m",
        expect![[r#"
            ? of two imports as `m` the engine may keep either (a.rhai:1)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "x" as m;
            { import "y" as $0m; m::f(); }
            --- x.rhai
            fn f() {}
            --- y.rhai
            fn f() {}
        "#,
        "n",
        expect![[r#"
            refused: `f` at a.rhai:2 would then name something else
        "#]],
    );
}

#[test]
fn an_import_that_cannot_be_followed_may_load_the_module() {
    check(
        r#"
            --- lib.rhai
            fn $0run() {}
            --- a.rhai
            import name as m; m::run(); m::run(1); env::run();
        "#,
        "start",
        expect![[r#"
            + modlens cannot tell whether `run` at a.rhai:1 is this one
        "#]],
    );
    check(
        r#"
            --- x/lib.rhai
            fn $0run() {}
            --- y/lib.rhai
            --- z/a.rhai
            import "lib" as m; import "std::io" as io;
            m::run();
            io::run();
        "#,
        "start",
        expect![[r#"
            + modlens cannot tell whether `run` at z/a.rhai:2 is this one
        "#]],
    );
    check(
        r#"
            --- m.luau
            local M = {}
            function M.$0total() return 1 end
            return M
            --- a.luau
            local m = require(script.Parent.m)
            m.total(workspace.total)
        "#,
        "sum",
        expect![[r#"
            + modlens cannot tell whether `total` at a.luau:2 is this one
        "#]],
    );
}

#[test]
fn excluded_and_hidden_importers_are_edited() {
    check(
        r#"
            --- lib.rhai
            fn $0run() {}
            --- modlens.toml
            exclude = ["old"]
            --- old/a.rhai
            import "lib" as l; l::run();
            --- .hooks/b.rhai
            import "old/a" as a; a::l::run();
        "#,
        "start",
        expect![[r#"
            --- .hooks/b.rhai
            import "old/a" as a; a::l::start();
            --- lib.rhai
            fn start() {}
            --- old/a.rhai
            import "lib" as l; l::start();
        "#]],
    );
}

#[test]
fn a_global_is_shared_by_the_files_of_a_program() {
    check(
        r#"
            --- m.luau
            function $0helper() end
            --- a.luau
            require("./m")
            helper()
            --- unrelated.luau
            helper()
        "#,
        "aid",
        expect![[r#"
            + modlens cannot tell whether `helper` at a.luau:2 is this one
        "#]],
    );
    check(
        r#"
            --- m.luau
            $0count = 0
            --- a.luau
            require("./m")
            total = 1
        "#,
        "total",
        expect![[r#"
            ? `total` at a.luau:2 may then mean the `total` of m.luau
        "#]],
    );
    check(
        r#"
            --- a.luau
            $0count = 0
            print(_G.count)
        "#,
        "total",
        expect![[r#"
            ? the global `count` may be reached by its name (a.luau:2)
        "#]],
    );
}

#[test]
fn code_that_is_not_read_is_doubted() {
    check(
        r#"
            --- a.t
            var $0n := 1
            #if DEBUG then
            put n
            #end if
        "#,
        "m",
        expect![[r#"
            ? `n` stands in code that a directive leaves out (a.t:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            let $0n = 1;
            select n from t;
            --- modlens.toml
            rhai.custom-syntax = ["select"]
        "#,
        "m",
        expect![[r#"
            + `n` stands in code that modlens cannot read (a.rhai:2)
        "#]],
    );
}

#[test]
fn a_search_that_is_cut_short_is_a_doubt() {
    let outcome_with = |hidden_folders: usize| {
        let hidden: String = (1..hidden_folders).map(|n| format!("--- .cache/{n}/a\n")).collect();
        outcome(&Fixture::new(&format!("--- a.rhai\nfn $0f() {{}}\n{hidden}")), "g")
    };
    assert_eq!(outcome_with(MOST_EXTRA_FOLDERS), "--- a.rhai\nfn g() {}\n");
    assert!(outcome_with(MOST_EXTRA_FOLDERS + 1).contains("not all were searched"));
}

#[test]
fn a_closure_does_not_capture_a_variable_that_is_named_like_a_function_above() {
    check(
        r#"
            --- a.rhai
            fn f() {} let $0x = 1; let c = || x;
        "#,
        "f",
        expect![[r#"
            refused: `x` at a.rhai:1 would then name something else
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0f() {} let x = 1; let c = || x;
        "#,
        "x",
        expect![[r#"
            refused: `x` at a.rhai:1 would then name something else
        "#]],
    );
    check(
        r#"
            --- a.rhai
            let $0x = 1; let c = || x; fn f() {}
        "#,
        "f",
        expect![[r#"
            --- a.rhai
            let f = 1; let c = || f; fn f() {}
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn f() {} let c = |$0x| x;
        "#,
        "f",
        expect![[r#"
            --- a.rhai
            fn f() {} let c = |f| f;
        "#]],
    );
}

#[test]
fn a_variable_that_is_lent_comes_before_a_function_of_its_name() {
    check(
        r#"
            --- a.rhai
            let $0max = 1; fn f() { max } f!();
        "#,
        "most",
        expect![[r#"
            + modlens cannot tell whether `max` at a.rhai:1 is this one
        "#]],
    );
    check(
        r#"
            --- a.rhai
            let step = 1; import "lib" as l;
            --- lib.rhai
            fn $0step() {} print(step);
        "#,
        "next",
        expect![[r#"
            ? modlens cannot tell whether `step` at lib.rhai:1 is this one
        "#]],
    );
}

#[test]
fn a_callback_may_be_named_in_one_file_and_called_in_another() {
    check(
        r#"
            --- a.rhai
            import "m" as m; fn $0twice(x) { x * 2 } m::apply([1], "twice");
            --- m.rhai
            fn apply(items, f) { items.map(f) }
        "#,
        "double",
        expect![[r#"
            + the function may be looked up by the string "twice" (a.rhai:1)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            import "m" as m; fn $0twice(x) { x * 2 } [1].map(m::NAME);
            --- m.rhai
            export const NAME = "twice";
        "#,
        "double",
        expect![[r#"
            + the function may be looked up by the string "twice" (m.rhai:1)
        "#]],
    );
}

#[test]
fn a_computed_key_may_be_the_old_or_the_new_name() {
    check(
        r#"
            --- a.luau
            local C = {}
            C.__index = C
            function C:$0onOpen() end
            function C:fire(event) self["on" .. event](self) end
            function C:send(event) local key = `on{event}`; self[key](self) end
            function C:ask(event) self["is" .. event](self) end
            return setmetatable({}, C)
        "#,
        "opened",
        expect![[r#"
            ? a member is looked up by a computed key, which may be `onOpen` (a.luau:4)
            ? a member is looked up by a computed key, which may be `onOpen` (a.luau:5)
        "#]],
    );
    check(
        r#"
            --- a.behl
            function $0f1() {}
            print(_G.print, _G["f" + "1"]);
        "#,
        "g",
        expect![[r#"
            ? the global `f1` may be reached through `_G` (a.behl:2)
        "#]],
    );
    check(
        r#"
            --- a.rhai
            fn $0f() { 1 } let m = #{}; m.set("g", || 2); m.f()
        "#,
        "g",
        expect![[r#"
            ? `.f()` may call a function that is put into a map (a.rhai:1)
        "#]],
    );
}

#[test]
fn the_engine_mistakes_an_export_that_declares_a_name_again() {
    check(
        r#"
            --- a.rhai
            let $0a = 1; let b = 2; export let a = 3;
        "#,
        "c",
        expect![[r#"
            ? the engine may export another variable as the second `a` (a.rhai:1)
        "#]],
    );
}
