//! The text that an edit leaves alone must be parsed as before.
//!
//! Without an import between them, two Luau statements can become one call; behind a moved
//! comment, code can vanish; a Behl `if` that loses its body takes the next statement. None of
//! these is a syntax error.

use modlens_base::files::{File, Location};
use modlens_semantics::db::frontend_of;
use modlens_syntax::{AnyKind, Element, Parse, SyntaxKind, TextRange, TextSize};
use rustc_hash::FxHashMap;

use super::{Intent, Trial, file_and_line};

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
    let depths_after: FxHashMap<Part, usize> = parts(&after).into_iter().collect();

    // What is inserted joins the nodes around it.
    let nodes_may_grow = offsets.has_insertion(file);
    let may_sink = nodes_may_grow || trial.intent == Intent::Mend;
    for (part, depth) in parts(&before) {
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
        let depth_after = depths_after.get(&Part { range: moved, ..part });
        if depth_after.is_none_or(|&it| it > depth && !may_sink) {
            let line = file_and_line(db, Location { file, range });
            return Err(format!("the code at {line} would then be read differently"));
        }
    }
    Ok(())
}

/// Each with its depth in the tree. Without the root, trivia and what is missing.
fn parts(parse: &Parse<AnyKind>) -> Vec<(Part, usize)> {
    let mut parts = Vec::new();
    let mut open_nodes = vec![parse.root().children()];
    while let Some(children) = open_nodes.last_mut() {
        let child = children.next();
        let depth = open_nodes.len();
        let part = match child {
            Some(Element::Node(node)) => {
                open_nodes.push(node.children());
                Part { kind: node.kind().raw(), is_node: true, range: node.range() }
            }
            Some(Element::Token(token)) if token.kind.is_trivia() => continue,
            Some(Element::Token(token)) => {
                Part { kind: token.kind.raw(), is_node: false, range: token.range }
            }
            None => {
                open_nodes.pop();
                continue;
            }
        };
        if !part.range.is_empty() {
            parts.push((part, depth));
        }
    }
    parts
}
