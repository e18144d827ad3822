//! Operators and indexing, with their metamethods.

use std::cmp::Ordering;
use std::rc::Rc;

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
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

use Operator::*;

/// In the order of [`Operator`], each with its metamethod.
const OPERATORS: [(Operator, &str, &str); 17] = [
    (Add, "+", "__add"),
    (Subtract, "-", "__sub"),
    (Multiply, "*", "__mul"),
    (Divide, "/", "__div"),
    (Remainder, "%", "__mod"),
    (Power, "**", "__pow"),
    (And, "&", "__band"),
    (Or, "|", "__bor"),
    (Xor, "^", "__bxor"),
    (ShiftLeft, "<<", "__shl"),
    (ShiftRight, ">>", "__shr"),
    (Equal, "==", "__eq"),
    (NotEqual, "!=", "__eq"),
    (Less, "<", "__lt"),
    (LessOrEqual, "<=", "__le"),
    (Greater, ">", "__lt"),
    (GreaterOrEqual, ">=", "__le"),
];

impl Operator {
    pub(super) fn written(mark: &str) -> Option<Operator> {
        OPERATORS.iter().find(|(_, known, _)| *known == mark).map(|&(operator, ..)| operator)
    }
}

impl Machine<'_> {
    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: &Value,
        right: &Value,
    ) -> Outcome<Value> {
        if let Some(result) = plain(operator, left, right) {
            return Ok(result);
        }
        let (_, mark, name) = OPERATORS[operator as usize];
        let operands = if matches!(operator, Greater | GreaterOrEqual) {
            [right, left]
        } else {
            [left, right]
        };
        match (operands.into_iter().find_map(|operand| operand.metamethod(name)), operator) {
            (Some(handler), Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual) => {
                Ok(Value::Boolean(
                    self.call_with(handler, operands)?.is_true() != (operator == NotEqual),
                ))
            }
            (Some(handler), _) => self.call_with(handler, operands),
            (None, Equal | NotEqual) => Ok(Value::Boolean(operator == NotEqual)),
            (None, Remainder) if left.number().is_some() && *right == Value::Integer(0) => {
                fail("attempt to take a remainder by zero")
            }
            (None, _) => fail(format!(
                "attempt to apply `{mark}` to {} and {}",
                left.type_name(),
                right.type_name()
            )),
        }
    }

    pub(super) fn unary(&mut self, sign: char, operand: &Value) -> Outcome<Value> {
        let name = match sign {
            '!' => return Ok(Value::Boolean(!operand.is_true())),
            '-' => "__unm",
            '#' => "__len",
            _ => "__bnot",
        };
        Ok(match (sign, operand) {
            _ if let Some(handler) = operand.metamethod(name) => {
                self.call_with(handler, [operand])?
            }
            ('-', Value::Integer(integer)) => Value::Integer(integer.wrapping_neg()),
            ('-', Value::Number(number)) => Value::Number(-number),
            ('#', Value::String(text)) => Value::Integer(text.len() as i64),
            ('#', Value::Table(table)) => Value::Integer(table.length() as i64),
            ('~', _) if let Some(bits) = operand.integer() => Value::Integer(!bits),
            _ => return fail(format!("attempt to apply `{sign}` to {}", operand.type_name())),
        })
    }

    pub(super) fn index(&mut self, container: &Value, key: &Value) -> Outcome<Value> {
        let value = self.indexed(container, key)?.get(key);
        match value.is_nil().then(|| container.metamethod("__index")).flatten() {
            None => Ok(value),
            Some(parent @ Value::Table(_)) => self.index(&parent, key),
            Some(handler) => self.call_with(handler, [container, key]),
        }
    }

    pub(super) fn set_index(&mut self, container: &Value, key: Value, value: Value) -> Outcome<()> {
        let table = self.indexed(container, &key)?;
        match container.metamethod("__newindex").filter(|_| table.get(&key).is_nil()) {
            None => table.set(key, value),
            Some(parent @ Value::Table(_)) => self.set_index(&parent, key, value),
            Some(handler) => self.call_with(handler, [container, &key, &value]).map(drop),
        }
    }

    pub(super) fn text(&mut self, value: &Value) -> Outcome<Rc<[u8]>> {
        Ok(value
            .metamethod("__tostring")
            .map_or(Ok(value.clone()), |handler| self.call_with(handler, [value]))?
            .plain_text())
    }

    fn indexed<'v>(&self, container: &'v Value, key: &Value) -> Outcome<&'v super::table::Table> {
        match container {
            // Metatables may lead round in a circle.
            _ if self.stack.is_reached() => fail(TOO_DEEP),
            Value::Table(table) => Ok(table),
            _ => fail(format!(
                "attempt to index a {} value with `{}`",
                container.type_name(),
                key.lossy_text()
            )),
        }
    }
}

/// None if a metamethod must decide.
fn plain(operator: Operator, left: &Value, right: &Value) -> Option<Value> {
    let order = || match (left, right) {
        (Value::Integer(a), Value::Integer(b)) => Some(Some(a.cmp(b))),
        (Value::String(a), Value::String(b)) => Some(Some(a.cmp(b))),
        _ => Some(left.number()?.partial_cmp(&right.number()?)),
    };
    let holds = |test: fn(Ordering) -> bool| Some(Value::Boolean(order()?.is_some_and(test)));
    match (operator, left, right) {
        (Equal | NotEqual, Value::Table(_), Value::Table(_)) if left != right => None,
        (Equal | NotEqual, ..) => Some(Value::Boolean((left == right) == (operator == Equal))),
        (Less, ..) => holds(Ordering::is_lt),
        (LessOrEqual, ..) => holds(Ordering::is_le),
        (Greater, ..) => holds(Ordering::is_gt),
        (GreaterOrEqual, ..) => holds(Ordering::is_ge),
        (Add, Value::String(a), Value::String(b)) => {
            Some(Value::String([&**a, &**b].concat().into()))
        }
        (And | Or | Xor | ShiftLeft | ShiftRight, ..) => {
            on_integers(operator, left.integer()?, right.integer()?)
        }
        (_, &Value::Integer(a), &Value::Integer(b))
            if operator != Divide && (operator != Power || b >= 0) =>
        {
            on_integers(operator, a, b)
        }
        _ => {
            let (a, b) = (left.number()?, right.number()?);
            Some(Value::Number(match operator {
                Add => a + b,
                Subtract => a - b,
                Multiply => a * b,
                Divide => a / b,
                Remainder => a % b,
                _ => a.powf(b),
            }))
        }
    }
}

fn on_integers(operator: Operator, a: i64, b: i64) -> Option<Value> {
    Some(Value::Integer(match operator {
        Add => a.wrapping_add(b),
        Subtract => a.wrapping_sub(b),
        Multiply => a.wrapping_mul(b),
        Remainder => (b != 0).then(|| a.wrapping_rem(b))?,
        Power => a.wrapping_pow(b as u32).wrapping_mul(
            a.wrapping_pow(1 << 16).wrapping_pow(1 << 16).wrapping_pow((b >> 32) as u32),
        ),
        And => a & b,
        Or => a | b,
        Xor => a ^ b,
        _ if (operator == ShiftLeft) == (b >= 0) => {
            a.unbounded_shl(b.unsigned_abs().min(64) as u32)
        }
        _ => a.unbounded_shr(b.unsigned_abs().min(64) as u32),
    }))
}
