//! How each language spells the changes that quick fixes and refactorings make.

use modlens_syntax::{TextRange, TextSize};

use super::frontend_of;
use crate::edit::{self, Edit, line_end, line_start};
use crate::model::Symbol;
use crate::resolve::{Container, Resolver};

/// Each method edits the file of the resolver that it is given. `None` means that it knows no good way.
pub(crate) trait Editing: Sync {
    /// Makes the module at `path` visible at `offset` as `alias`.
    fn add_import(
        &self,
        file: &Resolver<'_>,
        offset: TextSize,
        alias: &str,
        path: &str,
    ) -> Option<Vec<Edit>>;

    /// `imports` covers one import or several in a row.
    fn remove_imports(&self, file: &Resolver<'_>, imports: TextRange) -> Option<Edit> {
        Some(edit::delete(file.text(), imports))
    }

    /// What to write for `path` in place of the text `old`.
    fn path_literal(&self, old: &str, path: &str) -> String {
        quoted(path, if old.starts_with('\'') { '\'' } else { '"' })
    }

    fn export(&self, file: &Resolver<'_>, module: Container, member: Symbol) -> Option<Vec<Edit>>;

    /// As an export of `module`, or without one for the call to see by its bare name.
    fn add_function(
        &self,
        file: &Resolver<'_>,
        module: Option<Container>,
        new: &NewFunction<'_>,
    ) -> Option<Vec<Edit>>;

    /// The text of a module with nothing in it.
    fn empty_module(&self, name: &str) -> String;

    /// Lets an outer declaration into the sealed scopes around `offset`. Returns what that is called, and the edits.
    fn let_in(
        &self,
        _file: &Resolver<'_>,
        _offset: TextSize,
        _outer: Symbol,
    ) -> Option<(String, Vec<Edit>)> {
        None
    }

    /// For the `nonstandard-export` at `offset`.
    fn standard_export(&self, _file: &Resolver<'_>, _offset: TextSize) -> Option<Vec<Edit>> {
        None
    }
}

/// A function that is called and does not exist.
pub(crate) struct NewFunction<'a> {
    pub(crate) name: &'a str,
    pub(crate) parameters: Vec<String>,
    /// The text of the calling file, and where the name stands in it.
    pub(crate) call: (&'a str, TextSize),
}

pub(super) fn quoted(text: &str, quote: char) -> String {
    format!("{quote}{}{quote}", text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}")))
}

/// Puts a statement after the last import before `offset`, or else after the `preamble`, or else first.
pub(super) fn among_imports(
    file: &Resolver<'_>,
    offset: TextSize,
    preamble: Option<TextRange>,
    statement: &str,
) -> Option<Vec<Edit>> {
    let parse = (frontend_of(file.db, file.file)?.parse)(file.db, file.file);
    let imports: Vec<TextRange> =
        file.model.imports.iter().filter_map(|it| Some(file.model.site(it.alias?).whole)).collect();
    let statements = parse.root().nodes().map(|node| node.range());
    let earlier = statements
        .clone()
        .filter(|it| imports.contains(it) && line_end(file.text(), it.end()) < offset);
    Some(vec![match earlier.last().or(preamble) {
        Some(anchor) => Edit::insert(line_end(file.text(), anchor.end()), format!("\n{statement}")),
        None => Edit::insert(
            above_comments(file, statements.clone().next().map_or(offset, |it| it.start())),
            format!("{statement}\n"),
        ),
    }])
}

/// Where to insert before the statement at `offset` without parting it from its comment.
pub(super) fn above_comments(file: &Resolver<'_>, offset: TextSize) -> TextSize {
    let (text, start) = (file.text(), line_start(file.text(), offset));
    if !text[TextRange::new(start, offset)].trim().is_empty() {
        return offset;
    }
    let Some(frontend) = frontend_of(file.db, file.file) else { return start };
    let comments = frontend.comments.comments_above(&text[..start.into()]);
    comments.last().map_or(start, |first| first.line_start)
}

/// A definition at the end of the text, after a blank line.
pub(super) fn at_end(text: &str, definition: &str) -> Edit {
    let gap = if text.is_empty() {
        ""
    } else if text.ends_with('\n') {
        "\n"
    } else {
        "\n\n"
    };
    Edit::insert(TextSize::of(text), format!("{gap}{definition}\n"))
}
