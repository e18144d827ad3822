//! The parser core: a cursor over tokens that builds the tree, with limits on depth.

mod builder;
mod recovery;

use rowan::{TextRange, TextSize};

use self::builder::Builder;
use self::recovery::{BlockEnds, Errors};
use crate::kind::Vocabulary;
use crate::lexer::{Lexed, Lexeme};
use crate::tree::{Node, Parse, Token};

/// How deeply brackets, blocks and prefix operators may nest.
pub const MAX_NESTING: u32 = 256;
/// The height of the highest tree. It also bounds chains such as `a + b + c`, and so the recursion
/// of all who walk one.
pub const MAX_DEPTH: u32 = 2000;

/// `C` is whatever the grammar needs to know about the place where it is.
pub(crate) struct Parser<'t, K, C = ()> {
    text: &'t str,
    lexed: &'t Lexed<K>,
    /// The index of the next token that is not trivia.
    next: usize,
    /// The index of the first token that is not in the tree yet.
    built: usize,
    current: K,
    previous: TextRange,
    builder: Builder<'t>,
    nesting: u32,
    errors: Errors,
    pub(crate) context: C,
}

/// Where a node starts. One marker can end several nodes, each around the one before.
#[derive(Clone, Copy)]
pub(crate) struct Marker {
    first_child: usize,
    pub(crate) offset: TextSize,
}

/// If a block is never closed, the text is parsed again to let indentation say where the closer is
/// missing.
pub(crate) fn parse<'t, K: Vocabulary, C: Clone>(
    text: &'t str,
    lexed: &'t Lexed<K>,
    context: C,
    file: fn(&mut Parser<'t, K, C>),
) -> Parse<K> {
    let attempt = |block_ends| Parser::new(text, lexed, context.clone(), block_ends).run(file);
    let plain = attempt(BlockEnds::AtCloser);
    if !plain.left_a_block_open {
        return plain.parse;
    }
    let by_indentation = attempt(BlockEnds::ByIndentation);
    if by_indentation.parse.errors.len() <= plain.parse.errors.len() {
        by_indentation.parse
    } else {
        plain.parse
    }
}

struct Attempt<K> {
    parse: Parse<K>,
    left_a_block_open: bool,
}

impl<'t, K: Vocabulary, C> Parser<'t, K, C> {
    fn new(text: &'t str, lexed: &'t Lexed<K>, context: C, block_ends: BlockEnds) -> Self {
        Parser {
            text,
            lexed,
            next: 0,
            built: 0,
            current: K::END,
            previous: TextRange::default(),
            builder: Builder::new(),
            nesting: 0,
            errors: Errors::new(block_ends),
            context,
        }
    }

    fn run(mut self, file: fn(&mut Self)) -> Attempt<K> {
        self.skip_trivia();
        file(&mut self);
        self.build_up_to(self.lexed.tokens.len());
        let left_a_block_open = self.errors.left_a_block_open;
        let green = self.builder.finish(K::FILE);
        let errors = self.errors.finish(self.text, &self.lexed.errors);
        Attempt { parse: Parse::new(green, errors), left_a_block_open }
    }

    pub(crate) fn current(&self) -> K {
        self.current
    }

    pub(crate) fn at(&self, kind: K) -> bool {
        self.current == kind
    }

    pub(crate) fn at_end(&self) -> bool {
        self.at(K::END)
    }

    /// The tokens from the current one on, without trivia.
    pub(crate) fn ahead(&self) -> impl Iterator<Item = Token<'t, K>> + use<'t, K, C> {
        let text = self.text;
        self.lexed.tokens[self.next..]
            .iter()
            .filter(|token| !token.kind.is_trivia())
            .map(move |&Lexeme { kind, range }| Token { kind, text: &text[range], range })
    }

    pub(crate) fn nth(&self, n: usize) -> K {
        self.ahead().nth(n).map_or(K::END, |token| token.kind)
    }

    pub(crate) fn range(&self) -> TextRange {
        match self.lexed.tokens.get(self.next) {
            Some(token) => token.range,
            None => TextRange::empty(TextSize::of(self.text)),
        }
    }

