//! Luau. `docs/luau.md` states the rules.

mod aliases;
mod editing;
mod exports;
mod lower;
mod paths;
mod types;

#[cfg(test)]
mod tests;

use super::Frontend;
use crate::comments::CommentStyle;
use crate::files::{File, Library};
use crate::language::LUAU;

const COMMENTS: CommentStyle =
    CommentStyle { line: "--", block_start: "--[[", block_end: "]]", documenting: &[] };

pub(crate) static FRONTEND: Frontend = Frontend {
    is_surely_ours: |db, file| !file.name(db).ends_with(".lua"),
    adopted: |_, _| &[],
    includer: |_, _| None,
    separator: ".",
    keywords: &[modlens_syntax::luau::KEYWORDS, &["const", "continue", "export", "type"]],
    comments: COMMENTS,
    needs_plain_utf8: false,
    checks_arity: false,
    format: None,
    is_name: modlens_syntax::luau::is_name,
    empty_arguments: "()",
    parse: |db, file| modlens_syntax::luau::parse(file.text(db)).erase(),
    editing: &editing::LuauEditing,
    lower: lower::lower,
    lower_library: |_, _, _| Default::default(),
    resolve_import: paths::resolve,
    import_folders: paths::folders,
    environment: |db, _| {
        vec![File::of_library(
            db,
            "Luau's globals".into(),
            Library::script(LUAU, include_str!("globals.luau")),
        )]
    },
    infer: |_| Default::default(),
    check_settings: |_, _| Vec::new(),
    standard_modules: &[],
    how_to_export: |_| {
        "put `export` before it, or add it to the table that its module returns".to_owned()
    },
    runnable: exports::rewrite_drafts,
};
