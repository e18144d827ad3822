//! The built-in functions, and the list of standard modules.

mod format;
mod math;
mod string;
mod system;
mod table;

use std::rc::Rc;

use smallvec::smallvec;

use super::table::Table;
use super::value::{Native, Value, Values};
use super::{Machine, Outcome, fail};
use crate::loading;

type Functions = &'static [(&'static str, Native)];

static BUILTINS: Functions = &[
    ("print", |machine, arguments| {
        let texts =
            arguments.iter().map(|argument| machine.text(argument)).collect::<Outcome<Vec<_>>>()?;
        loading::print(&[texts.join(&b'\t'), vec![b'\n']].concat());
        Ok(Values::new())
    }),
    ("typeof", |_, arguments| one(any(arguments, 0).type_name().into())),
    ("typeid", |_, arguments| one(Value::Integer(type_id(&any(arguments, 0))))),
    ("tostring", |machine, arguments| one(Value::String(machine.text(&any(arguments, 0))?))),
    ("tonumber", |_, arguments| match any(arguments, 0) {
        text @ Value::String(_) => one(Value::parse_number(&text.lossy_text()).unwrap_or_default()),
        other => one(if other.number().is_some() { other } else { Value::Nil }),
    }),
    ("getmetatable", |_, arguments| {
        one(table(arguments, 0)
            .ok()
            .and_then(|it| it.metatable.borrow().clone())
            .map_or(Value::Nil, Value::Table))
    }),
    ("setmetatable", |machine, arguments| {
        let (target, had_finalizer) =
            (table(arguments, 0)?, any(arguments, 0).metamethod("__gc").is_some());
        target.metatable.replace(optional(arguments, 1, table)?);
        machine.finalizable.extend(
            (!had_finalizer && arguments[0].metamethod("__gc").is_some()).then_some(target),
        );
        one(any(arguments, 0))
    }),
    ("rawlen", table::raw_length),
    ("pairs", pairs),
    ("import", |machine, arguments| {
        one(machine.import(&String::from_utf8_lossy(&string(arguments, 0)?))?)
    }),
    ("error", |machine, arguments| {
        fail(String::from_utf8_lossy(&machine.text(&any(arguments, 0))?))
    }),
    ("pcall", |machine, arguments| {
        match machine.call(any(arguments, 0), arguments.iter().skip(1).cloned().collect()) {
            Ok(results) => Ok([Value::Boolean(true)].into_iter().chain(results).collect()),
            Err(failure) => {
                let place = failure
                    .trace
                    .first()
                    .map(|frame| format!("{}: ", system::place(machine, frame.location)));
                Ok(smallvec![
                    Value::Boolean(false),
                    format!("{}{}", place.unwrap_or_default(), failure.message).as_str().into()
                ])
            }
        }
    }),
];

static NEXT: (&str, Native) = ("next", |_, arguments| {
    Ok(table(arguments, 0)?
        .next(&any(arguments, 1))
        .map_or(smallvec![Value::Nil], |(key, value)| smallvec![key, value]))
});

pub(super) fn builtins() -> Rc<Table> {
    module(BUILTINS, [])
}

pub(super) fn globals() -> Rc<Table> {
    let raw = table::FUNCTIONS.iter().filter(|(name, _)| name.starts_with("raw"));
    let globals = module(BUILTINS, raw.map(|function| (function.0, Value::Native(function))));
    // The key is a string, which every table takes.
    _ = globals.set("_G".into(), Value::Table(globals.clone()));
    globals
}

pub(super) fn standard_module(name: &str) -> Option<Value> {
    Some(Value::Table(match name {
        "math" => module(
            math::FUNCTIONS,
            math::CONSTANTS.map(|(name, number)| (name, Value::Number(number))),
        ),
        "string" => module(string::FUNCTIONS, []),
        "table" => module(table::FUNCTIONS, []),
        "os" => module(system::OS, []),
        "gc" => module(system::GC, []),
        "debug" => module(system::DEBUG, []),
        _ => return None,
    }))
}

pub(super) fn pairs(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let subject = Value::Table(table(arguments, 0)?);
    match subject.metamethod("__pairs") {
        Some(handler) => machine.call(handler, smallvec![subject]),
        None => Ok(smallvec![Value::Native(&NEXT), subject, Value::Nil]),
    }
}

fn module(
    functions: Functions,
    others: impl IntoIterator<Item = (&'static str, Value)>,
) -> Rc<Table> {
    let (module, functions) =
        (Table::new([]), functions.iter().map(|function| (function.0, Value::Native(function))));
    functions.chain(others).for_each(|(name, value)| _ = module.set(name.into(), value));
    module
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

fn one(value: Value) -> Outcome<Values> {
    Ok(smallvec![value])
}

fn any(arguments: &[Value], index: usize) -> Value {
    arguments.get(index).cloned().unwrap_or_default()
}

fn optional<T>(
    arguments: &[Value],
    index: usize,
    take: fn(&[Value], usize) -> Outcome<T>,
) -> Outcome<Option<T>> {
    (!any(arguments, index).is_nil()).then(|| take(arguments, index)).transpose()
}

fn number(arguments: &[Value], index: usize) -> Outcome<f64> {
    any(arguments, index).number().map_or_else(|| wrong(arguments, index, "a number"), Ok)
}

fn integer(arguments: &[Value], index: usize) -> Outcome<i64> {
    any(arguments, index).integer().map_or_else(|| wrong(arguments, index, "an integer"), Ok)
}

fn string(arguments: &[Value], index: usize) -> Outcome<Rc<[u8]>> {
    if let Value::String(text) = any(arguments, index) {
        Ok(text)
    } else {
        wrong(arguments, index, "a string")
    }
}

fn table(arguments: &[Value], index: usize) -> Outcome<Rc<Table>> {
    if let Value::Table(table) = any(arguments, index) {
        Ok(table)
    } else {
        wrong(arguments, index, "a table")
    }
}

fn wrong<T>(arguments: &[Value], index: usize, wanted: &str) -> Outcome<T> {
    fail(format!(
        "argument {} must be {wanted}, not {}",
        index + 1,
        any(arguments, index).type_name()
    ))
}
