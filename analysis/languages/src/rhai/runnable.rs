//! Rewrites what modlens takes and the bundled engine does not.

use std::borrow::Cow;

use modlens_base::edit::{Edit, apply};
use modlens_syntax::rhai::{self, Kind, Node, Token};
use modlens_syntax::{SyntaxKind, TextRange, TextSize};

/// What a comment stands before.
#[derive(Clone, Copy, PartialEq)]
enum Before {
    Function,
    Other,
}

pub(super) fn rewrite(text: &str) -> Cow<'_, str> {
    let parse = rhai::parse(text);
    let exports = parse.root().nodes().filter(|node| node.kind() == Kind::Export);
    let mut edits: Vec<Edit> = exports.flat_map(split_export_list).collect();
    let function_starts: Vec<_> = parse
        .root()
        .nodes()
        .filter(|it| it.kind() == Kind::Function)
        .map(|it| it.range().start())
        .collect();
    let mut comments = Vec::new();
    for token in parse.root().all_tokens() {
        if token.kind == Kind::Comment {
            comments.push(token);
        } else if !token.kind.is_trivia() {
            let starts_function = function_starts.binary_search(&token.range.start()).is_ok();
            let before = if starts_function { Before::Function } else { Before::Other };
            edits.extend(comments.drain(..).filter_map(|it| plain_comment(it, before)));
        }
    }
    edits.extend(comments.into_iter().filter_map(|it| plain_comment(it, Before::Other)));
    apply(text, edits)
}

/// Makes a statement of each item.
pub(super) fn split_export_list(export: Node<'_>) -> Vec<Edit> {
    let commas = export.tokens().filter(|token| token.kind == Kind::Comma);
    let later_items = export.nodes().skip(1);
    let mut edits = Vec::new();
    for (comma, item) in commas.zip(later_items) {
        edits.push(Edit::replace(comma.range, ";"));
        edits.push(Edit::insert(item.range().start(), "export "));
    }
    edits
}

/// Our engine keeps doc comments, and so refuses one that documents no function. Most hosts'
/// engines do not.
fn plain_comment(comment: Token<'_>, before: Before) -> Option<Edit> {
    let plain = match comment.text.as_bytes() {
        [b'#', b'!', ..] => return Some(Edit::replace(comment.range, "")),
        b"/**/" => "    ",
        [b'/', b'/', b'/', ..] if before != Before::Function => "// ",
        [b'/', b'*', b'*', ..] if before != Before::Function => "/* ",
        _ => return None,
    };
    let opening = TextRange::at(comment.range.start(), TextSize::of(plain));
    Some(Edit::replace(opening, plain))
}

#[cfg(test)]
mod tests {
    use super::rewrite;

    #[test]
    fn every_line_keeps_its_number() {
        assert_eq!(rewrite("export a, // one\n  b as c;"), "export a; // one\n  export b as c;");
        assert_eq!(
            rewrite("#!run\n/// x\nlet x; /// f\nfn f() {} /** end */"),
            "\n//  x\nlet x; /// f\nfn f() {} /*  end */"
        );
    }
}
