//! The `table` module.

use std::rc::Rc;

use super::arguments::{any, integer, optional, table};
use super::{Functions, Machine, Outcome, Table, Value, Values, fail, one};
use crate::loading;

const MOST_UNPACKED: i64 = 1_000_000;
const DEEPEST_DUMP: usize = 200;
const DEFAULT_INDENT: i64 = 4;
const WIDEST_INDENT: i64 = 16;

pub(super) static FUNCTIONS: Functions = &[
    ("insert", insert),
    ("remove", remove),
    ("unpack", unpack),
    ("rawget", |_, arguments| one(table(arguments, 0)?.get(&any(arguments, 1)))),
    ("rawset", raw_set),
    ("rawlen", raw_length),
    ("dump", |_, arguments| one(dump(arguments)?.into())),
    ("print", print),
    ("set_name", set_name),
];

#[derive(Clone, Copy)]
enum Layout {
    OneLine,
    /// By so many spaces for each level.
    Indented(usize),
}

fn insert(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let list = table(arguments, 0)?;
    let end = list.length() as i64;
    let has_position = arguments.len() > 2;
    let position = if has_position { integer(arguments, 1)? } else { end };
    let value = if has_position { any(arguments, 2) } else { any(arguments, 1) };
    if !(0..=end).contains(&position) {
        return fail(format!("position {position} is outside a table of {end} values"));
    }
    for index in (position..end).rev() {
        let moved = list.get(&Value::Integer(index));
        list.set(Value::Integer(index + 1), moved)?;
    }
    list.set(Value::Integer(position), value)?;
    Ok(Values::new())
}

fn remove(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let list = table(arguments, 0)?;
    let end = list.length() as i64;
    let position = optional(arguments, 1, integer)?.unwrap_or(end - 1);
    if !(0..end).contains(&position) {
        return one(Value::Nil);
    }
    let removed = list.get(&Value::Integer(position));
    for index in position..end {
        let moved = list.get(&Value::Integer(index + 1));
        list.set(Value::Integer(index), moved)?;
    }
    one(removed)
}

fn unpack(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let list = table(arguments, 0)?;
    let first = optional(arguments, 1, integer)?.unwrap_or(0);
    let last = optional(arguments, 2, integer)?.unwrap_or(list.length() as i64 - 1);
    if last.saturating_sub(first) > MOST_UNPACKED {
        return fail(format!("cannot unpack more than {MOST_UNPACKED} values"));
    }
    Ok((first..=last).map(|index| list.get(&Value::Integer(index))).collect())
}

fn raw_set(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    table(arguments, 0)?.set(any(arguments, 1), any(arguments, 2))?;
    one(any(arguments, 0))
}

pub(super) fn raw_length(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let length = match any(arguments, 0) {
        Value::String(text) => text.len(),
        _ => table(arguments, 0)?.length(),
    };
    one(Value::Integer(length as i64))
}

fn print(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let text = dump(arguments)?;
    loading::print(format!("{text}\n").as_bytes());
    Ok(Values::new())
}

fn set_name(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let target = table(arguments, 0)?;
    let name = any(arguments, 1).lossy_text();
    target.name.replace(Some(name));
    one(Value::Table(target))
}

fn dump(arguments: &[Value]) -> Outcome<String> {
    let options = optional(arguments, 1, table)?.unwrap_or_else(|| Table::new([]));
    let layout = if options.get(&"compact".into()).is_true() {
        Layout::OneLine
    } else {
        let indent = options.get(&"indent".into()).integer().unwrap_or(DEFAULT_INDENT);
        Layout::Indented(indent.clamp(0, WIDEST_INDENT) as usize)
    };
    Ok(dump_value(&any(arguments, 0), layout, &mut Vec::new()))
}

/// `around` holds the tables that this value lies in.
fn dump_value(value: &Value, layout: Layout, around: &mut Vec<Rc<Table>>) -> String {
    match value {
        Value::Table(table) => dump_table(table, layout, around),
        Value::String(_) => format!("{:?}", value.lossy_text()),
        _ => value.lossy_text(),
    }
}

fn dump_table(table: &Rc<Table>, layout: Layout, around: &mut Vec<Rc<Table>>) -> String {
    let depth = around.len();
    if depth > DEEPEST_DUMP || around.iter().any(|outer| Rc::ptr_eq(outer, table)) {
        return "{...}".to_owned();
    }

    around.push(table.clone());
    let mut entries = Vec::new();
    for (key, value) in std::iter::successors(table.next(&Value::Nil), |(key, _)| table.next(key)) {
        let value = dump_value(&value, layout, around);
        let is_in_list = entries.len() < table.length();
        if is_in_list {
            entries.push(value);
        } else {
            let key = dump_value(&key, Layout::OneLine, around);
            entries.push(format!("[{key}] = {value}"));
        }
    }
    around.pop();

    match layout {
        Layout::Indented(indent) if !entries.is_empty() => {
            let outer = " ".repeat(indent * depth);
            let inner = " ".repeat(indent * (depth + 1));
            let lines = entries.join(&format!(",\n{inner}"));
            format!("{{\n{inner}{lines}\n{outer}}}")
        }
        _ => format!("{{{}}}", entries.join(", ")),
    }
}
