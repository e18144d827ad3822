//! Behl. `docs/behl.md` states the rules.

mod editing;
mod library;
mod lower;
mod paths;

#[cfg(test)]
mod tests;

use super::Frontend;
use crate::comments::CommentStyle;

const COMMENTS: CommentStyle =
    CommentStyle { line: "//", block_start: "/*", block_end: "*/", documenting: &[] };

pub(crate) static FRONTEND: Frontend = Frontend {
    is_surely_ours: |_, _| true,
    adopted: |_, _| &[],
    includer: |_, _| None,
    separator: ".",
    keywords: &[modlens_syntax::behl::KEYWORDS],
    comments: COMMENTS,
    needs_plain_utf8: false,
    checks_arity: false,
    format: None,
    is_name: modlens_syntax::behl::is_name,
    empty_arguments: "()",
    parse: |db, file| modlens_syntax::behl::parse(file.text(db)).erase(),
    editing: &editing::BehlEditing,
    lower: lower::lower,
    lower_library: |_, _, _| Default::default(),
    resolve_import: paths::resolve,
    import_folders: paths::folders,
    environment: library::environment,
    infer: |_| Default::default(),
    check_settings: |_, _| Vec::new(),
    standard_modules: &["math", "string", "table", "os", "gc", "debug"],
    how_to_export: |decl| {
        format!(
            "add `export {{ {} }};` to its module, or add it to the table that it returns",
            decl.name
        )
    },
    runnable: |text| text.into(),
};
