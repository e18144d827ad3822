//! Typing costs little work, and half-typed text breaks nothing. `tests/it/freshness` compares the
//! answers with those of a fresh analysis.

use std::collections::BTreeMap;
use std::sync::Arc;

use parking_lot::Mutex;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::tests::fixture::{Fixture, path};
use crate::{File, Location, Position, Snapshot, TextRange, TextSize};

/// Three files, and the pieces that their texts are made of.
struct World {
    files: &'static [&'static str],
    pieces: &'static [&'static str],
}

const RHAI: World = World {
    files: &["a.rhai", "b.rhai", "lib/a.rhai"],
    pieces: &[
        "import \"a\" as m;\n",
        "import \"b\" as m;\n",
        "import \"c\" as n;\n",
        "import \"../b\";\n",
        "m::f();\n",
        "m::x = 1;\n",
        "m::n::f(x);\n",
        "fn f() { x }\n",
        "private fn f(p) { m::f(p) }\n",
        "export let x = 1;\n",
        "const x = 2;\n",
        "export x as y;\n",
        "fn int.f() {}\n",
        "1.f();\n",
        "f();\n",
        "m::",
        "{",
        "}",
        "\"",
    ],
};

const LUAU: World = World {
    files: &["a.luau", "b.luau", "b.lua"],
    pieces: &[
        "local m = require(\"./a\")\n",
        "local m = require(\"./b\")\n",
        "local m = require(\"./c\")\n",
        "m.f()\n",
        "m.x = 1\n",
        "fill(m)\n",
        "local M = { m = m }\n",
        "function M.f() M.x = m.m.x end\n",
        "return M\n",
        "export function f() end\n",
        "export x\n",
        "export type T = m.T\n",
        "local x = f()\n",
        "m.",
        "do ",
        "end\n",
    ],
};

const BEHL: World = World {
    files: &["a.behl", "b.behl", "lib/b.behl"],
    pieces: &[
        "module;\n",
        "const m = import(\"a\");\n",
        "const m = import(\"b\");\n",
        "let m = import(\"c\");\n",
        "m.f();\n",
        "m.x = 1;\n",
        "export function f() { m.x }\n",
        "export { m };\n",
        "function f() { math = 1 }\n",
        "return { f = f };\n",
        "f(math);\n",
        "m.",
        "{",
        "}",
    ],
};

const TURING: World = World {
    files: &["main.t", "part.t", "m.tu"],
    pieces: &[
        "import m\n",
        "include \"part.t\"\n",
        "import other in \"other.inc\"\n",
        "unit module m export ~. f, x var x := 1 proc f end f end m\n",
        "module m import x export all include \"part.t\" end m\n",
        "var x := m.x\n",
        "proc f m.x := x end f\n",
        "m.f\n",
        "f\n",
        "class c inherit m body f end f end c\n",
        "m.",
        "loop ",
        "end loop\n",
    ],
};

#[test]
fn an_edit_inside_a_function_checks_no_importer_again() {
    let executed = Arc::new(Mutex::new(Vec::new()));
    let log = executed.clone();
    let listener = move |event: salsa::Event| {
        if let salsa::EventKind::WillExecute { database_key } = event.kind {
            log.lock().push(format!("{database_key:?}"));
        }
    };
    let importers: String = (0..5)
        .map(|n| format!("--- user{n}.rhai\nimport \"lib\" as m; m::f(); m::hidden();\n"))
        .collect();
    let mut fixture =
        Fixture::listening(&format!("{importers}--- lib.rhai"), Some(Box::new(listener)));
    let module = fixture.workspace.open(&path("lib.rhai"), "".into(), None);
    let mut checks_after = |text: &str| {
        fixture.workspace.edit(module, format!("{text}\nprivate fn hidden() {{}}").into());
        executed.lock().clear();
        fixture.diagnostics();
        executed.lock().iter().filter(|query| query.starts_with("findings(")).count()
    };
    assert_eq!(checks_after("fn f() { 1 }"), 6);
    assert_eq!(checks_after("fn f() {\n let a = |x| { let y = x; y };\n}"), 1);
    assert_eq!(checks_after("fn f() { half( }"), 1);
    assert_eq!(checks_after("fn f(now_with_parameter) { 1 }"), 6);
}

#[test]
fn a_cycle_is_found_once_an_edit_elsewhere_makes_a_script_of_one_of_its_files() {
    let mut fixture = Fixture::new(
        r#"
        --- main.t
        --- .hidden/part.t
        import other in "../other.inc"
        --- other.inc
        unit module other import part in ".hidden/part.t" end other
        "#,
    );
    let main = fixture.workspace.open(&path("main.t"), "".into(), None);
    let is_on_cycle = |snapshot: Snapshot| {
        let part = snapshot.file(&path(".hidden/part.t")).unwrap();
        snapshot.dependencies(part)[0].is_on_cycle
    };
    assert!(!is_on_cycle(fixture.snapshot()));
    fixture.workspace.edit(main, "include \"other.inc\"".into());
    assert!(is_on_cycle(fixture.snapshot()));
}

/// Most of these texts are half typed.
#[test]
fn every_feature_answers_at_every_place() {
    for world in [RHAI, LUAU, BEHL, TURING] {
        let text = prop::collection::vec(prop::sample::select(world.pieces), 0..7);
        let texts = prop::collection::vec(text, 3);
        let config = Config {
            cases: 12,
            rng_seed: RngSeed::Fixed(3),
            failure_persistence: None,
            ..Config::default()
        };
        let outcome = TestRunner::new(config).run(&texts, |texts| {
            let mut files = BTreeMap::new();
            for (name, pieces) in world.files.iter().zip(texts) {
                files.insert(path(name), pieces.concat().replace("\n", " /*é*/\n"));
            }
            let snapshot = Fixture::of(files, None).snapshot();
            let file = snapshot.file(&path(world.files[0])).unwrap();
            ask_everything(&snapshot, file);
            Ok(())
        });
        outcome.unwrap();
    }
}

/// Most answers are dropped: it is enough that nothing panics.
fn ask_everything(snapshot: &Snapshot, file: File) {
    let text = snapshot.source(file).text();
    let whole = TextRange::up_to(TextSize::of(text));
    snapshot.folds(file);
    snapshot.outline(file);
    snapshot.inlay_hints(file, whole);
    snapshot.organize_imports(file);
    for fix in snapshot.fixes(file, whole) {
        for (edited, edits) in fix.change.edits {
            crate::apply(snapshot.source(edited).text(), edits);
        }
    }
    for (index, _) in text.char_indices() {
        let position = Position { file, offset: TextSize::new(index as u32) };
        snapshot.hover(position);
        snapshot.signature_help(position);
        snapshot.selections(file, &[position.offset]);
    }
    for token in snapshot.name_tokens(file, whole) {
        let start = Position { file, offset: token.range.start() };
        snapshot.incoming_calls(start);
        snapshot.completions(Position { file, offset: token.range.end() });

        let Some(definition) = snapshot.definition(start) else { continue };
        let target = definition.targets[0];
        if target.name.is_empty() {
            continue;
        }
        let declaration = Position { file: target.file, offset: target.name.start() };
        let references = snapshot.references(declaration);
        let location = Location { file, range: token.range };
        assert!(references.iter().any(|it| it.location == location), "{token:?}");
    }
}
