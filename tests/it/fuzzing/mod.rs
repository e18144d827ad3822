//! Small, seeded versions of the fuzz targets: each case's scripts, damaged at random.

mod exercise;

use std::thread;

use modlens_analysis::Snapshot;

use self::exercise::{SEPARATOR, Subject};

const DAMAGES_PER_CASE: usize = 8;

fn survives(
    extension: &'static str,
    cases: &'static str,
    found_by_fuzzing: &'static [&'static str],
) {
    let work = move || {
        let mut subject = Subject::new(extension);
        for input in found_by_fuzzing {
            subject.exercise(input);
        }
        let mut random = fastrand::Rng::with_seed(1);
        for case in cases.split("\n=== ") {
            let input = input_of(case);
            let mut pieces: Vec<&str> =
                input.split_inclusive(|it: char| !it.is_alphanumeric()).collect();
            for _ in 0..DAMAGES_PER_CASE.min(pieces.len()) {
                damage(&mut pieces, &mut random);
                subject.exercise(&pieces.concat());
            }
        }
    };
    let worker = thread::Builder::new().stack_size(Snapshot::STACK_SIZE).spawn(work).unwrap();
    worker.join().unwrap();
}

/// The texts of a case's files, joined.
fn input_of(case: &str) -> String {
    let sections = case.split("\n--- ").filter_map(|section| section.split_once('\n'));
    let files = sections.filter(|(name, _)| name.contains('.'));
    let texts: Vec<&str> = files.map(|(_, text)| text).collect();
    texts.join(&SEPARATOR.to_string())
}

/// Copies, swaps or removes a piece.
fn damage(pieces: &mut Vec<&str>, random: &mut fastrand::Rng) {
    let place = random.usize(..pieces.len());
    let other = random.usize(..pieces.len());
    match random.u8(..3) {
        0 => pieces.insert(place, pieces[other]),
        1 => pieces.swap(place, other),
        _ => {
            pieces.remove(place);
        }
    }
}

#[test]
fn rhai() {
    survives(
        "rhai",
        include_str!("../../cases/rhai-modules.cases"),
        &["let a = 1; /* outer /* inner */"],
    );
}

#[test]
fn luau() {
    survives("luau", include_str!("../../cases/luau.cases"), &[]);
}

#[test]
fn behl() {
    survives("behl", include_str!("../../cases/behl.cases"), &[]);
}

#[test]
fn turing() {
    survives("t", include_str!("../../cases/turing.cases"), &[]);
}
