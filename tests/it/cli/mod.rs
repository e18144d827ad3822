//! The commands for a terminal. `UPDATE_EXPECT=1 cargo test` rewrites the snapshots.

mod api;
mod check;
mod config;
mod explain;
mod faults;
mod fix;
mod fmt;
mod graph;
#[cfg(unix)]
mod links;
mod reports;
mod run;
mod watch;

use crate::support::{Outcome, Project};

/// A program and its library in each language. Each library has one export that is used, and
/// `spare`.
const LIBRARIES: &[(&str, &str)] = &[
    ("main.rhai", "import \"lib\" as lib;\nlib::open(1);\n"),
    (
        "lib.rhai",
        "//! A vault.\n\n/// Opens `doors` doors.\nfn open(doors) {}\n\
         fn spare() { spare() }\nprivate fn secret() {}\n",
    ),
    ("main.luau", "local lib = require(\"./lib\")\nlib.open(1)\n"),
    (
        "lib.luau",
        "local function spare() end\nlocal M = { spare = spare }\n\
         -- Opens doors.\nfunction M.open(doors: number) end\nreturn M\n",
    ),
    ("main.behl", "const lib = import(\"./lib\");\nlib.open(1);\n"),
    ("lib.behl", "module;\nexport function open(doors) {}\nconst spare = 1;\nexport { spare };\n"),
    ("main.t", "import Lib in \"lib.tu\"\nLib.unlock (1)\n"),
    (
        "lib.tu",
        "unit\nmodule Lib\n    export unlock, var spare, Key\n    \
         type Key : record code : int end record\n    var spare := 0\n    \
         procedure unlock (doors : int)\n    end unlock\nend Lib\n",
    ),
];

/// A file name with all that the output formats give a meaning to.
#[cfg(unix)]
const AWKWARD: &str = "a\"b\n::c%,-->\x1b[0m`<i>\\&.rhai";

fn replace_in(project: &Project, name: &str, old: &str, new: &str) {
    let text = project.read(name);
    assert!(text.contains(old), "{name} lacks {old}");
    project.write(name, text.replace(old, new));
}

/// Exit status 2, nothing on standard output, and each of `words` on standard error.
#[track_caller]
fn assert_refused(outcome: &Outcome, words: &[&str]) {
    let says_why = words.iter().all(|word| outcome.stderr.contains(word));
    assert!(
        outcome.status == 2 && outcome.stdout.is_empty() && says_why,
        "no {words:?} in {}",
        outcome.transcript()
    );
}
