//! Pieces of edits that several languages need.

use modlens_base::edit::{Edit, line_end, line_start};
use modlens_syntax::{TextRange, TextSize};

use crate::db::frontend_of;
use crate::resolve::Resolver;

pub fn quoted(text: &str, quote: char) -> String {
    let escaped = text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
    format!("{quote}{escaped}{quote}")
}

/// Puts a statement after the last import before `offset`, or else after the `preamble`, or else
/// first.
pub fn among_imports(
    file: &Resolver<'_>,
    offset: TextSize,
    preamble: Option<TextRange>,
    statement: &str,
) -> Option<Vec<Edit>> {
    let parse = frontend_of(file.db, file.file)?.parse(file.db, file.file, file.file.text(file.db));
    let imports: Vec<TextRange> =
        file.model.imports.iter().filter_map(|it| Some(file.model.site(it.alias?).whole)).collect();
    let text = file.text();
    let mut statements = parse.root().nodes().map(|node| node.range());
    let is_earlier_import =
        |range: &TextRange| imports.contains(range) && line_end(text, range.end()) < offset;
    let last_import = statements.clone().filter(is_earlier_import).last();
    if let Some(anchor) = last_import.or(preamble) {
        let end = line_end(text, anchor.end());
        return Some(vec![Edit::insert(end, format!("\n{statement}"))]);
    }
    let first_statement = statements.next().map_or(offset, |range| range.start());
    let start = above_comments(file, first_statement);
    Some(vec![Edit::insert(start, format!("{statement}\n"))])
}

/// Where to insert before the statement at `offset` without parting it from its comment.
pub fn above_comments(file: &Resolver<'_>, offset: TextSize) -> TextSize {
    let text = file.text();
    let start = line_start(text, offset);
    if !text[TextRange::new(start, offset)].trim().is_empty() {
        return offset;
    }
    let Some(frontend) = frontend_of(file.db, file.file) else { return start };
    let comments = frontend.comments().comments_above(&text[..start.into()]);
    comments.last().map_or(start, |first| first.line_start)
}

/// A definition at the end of the text, after a blank line.
pub fn at_end(text: &str, definition: &str) -> Edit {
    let gap = if text.is_empty() {
        ""
    } else if text.ends_with('\n') {
        "\n"
    } else {
        "\n\n"
    };
    Edit::insert(TextSize::of(text), format!("{gap}{definition}\n"))
}
