//! Reads the argument at an index as some type, or fails with the type that it has.

use std::rc::Rc;

use super::{Outcome, Table, Value, fail};

/// Nil if it was left out.
pub(super) fn any(arguments: &[Value], index: usize) -> Value {
    arguments.get(index).cloned().unwrap_or_default()
}

pub(super) fn optional<T>(
    arguments: &[Value],
    index: usize,
    read: fn(&[Value], usize) -> Outcome<T>,
) -> Outcome<Option<T>> {
    if any(arguments, index).is_nil() {
        return Ok(None);
    }
    read(arguments, index).map(Some)
}

pub(super) fn number(arguments: &[Value], index: usize) -> Outcome<f64> {
    match any(arguments, index).number() {
        Some(number) => Ok(number),
        None => wrong_type(arguments, index, "a number"),
    }
}

pub(super) fn integer(arguments: &[Value], index: usize) -> Outcome<i64> {
    match any(arguments, index).integer() {
        Some(integer) => Ok(integer),
        None => wrong_type(arguments, index, "an integer"),
    }
}

pub(super) fn string(arguments: &[Value], index: usize) -> Outcome<Rc<[u8]>> {
    match any(arguments, index) {
        Value::String(text) => Ok(text),
        _ => wrong_type(arguments, index, "a string"),
    }
}

pub(super) fn table(arguments: &[Value], index: usize) -> Outcome<Rc<Table>> {
    match any(arguments, index) {
        Value::Table(table) => Ok(table),
        _ => wrong_type(arguments, index, "a table"),
    }
}

fn wrong_type<T>(arguments: &[Value], index: usize, wanted: &str) -> Outcome<T> {
    let found = any(arguments, index).type_name();
    fail(format!("argument {} must be {wanted}, not {found}", index + 1))
}
