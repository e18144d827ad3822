//! Operators and indexing, with their metamethods.

use std::cmp::Ordering;
use std::rc::Rc;

use self::Operator::*;
use super::table::Table;
use super::value::Value;
use super::{Machine, Outcome, fail};
use crate::stack::TOO_DEEP;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Operator {
    const ALL: [Operator; 17] = [
        Add,
        Subtract,
        Multiply,
        Divide,
        Remainder,
        Power,
        BitAnd,
        BitOr,
        BitXor,
        ShiftLeft,
        ShiftRight,
        Equal,
        NotEqual,
        Less,
        LessOrEqual,
        Greater,
        GreaterOrEqual,
    ];

    pub(super) fn written(mark: &str) -> Option<Operator> {
        Operator::ALL.into_iter().find(|operator| operator.mark() == mark)
    }

    fn mark(self) -> &'static str {
        match self {
            Add => "+",
            Subtract => "-",
            Multiply => "*",
            Divide => "/",
            Remainder => "%",
            Power => "**",
            BitAnd => "&",
            BitOr => "|",
            BitXor => "^",
            ShiftLeft => "<<",
            ShiftRight => ">>",
            Equal => "==",
            NotEqual => "!=",
            Less => "<",
            LessOrEqual => "<=",
            Greater => ">",
            GreaterOrEqual => ">=",
        }
    }

    fn metamethod(self) -> &'static str {
        match self {
            Add => "__add",
            Subtract => "__sub",
            Multiply => "__mul",
            Divide => "__div",
            Remainder => "__mod",
            Power => "__pow",
            BitAnd => "__band",
            BitOr => "__bor",
            BitXor => "__bxor",
            ShiftLeft => "__shl",
            ShiftRight => "__shr",
            Equal | NotEqual => "__eq",
            Less | Greater => "__lt",
            LessOrEqual | GreaterOrEqual => "__le",
        }
    }
}

impl Machine<'_> {
    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Outcome<Value> {
        if let Some(result) = primitive(operator, left, right) {
            return Ok(result);
        }
        // `a > b` is asked as `b < a`.
        let operands = match operator {
            Greater | GreaterOrEqual => [right, left],
            _ => [left, right],
        };
        let name = operator.metamethod();
        let Some(handler) = operands.into_iter().find_map(|it| it.metamethod(name)) else {
            return without_metamethod(operator, left, right);
        };
        let result = self.call_with(handler, operands)?;
        Ok(match operator {
            Equal | Less | LessOrEqual | Greater | GreaterOrEqual => {
                Value::Boolean(result.is_true())
            }
            NotEqual => Value::Boolean(!result.is_true()),
            _ => result,
        })
    }

    pub(super) fn unary(&mut self, sign: char, operand: &Value) -> Outcome<Value> {
        let name = match sign {
            '!' => return Ok(Value::Boolean(!operand.is_true())),
            '-' => "__unm",
            '#' => "__len",
            _ => "__bnot",
        };
        if let Some(handler) = operand.metamethod(name) {
            return self.call_with(handler, [operand]);
        }
        Ok(match (sign, operand) {
            ('-', Value::Integer(integer)) => Value::Integer(integer.wrapping_neg()),
            ('-', Value::Number(number)) => Value::Number(-number),
            ('#', Value::String(text)) => Value::Integer(text.len() as i64),
            ('#', Value::Table(table)) => Value::Integer(table.length() as i64),
            ('~', _) if let Some(bits) = operand.integer() => Value::Integer(!bits),
            _ => return fail(format!("attempt to apply `{sign}` to {}", operand.type_name())),
        })
    }

    pub(super) fn index(&mut self, container: &Value, key: &Value) -> Outcome<Value> {
        let value = self.table_to_index(container, key)?.get(key);
        if !value.is_nil() {
            return Ok(value);
        }
        match container.metamethod("__index") {
            None => Ok(Value::Nil),
            Some(parent @ Value::Table(_)) => self.index(&parent, key),
            Some(handler) => self.call_with(handler, [container, key]),
        }
    }

    pub(super) fn set_index(&mut self, container: &Value, key: Value, value: Value) -> Outcome<()> {
        let table = self.table_to_index(container, &key)?;
        if let Some(handler) = container.metamethod("__newindex")
            && table.get(&key).is_nil()
        {
            return match handler {
                Value::Table(_) => self.set_index(&handler, key, value),
                _ => self.call_with(handler, [container, &key, &value]).map(drop),
            };
        }
        table.set(key, value)
    }

    pub(super) fn text(&mut self, value: &Value) -> Outcome<Rc<[u8]>> {
        match value.metamethod("__tostring") {
            Some(handler) => Ok(self.call_with(handler, [value])?.plain_text()),
            None => Ok(value.plain_text()),
        }
    }

    fn table_to_index<'v>(&self, container: &'v Value, key: &Value) -> Outcome<&'v Table> {
        // Metatables may lead round in a circle.
        if self.stack.is_reached() {
            return fail(TOO_DEEP);
        }
        let Value::Table(table) = container else {
            let type_name = container.type_name();
            let key = key.lossy_text();
            return fail(format!("attempt to index a {type_name} value with `{key}`"));
        };
        Ok(table)
    }
}

