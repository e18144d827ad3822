//! The subprograms that the compiler itself knows, and that take values of many types.

use std::cmp::Ordering;

use super::{Native, optional};
use crate::turing::code::{Expression, Type, TypeId};
use crate::turing::operators::{IntegerType, checked};
use crate::turing::streams::INPUT;
use crate::turing::value::{Bounds, Extremes, Place, Store, Typed, Value};
use crate::turing::{Outcome, Process, fail};

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "abs" => |_, args| absolute(&args[0]),
        "min" => |process, args| choose(process, args, Ordering::Greater),
        "max" => |process, args| choose(process, args, Ordering::Less),
        "ord" => |_, args| args[0].ordinal().map(Value::integer),
        "chr" => |_, args| character(&args[0]),
        "succ" => |process, args| neighbour(process, &args[0], 1),
        "pred" => |process, args| neighbour(process, &args[0], -1),
        "lower" => |process, args| Ok(extremes(process, args)?.first),
        "upper" => |process, args| Ok(extremes(process, args)?.last),
        "sizeof" => size_of,
        "eof" => is_at_end,
        "empty" => is_queue_empty,
        "getpriority" => |process, _| Ok(Value::Int(process.turn.priority)),
        "setpriority" => set_priority,
        "Concurrency.simutime" => {
            |process, _| Ok(Value::Int(process.machine.scheduler.borrow().simulated_time))
        }
        _ => return None,
    })
}

fn absolute(number: &Value) -> Outcome<Value> {
    match number {
        Value::Real(number) => Ok(Value::Real(number.abs())),
        _ => Ok(Value::integer(number.int()?.abs())),
    }
}

fn character(code: &Value) -> Outcome<Value> {
    match u8::try_from(code.int()?) {
        Ok(code) => Ok(Value::Char(code.into())),
        Err(_) => fail("`chr` takes a code from 0 to 255"),
    }
}

/// The second of two values if the first compares with it as `second_wins`, or else the first.
fn choose(process: &mut Process<'_>, pair: &[Value], second_wins: Ordering) -> Outcome<Value> {
    let order = process.compare(&pair[0], &pair[1])?;
    let chosen = if order == Some(second_wins) { &pair[1] } else { &pair[0] };
    if pair.iter().any(|value| matches!(value, Value::Real(_))) {
        chosen.real().map(Value::Real)
    } else {
        Ok(chosen.clone())
    }
}

fn neighbour(process: &mut Process<'_>, value: &Value, step: i64) -> Outcome<Value> {
    let ordinal = value.ordinal()? + step;
    let bounds = match *value {
        Value::Int(_) => return checked(Some(ordinal), IntegerType::Int),
        Value::Nat(_) => return checked(Some(ordinal), IntegerType::Nat),
        Value::Enum(kind, _) => process.ordinals(kind)?,
        Value::Boolean(_) => Bounds { low: 0, high: 1 },
        _ => Bounds { low: 0, high: u8::MAX.into() },
    };
    if !bounds.contains(ordinal) {
        return fail("there is no value beyond this one");
    }
    Ok(value.with_ordinal(ordinal))
}

/// A variable of the type that the argument has or is.
fn variable(process: &mut Process<'_>, argument: &Value) -> Outcome<Place> {
    let slot = match argument {
        Value::Alias(place) => return Ok(place.clone()),
        Value::Type(kind) => process.blank_slot(*kind)?,
        _ => Typed::any(argument.clone()),
    };
    Ok(Place::new(Store::new(vec![slot]), 0))
}

/// What `lower` and `upper` give.
fn extremes(process: &mut Process<'_>, args: &[Value]) -> Outcome<Extremes> {
    let place = variable(process, &args[0])?;
    let dimension = (optional(args, 1, 1)? - 1) as usize;
    let positions = |length| Extremes { first: Value::Int(1), last: Value::Int(length as i64) };
    match (place.get(), process.type_of(place.kind())) {
        (Value::Array(array), _)
            if let Type::Array { dimensions, .. } = process.type_of(array.kind) =>
        {
            let Some(bounds) = array.bounds.borrow().get(dimension).copied() else {
                return fail("the array has no such dimension");
            };
            subscripts(process, dimensions[dimension], bounds)
        }
        (Value::String(text), Type::Chars(None) | Type::Any) => Ok(positions(text.len())),
        (_, Type::String(length) | Type::Chars(length)) => Ok(positions(process.capacity(length)?)),
        _ => process.extremes(place.kind()),
    }
}

/// The bounds of a dimension, as values of its type.
fn subscripts(process: &mut Process<'_>, dimension: TypeId, bounds: Bounds) -> Outcome<Extremes> {
    let sample = match process.type_of(dimension) {
        Type::Range(Expression::Constant(first), _) => first.clone(),
        // A computed bound belongs to the call that declared the array.
        Type::Range(..) => Value::Int(0),
        _ => process.extremes(dimension)?.first,
    };
    Ok(Extremes { first: sample.with_ordinal(bounds.low), last: sample.with_ordinal(bounds.high) })
}

fn size_of(process: &mut Process<'_>, args: &[Value]) -> Outcome<Value> {
    let place = variable(process, &args[0])?;
    let scalars = process.scalars(&place)?;
    Ok(Value::integer(scalars.iter().map(|scalar| scalar.size as i64).sum()))
}

fn is_at_end(process: &mut Process<'_>, args: &[Value]) -> Outcome<Value> {
    let number = optional(args, 0, INPUT)?;
    let next = process.machine.streams.borrow_mut().get(number)?.peek();
    Ok(Value::Boolean(next.is_none()))
}

fn is_queue_empty(process: &mut Process<'_>, args: &[Value]) -> Outcome<Value> {
    let Value::Condition(_, queue) = args[0] else { return args[0].mismatch("a condition") };
    let scheduler = process.machine.scheduler.borrow();
    Ok(Value::Boolean(scheduler.conditions[queue].is_empty()))
}

fn set_priority(process: &mut Process<'_>, args: &[Value]) -> Outcome<Value> {
    process.turn.priority = args[0].int()?;
    Ok(Value::Unset)
}
