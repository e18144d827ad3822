//! Tables. A key that is set to nil keeps its place, so that a loop may remove what it visits.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::value::Value;
use super::{Outcome, fail};
use crate::stack::drop_flat;

thread_local! {
    /// How many tables exist, and the bytes that their entries take.
    pub(super) static IN_USE: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

pub(super) struct Table {
    entries: RefCell<Entries>,
    pub(super) metatable: RefCell<Option<Rc<Table>>>,
    pub(super) name: RefCell<Option<String>>,
}

#[derive(Default)]
struct Entries {
    /// The keys from 0 up.
    list: Vec<Value>,
    /// The first key whose value is nil.
    length: usize,
    others: IndexMap<Value, Value, FxBuildHasher>,
}

impl Table {
    pub(super) fn new(list: impl IntoIterator<Item = Value>) -> Rc<Table> {
        let list: Vec<Value> = list.into_iter().collect();
        let entries = Entries {
            length: list.iter().take_while(|value| !value.is_nil()).count(),
            list,
            ..Entries::default()
        };
        IN_USE.set((IN_USE.get().0 + 1, IN_USE.get().1 + entries.bytes()));
        Rc::new(Table {
            entries: RefCell::new(entries),
            metatable: RefCell::default(),
            name: RefCell::default(),
        })
    }

    pub(super) fn length(&self) -> usize {
        self.entries.borrow().length
    }

    pub(super) fn get(&self, key: &Value) -> Value {
        let entries = self.entries.borrow();
        index(key)
            .and_then(|index| entries.list.get(index))
            .or_else(|| entries.others.get(key))
            .cloned()
            .unwrap_or_default()
    }

    pub(super) fn set(&self, key: Value, value: Value) -> Outcome<()> {
        if key.is_nil() || key.number().is_some_and(f64::is_nan) {
            return fail(format!("a table's key cannot be {}", key.lossy_text()));
        }
        let mut entries = self.entries.borrow_mut();
        let before = entries.bytes();
        entries.set(key.integer().map_or(key, Value::Integer), value);
        IN_USE.set((IN_USE.get().0, IN_USE.get().1 + entries.bytes() - before));
        Ok(())
    }

    /// The entry after `key`, or the first if that is nil.
    pub(super) fn next(&self, key: &Value) -> Option<(Value, Value)> {
        let Entries { list, others, .. } = &*self.entries.borrow();
        let start = match index(key).filter(|&index| index < list.len()) {
            _ if key.is_nil() => 0,
            Some(index) => index + 1,
            None => list.len() + others.get_index_of(key)? + 1,
        };
        let entry = |position: usize| match list.get(position) {
            Some(value) => Some((Value::Integer(position as i64), value.clone())),
            None => others
                .get_index(position - list.len())
                .map(|(key, value)| (key.clone(), value.clone())),
        };
        (start..).map_while(entry).find(|(_, value)| !value.is_nil())
    }
}

impl Entries {
    fn set(&mut self, key: Value, value: Value) {
        match index(&key) {
            Some(index) if index < self.list.len() => {
                self.length = if value.is_nil() { self.length.min(index) } else { self.length };
                self.list[index] = value;
            }
            Some(index) if index == self.list.len() && !value.is_nil() => {
                self.list.push(value);
                while let Some(next) =
                    self.others.swap_remove(&Value::Integer(self.list.len() as i64))
                {
                    self.list.push(next);
                }
            }
            _ if let Some(known) = self.others.get_mut(&key) => *known = value,
            _ if value.is_nil() => {}
            _ => {
                if self.others.len() == self.others.capacity() {
                    self.others.retain(|_, value| !value.is_nil());
                    self.others.reserve(self.others.len());
                }
                self.others.insert(key, value);
            }
        }
        self.length += self.list[self.length..].iter().take_while(|value| !value.is_nil()).count();
    }

    fn bytes(&self) -> usize {
        size_of::<Table>() + size_of::<Value>() * (self.list.len() + 2 * self.others.len())
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        IN_USE.set((IN_USE.get().0 - 1, IN_USE.get().1 - self.entries.get_mut().bytes()));
        drop_flat((self.entries.take(), self.metatable.take()));
    }
}

fn index(key: &Value) -> Option<usize> {
    key.integer()?.try_into().ok()
}
