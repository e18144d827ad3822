//! Luau's tokens, and the values of its strings.

use super::Kind;
use crate::lexer::{self, Lexed, is_word_byte};

type Lexer<'t> = lexer::Lexer<'t, Kind>;

const VERTICAL_TAB: u8 = 0x0b;

pub(super) fn lex(text: &str) -> Lexed<Kind> {
    // For each open brace, whether it began an interpolation.
    let mut braces: Vec<bool> = Vec::new();
    lexer::lex(text, |lexer| {
        let mut kind = token(lexer);
        if kind == Kind::RBrace && braces.pop() == Some(true) {
            lexer.emit(kind);
            kind = quoted(lexer, '`');
        }
        if matches!(kind, Kind::LBrace | Kind::InterpolationStart) {
            braces.push(kind == Kind::InterpolationStart);
        }
        kind
    })
}

pub(super) fn string_value(token: &str) -> Vec<u8> {
    if let Some(level) = long_bracket(token) {
        let bracket_length = level + 2;
        let end = token.len().saturating_sub(bracket_length);
        let inner = token.get(bracket_length..end).unwrap_or_default().replace("\r\n", "\n");
        return inner.strip_prefix('\n').unwrap_or(&inner).into();
    }
    let (quote, mut rest) = token.split_at_checked(1).unwrap_or_default();
    let mut value = Vec::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        value.extend(plain.bytes());
        rest = escaped;
        value.extend(escape(&mut rest).unwrap_or_default());
    }
    value.extend(rest.strip_suffix(quote).unwrap_or(rest).bytes());
    value
}

fn token(lexer: &mut Lexer<'_>) -> Kind {
    match (lexer.peek(0), lexer.peek(1)) {
        (byte, _) if byte.is_ascii_whitespace() || byte == VERTICAL_TAB => {
            lexer.position += 1;
            lexer.whitespace()
        }
        (b'a'..=b'z' | b'A'..=b'Z' | b'_', _) => lexer.word(),
        (b'0'..=b'9', _) | (b'.', b'0'..=b'9') => number(lexer),
        (b'#', b'!') if lexer.position == 0 => {
            lexer.eat_line();
            Kind::Comment
        }
        (b'-', b'-') => {
            lexer.position += 2;
            if !long_text(lexer) {
                lexer.eat_line();
            }
            Kind::Comment
        }
        (b'[', b'[' | b'=') if long_text(lexer) => Kind::String,
        (quote @ (b'"' | b'\'' | b'`'), _) => {
            lexer.position += 1;
            quoted(lexer, quote.into())
        }
        _ => lexer.punctuation(),
    }
}

/// The number of `=` in the `[==[` that `text` starts with.
fn long_bracket(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('[')?;
    let level = rest.len() - rest.trim_start_matches('=').len();
    rest[level..].starts_with('[').then_some(level)
}

fn long_text(lexer: &mut Lexer<'_>) -> bool {
    let Some(level) = long_bracket(lexer.rest()) else { return false };
    let closer = format!("]{}]", "=".repeat(level));
    lexer.position += level + 2;
    if !lexer.eat_through(&closer) {
        lexer.error(format!("expected `{closer}` to close this"));
    }
    true
}

/// From after the opening quote. Backticks also end at a `{`.
fn quoted(lexer: &mut Lexer<'_>, quote: char) -> Kind {
    let kind = if quote == '`' { Kind::TemplateText } else { Kind::String };
    loop {
        let from = lexer.position;
        if quote == '`' && lexer.peek(0) == b'{' {
            lexer.emit(kind);
            lexer.position += 1;
            if lexer.peek(0) == b'{' {
                lexer.error("`{{` is not allowed in a backtick string; write `\\{` for a brace");
            }
            return Kind::InterpolationStart;
        }
        match lexer.next_char() {
            Some(closer) if closer == quote => return kind,
            Some('\\') => {
                let mut rest = lexer.rest();
                let is_valid = escape(&mut rest).is_some();
                lexer.position += lexer.rest().len() - rest.len();
                if !is_valid {
                    lexer.error_from(from, "this escape is malformed");
                }
            }
            None | Some('\n' | '\r') => {
                lexer.position = from;
                lexer.error(format!("expected a closing {quote} on this line"));
                return kind;
            }
            Some(_) => {}
        }
    }
}

/// From after the backslash.
fn escape(rest: &mut &str) -> Option<Vec<u8>> {
    let text = *rest;
    let first = text.chars().next()?;
    *rest = &text[first.len_utf8()..];
    let byte = match first {
        'a' => 0x07,
        'b' => 0x08,
        'f' => 0x0c,
        'n' => b'\n',
        'r' => b'\r',
        't' => b'\t',
        'v' => VERTICAL_TAB,
        '\r' => {
            *rest = rest.strip_prefix('\n').unwrap_or(rest);
            b'\n'
        }
        'z' => {
            *rest = rest.trim_start_matches(|it: char| it.is_ascii_whitespace());
            return Some(Vec::new());
        }
        'x' => {
            let byte = hexadecimal(rest.get(..2)?)?;
            *rest = &rest[2..];
            byte as u8
        }
        'u' => return Some(unicode_escape(rest)?.to_string().into()),
        '0'..='9' => {
            let length = text.bytes().take(3).take_while(u8::is_ascii_digit).count();
            *rest = &text[length..];
            text[..length].parse().ok()?
        }
        other => return Some(other.to_string().into()),
    };
    Some(vec![byte])
}

/// From after `\u`.
fn unicode_escape(rest: &mut &str) -> Option<char> {
    let inside = rest.strip_prefix('{')?;
    let length = inside.bytes().take_while(u8::is_ascii_hexdigit).count();
    let (digits, after) = inside.split_at(length);
    *rest = after.strip_prefix('}')?;
    let code = hexadecimal(digits)?;
    if code > char::MAX as u32 {
        return None;
    }
    Some(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
}

fn hexadecimal(digits: &str) -> Option<u32> {
    // `from_str_radix` would take a sign.
    if digits.starts_with('+') {
        return None;
    }
    u32::from_str_radix(digits, 16).ok()
}

/// Takes all that looks like a number, and then judges it.
fn number(lexer: &mut Lexer<'_>) -> Kind {
    lexer.eat_while(|byte| byte.is_ascii_digit() || byte == b'.' || byte == b'_');
    if matches!((lexer.peek(0), lexer.peek(1)), (b'e' | b'E', b'+' | b'-')) {
        lexer.position += 2;
    }
    lexer.eat_while(is_word_byte);
    let text = lexer.taken().replace('_', "").to_ascii_lowercase();
    let has_digits = |digits: &str, radix| {
        !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix))
    };
    let is_valid = match text.split_at_checked(2) {
        Some(("0x", digits)) => has_digits(digits, 16),
        Some(("0b", digits)) => has_digits(digits, 2),
        _ => text.parse::<f64>().is_ok(),
    };
    if !is_valid {
        lexer.error("this number is malformed");
    }
    Kind::Float
}
