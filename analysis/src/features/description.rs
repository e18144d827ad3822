//! How a declaration is shown: its header and the comment above it. Both are read from the text when asked for.

use modlens_syntax::{AnyKind, Class, SyntaxKind, TextSize, Token};

use crate::db::Db;
use crate::diagnostics::ALLOW_MARKER;
use crate::files::File;
use crate::languages::{Comments, frontend_of};
use crate::model::{Description, Symbol};
use crate::resolve::Resolver;

/// In bytes. A constant's header holds its value, which can be a whole table.
const LONGEST_HEADER: usize = 200;

pub(super) fn describe(resolver: &Resolver<'_>, symbol: Symbol) -> Description {
    let symbol = resolver.origin(symbol);
    let (model, text) = (resolver.model_of(symbol.file), resolver.text_of(symbol.file));
    if let Some(description) = model.descriptions.get(&symbol.decl) {
        return description.clone();
    }
    let site = model.site(symbol.decl);
    let above = frontend_of(resolver.db, symbol.file)
        .map(|it| comment_above(&text[..site.whole.start().into()], &it.comments));
    Description {
        header: one_line(&text[site.header()]),
        doc: above.unwrap_or_default(),
        ..Description::default()
    }
}

pub(crate) fn one_line(header: &str) -> String {
    let kept = &header[..header.floor_char_boundary(LONGEST_HEADER)];
    let words: Vec<&str> =
        kept.split_whitespace().chain((kept.len() < header.len()).then_some("…")).collect();
    words.join(" ")
}

/// The comments that end `before` with no blank line, each starting its own line: the last first, with that line's start.
pub(crate) fn comments_above<'a>(
    mut before: &'a str,
    comments: &Comments,
) -> Vec<(TextSize, &'a str)> {
    let mut found = Vec::new();
    loop {
        let text = before.trim_end();
        let line_breaks = before[text.len()..].matches('\n').count();
        let line_start = |end: usize| text[..end].rfind('\n').map_or(0, |index| index + 1);
        let block =
            text.strip_suffix(comments.block.1).and_then(|inside| inside.rfind(comments.block.0));
        let start = line_start(block.unwrap_or(text.len()));
        let comment = text[start..].trim_start();
        let is_comment = match block {
            Some(opener) => text[start..opener].trim().is_empty(),
            None => line_breaks == 1 && comment.starts_with(comments.line),
        };
        if !is_comment || line_breaks > 1 || is_about_file(comment, comments) {
            return found;
        }
        found.push((TextSize::new(start as u32), comment));
        before = &text[..start];
    }
}

/// As `//!` and `--!strict` are.
fn is_about_file(comment: &str, comments: &Comments) -> bool {
    comment.strip_prefix(comments.line).is_some_and(|rest| rest.starts_with('!'))
}

pub(crate) fn comment_above(before: &str, comments: &Comments) -> String {
    let mut found: Vec<&str> =
        comments_above(before, comments).into_iter().map(|(_, comment)| comment).collect();
    let documents =
        |comment: &&str| comments.documenting.iter().any(|start| comment.starts_with(start));
    if found.iter().any(documents) {
        found.retain(documents);
    }
    found.retain(|comment| !comment.contains(ALLOW_MARKER));
    comment_text(found.into_iter().rev(), comments)
}

/// A file's `//!` comments, or else its first comment if that is not about the statement below it.
pub(super) fn module_doc(db: &dyn Db, file: File) -> String {
    let Some(frontend) = frontend_of(db, file) else { return String::new() };
    let (parse, comments) = ((frontend.parse)(db, file), &frontend.comments);
    let leading = parse.root().all_tokens().take_while(|token| token.kind.is_trivia());
    let leading: Vec<_> = leading.filter(|token| !token.text.starts_with("#!")).collect();
    let is_doc = |text: &&str| is_about_file(text, comments) && !comments.documenting.is_empty();
    if leading.iter().any(|token| is_doc(&token.text)) {
        return comment_text(leading.iter().map(|token| token.text).filter(is_doc), comments);
    }
    let is_prose = |token: &&Token<'_, AnyKind>| {
        token.kind.class() == Class::Comment && !is_about_file(token.text, comments)
    };
    let from_first =
        &leading[leading.iter().position(|token| is_prose(&token)).unwrap_or(leading.len())..];
    let blank_line = from_first
        .iter()
        .position(|it| it.kind.class() == Class::Whitespace && it.text.matches('\n').count() > 1);
    let next = parse.root().all_tokens().find(|token| !token.kind.is_trivia());
    let opens_file = next
        .is_some_and(|token| matches!(token.text, "module" | "unit"))
        .then_some(from_first.len());
    comment_text(
        from_first[..blank_line.or(opens_file).unwrap_or(0)]
            .iter()
            .filter(is_prose)
            .map(|it| it.text),
        comments,
    )
}

/// Without the comment marks.
pub(crate) fn comment_text<'a>(
    found: impl Iterator<Item = &'a str>,
    comments: &Comments,
) -> String {
    let mut lines: Vec<&str> = Vec::new();
    for comment in found {
        let block = comment
            .strip_prefix(comments.block.0)
            .map(|it| it.strip_suffix(comments.block.1).unwrap_or(it));
        for line in block.unwrap_or(comment).lines() {
            let marks = if block.is_some() { "*" } else { comments.line };
            let text = line.trim().trim_start_matches(|mark| marks.contains(mark) || mark == '!');
            lines.push(text.strip_prefix(' ').unwrap_or(text));
        }
    }
    lines.join("\n").trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::languages::rhai::FRONTEND;

    #[test]
    fn only_the_comment_that_touches_a_declaration_counts() {
        let above = |text| comment_above(text, &FRONTEND.comments);
        assert_eq!(above("// far\n\n// one\r\n//   two\n"), "one\n  two");
        assert_eq!(above("// note\n/// Doc.\n/* aside */ "), "Doc.");
        assert_eq!(above("/**\n * Block.\n */\n"), "Block.");
        assert_eq!(above("let a = 1; // of a\n"), "");
        assert_eq!(above("//! Of the module.\n"), "");
    }
}
