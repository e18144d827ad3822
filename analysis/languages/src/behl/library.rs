//! The built-in functions and standard modules, which are written as Behl so that they are read
//! like any script.

use modlens_base::files::{File, Library};
use modlens_base::language::BEHL;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::graph::imported_files;
use rustc_hash::FxHashSet;

/// Globals are looked for in so many of the scripts that a file loads, the nearest first.
const MOST_SCRIPTS_SEARCHED: usize = 200;

pub(super) fn standard_module(db: &dyn Db, name: &str) -> Option<File> {
    let text = match name {
        "math" => include_str!("library/math.behl"),
        "string" => include_str!("library/string.behl"),
        "table" => include_str!("library/table.behl"),
        "os" => include_str!("library/os.behl"),
        "gc" => include_str!("library/gc.behl"),
        "debug" => include_str!("library/debug.behl"),
        _ => return None,
    };
    Some(library(db, name, text))
}

pub(super) fn environment(db: &dyn Db, file: File) -> Vec<File> {
    let builtins = library(db, "builtins", include_str!("library/builtins.behl"));
    if file_model(db, file).declares_every_name {
        return vec![builtins];
    }
    let mut environment = loaded_scripts(db, file);
    environment.push(builtins);
    environment.push(library(db, "globals", include_str!("library/globals.behl")));
    environment
}

/// The scripts that `file` loads, directly or through others, the nearest first.
fn loaded_scripts(db: &dyn Db, file: File) -> Vec<File> {
    let mut queue = vec![file];
    let mut seen = FxHashSet::from_iter([file]);
    for next in 0..MOST_SCRIPTS_SEARCHED {
        let Some(&importer) = queue.get(next) else { break };
        for imported in imported_files(db, importer) {
            if seen.insert(imported) {
                queue.push(imported);
            }
        }
    }
    // The first is `file` itself.
    queue.remove(0);
    queue
}

fn library(db: &dyn Db, name: &str, text: &'static str) -> File {
    File::of_library(db, format!("{name}.behl").into(), Library::script(BEHL, text))
}
