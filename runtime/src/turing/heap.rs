//! Pointers and objects, and `new` on flexible arrays.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::{ANY_CLASS, ClassId, Expression, Override, SubprogramId, Type, TypeId};
use super::value::{Allocation, Array, Bounds, Place, Store, Value};
use super::{Outcome, Process, fail};
use crate::stack::TOO_DEEP;

/// How the objects of a class are made up.
pub(super) struct Layout {
    class: ClassId,
    /// The ancestors first, each followed by its implementation.
    parts: Vec<Part>,
    fields: usize,
    overrides: FxHashMap<SubprogramId, SubprogramId>,
}

/// The fields that one class adds to an object.
struct Part {
    class: ClassId,
    first_field: usize,
}

impl Layout {
    pub(super) fn start_of(&self, class: ClassId) -> Option<usize> {
        self.parts.iter().find(|part| part.class == class).map(|part| part.first_field)
    }

    /// What runs when a subprogram is called on an object of this class.
    pub(super) fn version_of(&self, subprogram: SubprogramId) -> SubprogramId {
        self.overrides.get(&subprogram).copied().unwrap_or(subprogram)
    }
}

impl Allocation {
    fn new(store: Rc<Store>, layout: Option<Rc<Layout>>) -> Rc<Allocation> {
        Rc::new(Allocation { store, layout, is_freed: Cell::new(false) })
    }

    /// The one slot of what is no object.
    fn only_place(&self) -> Place {
        Place::new(self.store.clone(), 0)
    }
}

impl Value {
    fn target(&self) -> Outcome<&Rc<Allocation>> {
        match self {
            Value::Pointer(_, Some(target)) if target.is_freed.get() => {
                fail("this pointer leads to something that was freed")
            }
            Value::Pointer(_, Some(target)) => Ok(target),
            Value::Pointer(_, None) => fail("this pointer is nil"),
            _ => self.mismatch("a pointer"),
        }
    }

    /// An object is only ever used through its pointer.
    pub(super) fn dereferenced(self) -> Outcome<Value> {
        let target = self.target()?;
        if target.layout.is_some() {
            return Ok(self);
        }
        Ok(Value::Alias(target.only_place()))
    }

    pub(super) fn class_of_target(&self) -> Outcome<ClassId> {
        match &self.target()?.layout {
            Some(layout) => Ok(layout.class),
            None => self.mismatch("a pointer to an object"),
        }
    }
}

