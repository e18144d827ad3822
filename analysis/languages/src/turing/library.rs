//! The predefined names and `GUI`, which are written as Turing so that they are read like any
//! program.

use modlens_base::files::{File, Library};
use modlens_base::language::TURING;
use modlens_semantics::db::Db;

const PREDEFINED: &str = concat!(
    include_str!("library/core.t"),
    include_str!("library/system.t"),
    include_str!("library/graphics.t"),
    include_str!("library/media.t"),
    include_str!("library/input.t"),
    include_str!("library/keyboard.t"),
    include_str!("library/errors.t"),
    include_str!("library/classic.t"),
);
const GUI: &str = include_str!("library/gui.tu");

pub(super) fn predefined(db: &dyn Db) -> File {
    File::of_library(db, "Turing's predefined names".into(), Library::script(TURING, PREDEFINED))
}

pub(super) fn gui(db: &dyn Db) -> File {
    File::of_library(db, "GUI.tu".into(), Library::script(TURING, GUI))
}

/// Such a name in an import list is no file's.
pub(super) fn is_predefined_module(name: &str) -> bool {
    name == "anyclass" || PREDEFINED.contains(&format!("\nend {name}\n"))
}
