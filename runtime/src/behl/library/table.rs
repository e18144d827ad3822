//! The `table` module.

use std::rc::Rc;

use super::{
    Functions, Machine, Outcome, Table, Value, Values, any, fail, integer, one, optional, table,
};
use crate::loading;

const MOST_UNPACKED: i64 = 1_000_000;
const DEEPEST_DUMP: usize = 200;

pub(super) static FUNCTIONS: Functions = &[
    ("insert", |_, arguments| {
        let (list, has_position) = (table(arguments, 0)?, arguments.len() > 2);
        let end = list.length() as i64;
        let position = if has_position { integer(arguments, 1)? } else { end };
        if !(0..=end).contains(&position) {
            return fail(format!("position {position} is outside a table of {end} values"));
        }
        (position..end).rev().try_for_each(|index| {
            list.set(Value::Integer(index + 1), list.get(&Value::Integer(index)))
        })?;
        list.set(Value::Integer(position), any(arguments, 1 + usize::from(has_position)))
            .map(|()| Values::new())
    }),
    ("remove", |_, arguments| {
        let list = table(arguments, 0)?;
        let end = list.length() as i64;
        let Some(position) = Some(optional(arguments, 1, integer)?.unwrap_or(end - 1))
            .filter(|it| (0..end).contains(it))
        else {
            return one(Value::Nil);
        };
        let removed = list.get(&Value::Integer(position));
        (position..end).try_for_each(|index| {
            list.set(Value::Integer(index), list.get(&Value::Integer(index + 1)))
        })?;
        one(removed)
    }),
    ("unpack", |_, arguments| {
        let (list, first) = (table(arguments, 0)?, optional(arguments, 1, integer)?.unwrap_or(0));
        let last = optional(arguments, 2, integer)?.unwrap_or(list.length() as i64 - 1);
        if last.saturating_sub(first) > MOST_UNPACKED {
            return fail(format!("cannot unpack more than {MOST_UNPACKED} values"));
        }
        Ok((first..=last).map(|index| list.get(&Value::Integer(index))).collect())
    }),
    ("rawget", |_, arguments| one(table(arguments, 0)?.get(&any(arguments, 1)))),
    ("rawset", |_, arguments| {
        table(arguments, 0)?
            .set(any(arguments, 1), any(arguments, 2))
            .and_then(|()| one(any(arguments, 0)))
    }),
    ("rawlen", raw_length),
    ("dump", |_, arguments| one(dump(arguments)?.as_str().into())),
    ("print", |_, arguments| {
        loading::print(format!("{}\n", dump(arguments)?).as_bytes());
        Ok(Values::new())
    }),
    ("set_name", |_, arguments| {
        table(arguments, 0)?.name.replace(Some(any(arguments, 1).lossy_text()));
        one(any(arguments, 0))
    }),
];

pub(super) fn raw_length(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    one(Value::Integer(if let Value::String(text) = any(arguments, 0) {
        text.len()
    } else {
        table(arguments, 0)?.length()
    } as i64))
}

fn dump(arguments: &[Value]) -> Outcome<String> {
    let options = optional(arguments, 1, table)?.unwrap_or_else(|| Table::new([]));
    let indent = options.get(&"indent".into()).integer().unwrap_or(4).clamp(0, 16) as usize;
    Ok(dumped(
        &any(arguments, 0),
        Some(indent).filter(|_| !options.get(&"compact".into()).is_true()),
        &mut Vec::new(),
    ))
}

/// With no `indent`, on one line. `around` holds the tables that this value lies in.
fn dumped(value: &Value, indent: Option<usize>, around: &mut Vec<Rc<Table>>) -> String {
    let table = match value {
        Value::Table(table)
            if around.len() > DEEPEST_DUMP
                || around.iter().any(|outer| Rc::ptr_eq(outer, table)) =>
        {
            return "{...}".to_owned();
        }
        Value::Table(table) => table,
        Value::String(_) => return format!("{:?}", value.lossy_text()),
        _ => return value.lossy_text(),
    };
    around.push(table.clone());
    let entries =
        std::iter::successors(table.next(&Value::Nil), |(key, _)| table.next(key)).enumerate();
    let entries: Vec<String> = entries
        .map(|(position, (key, value))| match dumped(&value, indent, around) {
            value if position < table.length() => value,
            value => format!("[{}] = {value}", dumped(&key, None, around)),
        })
        .collect();
    around.pop();
    match indent
        .filter(|_| !entries.is_empty())
        .map(|indent| [around.len(), around.len() + 1].map(|depth| " ".repeat(indent * depth)))
    {
        Some([outer, inner]) => {
            format!("{{\n{inner}{}\n{outer}}}", entries.join(&format!(",\n{inner}")))
        }
        None => format!("{{{}}}", entries.join(", ")),
    }
}
