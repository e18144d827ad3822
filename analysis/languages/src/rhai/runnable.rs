//! Rewrites what modlens takes and the bundled engine does not.

use std::borrow::Cow;

use modlens_base::edit::{Edit, apply};
use modlens_syntax::rhai::{self, Kind, Node};
use modlens_syntax::{SyntaxKind, TextRange};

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
            let documents = function_starts.binary_search(&token.range.start()).is_ok();
            edits
                .extend(comments.drain(..).filter_map(|comment| plain_comment(comment, documents)));
        }
    }
    edits.extend(comments.into_iter().filter_map(|comment| plain_comment(comment, false)));
    apply(text, edits)
}

/// Makes a statement of each item.
pub(super) fn split_export_list(export: Node<'_>) -> Vec<Edit> {
    let commas = export.tokens().filter(|token| token.kind == Kind::Comma);
    let items = export.nodes().skip(1);
    let split = |(comma, item): (rhai::Token<'_>, Node<'_>)| {
        [Edit::replace(comma.range, ";"), Edit::insert(item.range().start(), "export ")]
    };
    commas.zip(items).flat_map(split).collect()
}

/// Our engine keeps doc comments, and so refuses one that documents no function. Most hosts' engines do not.
fn plain_comment(comment: rhai::Token<'_>, documents: bool) -> Option<Edit> {
    let plain = match comment.text.as_bytes() {
        [b'#', b'!', ..] => return Some(Edit::replace(comment.range, "")),
        b"/**/" => "    ",
        [b'/', b'/', b'/', ..] if !documents => "// ",
        [b'/', b'*', b'*', ..] if !documents => "/* ",
        _ => return None,
    };
    Some(Edit::replace(TextRange::at(comment.range.start(), (plain.len() as u32).into()), plain))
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
