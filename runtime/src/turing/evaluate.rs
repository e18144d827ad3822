//! Expressions.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use modlens_syntax::turing::Kind;

use super::code::{ANY, ClassId, Expression, Slot, SubprogramId, Type, TypeId};
use super::value::{Array, Bounds, Place, Value};
use super::{Outcome, Process, fail};

const MOST_SET_MEMBERS: i64 = 1 << 20;

impl Process<'_> {
    /// A function without parameters is called.
    pub(super) fn value(&mut self, expression: &Expression) -> Outcome<Value> {
        let value = self.read(expression)?;
        if let Value::Subprogram { id, .. } = value
            && self.takes_nothing(id)
            && self.machine.program.subprograms[id].result.is_some()
        {
            return self.call(value, &[]);
        }
        Ok(value)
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
        match slot {
            Slot::Global(index) => Ok(Place::new(self.machine.globals.clone(), index)),
            Slot::Local(index) => Ok(Place::new(self.locals.clone(), index)),
            Slot::Field(class, index) => self.field(class, index),
        }
    }

    fn field(&self, class: ClassId, index: usize) -> Outcome<Place> {
        if let Some(object) = &self.object
            && let Some(layout) = &object.layout
            && let Some(start) = layout.start_of(class)
        {
            return Ok(Place::new(object.store.clone(), start + index));
        }
        fail("this variable belongs to an object of another class")
    }

    /// An alias if the expression is a variable or a part of one.
    pub(super) fn operand(&mut self, expression: &Expression) -> Outcome<Value> {
        match expression {
            Expression::Constant(value) => Ok(value.clone()),
            Expression::Variable(slot, _) => Ok(self.slot(*slot)?.into_alias()),
            Expression::Type(kind) => match self.type_of(*kind) {
                Type::Class(class) => Ok(Value::Class(*class)),
                _ => Ok(Value::Type(*kind)),
            },
            Expression::Subprogram(id, class) => Ok(self.subprogram(*id, *class)),
            Expression::Object => Ok(Value::Pointer(ANY, self.object.clone())),
            Expression::Member(owner, name) => {
                let owner = self.value(owner)?;
                self.member(owner, name)
            }
            Expression::Dereference(pointer) => self.value(pointer)?.dereferenced(),
            Expression::Apply(subject, arguments) => {
                let subject = self.read(subject)?;
                self.apply(subject, arguments)
            }
            Expression::Unary(operator, operand) => self.value(operand)?.unary(*operator),
            Expression::Binary(operator, operands) => {
                let [left, right] = &**operands;
                let left = self.value(left)?;
                if let Some(truth) = short_circuit(*operator, &left) {
                    return Ok(Value::Boolean(truth));
                }
                let right = self.value(right)?;
                self.binary(*operator, &left, &right)
            }
            Expression::Special(keyword, operands) => self.special(*keyword, operands),
            Expression::Range(_) | Expression::Last(_) => fail("a range or `*` cannot stand here"),
        }
    }

    /// That of a class is bound to `self`.
    fn subprogram(&self, id: SubprogramId, class: Option<ClassId>) -> Value {
        let is_method = self.machine.program.subprograms[id].class.is_some();
        let object = if is_method { self.object.clone() } else { None };
        Value::Subprogram { id, object, class }
    }

    fn special(&mut self, keyword: Kind, operands: &[Expression]) -> Outcome<Value> {
        match (keyword, operands) {
            (Kind::ObjectclassKw, [pointer]) => {
                self.value(pointer)?.class_of_target().map(Value::Class)
            }
            (Kind::CheatKw, [Expression::Type(kind), value]) => {
                let sample = self.extremes(*kind)?.first;
                let ordinal = self.value(value)?.ordinal()?;
                Ok(sample.with_ordinal(ordinal))
            }
            (Kind::InitKw | Kind::AllKw, _) => fail("`init` and `all` cannot stand here"),
            _ => fail("`bits` and `@` are unsupported: modlens does not lay values out in memory"),
        }
    }

    fn apply(&mut self, subject: Value, arguments: &[Expression]) -> Outcome<Value> {
        match (subject, arguments) {
            // The arguments can only be meant for its result.
            (callee @ Value::Subprogram { id, .. }, [_, ..])
                if self.machine.program.subprograms[id].parameters.is_empty() =>
            {
                let result = self.call(callee, &[])?;
                self.apply(result, arguments)
            }
            (callee @ Value::Subprogram { .. }, _) => self.call(callee, arguments),
            (Value::Array(array), _) => self.element(&array, arguments).map(Value::Alias),
            (Value::String(text), [range]) => {
                let range = self.substring(&text, range)?;
                Ok(Value::String(text[range].into()))
            }
            (Value::Class(class), [pointer]) => self.cast(class, pointer),
            (Value::Type(kind), _) => self.apply_type(kind, arguments),
            (subject, _) => subject.mismatch("a subprogram, an array or a string"),
        }
    }

    fn cast(&mut self, class: ClassId, pointer: &Expression) -> Outcome<Value> {
        let pointer = self.value(pointer)?;
        if !self.descends(pointer.class_of_target()?, class) {
            return fail("this object is not of that class");
        }
        Ok(pointer)
    }

    /// Makes a set, or follows a pointer into a collection.
    fn apply_type(&mut self, kind: TypeId, arguments: &[Expression]) -> Outcome<Value> {
        match (self.type_of(kind), arguments) {
            (Type::Set(element), _) => {
                let members = self.set(*element, arguments)?;
                Ok(Value::Set(kind, Rc::new(members)))
            }
            (_, [pointer]) => self.value(pointer)?.dereferenced(),
            _ => fail("this type cannot be applied to arguments"),
        }
    }

    fn element(&mut self, array: &Array, subscripts: &[Expression]) -> Outcome<Place> {
        let wanted = array.bounds.borrow().len();
        let given = subscripts.len();
        if given != wanted {
            return fail(format!("this array takes {wanted} subscripts, not {given}"));
        }
        let mut index = 0;
        for (dimension, subscript) in subscripts.iter().enumerate() {
            let subscript = self.value(subscript)?.ordinal()?;
            let bounds = array.bounds.borrow()[dimension];
            if !bounds.contains(subscript) {
                let Bounds { low, high } = bounds;
                return fail(format!(
                    "the subscript {subscript} is out of range: the array runs from {low} to {high}"
                ));
            }
            index = index * bounds.length() + subscript - bounds.low;
        }
        Ok(Place::new(array.elements.clone(), index as usize))
    }

    pub(super) fn substring(&mut self, text: &[char], range: &Expression) -> Outcome<Range<usize>> {
        let length = text.len() as i64;
        let first;
        let last;
        if let Expression::Range(ends) = range {
            first = self.position(&ends[0], length)?;
            last = self.position(&ends[1], length)?;
        } else {
            first = self.position(range, length)?;
            last = first;
        }
        if first < 1 || last > length || last < first - 1 {
            return fail(format!(
                "the substring {first} .. {last} is out of range: \
                 the string has {length} characters"
            ));
        }
        Ok(first as usize - 1..last as usize)
    }

    /// In a string of this length.
    fn position(&mut self, expression: &Expression, length: i64) -> Outcome<i64> {
        match expression {
            Expression::Last(None) => Ok(length),
            Expression::Last(Some(amount)) => Ok(length - self.value(amount)?.int()?),
            other => self.value(other)?.int(),
        }
    }

    fn set(&mut self, element: TypeId, members: &[Expression]) -> Outcome<BTreeSet<i64>> {
        let Bounds { low, high } = self.ordinals(element)?;
        if high - low > MOST_SET_MEMBERS {
            return fail(format!("a set cannot have more than {MOST_SET_MEMBERS} members"));
        }
        if let [Expression::Special(Kind::AllKw, _)] = members {
            return Ok((low..=high).collect());
        }
        let ordinals = members.iter().map(|member| {
            let value = self.value(member)?;
            self.converted(value, element)?.ordinal()
        });
        ordinals.collect()
    }
}

/// The result of an operation whose left operand decides it.
fn short_circuit(operator: Kind, left: &Value) -> Option<bool> {
    match (operator, left) {
        (Kind::AndKw, Value::Boolean(false)) => Some(false),
        (Kind::OrKw, Value::Boolean(true)) | (Kind::Implies, Value::Boolean(false)) => Some(true),
        _ => None,
    }
}
