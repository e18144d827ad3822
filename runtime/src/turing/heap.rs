//! Pointers and objects, and `new` on flexible arrays.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::{ANY_CLASS, ClassId, Expression, SubprogramId, Type, TypeId};
use super::value::{Array, Heap, Place, Store, Value};
use super::{Outcome, Process, fail};
use crate::stack::TOO_DEEP;

/// How the objects of a class are made up.
pub(super) struct Layout {
    class: ClassId,
    /// The ancestors first, each followed by its implementation, with the index of its first field.
    parts: Vec<(ClassId, usize)>,
    fields: usize,
    pub(super) overrides: FxHashMap<SubprogramId, SubprogramId>,
}

impl Layout {
    pub(super) fn start_of(&self, class: ClassId) -> Option<usize> {
        self.parts.iter().find(|(part, _)| *part == class).map(|&(_, start)| start)
    }
}

impl Value {
    fn target(&self) -> Outcome<&Rc<Heap>> {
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
        Ok(if target.layout.is_some() {
            self
        } else {
            Value::Alias(Place(target.store.clone(), 0))
        })
    }

    pub(super) fn class_of_target(&self) -> Outcome<ClassId> {
        self.target()?
            .layout
            .as_ref()
            .map_or_else(|| self.mismatch("a pointer to an object"), |layout| Ok(layout.class))
    }
}

impl Process<'_> {
    pub(super) fn member(&mut self, owner: Value, name: &str) -> Outcome<Value> {
        let missing = || fail(format!("there is no member `{name}` here"));
        if let Value::Record(kind, fields) = owner {
            let Type::Record(names) = self.type_of(kind) else { return missing() };
            return names
                .iter()
                .position(|field| *field.name == *name)
                .map_or_else(missing, |index| Ok(Value::Alias(Place(fields, index))));
        }
        let (target, classes) = (owner.target()?, &self.machine.program.classes);
        let Some(layout) = &target.layout else {
            let record = Place(target.store.clone(), 0).get();
            return if let Value::Record(..) = record {
                self.member(record, name)
            } else {
                missing()
            };
        };
        let Some(member) = classes[layout.class].members.get(name) else { return missing() };
        let outer = self.object.replace(target.clone());
        let member = self.operand(member);
        self.object = outer;
        member
    }

    pub(super) fn descends(&self, class: ClassId, ancestor: ClassId) -> bool {
        ancestor == ANY_CLASS || self.lineage(class).any(|class| class == ancestor)
    }

    fn lineage(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.machine.program.classes[class].parent)
    }

    pub(super) fn layout(&self, class: ClassId) -> Rc<Layout> {
        let classes = &self.machine.program.classes;
        let make =
            || {
                let mut layout =
                    Layout { class, parts: Vec::new(), fields: 0, overrides: FxHashMap::default() };
                let lineage: Vec<ClassId> = self.lineage(class).collect();
                for part in lineage.into_iter().rev().flat_map(|it| {
                    std::iter::successors(Some(it), |&it| classes[it].implemented_by)
                }) {
                    if layout.start_of(part).is_none() {
                        layout.parts.push((part, layout.fields));
                        layout.fields += classes[part].fields;
                        layout.overrides.extend(
                            classes[part].overrides.iter().map(|it| (it.original, it.replacement)),
                        );
                    }
                }
                Rc::new(layout)
            };
        self.machine.layouts.borrow_mut().entry(class).or_insert_with(make).clone()
    }

    pub(super) fn allocate(&mut self, operands: &[Expression]) -> Outcome<()> {
        let (place, kind) = match operands {
            [Expression::Type(kind), pointer] => (self.place(pointer)?, *kind),
            [variable, uppers @ ..] => {
                let place = self.place(variable)?;
                match (place.get(), self.type_of(place.kind())) {
                    (Value::Array(array), &Type::Array { element, .. }) => {
                        return self.resize(&array, element, uppers);
                    }
                    (_, &Type::Pointer(target)) if uppers.is_empty() => (place, target),
                    _ => return fail("`new` needs a pointer or a flexible array"),
                }
            }
            [] => return Ok(()),
        };
        let target = self.new_target(kind)?;
        place.put(Value::Pointer(place.kind(), Some(target)), place.kind());
        Ok(())
    }

    fn new_target(&mut self, kind: TypeId) -> Outcome<Rc<Heap>> {
        let heap = |store, layout| Rc::new(Heap { store, layout, is_freed: Cell::new(false) });
        let layout = match *self.type_of(kind) {
            _ if self.stack.is_reached() => return fail(TOO_DEEP),
            Type::Collection(element) if element != kind => return self.new_target(element),
            Type::Class(class) => self.layout(class),
            _ => return Ok(heap(Store::new(vec![(self.blank(kind)?, kind)]), None)),
        };
        let (object, classes) = (
            heap(Store::of_length(layout.fields), Some(layout.clone())),
            &self.machine.program.classes,
        );
        let outer = self.object.replace(object.clone());
        let started = layout
            .parts
            .iter()
            .try_for_each(|&(class, _)| self.block(&classes[class].start).map(drop));
        self.object = outer;
        started.map(|()| object)
    }

    pub(super) fn free(&mut self, variable: &Expression) -> Outcome<()> {
        let place = self.place(variable)?;
        if let Value::Array(array) = place.get() {
            array.bounds.borrow_mut().iter_mut().for_each(|(low, high)| *high = *low - 1);
            array.elements.0.take();
            return Ok(());
        }
        let pointer = self.read(variable)?;
        pointer.target()?.is_freed.set(true);
        place.put(Value::Pointer(place.kind(), None), place.kind());
        Ok(())
    }

    fn resize(&mut self, array: &Array, element: TypeId, uppers: &[Expression]) -> Outcome<()> {
        let old = array.bounds.borrow().clone();
        if uppers.len() != old.len() {
            return fail(format!("this array needs {} upper bounds", old.len()));
        }
        let bounds: Vec<_> = old
            .iter()
            .zip(uppers)
            .map(|(&(low, _), upper)| Ok((low, self.value(upper)?.ordinal()?)))
            .collect::<Outcome<_>>()?;
        if bounds[1..] != old[1..]
            && !array.elements.0.borrow().is_empty()
            && bounds.iter().all(|(low, high)| low <= high)
        {
            return fail(
                "only the first dimension of a flexible array can change while it has elements",
            );
        }
        // Only the new rows are made, so that growing one at a time is cheap.
        let kept = if bounds[1..] == old[1..] {
            bounds[0].1.clamp(old[0].0 - 1, old[0].1)
        } else {
            old[0].0 - 1
        };
        let row: i64 = old[1..].iter().map(|(low, high)| high - low + 1).product();
        let added =
            [(kept + 1, bounds[0].1)].into_iter().chain(bounds[1..].iter().copied()).collect();
        if let Value::Array(added) = self.array(array.kind, added, element)? {
            let mut elements = array.elements.0.borrow_mut();
            elements.truncate(((kept - old[0].0 + 1) * row) as usize);
            elements.append(&mut added.elements.0.borrow_mut());
        }
        array.bounds.replace(bounds);
        Ok(())
    }
}
