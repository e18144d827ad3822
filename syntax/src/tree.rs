//! The result of parsing, and a view of rowan's green tree that is `Copy` and allocates nothing.

use std::fmt;
use std::marker::PhantomData;

use rowan::{GreenNode, GreenNodeData, NodeOrToken, TextRange, TextSize};

use crate::kind::{AnyKind, SyntaxKind};

pub struct Parse<K> {
    green: GreenNode,
    /// In the order of the text.
    pub errors: Vec<SyntaxError>,
    kind: PhantomData<K>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub range: TextRange,
    pub message: String,
    /// The language takes the text all the same, with a warning.
    pub is_slip: bool,
}

#[derive(Clone, Copy)]
pub struct Node<'a, K> {
    green: &'a GreenNodeData,
    start: TextSize,
    kind: PhantomData<K>,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a, K> {
    pub kind: K,
    pub text: &'a str,
    pub range: TextRange,
}

pub type Element<'a, K> = NodeOrToken<Node<'a, K>, Token<'a, K>>;

/// A node's child nodes.
#[derive(Clone)]
pub struct Nodes<'a, K>(Children<'a, K>);

#[derive(Clone)]
struct Children<'a, K> {
    green: rowan::Children<'a>,
    offset: TextSize,
    kind: PhantomData<K>,
}

impl<K: SyntaxKind> Parse<K> {
    pub(crate) fn new(green: GreenNode, errors: Vec<SyntaxError>) -> Parse<K> {
        Parse { green, errors, kind: PhantomData }
    }

    pub fn root(&self) -> Node<'_, K> {
        Node::new(&self.green, 0.into())
    }

    /// For code that works on every language.
    pub fn erase(self) -> Parse<AnyKind> {
        Parse::new(self.green, self.errors)
    }
}

impl SyntaxError {
    pub(crate) fn new(range: TextRange, message: String) -> SyntaxError {
        SyntaxError { range, message, is_slip: false }
    }
}

impl<'a, K: SyntaxKind> Node<'a, K> {
    pub(crate) fn new(green: &'a GreenNodeData, start: TextSize) -> Self {
        Node { green, start, kind: PhantomData }
    }

    pub fn kind(self) -> K {
        K::from_raw(self.green.kind().0)
    }

    /// Only the root starts or ends with whitespace or a comment.
    pub fn range(self) -> TextRange {
        TextRange::at(self.start, self.green.text_len())
    }

    pub fn text(self) -> String {
        self.all_tokens().map(|token| token.text).collect()
    }

    /// With whitespace and comments.
    pub fn children(self) -> impl Iterator<Item = Element<'a, K>> + Clone {
        self.cursor()
    }

    pub fn nodes(self) -> Nodes<'a, K> {
        Nodes(self.cursor())
    }

    /// Its own tokens, without whitespace and comments.
    pub fn tokens(self) -> impl Iterator<Item = Token<'a, K>> + Clone {
        self.cursor().filter_map(NodeOrToken::into_token).filter(|token| !token.kind.is_trivia())
    }

    pub fn node(self, kind: K) -> Option<Node<'a, K>> {
        self.nodes().find(|node| node.kind() == kind)
    }

    pub fn token(self, kind: K) -> Option<Token<'a, K>> {
        self.tokens().find(|token| token.kind == kind)
    }

    pub fn has(self, token: K) -> bool {
        self.token(token).is_some()
    }

    /// Everything below it, in the order of the text, a node before its children.
    pub fn descendants(self) -> impl Iterator<Item = Element<'a, K>> {
        let mut stack = vec![self.cursor()];
        std::iter::from_fn(move || {
            loop {
                let Some(element) = stack.last_mut()?.next() else {
                    stack.pop();
                    continue;
                };
                if let NodeOrToken::Node(node) = element {
                    stack.push(node.cursor());
                }
                return Some(element);
            }
        })
    }

    /// With whitespace and comments.
    pub fn all_tokens(self) -> impl Iterator<Item = Token<'a, K>> {
        self.descendants().filter_map(NodeOrToken::into_token)
    }

    /// The token that holds the byte at `offset`, and the nodes around it from this one inwards.
    pub fn path_to(self, offset: TextSize) -> Option<(Vec<Node<'a, K>>, Token<'a, K>)> {
        let holds = |child: &Element<'a, K>| match child {
            NodeOrToken::Node(node) => node.range().contains(offset),
            NodeOrToken::Token(token) => token.range.contains(offset),
        };
        let mut nodes = vec![self];
        loop {
            match nodes.last()?.cursor().find(holds)? {
                NodeOrToken::Node(node) => nodes.push(node),
                NodeOrToken::Token(token) => return Some((nodes, token)),
            }
        }
    }

    fn cursor(self) -> Children<'a, K> {
        Children { green: self.green.children(), offset: self.start, kind: PhantomData }
    }
}

impl<'a, K: SyntaxKind> Iterator for Children<'a, K> {
    type Item = Element<'a, K>;

    #[inline]
    fn next(&mut self) -> Option<Element<'a, K>> {
        let child = self.green.next()?;
        let start = self.offset;
        self.offset += child.text_len();
        Some(match child {
            NodeOrToken::Node(green) => NodeOrToken::Node(Node::new(green, start)),
            NodeOrToken::Token(green) => {
                let kind = K::from_raw(green.kind().0);
                let range = TextRange::new(start, self.offset);
                NodeOrToken::Token(Token { kind, text: green.text(), range })
            }
        })
    }
}

impl<'a, K: SyntaxKind> Iterator for Nodes<'a, K> {
    type Item = Node<'a, K>;

    #[inline]
    fn next(&mut self) -> Option<Node<'a, K>> {
        self.0.find_map(NodeOrToken::into_node)
    }
}

/// On one line, as in `(Binary (Path a) + (Literal 1))`.
impl<K: SyntaxKind> fmt::Debug for Node<'_, K> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "({:?}", self.kind())?;
        for child in self.children() {
            match child {
                NodeOrToken::Node(node) => write!(formatter, " {node:?}")?,
                NodeOrToken::Token(token) if token.kind.is_trivia() => {}
                NodeOrToken::Token(token) => write!(formatter, " {}", token.text)?,
            }
        }
        write!(formatter, ")")
    }
}
