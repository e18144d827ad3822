//! Operators.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::rc::Rc;

use modlens_syntax::turing::Kind::{self, *};

use super::code::{MAX_INT, MAX_NAT};
use super::value::Value;
use super::{Outcome, Process, fail};

impl Process<'_> {
    pub(super) fn binary(&self, operator: Kind, left: &Value, right: &Value) -> Outcome<Value> {
        let holds = |test: fn(Ordering) -> bool| {
            Ok(Value::Boolean(self.compare(left, right)?.is_some_and(test)))
        };
        match (operator, left, right) {
            (Equals, ..) => holds(Ordering::is_eq),
            (Less, ..) => holds(Ordering::is_lt),
            (LessOrEqual, ..) => holds(Ordering::is_le),
            (Greater, ..) => holds(Ordering::is_gt),
            (GreaterOrEqual, ..) => holds(Ordering::is_ge),
            (InKw, _, Value::Set(_, members)) => {
                Ok(Value::Boolean(members.contains(&left.ordinal()?)))
            }
            (_, Value::Set(kind, a), Value::Set(_, b)) => {
                Ok(Value::Set(*kind, Rc::new(of_sets(operator, a, b)?)))
            }
            (Plus, Value::String(_) | Value::Char(_), _) => {
                Value::text(left.characters()?.iter().chain(&*right.characters()?).copied())
            }
            (AndKw, Value::Boolean(a), _) => Ok(Value::Boolean(*a & right.boolean()?)),
            (OrKw, Value::Boolean(a), _) => Ok(Value::Boolean(*a | right.boolean()?)),
            (XorKw, Value::Boolean(a), _) => Ok(Value::Boolean(*a ^ right.boolean()?)),
            (Implies, ..) => Ok(Value::Boolean(!left.boolean()? | right.boolean()?)),
            (Slash | DivKw | ModKw | RemKw, ..) if right.real()? == 0.0 => fail("division by zero"),
            (AndKw | OrKw | XorKw | ShlKw | ShrKw, ..) => {
                Ok(of_bits(operator, left.int()? as u32, right.int()? as u32))
            }
            (_, Value::Int(a) | Value::Nat(a), Value::Int(b) | Value::Nat(b))
                if operator != Slash =>
            {
                of_integers(
                    operator,
                    *a,
                    *b,
                    matches!(left, Value::Nat(_)) || matches!(right, Value::Nat(_)),
                )
            }
            _ => of_reals(operator, left.real()?, right.real()?),
        }
    }

    /// Sets are ordered by inclusion and classes by descent, so two may have no order.
    pub(super) fn compare(&self, left: &Value, right: &Value) -> Outcome<Option<Ordering>> {
        let partial = |is_below, is_above| match (is_below, is_above) {
            (false, false) => None,
            _ => Some(bool::cmp(&is_above, &is_below)),
        };
        Ok(match (left, right) {
            (Value::Int(a), Value::Int(b)) => Some(a.cmp(b)),
            (Value::Int(_) | Value::Nat(_) | Value::Real(_), _) => {
                left.real()?.partial_cmp(&right.real()?)
            }
            (Value::String(_) | Value::Char(_), _) => {
                Some(left.characters()?.cmp(&right.characters()?))
            }
            (Value::Boolean(a), _) => Some(a.cmp(&right.boolean()?)),
            (Value::Enum(_, a), Value::Enum(_, b)) => Some(a.cmp(b)),
            (Value::Set(_, a), Value::Set(_, b)) => partial(a.is_subset(b), a.is_superset(b)),
            (&Value::Class(a), &Value::Class(b)) => {
                partial(self.descends(b, a), self.descends(a, b))
            }
            (Value::Pointer(_, a), Value::Pointer(_, b)) => (a.as_ref().map(Rc::as_ptr)
                == b.as_ref().map(Rc::as_ptr))
            .then_some(Ordering::Equal),
            (Value::Subprogram(a, ..), Value::Subprogram(b, ..)) => {
                (a == b).then_some(Ordering::Equal)
            }
            _ => return right.mismatch("a value that can be compared with the first"),
        })
    }
}

impl Value {
    pub(super) fn unary(self, operator: Kind) -> Outcome<Value> {
        Ok(match (operator, self) {
            (Minus, Value::Real(number)) => Value::Real(-number),
            (Minus, value) => checked(Some(-value.int()?), false)?,
            (NotKw, Value::Boolean(truth)) => Value::Boolean(!truth),
            (NotKw, value) => Value::integer(
                (!(value.int().or_else(|_| value.mismatch("a boolean"))? as u32)).into(),
            ),
            (Hash, value) => Value::integer((value.ordinal()? as u32).into()),
            (_, value) => value,
        })
    }
}

pub(super) fn checked(result: Option<i64>, is_nat: bool) -> Outcome<Value> {
    match result
        .filter(|result| (-MAX_INT..=if is_nat { MAX_NAT } else { MAX_INT }).contains(result))
    {
        Some(result) if is_nat && result >= 0 => Ok(Value::Nat(result)),
        Some(result) => Ok(Value::Int(result)),
        None => fail("overflow: the result does not fit in a 32-bit integer"),
    }
}

pub(super) fn finite(result: f64) -> Outcome<Value> {
    match result {
        _ if result.is_nan() => fail("this has no real result"),
        _ if result.is_infinite() => fail("overflow: the result does not fit in a real"),
        _ => Ok(Value::Real(result)),
    }
}

fn of_integers(operator: Kind, a: i64, b: i64, is_nat: bool) -> Outcome<Value> {
    let result = match operator {
        Plus => Some(a + b),
        Minus => Some(a - b),
        Star => a.checked_mul(b),
        DivKw => Some(a / b),
        RemKw => Some(a % b),
        ModKw => Some((a % b + b) % b),
        Power if b < 0 => return fail("an integer cannot be raised to a negative power"),
        Power if a == 0 && b == 0 => return fail("zero cannot be raised to the power of zero"),
        Power => a.checked_pow(b as u32),
        _ => return fail("this operator does not take numbers"),
    };
    checked(result, is_nat)
}

fn of_reals(operator: Kind, a: f64, b: f64) -> Outcome<Value> {
    finite(match operator {
        Plus => a + b,
        Minus => a - b,
        Star => a * b,
        Slash => a / b,
        DivKw => return checked(Some((a / b) as i64), false),
        RemKw => a % b,
        ModKw => a - b * (a / b).floor(),
        Power => a.powf(b),
        _ => return fail("this operator does not take numbers"),
    })
}

fn of_bits(operator: Kind, a: u32, b: u32) -> Value {
    Value::integer(i64::from(match operator {
        AndKw => a & b,
        OrKw => a | b,
        XorKw => a ^ b,
        ShlKw => a.unbounded_shl(b),
        _ => a.unbounded_shr(b),
    }))
}

fn of_sets(operator: Kind, a: &BTreeSet<i64>, b: &BTreeSet<i64>) -> Outcome<BTreeSet<i64>> {
    Ok(match operator {
        Plus => a | b,
        Minus => a - b,
        Star => a & b,
        XorKw => a ^ b,
        _ => return fail("this operator does not take sets"),
    })
}
