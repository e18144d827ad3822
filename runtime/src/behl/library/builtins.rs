//! The functions that need no import.

use smallvec::smallvec;

use super::arguments::{any, optional, string, table};
use super::table::raw_length;
use super::{Functions, Machine, NativeEntry, Outcome, Value, Values, fail, one, system};
use crate::loading;

pub(super) static FUNCTIONS: Functions = &[
    ("print", print),
    ("typeof", |_, arguments| one(any(arguments, 0).type_name().into())),
    ("typeid", |_, arguments| one(Value::Integer(type_id(&any(arguments, 0))))),
    ("tostring", to_string),
    ("tonumber", to_number),
    ("getmetatable", get_metatable),
    ("setmetatable", set_metatable),
    ("rawlen", raw_length),
    ("pairs", pairs),
    ("import", import),
    ("error", error),
    ("pcall", protected_call),
];

static NEXT: NativeEntry = ("next", next);

fn print(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let mut texts = Vec::new();
    for argument in arguments {
        texts.push(machine.text(argument)?);
    }
    let mut line = texts.join(&b'\t');
    line.push(b'\n');
    loading::print(&line);
    Ok(Values::new())
}

/// The numbers of the reference interpreter.
fn type_id(value: &Value) -> i64 {
    match value {
        Value::Nil => 0,
        Value::Boolean(_) => 2,
        Value::Integer(_) => 35,
        Value::Number(_) => 36,
        Value::String(_) => 69,
        Value::Table(_) => 86,
        Value::Native(_) => 136,
        Value::Closure(_) => 199,
    }
}

fn to_string(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let text = machine.text(&any(arguments, 0))?;
    one(Value::String(text))
}

fn to_number(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let value = any(arguments, 0);
    one(match value {
        Value::String(_) => Value::parse_number(&value.lossy_text()).unwrap_or_default(),
        Value::Integer(_) | Value::Number(_) => value,
        _ => Value::Nil,
    })
}

fn get_metatable(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let Value::Table(table) = any(arguments, 0) else { return one(Value::Nil) };
    let metatable = table.metatable.borrow().clone();
    one(metatable.map_or(Value::Nil, Value::Table))
}

fn set_metatable(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let target = table(arguments, 0)?;
    let metatable = optional(arguments, 1, table)?;
    let subject = any(arguments, 0);
    let had_finalizer = subject.metamethod("__gc").is_some();
    target.metatable.replace(metatable);
    if !had_finalizer && subject.metamethod("__gc").is_some() {
        machine.finalizable.push(target);
    }
    one(subject)
}

pub(in crate::behl) fn pairs(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let subject = Value::Table(table(arguments, 0)?);
    match subject.metamethod("__pairs") {
        Some(handler) => machine.call(handler, smallvec![subject]),
        None => Ok(smallvec![Value::Native(&NEXT), subject, Value::Nil]),
    }
}

fn next(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    match table(arguments, 0)?.next(&any(arguments, 1)) {
        Some((key, value)) => Ok(smallvec![key, value]),
        None => one(Value::Nil),
    }
}

fn import(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let path = string(arguments, 0)?;
    one(machine.import(&String::from_utf8_lossy(&path))?)
}

fn error(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let message = machine.text(&any(arguments, 0))?;
    fail(String::from_utf8_lossy(&message))
}

fn protected_call(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let passed_on = arguments.iter().skip(1).cloned().collect();
    match machine.call(any(arguments, 0), passed_on) {
        Ok(mut results) => {
            results.insert(0, Value::Boolean(true));
            Ok(results)
        }
        Err(failure) => {
            let mut message = failure.message;
            if let Some(frame) = failure.trace.first() {
                message = format!("{}: {message}", system::place(machine, frame.location));
            }
            Ok(smallvec![Value::Boolean(false), message.into()])
        }
    }
}
