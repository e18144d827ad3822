//! The root of the crate: kinds and trees of any language.

use std::fmt::Debug;

use modlens_syntax::{
    AnyKind, Class, Element, MAX_DEPTH, MAX_NESTING, Node, Nodes, Parse, SyntaxError, SyntaxKind,
    TextRange, TextSize, Token,
};

use crate::pins::Auto;

same_type!(TextRange, rowan::TextRange);
same_type!(TextSize, rowan::TextSize);

const _: u32 = MAX_DEPTH;
const _: u32 = MAX_NESTING;

plain_variants! { Class {
    Whitespace, Comment, Name, Keyword, String, Number, Punctuation, Arguments, Other,
}}
implements!(Class: Clone + Copy + Debug + Eq + Auto);

implements!(AnyKind: SyntaxKind + Clone + Copy + Debug + Eq + Auto);

/// Has no more than the trait asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OwnKind(u16);

impl SyntaxKind for OwnKind {
    fn from_raw(raw: u16) -> OwnKind {
        OwnKind(raw)
    }

    fn raw(self) -> u16 {
        self.0
    }
}

fn _syntax_kind<K: SyntaxKind>() {
    fn supertraits<T: Copy + Eq + Debug + 'static>() {}
    supertraits::<K>();

    let _: fn(u16) -> K = K::from_raw;
    let _: fn(K) -> u16 = K::raw;
    let _: fn(K) -> Class = K::class;
    let _: fn(K) -> bool = K::is_trivia;
}

implements!(Parse<OwnKind>: Auto);

fn _parse<K: SyntaxKind>(mut parse: Parse<K>) {
    let _: &mut Vec<SyntaxError> = &mut parse.errors;
    let _: fn(&Parse<K>) -> Node<'_, K> = Parse::root;
    let _: fn(Parse<K>) -> Parse<AnyKind> = Parse::erase;
}

fields!(SyntaxError { range: TextRange, message: String, is_slip: bool });
implements!(SyntaxError: Clone + Debug + Eq + Auto);

fields!(Token<'a, OwnKind> { kind: OwnKind, text: &'a str, range: TextRange });
implements!(Token<'static, OwnKind>: Clone + Copy + Debug + Auto);

same_type!(Element<'a, OwnKind>, rowan::NodeOrToken<Node<'a, OwnKind>, Token<'a, OwnKind>>);

implements!(Nodes<'static, OwnKind>: Iterator<Item = Node<'static, OwnKind>> + Clone + Auto);
implements!(Node<'static, OwnKind>: Clone + Copy + Debug + Auto);

fn _node<'a, K: SyntaxKind>(_: Node<'a, K>) {
    let _: fn(Node<'a, K>) -> K = Node::kind;
    let _: fn(Node<'a, K>) -> TextRange = Node::range;
    let _: fn(Node<'a, K>) -> String = Node::text;
    let _: fn(Node<'a, K>) -> Nodes<'a, K> = Node::nodes;
    let _: fn(Node<'a, K>, K) -> Option<Node<'a, K>> = Node::node;
    let _: fn(Node<'a, K>, K) -> Option<Token<'a, K>> = Node::token;
    let _: fn(Node<'a, K>, K) -> bool = Node::has;
    let _: fn(Node<'a, K>, TextSize) -> Option<(Vec<Node<'a, K>>, Token<'a, K>)> = Node::path_to;
}

fn _children<K: SyntaxKind + Auto>(
    node: Node<'_, K>,
) -> impl Iterator<Item = Element<'_, K>> + Clone + Auto {
    Node::children(node)
}

fn _tokens<K: SyntaxKind + Auto>(
    node: Node<'_, K>,
) -> impl Iterator<Item = Token<'_, K>> + Clone + Auto {
    Node::tokens(node)
}

fn _descendants<K: SyntaxKind + Auto>(
    node: Node<'_, K>,
) -> impl Iterator<Item = Element<'_, K>> + Auto {
    Node::descendants(node)
}

fn _all_tokens<K: SyntaxKind + Auto>(
    node: Node<'_, K>,
) -> impl Iterator<Item = Token<'_, K>> + Auto {
    Node::all_tokens(node)
}

/// A longer borrow of a tree serves for a shorter one.
fn _covariance<'a, K>(
    node: Node<'static, K>,
    nodes: Nodes<'static, K>,
) -> (Node<'a, K>, Nodes<'a, K>) {
    (node, nodes)
}
