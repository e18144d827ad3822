//! What the tests of every grammar share.

use std::ops::Range;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::{Parse, SyntaxKind};

/// The statements' trees, one to a line, then each error with its line.
pub(crate) fn describe<K: SyntaxKind>(text: &str, parse: fn(&str) -> Parse<K>) -> String {
    let parsed = parse(text);
    assert_eq!(parsed.root().text(), text);
    let trees: String = parsed.root().nodes().map(|node| format!("{node:?}\n")).collect();
    trees + errors(text, parse).as_str()
}

pub(crate) fn errors<K: SyntaxKind>(text: &str, parse: fn(&str) -> Parse<K>) -> String {
    let mut report = String::new();
    for error in parse(text).errors {
        let line = text[..error.range.start().into()].matches('\n').count() + 1;
        report += &format!("{line}: {}\n", error.message);
    }
    report
}

/// Runs `check` on texts made of `pieces`, which spaces separate and tabs do not: the same ones on
/// every run.
pub(crate) fn for_each_mix(pieces: &'static str, cases: u32, longest: usize, check: impl Fn(&str)) {
    let pieces: Vec<&str> = pieces.split([' ', '\n']).filter(|piece| !piece.is_empty()).collect();
    let gap = prop::sample::select(&[" ", " ", " ", "", "\n", "\r\n"][..]);
    let mixes = prop::collection::vec((prop::sample::select(pieces), gap), 0..longest);
    let texts =
        mixes.prop_map(|mix| mix.into_iter().flat_map(|(piece, gap)| [piece, gap]).collect());
    run(cases, texts, check);
}

pub(crate) fn assert_round_trips<K: SyntaxKind>(pieces: &'static str, parse: fn(&str) -> Parse<K>) {
    let check = |text: &str| {
        let parsed = parse(text);
        assert_eq!(parsed.root().text(), text);
        for error in &parsed.errors {
            assert!(text.get(Range::<usize>::from(error.range)).is_some());
        }
    };
    for_each_mix(pieces, 3000, 40, check);
    run(1000, any::<String>(), check);
}

/// Each `(prefix, repeated)` must be refused with one error that names a limit, on the small stack
/// of a test.
pub(crate) fn assert_refuses_depth<K: SyntaxKind>(
    shapes: &[(&str, &str)],
    parse: fn(&str) -> Parse<K>,
) {
    for (prefix, repeated) in shapes {
        let text = format!("{prefix}{}", repeated.repeat(100_000));
        let parsed = parse(&text);
        let messages: Vec<&str> =
            parsed.errors.iter().map(|error| error.message.as_str()).collect();
        assert!(
            matches!(messages[..], [only] if only.contains("limit")),
            "{repeated}: {messages:?}"
        );
        assert_eq!(usize::from(parsed.root().range().len()), text.len());
    }
}

fn run(cases: u32, texts: impl Strategy<Value = String>, check: impl Fn(&str)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&texts, |text| {
        check(&text);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}
