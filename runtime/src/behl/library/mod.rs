//! The built-in functions, and the list of standard modules.

mod arguments;
mod builtins;
mod format;
mod math;
mod string;
mod system;
mod table;

use std::rc::Rc;

use smallvec::smallvec;

pub(super) use self::builtins::pairs;
use super::table::Table;
use super::value::{NativeEntry, Value, Values};
use super::{Machine, Outcome, fail};

type Functions = &'static [NativeEntry];

pub(super) fn builtins() -> Rc<Table> {
    table_of(builtins::FUNCTIONS)
}

pub(super) fn globals() -> Rc<Table> {
    let raw = table::FUNCTIONS.iter().filter(|(name, _)| name.starts_with("raw"));
    let globals = table_of(builtins::FUNCTIONS.iter().chain(raw));
    define(&globals, "_G", Value::Table(globals.clone()));
    globals
}

pub(super) fn standard_module(name: &str) -> Option<Value> {
    let module = match name {
        "math" => math_module(),
        "string" => table_of(string::FUNCTIONS),
        "table" => table_of(table::FUNCTIONS),
        "os" => table_of(system::OS),
        "gc" => table_of(system::GC),
        "debug" => table_of(system::DEBUG),
        _ => return None,
    };
    Some(Value::Table(module))
}

fn math_module() -> Rc<Table> {
    let module = table_of(math::FUNCTIONS);
    for (name, number) in math::CONSTANTS {
        define(&module, name, Value::Number(number));
    }
    module
}

fn table_of(functions: impl IntoIterator<Item = &'static NativeEntry>) -> Rc<Table> {
    let table = Table::new([]);
    for entry in functions {
        let (name, _) = entry;
        define(&table, name, Value::Native(entry));
    }
    table
}

fn define(table: &Table, name: &str, value: Value) {
    // The key is a string, which every table takes.
    let _ = table.set(name.into(), value);
}

/// The results of a function that gives one value.
fn one(value: Value) -> Outcome<Values> {
    Ok(smallvec![value])
}
