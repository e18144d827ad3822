//! Rhai. `docs/rhai.md` states the rules.

mod host;
mod lower;
mod paths;
mod runnable;

use serde::Deserialize;

use super::{Comments, Frontend};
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

fn how_to_export(decl: &Decl) -> String {
    match decl.kind {
        SymbolKind::Function | SymbolKind::Method => "remove `private` to export it".to_owned(),
        _ => format!("add `export {};` to its module", decl.name),
    }
}
