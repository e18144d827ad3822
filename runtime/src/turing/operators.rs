//! Operators.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::rc::Rc;

use modlens_syntax::turing::Kind::{self, *};

use super::code::{MAX_INT, MAX_NAT};
use super::value::Value;
use super::{Outcome, Process, fail};

/// The type of a result, which decides how high it may go.
#[derive(Clone, Copy)]
pub(super) enum IntegerType {
    Int,
    Nat,
}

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
                let members = of_sets(operator, a, b)?;
                Ok(Value::Set(*kind, Rc::new(members)))
            }
            (Plus, Value::String(_) | Value::Char(_), _) => {
                let start = left.characters()?;
                let end = right.characters()?;
                Value::text(start.iter().chain(end.iter()).copied())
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
                let has_nat = matches!(left, Value::Nat(_)) || matches!(right, Value::Nat(_));
                let result_type = if has_nat { IntegerType::Nat } else { IntegerType::Int };
                of_integers(operator, *a, *b, result_type)
            }
            _ => of_reals(operator, left.real()?, right.real()?),
        }
    }

    /// Sets are ordered by inclusion and classes by descent, so two may have no order.
    pub(super) fn compare(&self, left: &Value, right: &Value) -> Outcome<Option<Ordering>> {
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
            (Value::Set(_, a), Value::Set(_, b)) => partial_order(a.is_subset(b), a.is_superset(b)),
            (&Value::Class(a), &Value::Class(b)) => {
                partial_order(self.descends(b, a), self.descends(a, b))
            }
            (Value::Pointer(_, a), Value::Pointer(_, b)) => {
                let is_same = a.as_ref().map(Rc::as_ptr) == b.as_ref().map(Rc::as_ptr);
                is_same.then_some(Ordering::Equal)
            }
            (Value::Subprogram { id: a, .. }, Value::Subprogram { id: b, .. }) => {
                (a == b).then_some(Ordering::Equal)
            }
            _ => return right.mismatch("a value that can be compared with the first"),
        })
    }
}

fn partial_order(is_at_most: bool, is_at_least: bool) -> Option<Ordering> {
    match (is_at_most, is_at_least) {
        (true, true) => Some(Ordering::Equal),
        (true, false) => Some(Ordering::Less),
        (false, true) => Some(Ordering::Greater),
        (false, false) => None,
    }
}

impl Value {
    pub(super) fn unary(self, operator: Kind) -> Outcome<Value> {
        Ok(match (operator, self) {
            (Minus, Value::Real(number)) => Value::Real(-number),
            (Minus, value) => checked(Some(-value.int()?), IntegerType::Int)?,
            (NotKw, Value::Boolean(truth)) => Value::Boolean(!truth),
            (NotKw, Value::Int(bits) | Value::Nat(bits)) => Value::integer((!(bits as u32)).into()),
            (NotKw, value) => return value.mismatch("a boolean"),
            (Hash, value) => Value::integer((value.ordinal()? as u32).into()),
            (_, value) => value,
        })
    }
}

/// `result` is missing if it overflowed even 64 bits.
pub(super) fn checked(result: Option<i64>, result_type: IntegerType) -> Outcome<Value> {
    match (result, result_type) {
        (Some(number @ 0..=MAX_NAT), IntegerType::Nat) => Ok(Value::Nat(number)),
        (Some(number), _) if (-MAX_INT..=MAX_INT).contains(&number) => Ok(Value::Int(number)),
        _ => fail("overflow: the result does not fit in a 32-bit integer"),
    }
}

pub(super) fn finite(result: f64) -> Outcome<Value> {
    if result.is_nan() {
        return fail("this has no real result");
    }
    if result.is_infinite() {
        return fail("overflow: the result does not fit in a real");
    }
    Ok(Value::Real(result))
}

fn of_integers(operator: Kind, a: i64, b: i64, result_type: IntegerType) -> Outcome<Value> {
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
    checked(result, result_type)
}

fn of_reals(operator: Kind, a: f64, b: f64) -> Outcome<Value> {
    finite(match operator {
        Plus => a + b,
        Minus => a - b,
        Star => a * b,
        Slash => a / b,
        DivKw => return checked(Some((a / b) as i64), IntegerType::Int),
        RemKw => a % b,
        ModKw => a - b * (a / b).floor(),
        Power => a.powf(b),
        _ => return fail("this operator does not take numbers"),
    })
}

fn of_bits(operator: Kind, a: u32, b: u32) -> Value {
    let bits = match operator {
        AndKw => a & b,
        OrKw => a | b,
        XorKw => a ^ b,
        ShlKw => a.unbounded_shl(b),
        _ => a.unbounded_shr(b),
    };
    Value::integer(bits.into())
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
