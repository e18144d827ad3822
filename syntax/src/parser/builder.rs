//! Builds the green tree from the bottom up. A node is made when it ends, so a grammar can look at
//! what it has parsed.

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind as RawKind};
use rustc_hash::FxHashMap;

use crate::kind::{AnyKind, SyntaxKind, Vocabulary};

type Child = NodeOrToken<GreenNode, GreenToken>;

pub(super) struct Builder<'t> {
    /// The children of the nodes that have not ended.
    open: Vec<Child>,
    /// The height of each of those.
    heights: Vec<u32>,
    /// Most tokens are spelled like the last one of their kind, which spares the hashing.
    last_of_kind: Vec<Option<GreenToken>>,
    tokens: FxHashMap<(u16, &'t str), GreenToken>,
}

impl<'t> Builder<'t> {
    pub(super) fn new() -> Builder<'t> {
        Builder {
            open: Vec::new(),
            heights: Vec::new(),
            last_of_kind: vec![None; 256],
            tokens: FxHashMap::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.open.len()
    }

    pub(super) fn token(&mut self, kind: impl Vocabulary, text: &'t str) {
        let raw = kind.raw();
        let token = match &mut self.last_of_kind[usize::from(raw & 0xff)] {
            Some(last) if last.text() == text => last,
            last => {
                let entry = self.tokens.entry((raw, text));
                let shared = entry.or_insert_with(|| GreenToken::new(RawKind(raw), text));
                last.insert(shared.clone())
            }
        };
        self.open.push(token.clone().into());
        self.heights.push(0);
    }

    /// Wraps all from `first` on in a node, but for leading trivia, and returns its height.
    pub(super) fn node(&mut self, first: usize, kind: impl Vocabulary) -> u32 {
        let leading_trivia = self.open[first..].iter().take_while(|child| is_trivia(child)).count();
        let first = first + leading_trivia;
        let height = self.heights.drain(first..).max().unwrap_or(0) + 1;
        let node = GreenNode::new(RawKind(kind.raw()), self.open.drain(first..));
        self.open.push(node.into());
        self.heights.push(height);
        height
    }

    pub(super) fn last_node(&self) -> Option<&GreenNode> {
        self.open.last()?.as_node()
    }

    pub(super) fn finish(self, kind: impl Vocabulary) -> GreenNode {
        GreenNode::new(RawKind(kind.raw()), self.open)
    }
}

#[inline]
fn is_trivia(child: &Child) -> bool {
    child.as_token().is_some_and(|token| AnyKind::from_raw(token.kind().0).is_trivia())
}
