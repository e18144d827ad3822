use expect_test::expect;
use modlens_semantics::resolve::Resolver;
use modlens_syntax::turing::parse;

use crate::tests::fixture::{Fixture, check, labels, path};

#[test]
fn the_library_has_no_fault() {
    let fixture = Fixture::new("--- main.t");
    let db = &fixture.workspace.store.db;
    let snapshot = fixture.snapshot();
    let main = snapshot.file(&path("main.t")).unwrap();
    let predefined = snapshot.environment(main)[0];
    let gui = snapshot.resolve_import(main, "GUI").unwrap();
    for file in [predefined, gui] {
        assert_eq!(parse(snapshot.source(file).text()).errors, []);
        // Its own names are its environment, where a use before the declaration would be found.
        let resolver = Resolver::new(db, file).without_environment();
        let unresolved =
            resolver.model.references.iter().filter(|it| resolver.targets(it).is_empty());
        let names: Vec<&str> = unresolved.map(|reference| reference.name.as_str()).collect();
        assert_eq!(names, [""; 0]);
    }
}

#[test]
fn files_of_any_extension_are_loaded_and_checked() {
    let files = r#"
        --- Main.T
        import Queue in "LIB\\queue.ti", Wrong in "lib/queue.ti"
        class Shop
            import Queue
            export all
            include "parts.inc"
        end Shop
        var s : ^Shop
        s -> Open
        s -> Shut
        Wrong.anything
        --- lib/queue.ti
        unit module Queue put missing end Queue
        --- parts.inc
        proc Open Queue.Push end Open
    "#;
    check(
        files,
        expect![[r#"
        Main.T:1 `Wrong` error[unresolved-import] that file holds no unit called `Wrong`
        Main.T:9 `Shut` error[unknown-member] `Shop` has no member `Shut`
        lib/queue.ti:1 `missing` error[undefined-name] cannot find `missing`
        parts.inc:1 `Push` error[unknown-member] `Queue` has no member `Push`
    "#]],
    );
}

#[test]
fn perl_and_cram_tests_are_passed_over() {
    check(
        "--- a.t\nuse strict;\nok(1);\n\
         --- b.t\nA test:\n  $ echo\n\
         --- c.t\n/*\nuse this;\n*/ put x",
        expect![[r#"
            c.t:3 `x` error[undefined-name] cannot find `x`
        "#]],
    );
}

#[test]
fn messages_name_the_rule() {
    let files = r#"
        --- main.t
        var outer, drawbox := 1
        module Box
            export opaque Lid, Make, var Make2
            type Lid : record size : int end record
            fcn Make : Lid
                var lid : Lid
                lid.size := outer
                result lid
            end Make
            proc Make2 (a, a : int) end Make2
        end Box
        put Box.Make.size, intstr (1, 2), intstr (), FillBox
    "#;
    check(
        files,
        expect![[r#"
        main.t:1 `drawbox` error[duplicate-definition] `drawbox` is predefined
        main.t:1 `drawbox` hint[unused-variable] variable `drawbox` is never used
        main.t:3 `Make2` error[invalid-export] `var` fits only a variable, and `Make2` is a function
          main.t:10 `Make2` declared here
        main.t:7 `outer` error[not-imported] `outer` is declared outside this module, which does not import it
          main.t:1 `outer` declared here
          help: add it to the import list, or declare it `pervasive`
        main.t:10 `a` error[duplicate-definition] `a` is already declared
          main.t:10 `a` declared here
        main.t:12 `size` error[opaque-access] cannot look inside `Lid`: it is opaque outside its module
          main.t:4 `Lid` declared here
        main.t:12 `intstr` error[wrong-arity] `intstr` takes 1, 2 or 3 arguments, not 0
        main.t:12 `FillBox` error[unqualified-member] `FillBox` belongs to `Draw`, and needs that qualifier
          help: write `Draw.FillBox`
    "#]],
    );
}

#[test]
fn includes_that_go_round_end() {
    check(
        "--- a.t\ninclude \"b.t\"\nput x\n--- b.t\ninclude \"a.t\"\ninclude \"a.t\"",
        expect![[r#"
        a.t:1 `"b.t"` error[import-cycle] import cycle: a.t -> b.t -> a.t
          b.t:1 `"a.t"` imports a.t
          help: move what these modules share into another, or import inside the function that needs it
        a.t:2 `x` error[undefined-name] cannot find `x`
        b.t:1 `"a.t"` error[import-cycle] import cycle: b.t -> a.t -> b.t
          a.t:1 `"b.t"` imports b.t
          help: move what these modules share into another, or import inside the function that needs it
        b.t:2 `"a.t"` error[import-cycle] import cycle: b.t -> a.t -> b.t
          a.t:1 `"b.t"` imports b.t
          help: move what these modules share into another, or import inside the function that needs it
    "#]],
    );
}

#[test]
fn members_are_found_through_arrays_functions_and_forward_types() {
    let declarations =
        "--- main.t\ntype N : forward\ntype P : ^N\ntype N : record next : P end record\n";
    let text =
        "var list : array 1 .. 2 of P\nfcn first : P result list (1) end first\nvar n := first\n";
    assert_eq!(labels(&format!("{declarations}{text}list (2) -> next -> $0")), ["next"]);
    assert_eq!(labels(&format!("{declarations}{text}put ^n.$0")), ["next"]);
}
