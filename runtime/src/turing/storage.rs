//! Making variables of a type, and putting values into them.

use std::cell::RefCell;
use std::rc::Rc;

use modlens_syntax::turing::Kind;

use super::code::{
    ANY, BOOLEAN, CHAR, Expression, INT, LONGEST_STRING, NAT, REAL, STRING, Type, TypeId,
};
use super::value::{Array, Bounds, Extremes, Place, Store, Typed, Value};
use super::{Outcome, Process, fail};
use crate::stack::TOO_DEEP;

const MOST_ELEMENTS: i64 = 50_000_000;

impl<'p> Process<'p> {
    pub(super) fn type_of(&self, kind: TypeId) -> &'p Type {
        &self.machine.program.types[kind]
    }

    /// A new variable's contents. The bounds of a dynamic array are worked out now.
    pub(super) fn blank(&mut self, kind: TypeId) -> Outcome<Value> {
        if self.stack.is_reached() {
            return fail(TOO_DEEP);
        }
        Ok(match self.type_of(kind) {
            Type::Array { dimensions, element } => {
                let bounds = dimensions.iter().map(|&dimension| self.ordinals(dimension));
                let bounds = bounds.collect::<Outcome<_>>()?;
                self.array(kind, bounds, *element)?
            }
            Type::Record(fields) => {
                let slots = fields.iter().map(|field| self.blank_slot(field.kind));
                Value::Record(kind, Store::new(slots.collect::<Outcome<_>>()?))
            }
            Type::Condition { .. } => {
                Value::Condition(kind, self.machine.scheduler.borrow_mut().new_condition())
            }
            _ => Value::Unset,
        })
    }

    pub(super) fn blank_slot(&mut self, kind: TypeId) -> Outcome<Typed> {
        Ok(Typed { value: self.blank(kind)?, kind })
    }

    pub(super) fn array(
        &mut self,
        kind: TypeId,
        bounds: Vec<Bounds>,
        element: TypeId,
    ) -> Outcome<Value> {
        if let Some(Bounds { low, high }) = bounds.iter().find(|it| it.high + 1 < it.low) {
            return fail(format!("an array cannot run from {low} to {high}"));
        }
        let count = bounds.iter().map(|it| it.length()).fold(1, i64::saturating_mul);
        if count > MOST_ELEMENTS {
            return fail(format!("an array cannot have more than {MOST_ELEMENTS} elements"));
        }
        let slots = (0..count).map(|_| self.blank_slot(element));
        let elements = Store::new(slots.collect::<Outcome<_>>()?);
        Ok(Value::Array(Rc::new(Array { kind, bounds: RefCell::new(bounds), elements })))
    }

    /// An open range is empty.
    pub(super) fn extremes(&mut self, kind: TypeId) -> Outcome<Extremes> {
        Ok(match self.type_of(kind) {
            Type::Range(first, last) => {
                let first = self.value(first)?;
                let last = match last {
                    Some(last) => self.value(last)?,
                    None => Value::Int(first.ordinal()? - 1),
                };
                Extremes { first, last }
            }
            &Type::Integer { low, high, .. } => {
                Extremes { first: Value::Int(low), last: Value::integer(high) }
            }
            Type::Boolean => Extremes { first: Value::Boolean(false), last: Value::Boolean(true) },
            Type::Char => Extremes { first: Value::Char('\0'), last: Value::Char('\u{ff}') },
            Type::Enum(names) => {
                let highest = names.len() as i64 - 1;
                Extremes { first: Value::Enum(kind, 0), last: Value::Enum(kind, highest) }
            }
            _ => return fail("expected a range, or a type whose values can be counted"),
        })
    }

    pub(super) fn ordinals(&mut self, kind: TypeId) -> Outcome<Bounds> {
        self.extremes(kind)?.ordinals()
    }

    /// The most characters that a string of this type holds.
    pub(super) fn capacity(&mut self, length: &Option<Expression>) -> Outcome<usize> {
        let Some(length) = length else { return Ok(LONGEST_STRING) };
        let length = self.value(length)?.int()?;
        Ok(length.max(0) as usize)
    }

    /// A value as a variable of this type would hold it.
    pub(super) fn converted(&mut self, value: Value, kind: TypeId) -> Outcome<Value> {
        Ok(match (self.type_of(kind), value) {
            (&Type::Integer { low, high, .. }, value) => {
                let number = within(value.int()?, Bounds { low, high })?;
                if low == 0 { Value::Nat(number) } else { Value::Int(number) }
            }
            (Type::Real, value) => Value::Real(value.real()?),
            (Type::Boolean, value) => Value::Boolean(value.boolean()?),
            (Type::Char, value) => match *value.characters()? {
                [character] => Value::Char(character),
                _ => return fail("expected exactly one character"),
            },
            (string_type @ (Type::String(length) | Type::Chars(length)), value) => {
                let text = value.characters()?;
                check_length(string_type, self.capacity(length)?, text.len())?;
                Value::String(text)
            }
            (Type::Range(..), value) => {
                let extremes = self.extremes(kind)?;
                let ordinal = within(value.ordinal()?, extremes.ordinals()?)?;
                extremes.first.with_ordinal(ordinal)
            }
            (Type::Pointer(_), Value::Pointer(_, target)) => Value::Pointer(kind, target),
            (Type::Any, value)
            | (Type::Enum(_), value @ Value::Enum(..))
            | (Type::Set(_), value @ Value::Set(..))
            | (Type::Array { .. }, value @ Value::Array(_))
            | (Type::Record(_), value @ Value::Record(..))
            | (Type::Condition { .. }, value @ Value::Condition(..))
            | (Type::Subprogram, value @ Value::Subprogram { .. }) => value,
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
        self.fit_open_array(place, values.len())?;
        let parts: Vec<Place> = match place.get() {
            Value::Array(array) => array.elements.places().collect(),
            Value::Record(_, fields) => fields.places().collect(),
            _ => return fail("`init` needs an array or a record"),
        };
        if parts.len() != values.len() {
            return fail(format!("`init` needs {} values here, not {}", parts.len(), values.len()));
        }
        for (part, value) in parts.iter().zip(values.iter()) {
            self.assign(part, value)?;
        }
        Ok(())
    }

    /// An `array 1 .. *` takes its length from its `init`. Anything else is left as it is.
    fn fit_open_array(&mut self, place: &Place, length: usize) -> Outcome<()> {
        if let Value::Array(array) = place.get()
            && let Type::Array { dimensions, element } = self.type_of(place.kind())
            && let &[dimension] = dimensions.as_slice()
            && let Type::Range(_, None) = self.type_of(dimension)
        {
            let low = array.bounds.borrow()[0].low;
            let bounds = Bounds { low, high: low + length as i64 - 1 };
            let fitted = self.array(array.kind, vec![bounds], *element)?;
            place.put(fitted, array.kind);
        }
        Ok(())
    }
}

fn within(ordinal: i64, bounds: Bounds) -> Outcome<i64> {
    if !bounds.contains(ordinal) {
        let Bounds { low, high } = bounds;
        return fail(format!("{ordinal} is outside the range {low} .. {high}"));
    }
    Ok(ordinal)
}

fn check_length(string_type: &Type, capacity: usize, length: usize) -> Outcome<()> {
    match string_type {
        Type::Chars(Some(_)) if length != capacity => {
            fail(format!("expected exactly {capacity} characters, found {length}"))
        }
        Type::String(_) if length > capacity => {
            fail(format!("this string holds at most {capacity} characters, not {length}"))
        }
        _ => Ok(()),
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
    match value {
        Value::Array(array) => Value::Array(Rc::new(Array {
            kind: array.kind,
            bounds: array.bounds.clone(),
            elements: copy_store(&array.elements),
        })),
        Value::Record(kind, fields) => Value::Record(kind, copy_store(&fields)),
        other => other,
    }
}

fn copy_store(store: &Store) -> Rc<Store> {
    let copy_slot = |slot: &Typed| Typed { value: copy(slot.value.clone()), kind: slot.kind };
    Store::new(store.slots.borrow().iter().map(copy_slot).collect())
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
