//! Making variables of a type, and putting values into them.

use std::cell::RefCell;
use std::rc::Rc;

use modlens_syntax::turing::Kind;

use super::code::{
    ANY, BOOLEAN, CHAR, Expression, INT, LONGEST_STRING, NAT, REAL, STRING, Type, TypeId,
};
use super::value::{Array, Place, Store, Value};
use super::{Outcome, Process, fail};
use crate::stack::TOO_DEEP;

const MOST_ELEMENTS: i64 = 50_000_000;

impl<'p> Process<'p> {
    pub(super) fn type_of(&self, kind: TypeId) -> &'p Type {
        &self.machine.program.types[kind]
    }

    /// A new variable's contents. The bounds of a dynamic array are worked out now.
    pub(super) fn blank(&mut self, kind: TypeId) -> Outcome<Value> {
        Ok(match self.type_of(kind) {
            _ if self.stack.is_reached() => return fail(TOO_DEEP),
            Type::Array { dimensions, element } => {
                let bounds = dimensions
                    .iter()
                    .map(|&dimension| self.ordinals(dimension))
                    .collect::<Outcome<_>>()?;
                self.array(kind, bounds, *element)?
            }
            Type::Record(fields) => Value::Record(
                kind,
                Store::new(
                    fields
                        .iter()
                        .map(|field| Ok((self.blank(field.kind)?, field.kind)))
                        .collect::<Outcome<_>>()?,
                ),
            ),
            Type::Condition { .. } => {
                Value::Condition(kind, self.machine.scheduler.borrow_mut().new_condition())
            }
            _ => Value::Unset,
        })
    }

    pub(super) fn array(
        &mut self,
        kind: TypeId,
        bounds: Vec<(i64, i64)>,
        element: TypeId,
    ) -> Outcome<Value> {
        if let Some((low, high)) = bounds.iter().find(|(low, high)| high + 1 < *low) {
            return fail(format!("an array cannot run from {low} to {high}"));
        }
        let count =
            bounds.iter().fold(1, |count: i64, (low, high)| count.saturating_mul(high - low + 1));
        if count > MOST_ELEMENTS {
            return fail(format!("an array cannot have more than {MOST_ELEMENTS} elements"));
        }
        let elements = Store::new(
            (0..count).map(|_| Ok((self.blank(element)?, element))).collect::<Outcome<_>>()?,
        );
        Ok(Value::Array(Rc::new(Array { kind, bounds: RefCell::new(bounds), elements })))
    }

    /// The first and last value of a type. An open range is empty.
    pub(super) fn extremes(&mut self, kind: TypeId) -> Outcome<(Value, Value)> {
        Ok(match self.type_of(kind) {
            Type::Range(first, last) => {
                let first = self.value(first)?;
                let last = last.as_ref().map_or_else(
                    || Ok(Value::Int(first.ordinal()? - 1)),
                    |last| self.value(last),
                )?;
                (first, last)
            }
            &Type::Integer { low, high, .. } => (Value::Int(low), Value::integer(high)),
            Type::Boolean => (Value::Boolean(false), Value::Boolean(true)),
            Type::Char => (Value::Char('\0'), Value::Char('\u{ff}')),
            Type::Enum(names) => (Value::Enum(kind, 0), Value::Enum(kind, names.len() as i64 - 1)),
            _ => return fail("expected a range, or a type whose values can be counted"),
        })
    }

    pub(super) fn ordinals(&mut self, kind: TypeId) -> Outcome<(i64, i64)> {
        let (first, last) = self.extremes(kind)?;
        Ok((first.ordinal()?, last.ordinal()?))
    }

    /// The most characters that a string of this type holds.
    pub(super) fn capacity(&mut self, length: &Option<Expression>) -> Outcome<usize> {
        length
            .as_ref()
            .map_or(Ok(LONGEST_STRING), |length| Ok(self.value(length)?.int()?.max(0) as usize))
    }

    /// A value as a variable of this type would hold it.
    pub(super) fn converted(&mut self, value: Value, kind: TypeId) -> Outcome<Value> {
        let within = |ordinal: i64, (low, high): (i64, i64)| {
            if (low..=high).contains(&ordinal) {
                Ok(ordinal)
            } else {
                fail(format!("{ordinal} is outside the range {low} .. {high}"))
            }
        };
        Ok(match (self.type_of(kind), value) {
            (&Type::Integer { low: 0, high, .. }, value) => {
                Value::Nat(within(value.int()?, (0, high))?)
            }
            (&Type::Integer { low, high, .. }, value) => {
                Value::Int(within(value.int()?, (low, high))?)
            }
            (Type::Real, value) => Value::Real(value.real()?),
            (Type::Boolean, value) => Value::Boolean(value.boolean()?),
            (Type::Char, value) => match *value.characters()? {
                [character] => Value::Char(character),
                _ => return fail("expected exactly one character"),
            },
            (kind @ (Type::String(length) | Type::Chars(length)), value) => {
                let (text, most) = (value.characters()?, self.capacity(length)?);
                match kind {
                    Type::Chars(Some(_)) if text.len() != most => {
                        return fail(format!(
                            "expected exactly {most} characters, found {}",
                            text.len()
                        ));
                    }
                    Type::String(_) if text.len() > most => {
                        return fail(format!(
                            "this string holds at most {most} characters, not {}",
                            text.len()
                        ));
                    }
                    _ => Value::String(text),
                }
            }
            (Type::Range(..), value) => {
                let (first, last) = self.extremes(kind)?;
                first.with_ordinal(within(value.ordinal()?, (first.ordinal()?, last.ordinal()?))?)
            }
            (Type::Pointer(_), Value::Pointer(_, target)) => Value::Pointer(kind, target),
            (Type::Any, value)
            | (Type::Enum(_), value @ Value::Enum(..))
            | (Type::Set(_), value @ Value::Set(..))
            | (Type::Array { .. }, value @ Value::Array(_))
            | (Type::Record(_), value @ Value::Record(..))
            | (Type::Condition { .. }, value @ Value::Condition(..))
            | (Type::Subprogram, value @ Value::Subprogram(..)) => value,
            (_, value) => return value.mismatch("a value of the variable's type"),
        })
    }

    pub(super) fn store(&mut self, place: &Place, value: Value) -> Outcome<()> {
        let kind = place.kind();
        match (place.get(), self.converted(value, kind)?) {
            (Value::Array(target), Value::Array(source))
                if *target.bounds.borrow() != *source.bounds.borrow() =>
            {
                return fail("these arrays have different bounds");
            }
            (Value::Array(target), Value::Array(source)) => {
                overwrite(&target.elements, &source.elements)
            }
            (Value::Record(_, target), Value::Record(_, source)) => overwrite(&target, &source),
            (_, value) => place.put(copy(value), kind),
        }
        Ok(())
    }

    /// Assigns an expression, which may be an `init`.
    pub(super) fn assign(&mut self, place: &Place, expression: &Expression) -> Outcome<()> {
        let Expression::Special(Kind::InitKw, values) = expression else {
            let value = self.value_for(expression, place.kind())?;
            return self.store(place, value);
        };
        if let (Value::Array(array), Type::Array { dimensions, element }) =
            (place.get(), self.type_of(place.kind()))
            && let &[dimension] = &dimensions[..]
            && let Type::Range(_, None) = self.type_of(dimension)
        {
            let low = array.bounds.borrow()[0].0;
            place.put(
                self.array(array.kind, vec![(low, low + values.len() as i64 - 1)], *element)?,
                array.kind,
            );
        }
        let parts: Vec<Place> = match place.get() {
            Value::Array(array) => array.elements.places().collect(),
            Value::Record(_, fields) => fields.places().collect(),
            _ => return fail("`init` needs an array or a record"),
        };
        if parts.len() != values.len() {
            return fail(format!("`init` needs {} values here, not {}", parts.len(), values.len()));
        }
        parts.iter().zip(values.iter()).try_for_each(|(part, value)| self.assign(part, value))
    }
}