impl Process<'_> {
    pub(super) fn member(&mut self, owner: Value, name: &str) -> Outcome<Value> {
        let missing = || fail(format!("there is no member `{name}` here"));
        if let Value::Record(kind, store) = owner {
            let Type::Record(fields) = self.type_of(kind) else { return missing() };
            return match fields.iter().position(|field| *field.name == *name) {
                Some(index) => Ok(Value::Alias(Place::new(store, index))),
                None => missing(),
            };
        }
        let target = owner.target()?;
        let Some(layout) = &target.layout else {
            return match target.only_place().get() {
                record @ Value::Record(..) => self.member(record, name),
                _ => missing(),
            };
        };
        let class = &self.machine.program.classes[layout.class];
        let Some(member) = class.members.get(name) else { return missing() };
        let outer = self.object.replace(target.clone());
        let outcome = self.operand(member);
        self.object = outer;
        outcome
    }

    pub(super) fn descends(&self, class: ClassId, ancestor: ClassId) -> bool {
        ancestor == ANY_CLASS || self.lineage(class).any(|class| class == ancestor)
    }

    fn lineage(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.machine.program.classes[class].parent)
    }

    pub(super) fn layout(&self, class: ClassId) -> Rc<Layout> {
        let mut layouts = self.machine.layouts.borrow_mut();
        layouts.entry(class).or_insert_with(|| Rc::new(self.lay_out(class))).clone()
    }

    fn lay_out(&self, class: ClassId) -> Layout {
        let classes = &self.machine.program.classes;
        let mut layout =
            Layout { class, parts: Vec::new(), fields: 0, overrides: FxHashMap::default() };
        let lineage: Vec<ClassId> = self.lineage(class).collect();
        for ancestor in lineage.into_iter().rev() {
            for part in std::iter::successors(Some(ancestor), |&it| classes[it].implemented_by) {
                if layout.start_of(part).is_some() {
                    continue;
                }
                layout.parts.push(Part { class: part, first_field: layout.fields });
                layout.fields += classes[part].fields;
                for &Override { original, replacement } in &classes[part].overrides {
                    layout.overrides.insert(original, replacement);
                }
            }
        }
        layout
    }

    pub(super) fn allocate(&mut self, operands: &[Expression]) -> Outcome<()> {
        match operands {
            [Expression::Type(kind), pointer] => {
                let pointer = self.place(pointer)?;
                self.point_to_new(&pointer, *kind)
            }
            [variable, uppers @ ..] => {
                let place = self.place(variable)?;
                match (place.get(), self.type_of(place.kind())) {
                    (Value::Array(array), &Type::Array { element, .. }) => {
                        self.resize(&array, element, uppers)
                    }
                    (_, &Type::Pointer(target)) if uppers.is_empty() => {
                        self.point_to_new(&place, target)
                    }
                    _ => fail("`new` needs a pointer or a flexible array"),
                }
            }
            [] => Ok(()),
        }
    }

    fn point_to_new(&mut self, pointer: &Place, kind: TypeId) -> Outcome<()> {
        let target = self.new_target(kind)?;
        pointer.put(Value::Pointer(pointer.kind(), Some(target)), pointer.kind());
        Ok(())
    }

    fn new_target(&mut self, kind: TypeId) -> Outcome<Rc<Allocation>> {
        if self.stack.is_reached() {
            return fail(TOO_DEEP);
        }
        let layout = match *self.type_of(kind) {
            Type::Collection(element) if element != kind => return self.new_target(element),
            Type::Class(class) => self.layout(class),
            _ => {
                let slot = self.blank_slot(kind)?;
                return Ok(Allocation::new(Store::new(vec![slot]), None));
            }
        };
        let object = Allocation::new(Store::of_length(layout.fields), Some(layout.clone()));
        let outer = self.object.replace(object.clone());
        let outcome = self.start_parts(&layout);
        self.object = outer;
        outcome?;
        Ok(object)
    }

    fn start_parts(&mut self, layout: &Layout) -> Outcome<()> {
        for part in &layout.parts {
            self.block(&self.machine.program.classes[part.class].start)?;
        }
        Ok(())
    }

    pub(super) fn free(&mut self, variable: &Expression) -> Outcome<()> {
        let place = self.place(variable)?;
        if let Value::Array(array) = place.get() {
            for bounds in array.bounds.borrow_mut().iter_mut() {
                bounds.high = bounds.low - 1;
            }
            array.elements.slots.take();
            return Ok(());
        }
        let pointer = self.read(variable)?;
        pointer.target()?.is_freed.set(true);
        place.put(Value::Pointer(place.kind(), None), place.kind());
        Ok(())
    }

    /// A row is all that lies under one subscript of the first dimension.
    fn resize(&mut self, array: &Array, element: TypeId, uppers: &[Expression]) -> Outcome<()> {
        let old = array.bounds.borrow().clone();
        if uppers.len() != old.len() {
            return fail(format!("this array needs {} upper bounds", old.len()));
        }
        let mut new = old.clone();
        for (bounds, upper) in new.iter_mut().zip(uppers) {
            bounds.high = self.value(upper)?.ordinal()?;
        }
        let keeps_row_shape = new[1..] == old[1..];
        let has_elements = !array.elements.slots.borrow().is_empty();
        if !keeps_row_shape && has_elements && new.iter().all(|it| it.low <= it.high) {
            return fail(
                "only the first dimension of a flexible array can change while it has elements",
            );
        }

        // Only the new rows are made, so that growing one at a time is cheap.
        let Bounds { low, high } = old[0];
        let last_kept = if keeps_row_shape { new[0].high.clamp(low - 1, high) } else { low - 1 };
        let kept_rows = last_kept - low + 1;
        let row_length: i64 = old[1..].iter().map(|it| it.length()).product();
        let mut added_bounds = new.clone();
        added_bounds[0].low = last_kept + 1;
        if let Value::Array(added) = self.array(array.kind, added_bounds, element)? {
            let mut elements = array.elements.slots.borrow_mut();
            elements.truncate((kept_rows * row_length) as usize);
            elements.append(&mut added.elements.slots.borrow_mut());
        }
        array.bounds.replace(new);
        Ok(())
    }
}
