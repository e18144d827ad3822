//! The pieces of a text that formatting leaves as they are: tokens, comments, templates and custom
//! syntax.

use rowan::{NodeOrToken, TextRange, TextSize};

use crate::rhai::Kind::{self, *};
use crate::rhai::Node;

#[derive(Clone, Copy)]
pub(super) struct Atom<'t> {
    pub(super) kind: Kind,
    pub(super) text: &'t str,
    pub(super) range: TextRange,
    /// How many line breaks lie between it and the atom before.
    pub(super) breaks_before: usize,
}

pub(super) fn is_verbatim(kind: Kind) -> bool {
    matches!(kind, Template | Custom | RawCustom | DefinedName | DefinedType)
}

pub(super) fn is_closer(kind: Kind) -> bool {
    matches!(kind, RParen | RBracket | RBrace)
}

pub(super) fn atoms<'t>(text: &'t str, root: Node<'_>) -> Vec<Atom<'t>> {
    let mut atoms = Vec::new();
    let mut end = TextSize::new(0);
    for element in root.descendants() {
        let (kind, range) = match element {
            NodeOrToken::Node(node) if is_verbatim(node.kind()) => (node.kind(), node.range()),
            NodeOrToken::Token(token) if token.kind != Whitespace => (token.kind, token.range),
            _ => continue,
        };
        if range.start() >= end && !range.is_empty() {
            let breaks_before = text[TextRange::new(end, range.start())].matches('\n').count();
            atoms.push(Atom { kind, text: &text[range], range, breaks_before });
            end = range.end();
        }
    }
    atoms
}

/// The ranges of all atoms but trailing commas.
pub(super) fn content(text: &str, root: Node<'_>) -> Vec<TextRange> {
    let mut ranges = Vec::new();
    let mut next_code = EndOfFile;
    for atom in atoms(text, root).iter().rev() {
        let is_trailing_comma = atom.kind == Comma && is_closer(next_code);
        if !is_trailing_comma {
            ranges.push(atom.range);
        }
        if atom.kind != Comment {
            next_code = atom.kind;
        }
    }
    ranges.reverse();
    ranges
}
