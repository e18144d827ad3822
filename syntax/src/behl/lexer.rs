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
    let quote = characters.next();
    let mut value = String::new();
    while let Some(character) = characters.next() {
        if Some(character) == quote {
            break;
        }
        if character != '\\' {
            value.push(character);
            continue;
        }
        let escaped = match characters.next() {
            Some('a') => '\x07',
            Some('b') => '\x08',
            Some('f') => '\x0c',
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('v') => '\x0b',
            Some('\n') => continue,
            Some(other) => other,
            None => '\\',
        };
        value.push(escaped);
    }
    value
}

fn string(lexer: &mut Lexer<'_>) -> Kind {
    let quote = lexer.next_char();
    loop {
        match lexer.next_char() {
            Some('\\') => {
                lexer.next_char();
            }
            None => {
                lexer.unclosed("expected a closing quote");
                break;
            }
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
    let whole_digits = lexer.eat_while(|byte| byte.is_ascii_digit());
    if lexer.eat(".") {
        lexer.eat_while(|byte| byte.is_ascii_digit());
    }
    lexer.eat_exponent();
    if lexer.taken().len() == whole_digits { Kind::Int } else { Kind::Float }
}
