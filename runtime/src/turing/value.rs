//! Values, and the slots that hold them.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use super::code::{ANY, ClassId, LONGEST_STRING, MAX_INT, SubprogramId, TypeId};
use super::heap::Layout;
use super::{Outcome, fail};
use crate::stack::drop_flat;

/// An array or record in a value is still its variable's own. It is copied when it is assigned.
#[derive(Clone, Default)]
pub(super) enum Value {
    #[default]
    Unset,
    Int(i64),
    /// It may go beyond the highest int.
    Nat(i64),
    Real(f64),
    Boolean(bool),
    Char(char),
    String(Rc<[char]>),
    Enum(TypeId, i64),
    Set(TypeId, Rc<BTreeSet<i64>>),
    Array(Rc<Array>),
    Record(TypeId, Rc<Store>),
    Pointer(TypeId, Option<Rc<Allocation>>),
    Subprogram {
        id: SubprogramId,
        object: Option<Rc<Allocation>>,
        /// The class whose body is meant, if that is not the object's.
        class: Option<ClassId>,
    },
    Type(TypeId),
    Class(ClassId),
    /// An index into the scheduler's queues.
    Condition(TypeId, usize),
    /// What a `var` parameter or a `bind` holds.
    Alias(Place),
}

/// What a slot holds.
#[derive(Clone)]
pub(super) struct Typed {
    pub(super) value: Value,
    pub(super) kind: TypeId,
}

pub(super) struct Store {
    pub(super) slots: RefCell<Vec<Typed>>,
}

#[derive(Clone)]
pub(super) struct Place {
    store: Rc<Store>,
    index: usize,
}

/// A range of ordinals, with both its ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Bounds {
    pub(super) low: i64,
    pub(super) high: i64,
}

/// The first and last value of a type or a range.
pub(super) struct Extremes {
    pub(super) first: Value,
    pub(super) last: Value,
}

pub(super) struct Array {
    pub(super) kind: TypeId,
    pub(super) bounds: RefCell<Vec<Bounds>>,
    pub(super) elements: Rc<Store>,
}

/// What `new` makes: the fields of an object, or one slot.
pub(super) struct Allocation {
    pub(super) store: Rc<Store>,
    pub(super) layout: Option<Rc<Layout>>,
    pub(super) is_freed: Cell<bool>,
}

impl Typed {
    /// For a slot that takes any value.
    pub(super) fn any(value: Value) -> Typed {
        Typed { value, kind: ANY }
    }
}

impl Store {
    pub(super) fn new(slots: Vec<Typed>) -> Rc<Store> {
        Rc::new(Store { slots: RefCell::new(slots) })
    }

    pub(super) fn of_length(length: usize) -> Rc<Store> {
        Store::new(vec![Typed::any(Value::Unset); length])
    }

    pub(super) fn places(self: &Rc<Store>) -> impl Iterator<Item = Place> {
        let length = self.slots.borrow().len();
        (0..length).map(|index| Place::new(self.clone(), index))
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        drop_flat(self.slots.take());
    }
}

/// A flexible array can shrink under a place, which then reads as having no value.
impl Place {
    pub(super) fn new(store: Rc<Store>, index: usize) -> Place {
        Place { store, index }
    }

    pub(super) fn get(&self) -> Value {
        match self.store.slots.borrow().get(self.index) {
            Some(slot) => slot.value.clone(),
            None => Value::Unset,
        }
    }

    pub(super) fn kind(&self) -> TypeId {
        self.store.slots.borrow().get(self.index).map_or(ANY, |slot| slot.kind)
    }

    /// With no check.
    pub(super) fn put(&self, value: Value, kind: TypeId) {
        let mut slots = self.store.slots.borrow_mut();
        let Some(slot) = slots.get_mut(self.index) else { return };
        let old = std::mem::replace(slot, Typed { value, kind });
        drop(slots);
        drop(old);
    }

