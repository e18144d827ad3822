//! The commands for a terminal. `UPDATE_EXPECT=1 cargo test` rewrites the snapshots.

mod check;
mod config;
mod run;

use crate::support::Outcome;

/// Exit status 2, nothing on standard output, and each of `words` on standard error.
#[track_caller]
fn assert_refused(outcome: &Outcome, words: &[&str]) {
    let says_why = words.iter().all(|word| outcome.stderr.contains(word));
    assert!(outcome.status == 2 && outcome.stdout.is_empty() && says_why, "no {words:?} in {}", outcome.transcript());
}
