//! The subprograms that the compiler itself knows, and that take values of many types.

use super::{Native, optional};
use crate::turing::code::{ANY, Expression, Type};
use crate::turing::operators::{IntegerType, checked};
use crate::turing::streams::INPUT;
use crate::turing::value::{Place, Store, Value};
use crate::turing::{Outcome, Process, fail};

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "abs" => |_, it| {
            if let Value::Real(number) = it[0] {
                Ok(Value::Real(number.abs()))
            } else {
                Ok(Value::integer(it[0].int()?.abs()))
            }
        },
        "min" => |process, it| extreme(process, it, std::cmp::Ordering::Greater),
        "max" => |process, it| extreme(process, it, std::cmp::Ordering::Less),
        "ord" => |_, it| it[0].ordinal().map(Value::integer),
        "chr" => |_, it| {
            u8::try_from(it[0].int()?).map_or_else(
                |_| fail("`chr` takes a code from 0 to 255"),
                |code| Ok(Value::Char(code.into())),
            )
        },
        "succ" => |process, it| neighbour(process, &it[0], 1),
        "pred" => |process, it| neighbour(process, &it[0], -1),
        "lower" => |process, it| bounds(process, it).map(|(lower, _)| lower),
        "upper" => |process, it| bounds(process, it).map(|(_, upper)| upper),
        "sizeof" => size_of,
        "eof" => |process, it| {
            Ok(Value::Boolean(
                process.machine.streams.borrow_mut().get(optional(it, 0, INPUT)?)?.peek().is_none(),
            ))
        },
        "empty" => |process, it| match it[0] {
            Value::Condition(_, queue) => {
                Ok(Value::Boolean(process.machine.scheduler.borrow().conditions[queue].is_empty()))
            }
            _ => it[0].mismatch("a condition"),
        },
        "getpriority" => |process, _| Ok(Value::Int(process.turn.priority)),
        "setpriority" => |process, it| {
            it[0].int().map(|priority| process.turn.priority = priority).map(|()| Value::Unset)
        },
        "Concurrency.simutime" => {
            |process, _| Ok(Value::Int(process.machine.scheduler.borrow().simulated_time))
        }
        _ => return None,
    })
}

fn extreme(
    process: &mut Process<'_>,
    pair: &[Value],
    second_wins: std::cmp::Ordering,
) -> Outcome<Value> {
    let chosen = &pair[usize::from(process.compare(&pair[0], &pair[1])? == Some(second_wins))];
    if pair.iter().any(|value| matches!(value, Value::Real(_))) {
        chosen.real().map(Value::Real)
    } else {
        Ok(chosen.clone())
    }
}

fn neighbour(process: &mut Process<'_>, value: &Value, step: i64) -> Outcome<Value> {
    let ordinal = value.ordinal()? + step;
    let (low, high) = match *value {
        Value::Int(_) => return checked(Some(ordinal), IntegerType::Int),
        Value::Nat(_) => return checked(Some(ordinal), IntegerType::Nat),
        Value::Enum(kind, _) => process.ordinals(kind)?,
        Value::Boolean(_) => (0, 1),
        _ => (0, u8::MAX.into()),
    };
    if (low..=high).contains(&ordinal) {
        Ok(value.with_ordinal(ordinal))
    } else {
        fail("there is no value beyond this one")
    }
}

/// A variable of the type that the argument has or is.
fn variable(process: &mut Process<'_>, argument: &Value) -> Outcome<Place> {
    Ok(match *argument {
        Value::Alias(ref place) => place.clone(),
        Value::Type(kind) => Place(Store::new(vec![(process.blank(kind)?, kind)]), 0),
        _ => Place(Store::new(vec![(argument.clone(), ANY)]), 0),
    })
}

fn bounds(process: &mut Process<'_>, arguments: &[Value]) -> Outcome<(Value, Value)> {
    let (place, dimension) =
        (variable(process, &arguments[0])?, (optional(arguments, 1, 1)? - 1) as usize);
    match (place.get(), process.type_of(place.kind())) {
        (Value::Array(array), _)
            if let Type::Array { dimensions, .. } = process.type_of(array.kind) =>
        {
            let Some((low, high)) = array.bounds.borrow().get(dimension).copied() else {
                return fail("the array has no such dimension");
            };
            let sample = match process.type_of(dimensions[dimension]) {
                Type::Range(Expression::Constant(first), _) => first.clone(),
                // A computed bound belongs to the call that declared the array.
                Type::Range(..) => Value::Int(0),
                _ => process.extremes(dimensions[dimension])?.0,
            };
            Ok((sample.with_ordinal(low), sample.with_ordinal(high)))
        }
        (Value::String(text), Type::Chars(None) | Type::Any) => {
            Ok((Value::Int(1), Value::Int(text.len() as i64)))
        }
        (_, Type::String(length) | Type::Chars(length)) => {
            Ok((Value::Int(1), Value::Int(process.capacity(length)? as i64)))
        }
        _ => process.extremes(place.kind()),
    }
}

fn size_of(process: &mut Process<'_>, arguments: &[Value]) -> Outcome<Value> {
    let place = variable(process, &arguments[0])?;
    Ok(Value::integer(process.scalars(&place)?.iter().map(|scalar| scalar.size as i64).sum()))
}
