//! Runs the files of `tests/cases`, whose README gives the format.

mod format;
mod parts;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::{env, fs, thread};

use self::format::Case;

const THREADS: usize = 2;

macro_rules! case_files {
    ($($test:ident: $file:literal,)*) => {
        const FILES: &[&str] = &[$($file),*];
        $(
            #[test]
            fn $test() {
                run_file($file);
            }
        )*
    };
}

case_files! {
    behl: "behl.cases",
    behl_run: "behl-run.cases",
    behl_more: "behl-more.cases",
    edits: "edits.cases",
    luau: "luau.cases",
    turing: "turing.cases",
    turing_run: "turing-run.cases",
    turing_more: "turing-more.cases",
    rhai_host: "rhai-host.cases",
    rhai_language: "rhai-language.cases",
    rhai_modules: "rhai-modules.cases",
}

#[test]
fn every_file_is_in_the_table() {
    let mut unlisted = Vec::new();
    for entry in fs::read_dir(folder()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name != "README.md" && !FILES.contains(&name.as_str()) {
            unlisted.push(name);
        }
    }
    assert!(unlisted.is_empty(), "add {unlisted:?} to the table in {}", file!());
}

fn run_file(name: &str) {
    let filter = env::var("CASE").unwrap_or_default();
    let text = fs::read_to_string(folder().join(name)).unwrap();
    let mut cases = Case::parse_all(&text);
    cases.retain(|case| case.name.contains(&filter));
    assert!(!cases.is_empty(), "{name} has no case whose name holds `{filter}`");

    let mut failures = failures_on_threads(&cases);
    failures.sort();
    let report = failures.join("\n\n");
    assert!(failures.is_empty(), "{} failures in {name}:\n\n{report}", failures.len());
}

fn failures_on_threads(cases: &[Case]) -> Vec<String> {
    let next = AtomicUsize::new(0);
    let work = || {
        let mut failures = Vec::new();
        while let Some(case) = cases.get(next.fetch_add(1, Relaxed)) {
            failures.extend(parts::failures(case));
        }
        failures
    };
    thread::scope(|scope| {
        let workers: Vec<_> = (0..THREADS).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    })
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}
