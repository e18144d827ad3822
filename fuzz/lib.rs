//! What the fuzz targets share.

#[path = "../tests/it/fuzzing/exercise.rs"]
mod exercise;

use std::cell::RefCell;

use exercise::Subject;

/// A workspace remembers every path that was ever imported, so it is renewed now and then.
const INPUTS_PER_WORKSPACE: usize = 2000;

thread_local! {
    static SUBJECT: RefCell<Option<(Subject, usize)>> = const { RefCell::new(None) };
}

pub fn run(extension: &str, input: &[u8]) {
    let kept = SUBJECT.take().filter(|(_, inputs)| *inputs < INPUTS_PER_WORKSPACE);
    let (mut subject, inputs) = kept.unwrap_or_else(|| (Subject::new(extension), 0));
    subject.exercise(&String::from_utf8_lossy(input));
    SUBJECT.set(Some((subject, inputs + 1)));
}
