//! `string.format`: `{}`, `{1}` and `{:[[fill]align][+][0][width][.precision][type]}`.

use super::string::LONGEST;
use super::{Machine, Outcome, Value, fail};

const DEFAULT_DECIMALS: usize = 6;

/// What follows the `:` of a field.
struct Options<'a> {
    fill: u8,
    align: Option<Align>,
    shows_plus: bool,
    pads_with_zeros: bool,
    width: usize,
    precision: Option<usize>,
    kind: &'a str,
}

#[derive(Clone, Copy)]
enum Align {
    Left,
    Center,
    Right,
}

pub(super) fn format(
    machine: &mut Machine<'_>,
    mut pattern: &[u8],
    values: &[Value],
) -> Outcome<Vec<u8>> {
    let mut result = Vec::new();
    let mut automatic = 0..;
    while let Some((&byte, rest)) = pattern.split_first() {
        if pattern.starts_with(b"{{") || pattern.starts_with(b"}}") {
            result.push(byte);
            pattern = &rest[1..];
            continue;
        }
        if byte != b'{' {
            result.push(byte);
            pattern = rest;
            continue;
        }
        let Some(end) = rest.iter().position(|&byte| byte == b'}') else {
            return fail("a `{` in the format is never closed");
        };
        let field = String::from_utf8_lossy(&rest[..end]);
        let (position, options) = field.split_once(':').unwrap_or((&field, ""));
        let position = if position.is_empty() { automatic.next() } else { position.parse().ok() };
        let Some(value) = position.and_then(|position: usize| values.get(position)) else {
            return fail(format!("there is no argument for `{{{field}}}`"));
        };
        let plain = machine.text(value)?;
        let Some(text) = formatted(value, &plain, options) else {
            return fail(format!("`{{{field}}}` cannot format a {} value", value.type_name()));
        };
        result.extend(text);
        pattern = &rest[end + 1..];
    }
    Ok(result)
}

/// `plain` is the value as `tostring` gives it.
fn formatted(value: &Value, plain: &[u8], options: &str) -> Option<Vec<u8>> {
    let options = Options::parse(options)?;
    let is_number = value.number().is_some();
    let mut text = converted(value, plain, &options)?;
    if is_number && options.shows_plus && !text.starts_with(b"-") {
        text.insert(0, b'+');
    }

    let missing = options.width.saturating_sub(text.len());
    if is_number && options.pads_with_zeros {
        let has_sign = text.starts_with(b"-") || text.starts_with(b"+");
        let (sign, digits) = text.split_at(usize::from(has_sign));
        return Some([sign, &vec![b'0'; missing], digits].concat());
    }
    let default_align = if is_number { Align::Right } else { Align::Left };
    let before = match options.align.unwrap_or(default_align) {
        Align::Left => 0,
        Align::Center => missing / 2,
        Align::Right => missing,
    };
    let after = missing - before;
    Some([vec![options.fill; before], text, vec![options.fill; after]].concat())
}

/// By the type and the precision alone.
fn converted(value: &Value, plain: &[u8], options: &Options<'_>) -> Option<Vec<u8>> {
    let is_number = value.number().is_some();
    let decimals = options.precision.unwrap_or(DEFAULT_DECIMALS);
    Some(match (options.kind, options.precision) {
        ("" | "s", Some(precision)) if !is_number => plain[..precision.min(plain.len())].to_vec(),
        ("" | "s" | "g", None) => plain.to_vec(),
        ("" | "f", _) => format!("{:.*}", decimals, value.number()?).into(),
        ("e", _) => format!("{:.*e}", decimals, value.number()?).into(),
        ("d", None) => value.integer()?.to_string().into(),
        ("x", None) => format!("{:x}", value.integer()?).into(),
        ("X", None) => format!("{:X}", value.integer()?).into(),
        ("o", None) => format!("{:o}", value.integer()?).into(),
        ("b", None) => format!("{:b}", value.integer()?).into(),
        _ => return None,
    })
}

impl Options<'_> {
    fn parse(text: &str) -> Option<Options<'_>> {
        let mut rest = text;
        let mut fill = b' ';
        let mut align = None;
        if let [first, second, ..] = *text.as_bytes()
            && let Some(written) = Align::written(second)
        {
            fill = first;
            align = Some(written);
            rest = text.get(2..)?;
        } else if let Some(written) = text.bytes().next().and_then(Align::written) {
            align = Some(written);
            rest = &text[1..];
        }

        let shows_plus = rest.starts_with('+');
        rest = rest.strip_prefix('+').unwrap_or(rest);
        let pads_with_zeros = rest.starts_with('0');

        let digits = take_digits(&mut rest);
        let width = if digits.is_empty() { 0 } else { digits.parse().ok()? };
        if width > LONGEST {
            return None;
        }

        let mut precision = None;
        if let Some(after_point) = rest.strip_prefix('.') {
            rest = after_point;
            let decimals: u8 = take_digits(&mut rest).parse().ok()?;
            precision = Some(decimals.into());
        }
        Some(Options { fill, align, shows_plus, pads_with_zeros, width, precision, kind: rest })
    }
}

impl Align {
    fn written(mark: u8) -> Option<Align> {
        match mark {
            b'<' => Some(Align::Left),
            b'^' => Some(Align::Center),
            b'>' => Some(Align::Right),
            _ => None,
        }
    }
}

fn take_digits<'a>(text: &mut &'a str) -> &'a str {
    let count = text.bytes().take_while(u8::is_ascii_digit).count();
    let (digits, rest) = text.split_at(count);
    *text = rest;
    digits
}