    pub(crate) fn text(&self) -> &'t str {
        &self.text[self.range()]
    }

    /// The text from the current token on.
    pub(crate) fn rest(&self) -> &'t str {
        &self.text[self.range().start().into()..]
    }

    pub(crate) fn on_new_line(&self) -> bool {
        self.text[TextRange::new(self.previous.end(), self.range().start())].contains(['\n', '\r'])
    }

    pub(crate) fn bump(&mut self) {
        self.bump_as(self.current);
    }

    pub(crate) fn bump_as(&mut self, kind: K) {
        if self.at_end() {
            return;
        }
        self.build_up_to(self.next);
        self.previous = self.range();
        self.builder.token(kind, &self.text[self.previous]);
        self.next += 1;
        self.built = self.next;
        self.errors.tokens_since_last += 1;
        self.skip_trivia();
    }

    pub(crate) fn eat(&mut self, kind: K) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.bump();
        }
        is_there
    }

    /// Takes the current token if it is one of these.
    pub(crate) fn eat_any(&mut self, kinds: &[K]) -> bool {
        let is_there = kinds.contains(&self.current);
        if is_there {
            self.bump();
        }
        is_there
    }

    pub(crate) fn start(&self) -> Marker {
        Marker { first_child: self.builder.len(), offset: self.range().start() }
    }

    /// One item or more. Returns how many.
    pub(crate) fn separated<T>(
        &mut self,
        separator: K,
        mut item: impl FnMut(&mut Self) -> T,
    ) -> usize {
        let mut count = 1;
        item(self);
        while self.eat(separator) {
            item(self);
            count += 1;
        }
        count
    }

    /// `a.b.c` or `a.b:c`, as the expression that it would be.
    pub(crate) fn function_name(&mut self, variable: K, member: K, [dot, colon]: [K; 2]) {
        if !self.at(K::NAME) {
            self.missing("a name");
            return;
        }
        let marker = self.start();
        self.node(variable, Self::bump);
        let mut is_method = false;
        while !is_method && (self.at(dot) || self.at(colon)) {
            is_method = self.at(colon);
            self.bump();
            self.expect_name();
            self.finish(marker, member);
        }
    }

    pub(crate) fn finish(&mut self, marker: Marker, kind: K) -> K {
        if self.builder.node(marker.first_child, kind) >= MAX_DEPTH {
            self.give_up(format!(
                "this expression is too long: the limit is {MAX_DEPTH} operations in one chain"
            ));
        }
        kind
    }

    pub(crate) fn node<T>(&mut self, kind: K, contents: impl FnOnce(&mut Self) -> T) -> K {
        let marker = self.start();
        contents(self);
        self.finish(marker, kind)
    }

    /// An empty node, which keeps the children after it in their places.
    pub(crate) fn placeholder(&mut self) -> K {
        self.builder.node(self.builder.len(), K::MISSING);
        K::MISSING
    }

    /// The node that has just ended.
    pub(crate) fn last_node(&self) -> Option<Node<'_, K>> {
        let green = self.builder.last_node()?;
        let end = match self.lexed.tokens[..self.built].last() {
            Some(token) => token.range.end(),
            None => TextSize::new(0),
        };
        Some(Node::new(green, end - green.text_len()))
    }

    /// Every recursion of a grammar goes through this.
    pub(crate) fn nested(&mut self, rule: impl FnOnce(&mut Self) -> K) -> K {
        if self.nesting >= MAX_NESTING {
            self.give_up(format!("this is nested too deeply: the limit is {MAX_NESTING} levels"));
            return self.placeholder();
        }
        self.nesting += 1;
        let kind = rule(self);
        self.nesting -= 1;
        kind
    }

    /// Runs a rule in another context.
    pub(crate) fn within<T>(&mut self, context: C, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = rule(self);
        self.context = outer;
        result
    }

    fn skip_trivia(&mut self) {
        let tokens = &self.lexed.tokens;
        while tokens.get(self.next).is_some_and(|token| token.kind.is_trivia()) {
            self.next += 1;
        }
        self.current = tokens.get(self.next).map_or(K::END, |token| token.kind);
    }

    fn build_up_to(&mut self, end: usize) {
        for &Lexeme { kind, range } in &self.lexed.tokens[self.built..end] {
            self.builder.token(kind, &self.text[range]);
        }
        self.built = end;
    }
}
