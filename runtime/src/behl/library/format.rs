//! `string.format`: `{}`, `{1}` and `{:[[fill]align][+][0][width][.precision][type]}`.

use super::string::LONGEST;
use super::{Machine, Outcome, Value, fail};

pub(super) fn format(
    machine: &mut Machine<'_>,
    mut pattern: &[u8],
    values: &[Value],
) -> Outcome<Vec<u8>> {
    let (mut result, mut automatic) = (Vec::new(), 0..);
    while let Some((&byte, rest)) = pattern.split_first() {
        if byte != b'{' || rest.starts_with(b"{") {
            pattern = if b"{}".contains(&byte) {
                rest.strip_prefix(&[byte]).unwrap_or(rest)
            } else {
                rest
            };
            result.push(byte);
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
        let Some(text) = formatted(value, &machine.text(value)?, options) else {
            return fail(format!("`{{{field}}}` cannot format a {} value", value.type_name()));
        };
        result.extend(text);
        pattern = &rest[end + 1..];
    }
    Ok(result)
}

fn formatted(value: &Value, plain: &[u8], options: &str) -> Option<Vec<u8>> {
    let is_number = value.number().is_some();
    let (fill, align, rest) = match options.as_bytes() {
        [fill, align @ (b'<' | b'>' | b'^'), ..] => (*fill, *align, options.get(2..)?),
        [align @ (b'<' | b'>' | b'^'), ..] => (b' ', *align, &options[1..]),
        _ => (b' ', if is_number { b'>' } else { b'<' }, options),
    };
    let (sign, rest) = rest.split_at(usize::from(rest.starts_with('+')));
    let (sizes, kind) = rest
        .split_at(rest.find(|it: char| !it.is_ascii_digit() && it != '.').unwrap_or(rest.len()));
    let (width, precision) =
        sizes.split_once('.').map_or((sizes, None), |(width, precision)| (width, Some(precision)));
    let precision =
        precision.map(|digits| digits.parse::<u8>().map(usize::from)).transpose().ok()?;
    let mut text = match (kind, precision) {
        ("" | "s", Some(precision)) if !is_number => plain[..precision.min(plain.len())].to_vec(),
        ("" | "s" | "g", None) => plain.to_vec(),
        ("" | "f", _) => format!("{:.*}", precision.unwrap_or(6), value.number()?).into(),
        ("e", _) => format!("{:.*e}", precision.unwrap_or(6), value.number()?).into(),
        ("d", None) => value.integer()?.to_string().into(),
        ("x", None) => format!("{:x}", value.integer()?).into(),
        ("X", None) => format!("{:X}", value.integer()?).into(),
        ("o", None) => format!("{:o}", value.integer()?).into(),
        ("b", None) => format!("{:b}", value.integer()?).into(),
        _ => return None,
    };
    if is_number && !text.starts_with(b"-") {
        text.splice(..0, sign.bytes());
    }
    let missing = format!("0{width}")
        .parse::<usize>()
        .ok()
        .filter(|&width| width <= LONGEST)?
        .saturating_sub(text.len());
    if is_number && width.starts_with('0') {
        let digits = usize::from(text.starts_with(b"-") || text.starts_with(b"+"));
        text.splice(digits..digits, vec![b'0'; missing]);
        return Some(text);
    }
    let before = if align == b'<' {
        0
    } else if align == b'^' {
        missing / 2
    } else {
        missing
    };
    Some([vec![fill; before], text, vec![fill; missing - before]].concat())
}
