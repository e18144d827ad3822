//! Values. They are counted references, so one that is part of a cycle lives until the run ends.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use smallvec::SmallVec;

use super::code::Function;
use super::table::Table;
use super::{Machine, Outcome};
use crate::stack::drop_flat;

pub(super) type Values = SmallVec<[Value; 2]>;
pub(super) type Native = fn(&mut Machine<'_>, &[Value]) -> Outcome<Values>;

#[derive(Clone, Default)]
pub(super) enum Value {
    #[default]
    Nil,
    Boolean(bool),
    Integer(i64),
    Number(f64),
    String(Rc<[u8]>),
    Table(Rc<Table>),
    Closure(Rc<Closure>),
    Native(&'static (&'static str, Native)),
}

pub(super) struct Closure {
    pub(super) function: Rc<Function>,
    pub(super) captures: Vec<Rc<RefCell<Value>>>,
}

impl Drop for Closure {
    fn drop(&mut self) {
        drop_flat(std::mem::take(&mut self.captures));
    }
}

impl Value {
    pub(super) fn is_true(&self) -> bool {
        !matches!(self, Value::Nil | Value::Boolean(false))
    }

    pub(super) fn is_nil(&self) -> bool {
        matches!(self, Value::Nil)
    }

    pub(super) fn type_name(&self) -> &'static str {
        match self {
            Value::Nil => "nil",
            Value::Boolean(_) => "boolean",
            Value::Integer(_) => "integer",
            Value::Number(_) => "number",
            Value::String(_) => "string",
            Value::Table(_) => "table",
            Value::Closure(_) | Value::Native(_) => "function",
        }
    }

    pub(super) fn number(&self) -> Option<f64> {
        match *self {
            Value::Integer(integer) => Some(integer as f64),
            Value::Number(number) => Some(number),
            _ => None,
        }
    }

    /// A float counts if it is whole.
    pub(super) fn integer(&self) -> Option<i64> {
        match *self {
            Value::Integer(integer) => Some(integer),
            Value::Number(number)
                if number.fract() == 0.0
                    && (i64::MIN as f64..i64::MAX as f64).contains(&number) =>
            {
                Some(number as i64)
            }
            _ => None,
        }
    }

    pub(super) fn metamethod(&self, name: &str) -> Option<Value> {
        let Value::Table(table) = self else { return None };
        Some(table.metatable.borrow().as_ref()?.get(&name.into())).filter(|method| !method.is_nil())
    }

    /// Without asking `__tostring`.
    pub(super) fn plain_text(&self) -> Rc<[u8]> {
        match self {
            Value::String(text) => return text.clone(),
            Value::Nil => "nil".to_owned(),
            Value::Boolean(boolean) => boolean.to_string(),
            Value::Integer(integer) => integer.to_string(),
            Value::Number(number) => general_format(*number),
            Value::Table(table) if let Some(name) = &*table.name.borrow() => {
                format!("table: {name}")
            }
            other => format!("{}: {:#x}", other.type_name(), other.address()),
        }
        .as_bytes()
        .into()
    }

    pub(super) fn lossy_text(&self) -> String {
        String::from_utf8_lossy(&self.plain_text()).into_owned()
    }

    /// Also the syntax of literals. An integer that does not fit becomes a float.
    pub(super) fn parse_number(text: &str) -> Option<Value> {
        if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            return u64::from_str_radix(digits, 16).ok().map(|bits| Value::Integer(bits as i64));
        }
        let is_numeral = text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
        text.parse()
            .map(Value::Integer)
            .or_else(|_| text.parse().map(Value::Number))
            .ok()
            .filter(|_| is_numeral)
    }

    fn address(&self) -> usize {
        match self {
            Value::Table(table) => Rc::as_ptr(table).addr(),
            Value::Closure(closure) => Rc::as_ptr(closure).addr(),
            Value::Native(native) => std::ptr::from_ref(*native).addr(),
            _ => 0,
        }
    }
}

/// C's `%.14g`.
fn general_format(number: f64) -> String {
    const DIGITS: i32 = 14;
    let scientific = format!("{number:.*e}", DIGITS as usize - 1);
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return scientific.to_lowercase();
    };
    let trimmed = |text: &str| {
        if text.contains('.') {
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        } else {
            text.to_owned()
        }
    };
    match exponent.parse().unwrap_or(0) {
        exponent @ -4..DIGITS => trimmed(&format!("{number:.*}", (DIGITS - 1 - exponent) as usize)),
        exponent => format!("{}e{exponent:+03}", trimmed(mantissa)),
    }
}

/// Without asking `__eq`. Tables refuse NaN as a key, so for them this is an equivalence.
impl PartialEq for Value {
    fn eq(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Nil, Value::Nil) => true,
            (Value::Boolean(a), Value::Boolean(b)) => a == b,
            (Value::Number(a), Value::Number(b)) => a == b,
            (Value::Integer(integer), other) | (other, Value::Integer(integer)) => {
                other.integer() == Some(*integer)
            }
            (Value::String(a), Value::String(b)) => a == b,
            _ => self.address() != 0 && self.address() == other.address(),
        }
    }
}

impl Eq for Value {}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match (self, self.integer()) {
            (Value::String(text), _) => text.hash(state),
            (_, Some(integer)) => integer.hash(state),
            (Value::Number(number), _) => number.to_bits().hash(state),
            _ => self.address().hash(state),
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::String(text.as_bytes().into())
    }
}