/// That of a variable that is declared with this value and no type.
pub(super) fn type_for(value: &Value) -> TypeId {
    match value {
        Value::Int(_) => INT,
        Value::Nat(_) => NAT,
        Value::Real(_) => REAL,
        Value::Boolean(_) => BOOLEAN,
        Value::Char(_) => CHAR,
        Value::String(_) => STRING,
        Value::Array(array) => array.kind,
        Value::Enum(kind, _)
        | Value::Set(kind, _)
        | Value::Record(kind, _)
        | Value::Pointer(kind, _) => *kind,
        _ => ANY,
    }
}

pub(super) fn copy(value: Value) -> Value {
    let copied = |store: &Store| {
        Store::new(
            store.0.borrow().iter().map(|(value, kind)| (copy(value.clone()), *kind)).collect(),
        )
    };
    match value {
        Value::Array(array) => Value::Array(Rc::new(Array {
            kind: array.kind,
            bounds: array.bounds.clone(),
            elements: copied(&array.elements),
        })),
        Value::Record(kind, fields) => Value::Record(kind, copied(&fields)),
        other => other,
    }
}

/// In place, so that a `var` parameter or a `bind` into the target stays true.
fn overwrite(target: &Rc<Store>, source: &Rc<Store>) {
    for (target, source) in target.places().zip(source.places()) {
        match (target.get(), source.get()) {
            (Value::Array(to), Value::Array(from)) => overwrite(&to.elements, &from.elements),
            (Value::Record(_, to), Value::Record(_, from)) => overwrite(&to, &from),
            (_, value) => target.put(copy(value), target.kind()),
        }
    }
}
