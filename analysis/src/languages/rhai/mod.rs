//! Rhai. `docs/rhai.md` states the rules.

mod editing;
mod host;
mod lower;
mod paths;
mod runnable;

use modlens_syntax::Parse;
use modlens_syntax::rhai::Kind;
use serde::Deserialize;

use super::{Comments, Frontend};
use crate::db::Db;
use crate::files::File;
use crate::model::{Decl, SymbolKind};

pub(crate) static FRONTEND: Frontend = Frontend {
    id: "rhai",
    name: "Rhai",
    extensions: &["rhai"],
    takes_extension: |_, _| false,
    is_surely_ours: |_, _| true,
    adopted: |_, _| &[],
    includer: |_, _| None,
    separator: "::",
    keywords: &[modlens_syntax::rhai::KEYWORDS],
    comments: Comments { line: "//", block: ("/*", "*/"), documenting: &["///", "/**"] },
    needs_plain_utf8: true,
    is_name: modlens_syntax::rhai::is_name,
    empty_arguments: "()",
    parse: |db, file| parse(db, file, file.text(db)).erase(),
    editing: &editing::RhaiEditing,
    lower: lower::lower,
    resolve_import: paths::resolve,
    import_folders: paths::folders,
    environment: host::environment,
    standard_modules: &[],
    how_to_export,
    runnable: runnable::rewrite,
};

/// `[rhai]` in `modlens.toml`.
#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Settings {
    strict: bool,
    paths: Vec<String>,
}

fn parse(_: &dyn Db, _: File, text: &str) -> Parse<Kind> {
    modlens_syntax::rhai::parse(text)
}

fn how_to_export(decl: &Decl) -> String {
    match decl.kind {
        SymbolKind::Function | SymbolKind::Method => "remove `private` to export it".to_owned(),
        _ => format!("add `export {};` to its module", decl.name),
    }
}
