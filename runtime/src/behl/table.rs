//! Tables. A key that is set to nil keeps its place, so that a loop may remove what it visits.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::value::Value;
use super::{Outcome, fail};
use crate::stack::drop_flat;

thread_local! {
    pub(super) static IN_USE: Cell<Usage> = const { Cell::new(Usage { tables: 0, bytes: 0 }) };
}

/// How many tables exist, and the bytes that their entries take.
#[derive(Clone, Copy)]
pub(super) struct Usage {
    pub(super) tables: usize,
    pub(super) bytes: usize,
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
        let length = count_until_nil(&list);
        let entries = Entries { list, length, others: IndexMap::default() };
        let Usage { tables, bytes } = IN_USE.get();
        IN_USE.set(Usage { tables: tables + 1, bytes: bytes + entries.bytes() });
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
        match entries.index_in_list(key) {
            Some(index) => entries.list[index].clone(),
            None => entries.others.get(key).cloned().unwrap_or_default(),
        }
    }

    pub(super) fn set(&self, key: Value, value: Value) -> Outcome<()> {
        if key.is_nil() || key.number().is_some_and(f64::is_nan) {
            return fail(format!("a table's key cannot be {}", key.lossy_text()));
        }
        let key = match key.integer() {
            Some(integer) => Value::Integer(integer),
            None => key,
        };
        let mut entries = self.entries.borrow_mut();
        let bytes_before = entries.bytes();
        entries.set(key, value);
        let Usage { tables, bytes } = IN_USE.get();
        IN_USE.set(Usage { tables, bytes: bytes + entries.bytes() - bytes_before });
        Ok(())
    }

    /// The entry after `key`, or the first if that is nil.
    pub(super) fn next(&self, key: &Value) -> Option<(Value, Value)> {
        let entries = self.entries.borrow();
        let start = if key.is_nil() { 0 } else { entries.position_of(key)? + 1 };
        (start..).map_while(|position| entries.at(position)).find(|(_, value)| !value.is_nil())
    }
}

impl Entries {
    fn index_in_list(&self, key: &Value) -> Option<usize> {
        as_index(key).filter(|&index| index < self.list.len())
    }

    /// Positions count through the list, and then through the others.
    fn position_of(&self, key: &Value) -> Option<usize> {
        match self.index_in_list(key) {
            Some(index) => Some(index),
            None => Some(self.list.len() + self.others.get_index_of(key)?),
        }
    }

    fn at(&self, position: usize) -> Option<(Value, Value)> {
        if let Some(value) = self.list.get(position) {
            return Some((Value::Integer(position as i64), value.clone()));
        }
        let (key, value) = self.others.get_index(position - self.list.len())?;
        Some((key.clone(), value.clone()))
    }

    fn set(&mut self, key: Value, value: Value) {
        match as_index(&key) {
            Some(index) if index < self.list.len() => {
                if value.is_nil() {
                    self.length = self.length.min(index);
                }
                self.list[index] = value;
            }
            Some(index) if index == self.list.len() && !value.is_nil() => self.append(value),
            _ => self.set_other(key, value),
        }
        self.length += count_until_nil(&self.list[self.length..]);
    }

    /// The keys that follow on without a gap move into the list too.
    fn append(&mut self, value: Value) {
        self.list.push(value);
        while let Some(next) = self.others.swap_remove(&Value::Integer(self.list.len() as i64)) {
            self.list.push(next);
        }
    }

    fn set_other(&mut self, key: Value, value: Value) {
        if let Some(known) = self.others.get_mut(&key) {
            *known = value;
            return;
        }
        if value.is_nil() {
            return;
        }
        if self.others.len() == self.others.capacity() {
            self.others.retain(|_, value| !value.is_nil());
            self.others.reserve(self.others.len());
        }
        self.others.insert(key, value);
    }

    fn bytes(&self) -> usize {
        size_of::<Table>() + size_of::<Value>() * (self.list.len() + 2 * self.others.len())
    }
}

impl Drop for Table {
    fn drop(&mut self) {
        let freed = self.entries.get_mut().bytes();
        let Usage { tables, bytes } = IN_USE.get();
        IN_USE.set(Usage { tables: tables - 1, bytes: bytes - freed });
        drop_flat((self.entries.take(), self.metatable.take()));
    }
}

fn count_until_nil(values: &[Value]) -> usize {
    values.iter().take_while(|value| !value.is_nil()).count()
}

fn as_index(key: &Value) -> Option<usize> {
    key.integer()?.try_into().ok()
}
