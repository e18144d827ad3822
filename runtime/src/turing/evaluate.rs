//! Expressions.

use std::collections::BTreeSet;
use std::rc::Rc;

use modlens_syntax::turing::Kind;

use super::code::{ANY, Expression, Slot, Type, TypeId};
use super::value::{Array, Bounds, Place, Value};
use super::{Outcome, Process, fail};

impl Process<'_> {
    /// A function without parameters is called.
    pub(super) fn value(&mut self, expression: &Expression) -> Outcome<Value> {
        match self.read(expression)? {
            callee @ Value::Subprogram { id, .. }
                if self.takes_nothing(id)
                    && self.machine.program.subprograms[id].result.is_some() =>
            {
                self.call(callee, &[])
            }
            value => Ok(value),
        }
    }

    /// Where a subprogram is wanted, it is not called.
    pub(super) fn value_for(&mut self, expression: &Expression, wanted: TypeId) -> Outcome<Value> {
        if let Type::Subprogram = self.type_of(wanted) {
            self.read(expression)
        } else {
            self.value(expression)
        }
    }

    pub(super) fn read(&mut self, expression: &Expression) -> Outcome<Value> {
        let value = match self.operand(expression)? {
            Value::Alias(place) => place.get(),
            value => return Ok(value),
        };
        match (value, expression) {
            (Value::Unset, Expression::Variable(_, name) | Expression::Member(_, name)) => {
                fail(format!("`{name}` has no value yet"))
            }
            (Value::Unset, _) => fail("this element has no value yet"),
            (value, _) => Ok(value),
        }
    }

    pub(super) fn place(&mut self, expression: &Expression) -> Outcome<Place> {
        match self.operand(expression)? {
            Value::Alias(place) => Ok(place),
            value => value.mismatch("a variable"),
        }
    }

    /// The slot itself, even if it is an alias.
    pub(super) fn slot(&self, slot: Slot) -> Outcome<Place> {
        Ok(match slot {
            Slot::Global(index) => Place::new(self.machine.globals.clone(), index),
            Slot::Local(index) => Place::new(self.locals.clone(), index),
            Slot::Field(class, index) => {
                match self
                    .object
                    .as_ref()
                    .and_then(|object| Some((object, object.layout.as_ref()?.start_of(class)?)))
                {
                    Some((object, start)) => Place::new(object.store.clone(), start + index),
                    None => return fail("this variable belongs to an object of another class"),
                }
            }
        })
    }

    /// An alias if the expression is a variable or a part of one.
    pub(super) fn operand(&mut self, expression: &Expression) -> Outcome<Value> {
        Ok(match expression {
            Expression::Constant(value) => value.clone(),
            Expression::Variable(slot, _) => self.slot(*slot)?.into_alias(),
            &Expression::Type(kind) => {
                if let Type::Class(class) = *self.type_of(kind) {
                    Value::Class(class)
                } else {
                    Value::Type(kind)
                }
            }
            &Expression::Subprogram(id, class) => Value::Subprogram {
                id,
                object: self.machine.program.subprograms[id].class.and(self.object.clone()),
                class,
            },
            Expression::Object => Value::Pointer(ANY, self.object.clone()),
            Expression::Member(owner, name) => {
                let owner = self.value(owner)?;
                self.member(owner, name)?
            }
            Expression::Dereference(pointer) => self.value(pointer)?.dereferenced()?,
            Expression::Apply(subject, arguments) => {
                let subject = self.read(subject)?;
                self.apply(subject, arguments)?
            }
            Expression::Unary(operator, operand) => self.value(operand)?.unary(*operator)?,
            Expression::Binary(operator, operands) => match (operator, self.value(&operands[0])?) {
                (Kind::AndKw, Value::Boolean(false)) => Value::Boolean(false),
                (Kind::OrKw, Value::Boolean(true)) | (Kind::Implies, Value::Boolean(false)) => {
                    Value::Boolean(true)
                }
                (_, left) => {
                    let right = self.value(&operands[1])?;
                    self.binary(*operator, &left, &right)?
                }
            },
            Expression::Special(keyword, operands) => self.special(*keyword, operands)?,
            Expression::Range(_) | Expression::Last(_) => {
                return fail("a range or `*` cannot stand here");
            }
        })
    }

    fn special(&mut self, keyword: Kind, operands: &[Expression]) -> Outcome<Value> {
        match (keyword, operands) {
            (Kind::ObjectclassKw, [pointer]) => {
                self.value(pointer)?.class_of_target().map(Value::Class)
            }
            (Kind::CheatKw, [Expression::Type(kind), value]) => {
                Ok(self.extremes(*kind)?.first.with_ordinal(self.value(value)?.ordinal()?))
            }
            (Kind::InitKw | Kind::AllKw, _) => fail("`init` and `all` cannot stand here"),
            _ => fail("`bits` and `@` are unsupported: modlens does not lay values out in memory"),
        }
    }

    fn apply(&mut self, subject: Value, arguments: &[Expression]) -> Outcome<Value> {
        match (subject, arguments) {
            (callee @ Value::Subprogram { id, .. }, [_, ..])
                if self.machine.program.subprograms[id].parameters.is_empty() =>
            {
                let result = self.call(callee, &[])?;
                self.apply(result, arguments)
            }
            (callee @ Value::Subprogram { .. }, _) => self.call(callee, arguments),
            (Value::Array(array), _) => self.element(&array, arguments).map(Value::Alias),
            (Value::String(text), [range]) => {
                self.substring(&text, range).map(|range| Value::String(text[range].into()))
            }
            (Value::Class(class), [pointer]) => {
                let pointer = self.value(pointer)?;
                if self.descends(pointer.class_of_target()?, class) {
                    Ok(pointer)
                } else {
                    fail("this object is not of that class")
                }
            }
            (Value::Type(kind), _) => match (self.type_of(kind), arguments) {
                (Type::Set(element), _) => {
                    self.set(*element, arguments).map(|members| Value::Set(kind, Rc::new(members)))
                }
                (_, [pointer]) => self.value(pointer)?.dereferenced(),
                _ => fail("this type cannot be applied to arguments"),
            },
            (subject, _) => subject.mismatch("a subprogram, an array or a string"),
        }
    }

    fn element(&mut self, array: &Array, subscripts: &[Expression]) -> Outcome<Place> {
        if subscripts.len() != array.bounds.borrow().len() {
            return fail(format!(
                "this array takes {} subscripts, not {}",
                array.bounds.borrow().len(),
                subscripts.len()
            ));
        }
        let mut index = 0;
        for (dimension, subscript) in subscripts.iter().enumerate() {
            let (subscript, Bounds { low, high }) =
                (self.value(subscript)?.ordinal()?, array.bounds.borrow()[dimension]);
            if !(low..=high).contains(&subscript) {
                return fail(format!(
                    "the subscript {subscript} is out of range: the array runs from {low} to {high}"
                ));
            }
            index = index * (high - low + 1) + subscript - low;
        }
        Ok(Place::new(array.elements.clone(), index as usize))
    }

    pub(super) fn substring(
        &mut self,
        text: &[char],
        range: &Expression,
    ) -> Outcome<std::ops::Range<usize>> {
        let length = text.len() as i64;
        let mut position = |expression: &Expression| match expression {
            Expression::Last(None) => Ok(length),
            Expression::Last(Some(amount)) => {
                self.value(amount)?.int().map(|amount| length - amount)
            }
            other => self.value(other)?.int(),
        };
        let (first, last) = match range {
            Expression::Range(ends) => (position(&ends[0])?, position(&ends[1])?),
            single => position(single).map(|only| (only, only))?,
        };
        if first < 1 || last > length || last < first - 1 {
            return fail(format!(
                "the substring {first} .. {last} is out of range: the string has {length} characters"
            ));
        }
        Ok(first as usize - 1..last as usize)
    }

    fn set(&mut self, element: TypeId, members: &[Expression]) -> Outcome<BTreeSet<i64>> {
        const MOST_MEMBERS: i64 = 1 << 20;
        let Bounds { low, high } = self.ordinals(element)?;
        match members {
            _ if high - low > MOST_MEMBERS => {
                fail(format!("a set cannot have more than {MOST_MEMBERS} members"))
            }
            [Expression::Special(Kind::AllKw, _)] => Ok((low..=high).collect()),
            _ => members
                .iter()
                .map(|member| {
                    self.value(member).and_then(|value| self.converted(value, element)?.ordinal())
                })
                .collect(),
        }
    }
}
