//! Turing's tokens, and the values of its strings.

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
    let (quote, mut value) = (characters.next(), String::new());
    while let Some(character) = characters.next().filter(|&character| Some(character) != quote) {
        let escaped = characters.next_if(|_| matches!(character, '\\' | '^'));
        let mut code = |first: u32, radix, most| {
            let digits = std::iter::from_fn(|| {
                characters.next_if(|digit| digit.is_digit(radix))?.to_digit(radix)
            });
            char::from_u32(digits.take(most).fold(first, |code, digit| code * radix + digit))
        };
        value.extend(match (character, escaped) {
            (_, None) => Some(character),
            ('^', Some('?')) => Some('\x7f'),
            ('^', Some(letter)) => Some(char::from(letter as u8 & 0x1f)),
            (_, Some('n' | 'N')) => Some('\n'),
            (_, Some('t' | 'T')) => Some('\t'),
            (_, Some('f' | 'F')) => Some('\x0c'),
            (_, Some('r' | 'R')) => Some('\r'),
            (_, Some('b' | 'B')) => Some('\x08'),
            (_, Some('e' | 'E')) => Some('\x1b'),
            (_, Some('d' | 'D')) => Some('\x7f'),
            (_, Some('x' | 'X')) => code(0, 16, 2),
            (_, Some(digit @ '0'..='7')) => code(digit as u32 - '0' as u32, 8, 2),
            (_, other) => other,
        });
    }
    value
}

fn quoted(lexer: &mut Lexer<'_>, kind: Kind) -> Kind {
    let quote = lexer.next_char();
    loop {
        match lexer.next_char() {
            None | Some('\n' | '\r') => {
                break lexer.unclosed("expected a closing quote on this line");
            }
            Some('\\') if !matches!(lexer.peek(0), b'\n' | b'\r') => _ = lexer.next_char(),
            Some('^') if lexer.peek(0) == b'\\' => lexer.position += 1,
            closer if closer == quote => break,
            Some(_) => {}
        }
    }
    kind
}

fn number(lexer: &mut Lexer<'_>) -> Kind {
    let whole = lexer.eat_while(|byte| byte.is_ascii_digit());
    if lexer.peek(0) == b'#' && lexer.peek(1).is_ascii_alphanumeric() {
        let radix = lexer.taken().parse().ok().filter(|radix| (2..=36).contains(radix));
        lexer.position += 1;
        lexer.eat_while(|byte| byte.is_ascii_alphanumeric());
        if radix
            .is_none_or(|radix| u32::from_str_radix(&lexer.taken()[whole + 1..], radix).is_err())
        {
            lexer.error("expected a base from 2 to 36, and a number in it that fits in 32 bits");
        }
        return Kind::Int;
    }
    if lexer.peek(1) != b'.' && lexer.eat(".") {
        lexer.eat_while(|byte| byte.is_ascii_digit());
    }
    lexer.eat_exponent();
    if lexer.taken().len() == whole { Kind::Int } else { Kind::Float }
}
