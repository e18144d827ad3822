//! Turing's tokens, and the values of its strings.

use std::iter::Peekable;
use std::str::Chars;

use super::Kind;
use super::directives::Directives;
use crate::lexer::{self, Lexed};

pub(super) type Lexer<'t> = lexer::Lexer<'t, Kind>;

pub(super) fn lex(text: &str) -> Lexed<Kind> {
    let mut directives = Directives::default();
    lexer::lex(text, |lexer| match (lexer.peek(0), lexer.peek(1)) {
        (byte, _) if byte.is_ascii_whitespace() => lexer.whitespace(),
        (b'a'..=b'z' | b'A'..=b'Z' | b'_', _) => lexer.word(),
        (b'0'..=b'9', _) | (b'.', b'0'..=b'9') => number(lexer),
        (b'%', _) => {
            lexer.eat_line();
            Kind::Comment
        }
        (b'/', b'*') => {
            lexer.position += 2;
            if !lexer.eat_through("*/") {
                lexer.error("expected `*/` to close this comment");
            }
            Kind::Comment
        }
        // DOS ends a text file with it.
        (0x1a, _) => {
            lexer.position += lexer.rest().len();
            Kind::Comment
        }
        (b'#', _) if directives.take(lexer) => Kind::Comment,
        (b'"', _) => quoted(lexer, Kind::String),
        (b'\'', _) => quoted(lexer, Kind::Char),
        _ => lexer.punctuation(),
    })
}

/// What a `String` or `Char` token stands for.
pub fn string_value(token: &str) -> String {
    let mut characters = token.chars().peekable();
    let quote = characters.next();
    let mut value = String::new();
    while let Some(character) = characters.next() {
        if Some(character) == quote {
            break;
        }
        let meant = match character {
            '\\' => backslash_escape(&mut characters),
            '^' => caret_escape(&mut characters),
            _ => character,
        };
        value.push(meant);
    }
    value
}

/// From after the backslash.
fn backslash_escape(characters: &mut Peekable<Chars<'_>>) -> char {
    if characters.peek().is_some_and(|next| next.is_digit(8)) {
        return character_code(characters, 8, 3);
    }
    match characters.next() {
        Some('n' | 'N') => '\n',
        Some('t' | 'T') => '\t',
        Some('f' | 'F') => '\x0c',
        Some('r' | 'R') => '\r',
        Some('b' | 'B') => '\x08',
        Some('e' | 'E') => '\x1b',
        Some('d' | 'D') => '\x7f',
        Some('x' | 'X') => character_code(characters, 16, 2),
        Some(other) => other,
        None => '\\',
    }
}

/// From after the caret. `^A` is control-A.
fn caret_escape(characters: &mut Peekable<Chars<'_>>) -> char {
    match characters.next() {
        Some('?') => '\x7f',
        Some(letter) => char::from(letter as u8 & 0x1f),
        None => '^',
    }
}

fn character_code(characters: &mut Peekable<Chars<'_>>, radix: u32, most_digits: usize) -> char {
    let mut code = 0;
    for _ in 0..most_digits {
        let Some(digit) = characters.peek().and_then(|next| next.to_digit(radix)) else { break };
        characters.next();
        code = code * radix + digit;
    }
    // So few digits always make a character.
    char::from_u32(code).unwrap_or_default()
}

fn quoted(lexer: &mut Lexer<'_>, kind: Kind) -> Kind {
    let quote = lexer.next_char();
    loop {
        match lexer.next_char() {
            None | Some('\n' | '\r') => {
                lexer.unclosed("expected a closing quote on this line");
                break;
            }
            Some('\\') if !matches!(lexer.peek(0), b'\n' | b'\r') => {
                lexer.next_char();
            }
            Some('^') if lexer.peek(0) == b'\\' => lexer.position += 1,
            closer if closer == quote => break,
            Some(_) => {}
        }
    }
    kind
}

fn number(lexer: &mut Lexer<'_>) -> Kind {
    let whole_digits = lexer.eat_while(|byte| byte.is_ascii_digit());
    if lexer.peek(0) == b'#' && lexer.peek(1).is_ascii_alphanumeric() {
        digits_in_base(lexer);
        return Kind::Int;
    }
    if lexer.peek(1) != b'.' && lexer.eat(".") {
        lexer.eat_while(|byte| byte.is_ascii_digit());
    }
    lexer.eat_exponent();
    if lexer.taken().len() == whole_digits { Kind::Int } else { Kind::Float }
}

/// From the `#` of `16#FF`.
fn digits_in_base(lexer: &mut Lexer<'_>) {
    let base = lexer.taken();
    lexer.position += 1;
    lexer.eat_while(|byte| byte.is_ascii_alphanumeric());
    let digits = &lexer.taken()[base.len() + 1..];
    let is_valid = match base.parse() {
        Ok(radix @ 2..=36) => u32::from_str_radix(digits, radix).is_ok(),
        _ => false,
    };
    if !is_valid {
        lexer.error("expected a base from 2 to 36, and a number in it that fits in 32 bits");
    }
}
