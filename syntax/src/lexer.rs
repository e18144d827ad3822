//! What the lexers share: a cursor over the text that collects tokens and their faults.

use rowan::{TextRange, TextSize};

use crate::kind::Vocabulary;
use crate::tree::SyntaxError;

/// No language here has a longer operator.
const LONGEST_PUNCTUATION: usize = 4;

pub(crate) struct Lexer<'t, K> {
    text: &'t str,
    /// Where the token under way starts.
    pub(crate) start: usize,
    pub(crate) position: usize,
    lexed: Lexed<K>,
}

pub(crate) struct Lexed<K> {
    pub(crate) tokens: Vec<Lexeme<K>>,
    /// At most one for each token, in order.
    pub(crate) errors: Vec<SyntaxError>,
}

/// A token without its text.
#[derive(Clone, Copy)]
pub(crate) struct Lexeme<K> {
    pub(crate) kind: K,
    pub(crate) range: TextRange,
}

/// Calls `token` until the text is used up. It must move forward.
pub(crate) fn lex<K: Vocabulary>(
    text: &str,
    mut token: impl FnMut(&mut Lexer<'_, K>) -> K,
) -> Lexed<K> {
    let lexed = Lexed { tokens: Vec::with_capacity(text.len() / 3), errors: Vec::new() };
    let mut lexer = Lexer { text, start: 0, position: 0, lexed };
    // Only an editor's buffer can still hold a byte order mark.
    if lexer.eat("\u{feff}") {
        lexer.emit(K::WHITESPACE);
    }
    while lexer.position < text.len() {
        let kind = token(&mut lexer);
        lexer.emit(kind);
    }
    lexer.lexed
}

impl<K: Vocabulary> Lexed<K> {
    pub(crate) fn is_one_name(&self) -> bool {
        matches!(self.tokens[..], [only] if only.kind == K::NAME) && self.errors.is_empty()
    }
}

pub(crate) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl<'t, K: Vocabulary> Lexer<'t, K> {
    /// Zero past the end.
    pub(crate) fn peek(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.position + ahead).copied().unwrap_or(0)
    }

    pub(crate) fn rest(&self) -> &'t str {
        &self.text[self.position..]
    }

    /// The token so far.
    pub(crate) fn taken(&self) -> &'t str {
        &self.text[self.start..self.position]
    }

    pub(crate) fn at_end(&self) -> bool {
        self.position == self.text.len()
    }

    pub(crate) fn next_char(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.position += character.len_utf8();
        Some(character)
    }

    pub(crate) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        if is_there {
            self.position += text.len();
        }
        is_there
    }

    /// `wanted` must treat all bytes beyond ASCII alike. Returns how many it took.
    pub(crate) fn eat_while(&mut self, wanted: impl Fn(u8) -> bool) -> usize {
        let count = self.rest().bytes().take_while(|&byte| wanted(byte)).count();
        self.position += count;
        count
    }

    pub(crate) fn eat_line(&mut self) {
        self.eat_while(|byte| byte != b'\n' && byte != b'\r');
    }

    /// `e3` or `E-3`, if one is here.
    pub(crate) fn eat_exponent(&mut self) {
        let first_digit = if matches!(self.peek(1), b'+' | b'-') { 2 } else { 1 };
        if matches!(self.peek(0), b'e' | b'E') && self.peek(first_digit).is_ascii_digit() {
            self.position += first_digit;
            self.eat_while(|byte| byte.is_ascii_digit());
        }
    }

    /// Moves past the next `closer`, or else to the end of the text.
    pub(crate) fn eat_through(&mut self, closer: &str) -> bool {
        let Some(index) = self.rest().find(closer) else {
            self.position = self.text.len();
            return false;
        };
        self.position += index + closer.len();
        true
    }

    /// Ends an unclosed token with its first line, so that the rest of the file is still
    /// understood.
    pub(crate) fn unclosed(&mut self, message: &str) {
        self.position = self.start;
        self.next_char();
        self.eat_line();
        if self.has_error() {
            self.lexed.errors.pop();
        }
        self.error(message);
    }

    pub(crate) fn whitespace(&mut self) -> K {
        self.eat_while(|byte| byte.is_ascii_whitespace());
        K::WHITESPACE
    }

    /// A name or keyword. Letters beyond ASCII are a fault, but stay in the word.
    pub(crate) fn word(&mut self) -> K {
        self.eat_while(is_word_byte);
        if !self.peek(0).is_ascii() && self.rest().starts_with(char::is_alphanumeric) {
            let rest = self.rest();
            let end = rest.find(|it: char| !it.is_alphanumeric() && it != '_');
            self.position += end.unwrap_or(rest.len());
            self.error(format!("`{}` is not a valid name: names are ASCII", self.taken()));
        }
        K::keyword(self.taken()).unwrap_or(K::NAME)
    }

    /// The longest operator here, or else one character that is reported.
    pub(crate) fn punctuation(&mut self) -> K {
        let rest = self.rest();
        let longest =
            rest.bytes().take(LONGEST_PUNCTUATION).take_while(u8::is_ascii_punctuation).count();
        for length in (1..=longest).rev() {
            if let Some(kind) = K::punctuation(&rest[..length]) {
                self.position += length;
                return kind;
            }
        }
        if rest.starts_with(char::is_alphanumeric) {
            return self.word();
        }
        let character = self.next_char().unwrap_or_default();
        self.error(match character {
            '!'..='~' => format!("unexpected character `{character}`"),
            _ => format!("unexpected character U+{:04X}", character as u32),
        });
        K::UNKNOWN
    }

    /// Marks the token so far.
    pub(crate) fn error(&mut self, message: impl Into<String>) {
        self.error_from(self.start, message);
    }

    pub(crate) fn error_from(&mut self, from: usize, message: impl Into<String>) {
        if !self.has_error() {
            self.lexed.errors.push(SyntaxError::new(range(from, self.position), message.into()));
        }
    }

    /// Ends the token under way, unless it is empty.
    pub(crate) fn emit(&mut self, kind: K) {
        if self.position > self.start {
            self.lexed.tokens.push(Lexeme { kind, range: range(self.start, self.position) });
            self.start = self.position;
        }
    }

    fn has_error(&self) -> bool {
        self.lexed.errors.last().is_some_and(|last| usize::from(last.range.start()) >= self.start)
    }
}

fn range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32))
}
