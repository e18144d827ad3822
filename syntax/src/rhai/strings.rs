//! Rhai's string and character literals: where they end, and what they mean.

use std::str::Chars;

use super::Kind;
use super::lexer::Lexer;

/// What a `String` token stands for.
pub fn string_value(token: &str) -> String {
    let hashes = token.len() - token.trim_start_matches('#').len();
    let inner = token.get(hashes + 1..).unwrap_or_default();
    match token.chars().next() {
        Some('#') => {
            let closer = format!("\"{}", &token[..hashes]);
            inner.strip_suffix(&closer).unwrap_or(inner).to_owned()
        }
        Some('`') => {
            let written = inner.strip_suffix('`').unwrap_or(inner).replace("\r\n", "\n");
            let lines = written.strip_prefix('\n').unwrap_or(&written);
            lines.replace("``", "`").replace("\\${", "${")
        }
        Some(quote) => quoted_value(inner, quote),
        None => String::new(),
    }
}

/// From after the opening quote.
fn quoted_value(mut rest: &str, quote: char) -> String {
    let mut value = String::new();
    loop {
        match next_piece(&mut rest, quote) {
            Piece::Character(character) => value.push(character),
            Piece::JoinedLines => {}
            Piece::BadEscape | Piece::Closed | Piece::Unclosed => return value,
        }
    }
}

pub(super) fn quoted(lexer: &mut Lexer<'_>) -> Kind {
    let quote = lexer.next_char().unwrap_or('"');
    let kind = if quote == '"' { Kind::String } else { Kind::Char };
    let mut characters = 0;
    if kind == Kind::Char && lexer.eat("'") {
        lexer.error("single quotes hold exactly one character");
        return kind;
    }
    loop {
        let from = lexer.position;
        let mut rest = lexer.rest();
        let piece = next_piece(&mut rest, quote);
        lexer.position += lexer.rest().len() - rest.len();
        match piece {
            Piece::Character(_) => characters += 1,
            Piece::JoinedLines => {}
            Piece::BadEscape => lexer.error_from(
                from,
                "unknown escape; there are \\n \\r \\t \\\\ \\xNN \\uNNNN \\UNNNNNNNN",
            ),
            Piece::Closed => break,
            Piece::Unclosed => {
                lexer.unclosed(&format!("expected a closing `{quote}` on this line"));
                break;
            }
        }
    }
    if kind == Kind::Char && characters != 1 {
        lexer.error("single quotes hold exactly one character; a string needs double quotes");
    }
    kind
}

pub(super) fn raw(lexer: &mut Lexer<'_>) -> Kind {
    lexer.eat_while(|byte| byte == b'#');
    let closer = format!("\"{}", lexer.taken());
    if !lexer.eat("\"") {
        lexer.error("expected `\"` to start a raw string");
    } else if !lexer.eat_through(&closer) {
        lexer.error(format!("expected `{closer}` to close this raw string"));
    }
    Kind::String
}

/// Text up to the closing backtick, which is a token of kind `closed`, or up to and with the next
/// `${`.
pub(super) fn template(lexer: &mut Lexer<'_>, closed: Kind) -> Kind {
    loop {
        lexer.eat_while(|byte| !matches!(byte, b'`' | b'$' | b'\\'));
        if lexer.rest().starts_with("${") {
            lexer.emit(Kind::TemplateText);
            lexer.eat("${");
            return Kind::InterpolationStart;
        }
        if lexer.eat("``") || lexer.eat("\\${") {
            continue;
        }
        match lexer.next_char() {
            Some('`') => return closed,
            Some(_) => {}
            None => {
                lexer.unclosed("expected a closing backtick");
                return closed;
            }
        }
    }
}

enum Piece {
    Character(char),
    /// A backslash at the end of a line, which gives no character.
    JoinedLines,
    BadEscape,
    Closed,
    Unclosed,
}

fn next_piece(rest: &mut &str, quote: char) -> Piece {
    let mut characters = rest.chars();
    let piece = match characters.next() {
        None | Some('\n') => return Piece::Unclosed,
        Some('\\') => escape(&mut characters, quote),
        Some(other) if other != quote => Piece::Character(other),
        // A doubled quote stands for one.
        Some(_) if characters.as_str().starts_with(quote) => {
            characters.next();
            Piece::Character(quote)
        }
        Some(_) => Piece::Closed,
    };
    *rest = characters.as_str();
    piece
}

/// From after the backslash.
fn escape(characters: &mut Chars<'_>, quote: char) -> Piece {
    match characters.next() {
        Some('n') => Piece::Character('\n'),
        Some('r') => Piece::Character('\r'),
        Some('t') => Piece::Character('\t'),
        Some(same) if same == '\\' || same == quote => Piece::Character(same),
        Some('\n' | '\r') if quote == '"' => {
            let rest = characters.as_str();
            let next_line = rest.strip_prefix('\n').unwrap_or(rest);
            *characters = next_line.trim_start_matches([' ', '\t']).chars();
            Piece::JoinedLines
        }
        Some('x') => hexadecimal_escape(characters, 2),
        Some('u') => hexadecimal_escape(characters, 4),
        Some('U') => hexadecimal_escape(characters, 8),
        _ => Piece::BadEscape,
    }
}

fn hexadecimal_escape(characters: &mut Chars<'_>, length: usize) -> Piece {
    let Some((digits, after)) = characters.as_str().split_at_checked(length) else {
        return Piece::BadEscape;
    };
    if !digits.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return Piece::BadEscape;
    }
    let code = u32::from_str_radix(digits, 16).ok();
    let Some(character) = code.and_then(char::from_u32) else { return Piece::BadEscape };
    *characters = after.chars();
    Piece::Character(character)
}
