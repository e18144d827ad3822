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
    Pointer(TypeId, Option<Rc<Heap>>),
    /// With its object, and the class whose body is meant if that is not the object's.
    Subprogram(SubprogramId, Option<Rc<Heap>>, Option<ClassId>),
    Type(TypeId),
    Class(ClassId),
    /// An index into the scheduler's queues.
    Condition(TypeId, usize),
    /// What a `var` parameter or a `bind` holds.
    Alias(Place),
}

pub(super) struct Store(pub(super) RefCell<Vec<(Value, TypeId)>>);

#[derive(Clone)]
pub(super) struct Place(pub(super) Rc<Store>, pub(super) usize);

pub(super) struct Array {
    pub(super) kind: TypeId,
    pub(super) bounds: RefCell<Vec<(i64, i64)>>,
    pub(super) elements: Rc<Store>,
}

/// What `new` makes: the fields of an object, or one slot.
pub(super) struct Heap {
    pub(super) store: Rc<Store>,
    pub(super) layout: Option<Rc<Layout>>,
    pub(super) is_freed: Cell<bool>,
}

impl Store {
    pub(super) fn new(slots: Vec<(Value, TypeId)>) -> Rc<Store> {
        Rc::new(Store(RefCell::new(slots)))
    }

    pub(super) fn of_length(length: usize) -> Rc<Store> {
        Store::new(vec![(Value::Unset, ANY); length])
    }

    pub(super) fn places(self: &Rc<Store>) -> impl Iterator<Item = Place> {
        (0..self.0.borrow().len()).map(|index| Place(self.clone(), index))
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        drop_flat(self.0.take());
    }
}

/// A flexible array can shrink under a place, which then reads as having no value.
impl Place {
    pub(super) fn get(&self) -> Value {
        self.0.0.borrow().get(self.1).map(|(value, _)| value.clone()).unwrap_or_default()
    }

    pub(super) fn kind(&self) -> TypeId {
        self.0.0.borrow().get(self.1).map_or(ANY, |&(_, kind)| kind)
    }

    /// With no check.
    pub(super) fn put(&self, value: Value, kind: TypeId) {
        let old = self
            .0
            .0
            .borrow_mut()
            .get_mut(self.1)
            .map(|slot| std::mem::replace(slot, (value, kind)));
        drop(old);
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
        if let Value::Int(number) | Value::Nat(number) = *self {
            Ok(number)
        } else {
            self.mismatch("an integer")
        }
    }

    pub(super) fn real(&self) -> Outcome<f64> {
        if let Value::Real(number) = *self {
            Ok(number)
        } else {
            self.int().map(|it| it as f64).or_else(|_| self.mismatch("a number"))
        }
    }

    pub(super) fn boolean(&self) -> Outcome<bool> {
        if let Value::Boolean(truth) = *self { Ok(truth) } else { self.mismatch("a boolean") }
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
            Value::Subprogram(..) => "a subprogram",
            Value::Type(_) | Value::Class(_) => "a type",
            Value::Condition(..) => "a condition",
            Value::Alias(_) => "a variable",
        };
        fail(format!("expected {wanted}, found {found}"))
    }
}
