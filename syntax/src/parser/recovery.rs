//! Errors and how parsing goes on after one. One fault gives one error.

use std::cmp::Ordering;

use rowan::{TextRange, TextSize};

use super::{Marker, Parser};
use crate::kind::{Class, Vocabulary};
use crate::tree::SyntaxError;

/// An error that comes sooner than this after another is taken for its consequence.
const TOKENS_TO_RECOVER: usize = 3;
/// A file with more is no program, and the rest is left unparsed.
const MAX_ERRORS: usize = 200;
const LONGEST_QUOTED_TOKEN: usize = 30;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum BlockEnds {
    AtCloser,
    /// Also where the indentation says that a closer is missing.
    ByIndentation,
}

pub(super) struct Errors {
    found: Vec<SyntaxError>,
    slips: Vec<SyntaxError>,
    pub(super) tokens_since_last: usize,
    pub(super) left_a_block_open: bool,
    block_ends: BlockEnds,
    /// Where the lexer's errors do not count.
    unchecked: Vec<TextRange>,
    gave_up: bool,
}

impl Errors {
    pub(super) fn new(block_ends: BlockEnds) -> Errors {
        Errors {
            found: Vec::new(),
            slips: Vec::new(),
            tokens_since_last: TOKENS_TO_RECOVER,
            left_a_block_open: false,
            block_ends,
            unchecked: Vec::new(),
            gave_up: false,
        }
    }

    /// Keeps the first error of each line. The lexer's come first, as they name the cause.
    pub(super) fn finish(self, text: &str, lexical: &[SyntaxError]) -> Vec<SyntaxError> {
        let is_checked = |error: &&SyntaxError| {
            let after = self.unchecked.partition_point(|range| range.end() <= error.range.start());
            self.unchecked.get(after).is_none_or(|range| !range.contains(error.range.start()))
        };
        let mut all: Vec<SyntaxError> =
            lexical.iter().filter(is_checked).take(MAX_ERRORS).cloned().collect();
        all.extend(self.found.into_iter().chain(self.slips));
        all.sort_by_key(|error| error.range.start());
        all.dedup_by(|later, earlier| {
            let between = &text[TextRange::new(earlier.range.start(), later.range.start())];
            later.is_slip == earlier.is_slip && !between.contains(['\n', '\r'])
        });
        all
    }
}

