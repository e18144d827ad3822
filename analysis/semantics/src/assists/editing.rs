//! Pieces of edits that several languages need.

use modlens_base::edit::{Edit, line_end, line_start};
use modlens_syntax::{TextRange, TextSize};

use crate::db::frontend_of;
use crate::resolve::Resolver;

pub fn quoted(text: &str, quote: char) -> String {
    format!("{quote}{}{quote}", text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}")))
}

/// Puts a statement after the last import before `offset`, or else after the `preamble`, or else first.
pub fn among_imports(
    file: &Resolver<'_>,
    offset: TextSize,
    preamble: Option<TextRange>,
    statement: &str,
) -> Option<Vec<Edit>> {
    let parse = frontend_of(file.db, file.file)?.parse(file.db, file.file);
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
pub fn above_comments(file: &Resolver<'_>, offset: TextSize) -> TextSize {
    let (text, start) = (file.text(), line_start(file.text(), offset));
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
