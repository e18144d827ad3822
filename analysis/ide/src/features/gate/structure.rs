//! The text that an edit leaves alone must be parsed as before.
//!
//! Without an import between them, two Luau statements can become one call; behind a moved
//! comment, code can vanish. Neither is a syntax error.

use modlens_base::files::{File, Location};
use modlens_semantics::db::frontend_of;
use modlens_syntax::{AnyKind, Element, Parse, SyntaxKind, TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::{Trial, file_and_line};

/// A node or a token.
#[derive(PartialEq, Eq, Hash)]
struct Part {
    kind: u16,
    is_node: bool,
    range: TextRange,
}

pub(super) fn check(trial: &Trial<'_>, file: File) -> Result<(), String> {
    let Trial { db, ref offsets, .. } = *trial;
    let Some(draft) = trial.drafts.get(&file) else { return Ok(()) };
    let Some(frontend) = frontend_of(db, file) else { return Ok(()) };
    let before = frontend.parse(db, file, file.text(db));
    let after = frontend.parse(db, file, &draft.text);
    let parts_after: FxHashSet<Part> = parts(&after).collect();

    // What is inserted joins the nodes around it.
    let nodes_may_grow = offsets.has_insertion(file);
    for part in parts(&before) {
        let range = part.range;
        let may_change = if part.is_node {
            nodes_may_grow
                || offsets.touches(file, range.start())
                || offsets.touches(file, range.end())
        } else {
            offsets.edit_in(file, range).is_some()
        };
        if may_change {
            continue;
        }
        let one = TextSize::new(1);
        let end = offsets.new_start(file, range.end() - one) + one;
        let moved = TextRange::new(offsets.new_start(file, range.start()), end);
        if !parts_after.contains(&Part { range: moved, ..part }) {
            let line = file_and_line(db, Location { file, range });
            return Err(format!("the code at {line} would then be read differently"));
        }
    }
    Ok(())
}

/// Without the root, trivia and what is missing.
fn parts(parse: &Parse<AnyKind>) -> impl Iterator<Item = Part> {
    let part = |element: Element<'_, AnyKind>| match element {
        Element::Node(node) => {
            Some(Part { kind: node.kind().raw(), is_node: true, range: node.range() })
        }
        Element::Token(token) if token.kind.is_trivia() => None,
        Element::Token(token) => {
            Some(Part { kind: token.kind.raw(), is_node: false, range: token.range })
        }
    };
    parse.root().descendants().filter_map(part).filter(|part| !part.range.is_empty())
}