/// For operands that have no primitive result, and no metamethod either.
fn without_metamethod(operator: Operator, left: &Value, right: &Value) -> Outcome<Value> {
    match operator {
        Equal => Ok(Value::Boolean(false)),
        NotEqual => Ok(Value::Boolean(true)),
        Remainder if left.number().is_some() && *right == Value::Integer(0) => {
            fail("attempt to take a remainder by zero")
        }
        _ => fail(format!(
            "attempt to apply `{}` to {} and {}",
            operator.mark(),
            left.type_name(),
            right.type_name()
        )),
    }
}

/// None if a metamethod must decide.
fn primitive(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    match (operator, left, right) {
        (Equal | NotEqual, Value::Table(_), Value::Table(_)) if left != right => None,
        (Equal, ..) => Some(Value::Boolean(left == right)),
        (NotEqual, ..) => Some(Value::Boolean(left != right)),
        (Less, ..) => compare(left, right, Ordering::is_lt),
        (LessOrEqual, ..) => compare(left, right, Ordering::is_le),
        (Greater, ..) => compare(left, right, Ordering::is_gt),
        (GreaterOrEqual, ..) => compare(left, right, Ordering::is_ge),
        (Add, Value::String(a), Value::String(b)) => {
            Some(Value::String([&**a, &**b].concat().into()))
        }
        (BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight, ..) => {
            on_integers(operator, left.integer()?, right.integer()?).map(Value::Integer)
        }
        (_, &Value::Integer(a), &Value::Integer(b)) if gives_integer(operator, b) => {
            on_integers(operator, a, b).map(Value::Integer)
        }
        _ => Some(Value::Number(on_numbers(operator, left.number()?, right.number()?))),
    }
}

fn compare(left: &Value, right: &Value, holds: impl Fn(Ordering) -> bool) -> Option<Value> {
    let order = match (left, right) {
        (Value::Integer(a), Value::Integer(b)) => Some(a.cmp(b)),
        (Value::String(a), Value::String(b)) => Some(a.cmp(b)),
        _ => left.number()?.partial_cmp(&right.number()?),
    };
    // NaN has no order, so nothing holds of it.
    Some(Value::Boolean(order.is_some_and(holds)))
}

/// Whether arithmetic on two integers stays among the integers.
fn gives_integer(operator: Operator, right: i64) -> bool {
    match operator {
        Divide => false,
        Power => right >= 0,
        _ => true,
    }
}

fn on_integers(operator: Operator, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        Add => a.wrapping_add(b),
        Subtract => a.wrapping_sub(b),
        Multiply => a.wrapping_mul(b),
        Remainder if b == 0 => return None,
        Remainder => a.wrapping_rem(b),
        Power => wrapping_power(a, b),
        BitAnd => a & b,
        BitOr => a | b,
        BitXor => a ^ b,
        _ => shift(operator, a, b),
    })
}

fn on_numbers(operator: Operator, a: f64, b: f64) -> f64 {
    match operator {
        Add => a + b,
        Subtract => a - b,
        Multiply => a * b,
        Divide => a / b,
        Remainder => a % b,
        _ => a.powf(b),
    }
}

/// `wrapping_pow` takes 32 bits of exponent, so the two halves are raised apart.
fn wrapping_power(base: i64, exponent: i64) -> i64 {
    let low = base.wrapping_pow(exponent as u32);
    let high_base = base.wrapping_pow(1 << 16).wrapping_pow(1 << 16);
    let high = high_base.wrapping_pow((exponent >> 32) as u32);
    low.wrapping_mul(high)
}

/// A negative amount shifts the other way.
fn shift(operator: Operator, bits: i64, amount: i64) -> i64 {
    let distance = amount.unsigned_abs().min(64) as u32;
    let goes_left = if operator == ShiftLeft { amount >= 0 } else { amount < 0 };
    if goes_left { bits.unbounded_shl(distance) } else { bits.unbounded_shr(distance) }
}
