//! Rhai. `docs/rhai.md` states the rules.

mod editing;
mod host;
mod inference;
mod lower;
mod paths;
mod runnable;
mod type_names;

use modlens_syntax::Parse;
use modlens_syntax::rhai::{self, Dialect, Kind};

pub(crate) use self::host::why_host_is_needed;
use super::Frontend;
use crate::comments::CommentStyle;
use crate::db::Db;
use crate::files::File;
use crate::model::{Decl, SymbolKind};
use crate::project::Project;

const COMMENTS: CommentStyle =
    CommentStyle { line: "//", block_start: "/*", block_end: "*/", documenting: &["///", "/**"] };

pub(crate) static FRONTEND: Frontend = Frontend {
    is_surely_ours: |_, _| true,
    adopted: |_, _| &[],
    includer: |_, _| None,
    separator: "::",
    keywords: &[modlens_syntax::rhai::KEYWORDS],
    comments: COMMENTS,
    needs_plain_utf8: true,
    checks_arity: true,
    format: Some(|db, file, style, within| {
        rhai::format(file.text(db), |text| parse(db, file, text), style, within)
    }),
    is_name: modlens_syntax::rhai::is_name,
    empty_arguments: "()",
    parse: |db, file| parse(db, file, file.text(db)).erase(),
    editing: &editing::RhaiEditing,
    lower: lower::lower,
    lower_library: host::lower_library,
    resolve_import: paths::resolve,
    import_folders: paths::folders,
    environment: host::environment,
    infer: inference::infer,
    check_settings: host::check_settings,
    standard_modules: &[],
    how_to_export,
    runnable: runnable::rewrite,
};

fn is_definition_file(db: &dyn Db, file: File) -> bool {
    file.name(db).ends_with(".d.rhai")
}

/// The host's source is read only for a text that is faulty without its syntax.
pub(crate) fn parse(db: &dyn Db, file: File, text: &str) -> Parse<Kind> {
    if is_definition_file(db, file) {
        return rhai::parse_definitions(text);
    }
    let project = Project::of(db, file);
    let mut dialect = project.config(db).rhai.dialect();
    let declared = rhai::parse_dialect(text, &dialect);
    let Some(hosts) = (!declared.errors.is_empty())
        .then(|| host::dialect(db, project))
        .filter(|it| **it != Dialect::default())
    else {
        return declared;
    };
    dialect.syntaxes.extend(hosts.syntaxes.iter().cloned());
    dialect.operators.extend(hosts.operators.iter().cloned());
    Some(rhai::parse_dialect(text, &dialect))
        .filter(|parse| parse.errors.len() <= declared.errors.len())
        .unwrap_or(declared)
}

fn how_to_export(decl: &Decl) -> String {
    match decl.kind {
        SymbolKind::Function | SymbolKind::Method => "remove `private` to export it".to_owned(),
        _ => format!("add `export {};` to its module", decl.name),
    }
}
