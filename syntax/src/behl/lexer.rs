//! Behl's tokens, and the values of its strings.

use super::Kind;
use crate::lexer::{self, Lexed};

type Lexer<'t> = lexer::Lexer<'t, Kind>;

pub(super) fn lex(text: &str) -> Lexed<Kind> {
    lexer::lex(text, |lexer| match (lexer.peek(0), lexer.peek(1)) {
        (byte, _) if byte.is_ascii_whitespace() => lexer.whitespace(),
        (b'a'..=b'z' | b'A'..=b'Z' | b'_', _) => lexer.word(),
        (b'0'..=b'9', _) | (b'.', b'0'..=b'9') => number(lexer),
        (b'/', b'/') => {
            lexer.eat_line();
            Kind::Comment
        }
        (b'/', b'*') => {
            lexer.position += 2;
            lexer.eat_through("*/");
            Kind::Comment
        }
        (b'"' | b'\'', _) => string(lexer),
        _ => lexer.punctuation(),
    })
}

pub(super) fn string_value(token: &str) -> String {
    let mut characters = token.chars();
    let (quote, mut value) = (characters.next(), String::new());
    while let Some(character) = characters.next().filter(|&character| Some(character) != quote) {
        value.extend(match (character == '\\').then(|| characters.next()).flatten() {
            None => Some(character),
            Some('a') => Some('\x07'),
            Some('b') => Some('\x08'),
            Some('f') => Some('\x0c'),
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('v') => Some('\x0b'),
            Some('\n') => None,
            other => other,
        });
    }
    value
}

fn string(lexer: &mut Lexer<'_>) -> Kind {
    let quote = lexer.next_char();
    loop {
        match lexer.next_char() {
            Some('\\') => _ = lexer.next_char(),
            None => break lexer.unclosed("expected a closing quote"),
            closer if closer == quote => break,
            Some(_) => {}
        }
    }
    Kind::String
}

fn number(lexer: &mut Lexer<'_>) -> Kind {
    if lexer.eat("0x") || lexer.eat("0X") {
        lexer.eat_while(|byte| byte.is_ascii_hexdigit());
        return Kind::Int;
    }
    let whole = lexer.eat_while(|byte| byte.is_ascii_digit());
    if lexer.eat(".") {
        lexer.eat_while(|byte| byte.is_ascii_digit());
    }
    lexer.eat_exponent();
    if lexer.taken().len() == whole { Kind::Int } else { Kind::Float }
}
