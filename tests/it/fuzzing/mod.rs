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
        let (mut subject, mut random) = (Subject::new(extension), fastrand::Rng::with_seed(1));
        found_by_fuzzing.iter().for_each(|input| subject.exercise(input));
        for case in cases.split("\n=== ") {
            let files = case
                .split("\n--- ")
                .filter_map(|section| section.split_once('\n'))
                .filter(|(name, _)| name.contains('.'));
            let text = files.map(|(_, text)| text).collect::<Vec<_>>().join(&SEPARATOR.to_string());
            let mut pieces: Vec<&str> =
                text.split_inclusive(|it: char| !it.is_alphanumeric()).collect();
            for _ in 0..DAMAGES_PER_CASE.min(pieces.len()) {
                let (place, other) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
                match random.u8(..3) {
                    0 => pieces.insert(place, pieces[other]),
                    1 => pieces.swap(place, other),
                    _ => _ = pieces.remove(place),
                }
                subject.exercise(&pieces.concat());
            }
        }
    };
    thread::Builder::new().stack_size(Snapshot::STACK_SIZE).spawn(work).unwrap().join().unwrap();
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
