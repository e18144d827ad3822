//! The two promises of incremental analysis: it gives the answers of a fresh one, and it does little work.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use parking_lot::Mutex;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::tests::fixture::{Fixture, path};
use crate::{File, Position, Snapshot, TextRange, TextSize};

/// The files that may exist, and the pieces that their texts are made of.
struct World {
    files: &'static [&'static str],
    pieces: &'static [&'static str],
}

const RHAI: World = World {
    files: &["a.rhai", "b.rhai", "lib/a.rhai", "lib/c.rhai", "modlens.toml"],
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
    files: &["a.luau", "b.luau", "b.lua", "c/init.luau", "modlens.toml"],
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
    files: &["a.behl", "b.behl", "lib/b.behl", "lib/c.behl", "modlens.toml"],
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
    files: &["main.t", "part.t", "m.tu", "other.inc", "modlens.toml"],
    pieces: &[
        "import m\n",
        "include \"part.t\"\n",
        "include \"other.inc\"\n",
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

const SETTINGS: &[&str] =
    &["rhai.strict = true\n", "rhai.paths = [\"lib\"]\n", "exclude = [\"lib\"]\n", "oops"];

#[derive(Clone, Debug)]
enum Step {
    Type(Index, Index),
    Erase(Index),
    Save,
    Close,
    Delete,
}

#[test]
fn rhai_answers_equal_those_of_a_fresh_analysis() {
    assert_incremental(&RHAI);
}

#[test]
fn luau_answers_equal_those_of_a_fresh_analysis() {
    assert_incremental(&LUAU);
}

#[test]
fn behl_answers_equal_those_of_a_fresh_analysis() {
    assert_incremental(&BEHL);
}

#[test]
fn turing_answers_equal_those_of_a_fresh_analysis() {
    assert_incremental(&TURING);
}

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
    let library = fixture.workspace.open(&path("lib.rhai"), "".into(), None);
    let mut checks_after = |text: &str| {
        fixture.workspace.edit(library, format!("{text}\nprivate fn hidden() {{}}").into());
        executed.lock().clear();
        fixture.diagnostics();
        executed.lock().iter().filter(|query| query.starts_with("findings(")).count()
    };
    assert_eq!(checks_after("fn f() { 1 }"), 6);
    assert_eq!(checks_after("fn f() {\n let a = |x| { let y = x; y };\n}"), 1);
    assert_eq!(checks_after("fn f() { half( }"), 1);
    assert_eq!(checks_after("fn f(now_with_parameter) { 1 }"), 6);
}

/// Most of these texts are half typed.
#[test]
fn every_feature_answers_at_every_place() {
    for world in [RHAI, LUAU, BEHL, TURING] {
        let texts = prop::collection::vec(
            prop::collection::vec(prop::sample::select(world.pieces), 0..7),
            3,
        );
        let config = Config {
            cases: 12,
            rng_seed: RngSeed::Fixed(3),
            failure_persistence: None,
            ..Config::default()
        };
        let outcome = TestRunner::new(config).run(&texts, |texts| {
            let files = world
                .files
                .iter()
                .zip(texts)
                .map(|(name, pieces)| (path(name), pieces.concat().replace("\n", " /*é*/\n")));
            let snapshot = Fixture::of(files.collect(), None).snapshot();
            ask_everything(&snapshot, snapshot.file(&path(world.files[0])).unwrap());
            Ok(())
        });
        outcome.unwrap();
    }
}

fn ask_everything(snapshot: &Snapshot, file: File) {
    let text = snapshot.source(file).text();
    let whole = TextRange::up_to(TextSize::of(text));
    _ = (
        snapshot.folds(file),
        snapshot.outline(file),
        snapshot.inlay_hints(file, whole),
        snapshot.organize_imports(file),
    );
    for fix in snapshot.fixes(file, whole) {
        fix.change
            .edits
            .into_iter()
            .for_each(|(file, edits)| _ = crate::apply(snapshot.source(file).text(), edits));
    }
    for position in
        text.char_indices().map(|(at, _)| Position { file, offset: TextSize::new(at as u32) })
    {
        _ = (
            snapshot.hover(position),
            snapshot.signature_help(position),
            snapshot.selections(file, &[position.offset]),
        );
    }
    for token in snapshot.name_tokens(file, whole) {
        let position = Position { file, offset: token.range.start() };
        _ = (
            snapshot.incoming_calls(position),
            snapshot.completions(Position { file, offset: token.range.end() }),
        );
        if let Some(found) =
            snapshot.definition(position).filter(|it| !it.targets[0].name.is_empty())
        {
            let references = snapshot.references(Position {
                file: found.targets[0].file,
                offset: found.targets[0].name.start(),
            });
            assert!(
                references
                    .iter()
                    .any(|it| it.location.file == file && it.location.range == token.range),
                "{token:?}"
            );
        }
    }
}

fn assert_incremental(world: &World) {
    let step = prop_oneof![
        8 => any::<(Index, Index)>().prop_map(|(at, piece)| Step::Type(at, piece)),
        2 => any::<Index>().prop_map(Step::Erase),
        3 => Just(Step::Save),
        1 => Just(Step::Close),
        1 => Just(Step::Delete),
    ];
    let config = Config {
        cases: 24,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(
        &prop::collection::vec((any::<Index>(), step), 20..50),
        |steps| {
            let (mut fixture, mut buffers) = (Fixture::of(BTreeMap::new(), None), BTreeMap::new());
            for (number, (file, step)) in steps.iter().enumerate() {
                take_step(
                    world,
                    &mut fixture,
                    &mut buffers,
                    world.files[file.index(world.files.len())],
                    step,
                );
                let answered = answers(world, &fixture);
                if number % 10 == 9 {
                    let mut fresh = Fixture::of(fixture.disk.0.lock().clone(), None);
                    buffers.iter().for_each(|(path, text)| {
                        _ = fresh.workspace.open(path, text.as_str().into(), None)
                    });
                    prop_assert_eq!(answered, answers(world, &fresh));
                }
            }
            Ok(())
        },
    );
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

fn take_step(
    world: &World,
    fixture: &mut Fixture,
    buffers: &mut BTreeMap<PathBuf, String>,
    name: &str,
    step: &Step,
) {
    let path = path(name);
    let mut text =
        buffers.get(&path).or(fixture.disk.0.lock().get(&path)).cloned().unwrap_or_default();
    let line_starts: Vec<usize> =
        [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let open_file = fixture.snapshot().file(&path).filter(|_| buffers.contains_key(&path));
    match step {
        Step::Type(at, piece) => {
            let pieces = if name == "modlens.toml" { SETTINGS } else { world.pieces };
            text.insert_str(*at.get(&line_starts), pieces[piece.index(pieces.len())]);
        }
        Step::Erase(from) => text.truncate(from.index(text.len() + 1)),
        Step::Save | Step::Delete => {
            fixture.disk.0.lock().remove(&path);
            fixture.disk.0.lock().extend(matches!(step, Step::Save).then(|| (path.clone(), text)));
            return fixture.workspace.disk_changed(&[path]);
        }
        Step::Close => {
            buffers.remove(&path);
            return open_file.into_iter().for_each(|file| fixture.workspace.close(file));
        }
    }
    match open_file {
        Some(file) => fixture.workspace.edit(file, text.as_str().into()),
        None => _ = fixture.workspace.open(&path, text.as_str().into(), None),
    }
    buffers.insert(path, text);
}

fn answers(world: &World, fixture: &Fixture) -> Vec<String> {
    let snapshot = fixture.snapshot();
    let mut answers = Vec::new();
    for file in world.files.iter().filter_map(|name| snapshot.file(&path(name))) {
        answers.push(fixture.diagnostics_of(file));
        let text = snapshot.source(file).text();
        for (offset, separator) in text.match_indices("::").chain(text.match_indices("m.")) {
            let position =
                Position { file, offset: TextSize::new((offset + separator.len()) as u32) };
            let targets = snapshot.definition(position).into_iter().flat_map(|it| it.targets);
            answers.extend(targets.map(|target| fixture.show(target.location())));
            answers.extend(
                snapshot
                    .completions(position)
                    .into_iter()
                    .flat_map(|it| it.items)
                    .map(|it| it.label),
            );
        }
    }
    answers
}