impl<K: Vocabulary, C> Parser<'_, K, C> {
    pub(crate) fn expect(&mut self, kind: K) -> bool {
        let is_there = self.eat(kind);
        if !is_there {
            self.expected(&format!("`{}`", kind.spelling()));
        }
        is_there
    }

    pub(crate) fn expect_name(&mut self) -> bool {
        let is_there = self.eat(K::NAME);
        if !is_there {
            self.expected("a name");
        }
        is_there
    }

    /// What is missing at the end of a line is reported there, and not on the next.
    pub(crate) fn expected(&mut self, what: &str) {
        if (self.at_end() || self.on_new_line()) && !self.previous.is_empty() {
            let previous = self.describe(self.previous_kind(), self.previous);
            return self.stumble(self.previous, format!("expected {what} after {previous}"));
        }
        self.unexpected(what);
    }

    /// Blames the current token, on whatever line it is.
    pub(crate) fn unexpected(&mut self, wanted: &str) {
        let found = self.describe(self.current, self.range());
        self.stumble(self.range(), format!("expected {wanted}, found {found}"));
    }

    /// Reports something missing, and puts an empty node in its place.
    pub(crate) fn missing(&mut self, what: &str) -> K {
        self.expected(what);
        self.placeholder()
    }

    /// An error after which the parser may have lost its way.
    pub(crate) fn stumble(&mut self, range: TextRange, message: String) {
        if self.errors.tokens_since_last >= TOKENS_TO_RECOVER && !self.follows_lexical_error() {
            self.error(range, message);
        }
        self.errors.tokens_since_last = 0;
    }

    /// An error in text that was understood.
    pub(crate) fn error(&mut self, range: TextRange, message: impl Into<String>) {
        if self.errors.found.len() >= MAX_ERRORS {
            self.give_up(format!(
                "more than {MAX_ERRORS} syntax errors; the rest of the file is not checked"
            ));
        }
        if !self.errors.gave_up {
            self.errors.found.push(SyntaxError::new(range, message.into()));
        }
    }

    /// Wraps the current token in an error node, and with it the following ones until `stop` holds.
    pub(crate) fn skip(&mut self, mut stop: impl FnMut(&Self) -> bool) {
        self.node(K::ERROR, |p| {
            p.bump();
            while !p.at_end() && !stop(p) {
                p.bump();
            }
        });
        self.errors.tokens_since_last = 0;
    }

    /// Whether the statement that starts at `opener` has lost its closer, which would have come
    /// before this line.
    pub(crate) fn is_outdented(&self, opener: Marker) -> bool {
        self.compare_indentation(opener).is_some_and(Ordering::is_le)
    }

    /// The same for a closer or an `else`, which may line up with its opener.
    pub(crate) fn is_closer_outdented(&self, opener: Marker) -> bool {
        self.compare_indentation(opener).is_some_and(Ordering::is_lt)
    }

    /// This line's against that of `opener`, if indentation counts and the line starts here.
    fn compare_indentation(&self, opener: Marker) -> Option<Ordering> {
        if self.errors.block_ends == BlockEnds::AtCloser || !self.on_new_line() {
            return None;
        }
        let indentation = |offset: TextSize| {
            let line = self.text[..offset.into()].rsplit('\n').next().unwrap_or_default();
            line.len() - line.trim_start().len()
        };
        let here = indentation(self.range().start());
        Some(here.cmp(&indentation(opener.offset)))
    }

    /// Takes the token that ends the block of the statement at `opener`.
    pub(crate) fn close_block(&mut self, opener: Marker, closer: K) -> bool {
        if !self.is_closer_outdented(opener) && self.eat(closer) {
            return true;
        }
        self.leave_block_open(opener, closer.spelling());
        false
    }

    pub(crate) fn leave_block_open(&mut self, opener: Marker, closer: &str) {
        self.errors.left_a_block_open = true;
        if self.errors.tokens_since_last >= TOKENS_TO_RECOVER {
            let line = self.text[..opener.offset.into()].matches('\n').count() + 1;
            self.stumble(
                self.previous,
                format!("expected `{closer}` after this, to close the block from line {line}"),
            );
        }
        self.errors.tokens_since_last = 0;
    }

    /// Takes the current token, whatever the lexer had against it.
    pub(crate) fn bump_unchecked(&mut self) {
        self.errors.unchecked.push(self.range());
        self.bump();
    }

    /// Whether the token after the current one is on the same line.
    pub(crate) fn line_goes_on(&self) -> bool {
        let following = self.lexed.tokens.iter().skip(self.next + 1);
        let mut gap = following.take_while(|token| token.kind.is_trivia());
        self.nth(1) != K::END && !gap.any(|token| self.text[token.range].contains(['\n', '\r']))
    }

    /// A fault that the language's compiler takes with a warning.
    pub(crate) fn slip(&mut self, range: TextRange, message: impl Into<String>) {
        self.errors.slips.push(SyntaxError { range, message: message.into(), is_slip: true });
    }

    /// Makes every rule see the end of the file. The tokens that are left go under the root.
    pub(super) fn give_up(&mut self, message: String) {
        if self.errors.gave_up {
            return;
        }
        self.errors.found.push(SyntaxError::new(self.previous, message));
        let rest = TextRange::new(self.previous.end(), TextSize::of(self.text));
        self.errors.unchecked.push(rest);
        self.errors.gave_up = true;
        self.next = self.lexed.tokens.len();
        self.current = K::END;
    }

    /// An unclosed string takes the rest of its line, and with it whatever would have closed the
    /// statement.
    fn follows_lexical_error(&self) -> bool {
        let errors = &self.lexed.errors;
        let first_after =
            errors.partition_point(|error| error.range.start() < self.previous.start());
        errors.get(first_after).is_some_and(|error| error.range.start() < self.previous.end())
    }

    fn previous_kind(&self) -> K {
        let previous = self.lexed.tokens[..self.next].iter().rfind(|token| !token.kind.is_trivia());
        previous.map_or(K::END, |token| token.kind)
    }

    fn describe(&self, kind: K, range: TextRange) -> String {
        if kind == K::END {
            "the end of the file".to_owned()
        } else if kind.class() == Class::String {
            "a string".to_owned()
        } else if usize::from(range.len()) > LONGEST_QUOTED_TOKEN {
            "this".to_owned()
        } else {
            format!("`{}`", &self.text[range])
        }
    }
}