    /// The alias that it holds, or else an alias of itself.
    pub(super) fn into_alias(self) -> Value {
        if let Some(slot) = self.store.slots.borrow().get(self.index)
            && let Value::Alias(target) = &slot.value
        {
            return Value::Alias(target.clone());
        }
        Value::Alias(self)
    }
}

impl Bounds {
    pub(super) fn contains(self, ordinal: i64) -> bool {
        (self.low..=self.high).contains(&ordinal)
    }

    pub(super) fn length(self) -> i64 {
        self.high - self.low + 1
    }
}

impl Extremes {
    pub(super) fn ordinals(&self) -> Outcome<Bounds> {
        Ok(Bounds { low: self.first.ordinal()?, high: self.last.ordinal()? })
    }
}

impl Value {
    pub(super) fn integer(number: i64) -> Value {
        if number > MAX_INT { Value::Nat(number) } else { Value::Int(number) }
    }

    pub(super) fn text(characters: impl IntoIterator<Item = char>) -> Outcome<Value> {
        let text: Rc<[char]> = characters.into_iter().take(LONGEST_STRING + 1).collect();
        if text.len() > LONGEST_STRING {
            return fail(format!("a string cannot hold more than {LONGEST_STRING} characters"));
        }
        Ok(Value::String(text))
    }

    pub(super) fn int(&self) -> Outcome<i64> {
        match *self {
            Value::Int(number) | Value::Nat(number) => Ok(number),
            _ => self.mismatch("an integer"),
        }
    }

    pub(super) fn real(&self) -> Outcome<f64> {
        match *self {
            Value::Real(number) => Ok(number),
            Value::Int(number) | Value::Nat(number) => Ok(number as f64),
            _ => self.mismatch("a number"),
        }
    }

    pub(super) fn boolean(&self) -> Outcome<bool> {
        match *self {
            Value::Boolean(truth) => Ok(truth),
            _ => self.mismatch("a boolean"),
        }
    }

    pub(super) fn characters(&self) -> Outcome<Rc<[char]>> {
        match self {
            Value::String(text) => Ok(text.clone()),
            Value::Char(character) => Ok([*character].into()),
            _ => self.mismatch("a string"),
        }
    }

    pub(super) fn string(&self) -> Outcome<String> {
        Ok(self.characters()?.iter().collect())
    }

    /// Its position among the values of its type.
    pub(super) fn ordinal(&self) -> Outcome<i64> {
        match self {
            Value::Int(number) | Value::Nat(number) | Value::Enum(_, number) => Ok(*number),
            Value::Boolean(truth) => Ok((*truth).into()),
            Value::Char(character) => Ok(u32::from(*character).into()),
            Value::String(text) if text.len() == 1 => Ok(u32::from(text[0]).into()),
            _ => self.mismatch("an integer, one character or an enum value"),
        }
    }

    /// The value of the same type at another position.
    pub(super) fn with_ordinal(&self, ordinal: i64) -> Value {
        match self {
            Value::Enum(kind, _) => Value::Enum(*kind, ordinal),
            Value::Boolean(_) => Value::Boolean(ordinal != 0),
            Value::Char(_) | Value::String(_) => {
                Value::Char(char::from_u32(ordinal as u32).unwrap_or_default())
            }
            _ => Value::integer(ordinal),
        }
    }

    pub(super) fn mismatch<T>(&self, wanted: &str) -> Outcome<T> {
        let found = match self {
            Value::Unset => return fail("a variable that has no value was read"),
            Value::Int(_) | Value::Nat(_) => "an integer",
            Value::Real(_) => "a real",
            Value::Boolean(_) => "a boolean",
            Value::Char(_) => "a character",
            Value::String(_) => "a string",
            Value::Enum(..) => "an enum value",
            Value::Set(..) => "a set",
            Value::Array(_) => "an array",
            Value::Record(..) => "a record",
            Value::Pointer(..) => "a pointer",
            Value::Subprogram { .. } => "a subprogram",
            Value::Type(_) | Value::Class(_) => "a type",
            Value::Condition(..) => "a condition",
            Value::Alias(_) => "a variable",
        };
        fail(format!("expected {wanted}, found {found}"))
    }
}
