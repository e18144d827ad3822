//! Rhai's string and character literals: where they end, and what they mean.

use super::Kind;
use super::lexer::Lexer;

/// What a `String` token stands for.
pub fn string_value(token: &str) -> String {
    let hashes = token.len() - token.trim_start_matches('#').len();
    let inner = token.get(hashes + 1..).unwrap_or_default();
    match token.chars().next() {
        Some('#') => {
            inner.strip_suffix(&format!("\"{}", &token[..hashes])).unwrap_or(inner).to_owned()
        }
        Some('`') => {
            let inner = inner.strip_suffix('`').unwrap_or(inner).replace("\r\n", "\n");
            inner.strip_prefix('\n').unwrap_or(&inner).replace("``", "`").replace("\\${", "${")
        }
        quote => {
            let (mut value, mut rest) = (String::new(), inner);
            while let Piece::Text(character) = next_piece(&mut rest, quote.unwrap_or('"')) {
                value.extend(character);
            }
            value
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
        let (from, mut rest) = (lexer.position, lexer.rest());
        let piece = next_piece(&mut rest, quote);
        lexer.position += lexer.rest().len() - rest.len();
        match piece {
            Piece::Text(character) => characters += usize::from(character.is_some()),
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

/// Text up to the closing backtick, which is a token of kind `closed`, or up to and with the next `${`.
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
    /// Joining two lines gives no character.
    Text(Option<char>),
    BadEscape,
    Closed,
    Unclosed,
}

fn next_piece(rest: &mut &str, quote: char) -> Piece {
    let mut characters = rest.chars();
    let piece = match characters.next() {
        None | Some('\n') => return Piece::Unclosed,
        Some('\\') => escape(&mut characters, quote),
        Some(first) if first == quote && !characters.as_str().starts_with(quote) => Piece::Closed,
        Some(first) if first == quote => Piece::Text(characters.next()),
        first => Piece::Text(first),
    };
    *rest = characters.as_str();
    piece
}

fn escape(characters: &mut std::str::Chars<'_>, quote: char) -> Piece {
    let length = match characters.next() {
        Some('n') => return Piece::Text(Some('\n')),
        Some('r') => return Piece::Text(Some('\r')),
        Some('t') => return Piece::Text(Some('\t')),
        Some(same) if same == '\\' || same == quote => return Piece::Text(Some(same)),
        Some('\n' | '\r') if quote == '"' => {
            let rest = characters.as_str();
            *characters =
                rest.strip_prefix('\n').unwrap_or(rest).trim_start_matches([' ', '\t']).chars();
            return Piece::Text(None);
        }
        Some('x') => 2,
        Some('u') => 4,
        Some('U') => 8,
        _ => return Piece::BadEscape,
    };
    let rest = characters.as_str();
    let digits =
        rest.get(..length).filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
    match digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)) {
        None => Piece::BadEscape,
        character => {
            *characters = rest[length..].chars();
            Piece::Text(character)
        }
    }
}
