//! The `string` module. Positions count bytes from 0, or from the end if they are negative.

use super::{
    Functions, Outcome, Table, Value, Values, fail, format, integer, one, optional, string,
};

/// In bytes. A request for more is a mistake, and the allocator would end the process over it.
pub(super) const LONGEST: usize = 1 << 30;

pub(super) static FUNCTIONS: Functions = &[
    ("len", |_, arguments| one(Value::Integer(string(arguments, 0)?.len() as i64))),
    ("upper", |_, arguments| text(string(arguments, 0)?.to_ascii_uppercase())),
    ("lower", |_, arguments| text(string(arguments, 0)?.to_ascii_lowercase())),
    ("reverse", |_, arguments| text(string(arguments, 0)?.iter().rev().copied().collect())),
    ("char", |_, arguments| {
        text(
            (0..arguments.len())
                .map(|index| integer(arguments, index).map(|code| code as u8))
                .collect::<Outcome<_>>()?,
        )
    }),
    ("byte", |_, arguments| {
        let whole = string(arguments, 0)?;
        let byte = usize::try_from(position(&whole, arguments, 1, 0)?)
            .ok()
            .and_then(|index| whole.get(index));
        one(byte.map_or(Value::Nil, |&byte| Value::Integer(byte.into())))
    }),
    ("sub", |_, arguments| {
        let whole = string(arguments, 0)?;
        let clamped = |position: i64| position.clamp(0, whole.len() as i64) as usize;
        let range = clamped(position(&whole, arguments, 1, 0)?)
            ..clamped(position(&whole, arguments, 2, -1)?.saturating_add(1));
        text(whole.get(range).unwrap_or_default().to_vec())
    }),
    ("rep", |_, arguments| {
        let (part, count) = (string(arguments, 0)?, integer(arguments, 1)?.max(0) as usize);
        if part.len().saturating_mul(count) > LONGEST {
            fail("the string would be too long")
        } else {
            text(part.repeat(count))
        }
    }),
    ("find", |_, arguments| {
        let (whole, part) = (string(arguments, 0)?, string(arguments, 1)?);
        let start = position(&whole, arguments, 2, 0)?.max(0) as usize;
        one(Value::Integer(find(&whole, &part, start).map_or(-1, |index| index as i64)))
    }),
    ("split", |_, arguments| {
        let (whole, separator) = (string(arguments, 0)?, string(arguments, 1)?);
        if separator.is_empty() {
            return one(Value::Table(Table::new(
                whole.chunks(1).map(|byte| Value::String(byte.into())),
            )));
        }
        let (mut parts, mut start) = (Vec::new(), 0);
        while start <= whole.len() {
            let end = find(&whole, &separator, start).unwrap_or(whole.len());
            parts.push(Value::String(whole[start..end].into()));
            start = end + separator.len();
        }
        one(Value::Table(Table::new(parts)))
    }),
    ("format", |machine, arguments| {
        text(format::format(machine, &string(arguments, 0)?, &arguments[1..])?)
    }),
];

fn text(bytes: Vec<u8>) -> Outcome<Values> {
    one(Value::String(bytes.into()))
}

fn position(whole: &[u8], arguments: &[Value], index: usize, default: i64) -> Outcome<i64> {
    let position = optional(arguments, index, integer)?.unwrap_or(default);
    Ok(if position < 0 { position + whole.len() as i64 } else { position })
}

fn find(whole: &[u8], part: &[u8], start: usize) -> Option<usize> {
    (start..=whole.len()).find(|&index| whole[index..].starts_with(part))
}
