//! Rhai's tokens.

use super::{Kind, strings};
use crate::lexer::{self, Lexed, is_word_byte};

pub(super) type Lexer<'t> = lexer::Lexer<'t, Kind>;

pub(super) fn lex(text: &str) -> Lexed<Kind> {
    // For each open brace, whether it began an interpolation.
    let mut braces: Vec<bool> = Vec::new();
    lexer::lex(text, |lexer| {
        let mut kind = token(lexer);
        if kind == Kind::RBrace && braces.pop() == Some(true) {
            lexer.emit(kind);
            kind = strings::template(lexer, Kind::TemplateText);
        }
        if matches!(kind, Kind::LBrace | Kind::MapStart | Kind::InterpolationStart) {
            braces.push(kind == Kind::InterpolationStart);
        }
        kind
    })
}

/// Types are Rust's at times, and `'` starts a lifetime there.
pub(super) fn lex_definitions(text: &str) -> Lexed<Kind> {
    lexer::lex(text, |lexer| match lexer.peek(0) {
        b'\'' | b'_' | b'a'..=b'z' | b'A'..=b'Z' => {
            lexer.eat("'");
            lexer.word()
        }
        _ => token(lexer),
    })
}

/// Whether a script may declare this name.
pub fn is_name(text: &str) -> bool {
    lex(text).is_one_name()
}

fn token(lexer: &mut Lexer<'_>) -> Kind {
    match (lexer.peek(0), lexer.peek(1)) {
        (byte, _) if byte.is_ascii_whitespace() => lexer.whitespace(),
        (b'a'..=b'z' | b'A'..=b'Z' | b'_', _) => word(lexer),
        (b'0'..=b'9', _) => number(lexer),
        (b'/', b'/') => line_comment(lexer),
        (b'#', b'!') if lexer.position == 0 => line_comment(lexer),
        (b'/', b'*') => block_comment(lexer),
        (b'"' | b'\'', _) => strings::quoted(lexer),
        (b'#', b'"' | b'#') => strings::raw(lexer),
        (b'`', _) => {
            lexer.position += 1;
            strings::template(lexer, Kind::String)
        }
        (b'!', b'i') if !is_word_byte(lexer.peek(3)) && lexer.eat("!in") => Kind::NotIn,
        _ => lexer.punctuation(),
    }
}

fn word(lexer: &mut Lexer<'_>) -> Kind {
    let kind = lexer.word();
    match lexer.taken() {
        "_" => Kind::Underscore,
        "print" | "debug" | "type_of" | "Fn" | "call" | "curry" | "eval" | "is_shared"
        | "is_def_var" | "is_def_fn" => Kind::Callable,
        "var" | "static" | "shared" | "goto" | "match" | "case" | "public" | "protected"
        | "new" | "use" | "with" | "module" | "package" | "super" | "thread" | "spawn" | "go"
        | "await" | "async" | "sync" | "yield" | "default" | "void" | "null" | "nil" | "is" => {
            Kind::ReservedWord
        }
        word if !word.trim_start_matches('_').starts_with(char::is_alphabetic) => {
            lexer.error(format!(
                "`{word}` is not a valid name: a letter must come before any digit"
            ));
            kind
        }
        _ => kind,
    }
}

fn number(lexer: &mut Lexer<'_>) -> Kind {
    digits(lexer, 10);
    let radix = match lexer.peek(0).to_ascii_lowercase() {
        b'x' => 16,
        b'o' => 8,
        b'b' => 2,
        _ => 10,
    };
    if radix != 10 && lexer.taken().trim_end_matches('_') == "0" {
        digits_in_base(lexer, radix);
        return Kind::Int;
    }
    let whole_end = lexer.position;
    if at_fraction(lexer) {
        lexer.position += 1;
        digits(lexer, 10);
    }
    if let (b'e' | b'E', b'0'..=b'9' | b'+' | b'-') = (lexer.peek(0), lexer.peek(1)) {
        lexer.position += 2;
        digits(lexer, 10);
        if lexer.taken().trim_end_matches('_').ends_with(['+', '-']) {
            lexer.error("expected digits in the exponent");
        }
    }
    if lexer.position == whole_end { Kind::Int } else { Kind::Float }
}

/// From the `x` of `0xff`.
fn digits_in_base(lexer: &mut Lexer<'_>, radix: u32) {
    lexer.position += 1;
    let prefix_length = lexer.taken().len();
    digits(lexer, radix);
    let written = lexer.taken()[prefix_length..].replace('_', "");
    if u64::from_str_radix(&written, radix).is_err() {
        lexer.error(format!("expected a number of base {radix} that fits in 64 bits"));
    }
}

/// At a `.` that starts neither a range nor a member.
fn at_fraction(lexer: &Lexer<'_>) -> bool {
    lexer.peek(0) == b'.'
        && lexer.rest().len() > 1
        && !matches!(lexer.peek(1), b'.' | b'_' | b'a'..=b'z' | b'A'..=b'Z')
}

#[inline]
fn digits(lexer: &mut Lexer<'_>, radix: u32) {
    lexer.eat_while(|byte| byte == b'_' || char::from(byte).is_digit(radix));
}

fn line_comment(lexer: &mut Lexer<'_>) -> Kind {
    lexer.eat_line();
    Kind::Comment
}

/// They nest, and the end of the file closes them.
fn block_comment(lexer: &mut Lexer<'_>) -> Kind {
    let mut depth = 0;
    loop {
        if lexer.eat("/*") {
            depth += 1;
        } else if lexer.eat("*/") {
            depth -= 1;
        } else {
            lexer.next_char();
        }
        if depth == 0 || lexer.at_end() {
            return Kind::Comment;
        }
    }
}
