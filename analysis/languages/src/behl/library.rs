//! The built-in functions and standard modules, which are written as Behl so that they are read like any script.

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
    let (mut loaded, mut seen, mut next) = (vec![file], FxHashSet::from_iter([file]), 0);
    while let Some(&importer) = loaded.get(next).filter(|_| next < MOST_SCRIPTS_SEARCHED) {
        loaded.extend(imported_files(db, importer).filter(|&imported| seen.insert(imported)));
        next += 1;
    }
    loaded
        .into_iter()
        .skip(1)
        .chain([builtins, library(db, "globals", include_str!("library/globals.behl"))])
        .collect()
}

fn library(db: &dyn Db, name: &str, text: &'static str) -> File {
    File::of_library(db, format!("{name}.behl").into(), Library::script(BEHL, text))
}
