//! The `string` module. Positions count bytes from 0, or from the end if they are negative.

use super::arguments::{integer, optional, string};
use super::{Functions, Machine, Outcome, Table, Value, Values, fail, format, one};

/// In bytes. A request for more is a mistake, and the allocator would end the process over it.
pub(super) const LONGEST: usize = 1 << 30;

pub(super) static FUNCTIONS: Functions = &[
    ("len", |_, arguments| one(Value::Integer(string(arguments, 0)?.len() as i64))),
    ("upper", |_, arguments| text(string(arguments, 0)?.to_ascii_uppercase())),
    ("lower", |_, arguments| text(string(arguments, 0)?.to_ascii_lowercase())),
    ("reverse", |_, arguments| text(string(arguments, 0)?.iter().rev().copied().collect())),
    ("char", from_codes),
    ("byte", byte),
    ("sub", substring),
    ("rep", repeat),
    ("find", find),
    ("split", split),
    ("format", format),
];

fn from_codes(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let mut bytes = Vec::new();
    for index in 0..arguments.len() {
        bytes.push(integer(arguments, index)? as u8);
    }
    text(bytes)
}

fn byte(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let whole = string(arguments, 0)?;
    let position = optional(arguments, 1, integer)?.unwrap_or(0);
    if let Ok(index) = usize::try_from(from_start(position, &whole))
        && let Some(&byte) = whole.get(index)
    {
        return one(Value::Integer(byte.into()));
    }
    one(Value::Nil)
}

fn substring(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let whole = string(arguments, 0)?;
    let first = optional(arguments, 1, integer)?.unwrap_or(0);
    let last = optional(arguments, 2, integer)?.unwrap_or(-1);
    let clamped = |position: i64| position.clamp(0, whole.len() as i64) as usize;
    let start = clamped(from_start(first, &whole));
    let end = clamped(from_start(last, &whole).saturating_add(1));
    text(whole.get(start..end).unwrap_or_default().to_vec())
}

fn repeat(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let part = string(arguments, 0)?;
    let count = integer(arguments, 1)?.max(0) as usize;
    if part.len().saturating_mul(count) > LONGEST {
        return fail("the string would be too long");
    }
    text(part.repeat(count))
}

fn find(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let whole = string(arguments, 0)?;
    let part = string(arguments, 1)?;
    let position = optional(arguments, 2, integer)?.unwrap_or(0);
    let start = from_start(position, &whole).max(0) as usize;
    match index_of(&whole, &part, start) {
        Some(index) => one(Value::Integer(index as i64)),
        None => one(Value::Integer(-1)),
    }
}

fn split(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let whole = string(arguments, 0)?;
    let separator = string(arguments, 1)?;
    if separator.is_empty() {
        let bytes = whole.chunks(1).map(|byte| Value::String(byte.into()));
        return one(Value::Table(Table::new(bytes)));
    }
    let mut parts = Vec::new();
    let mut start = 0;
    while start <= whole.len() {
        let end = index_of(&whole, &separator, start).unwrap_or(whole.len());
        parts.push(Value::String(whole[start..end].into()));
        start = end + separator.len();
    }
    one(Value::Table(Table::new(parts)))
}

fn format(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let pattern = string(arguments, 0)?;
    text(format::format(machine, &pattern, &arguments[1..])?)
}

fn text(bytes: Vec<u8>) -> Outcome<Values> {
    one(Value::String(bytes.into()))
}

fn from_start(position: i64, whole: &[u8]) -> i64 {
    if position < 0 { position + whole.len() as i64 } else { position }
}

fn index_of(whole: &[u8], part: &[u8], start: usize) -> Option<usize> {
    (start..=whole.len()).find(|&index| whole[index..].starts_with(part))
}
