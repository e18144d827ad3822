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
/// A function of the library, under its name.
pub(super) type NativeEntry = (&'static str, Native);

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
    /// The address of the entry is the function's identity.
    Native(&'static NativeEntry),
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

pub(super) fn first_value(values: Values) -> Value {
    values.into_iter().next().unwrap_or_default()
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
            Value::Number(number) if fits_integer(number) => Some(number as i64),
            _ => None,
        }
    }

    pub(super) fn metamethod(&self, name: &str) -> Option<Value> {
        let Value::Table(table) = self else { return None };
        let method = table.metatable.borrow().as_ref()?.get(&name.into());
        if method.is_nil() { None } else { Some(method) }
    }

    /// Without asking `__tostring`.
    pub(super) fn plain_text(&self) -> Rc<[u8]> {
        let text = match self {
            Value::String(text) => return text.clone(),
            Value::Nil => "nil".to_owned(),
            Value::Boolean(boolean) => boolean.to_string(),
            Value::Integer(integer) => integer.to_string(),
            Value::Number(number) => general_format(*number),
            Value::Table(table) if let Some(name) = &*table.name.borrow() => {
                format!("table: {name}")
            }
            other => format!("{}: {:#x}", other.type_name(), other.address()),
        };
        text.as_bytes().into()
    }

    pub(super) fn lossy_text(&self) -> String {
        String::from_utf8_lossy(&self.plain_text()).into_owned()
    }

    /// Also the syntax of literals. An integer that does not fit becomes a float.
    pub(super) fn parse_number(text: &str) -> Option<Value> {
        if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
            let bits = u64::from_str_radix(digits, 16).ok()?;
            return Some(Value::Integer(bits as i64));
        }
        let is_numeral = text.bytes().all(|byte| byte.is_ascii_digit() || b"+-.eE".contains(&byte));
        if !is_numeral {
            return None;
        }
        match text.parse() {
            Ok(integer) => Some(Value::Integer(integer)),
            Err(_) => text.parse().ok().map(Value::Number),
        }
    }

    /// Zero for a value that has no identity.
    fn address(&self) -> usize {
        match self {
            Value::Table(table) => Rc::as_ptr(table).addr(),
            Value::Closure(closure) => Rc::as_ptr(closure).addr(),
            Value::Native(native) => std::ptr::from_ref(*native).addr(),
            _ => 0,
        }
    }
}

fn fits_integer(number: f64) -> bool {
    number.fract() == 0.0 && (i64::MIN as f64..i64::MAX as f64).contains(&number)
}

/// C's `%.14g`.
fn general_format(number: f64) -> String {
    const DIGITS: i32 = 14;
    let scientific = format!("{number:.*e}", DIGITS as usize - 1);
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return scientific.to_lowercase();
    };
    let exponent: i32 = exponent.parse().unwrap_or(0);
    if !(-4..DIGITS).contains(&exponent) {
        return format!("{}e{exponent:+03}", without_trailing_zeros(mantissa));
    }
    let decimals = (DIGITS - 1 - exponent) as usize;
    without_trailing_zeros(&format!("{number:.decimals$}")).to_owned()
}

fn without_trailing_zeros(numeral: &str) -> &str {
    if !numeral.contains('.') {
        return numeral;
    }
    numeral.trim_end_matches('0').trim_end_matches('.')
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
        match self {
            Value::String(text) => text.hash(state),
            _ if let Some(integer) = self.integer() => integer.hash(state),
            Value::Number(number) => number.to_bits().hash(state),
            _ => self.address().hash(state),
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::String(text.as_bytes().into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        text.as_str().into()
    }
}
