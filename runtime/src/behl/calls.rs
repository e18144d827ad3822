//! Calls, and the variables of one call.

use std::cell::RefCell;
use std::rc::Rc;

use modlens_analysis::Location;

use super::code::Variable;
use super::execute::Flow;
use super::value::{Closure, Value, Values};
use super::{Machine, Outcome, fail};
use crate::stack::TOO_DEEP;

pub(super) struct Frame<'c> {
    slots: Vec<Slot>,
    closure: &'c Closure,
    /// The arguments beyond the parameters.
    pub(super) rest: Vec<Value>,
}

/// A variable moves to the heap when a closure captures it.
enum Slot {
    Own(Value),
    Shared(Rc<RefCell<Value>>),
}

impl Machine<'_> {
    /// Tail calls go round this loop.
    pub(super) fn call(&mut self, mut callee: Value, mut arguments: Values) -> Outcome<Values> {
        if self.stack.is_reached() {
            return fail(TOO_DEEP);
        }
        loop {
            let Value::Closure(closure) = &callee else {
                return self.call_other(callee, arguments);
            };
            let (function, mut given) = (&closure.function, arguments.into_iter());
            let mut slots: Vec<Slot> = Vec::with_capacity(function.slots);
            slots.extend(given.by_ref().take(function.parameters).map(Slot::Own));
            slots.resize_with(function.slots, || Slot::Own(Value::Nil));
            let flow =
                self.block(&function.body, &mut Frame { slots, closure, rest: given.collect() })?;
            match flow {
                Flow::TailCall(next, values) => (callee, arguments) = (next, values),
                Flow::Return(values) => return Ok(values),
                _ => return Ok(Values::new()),
            }
        }
    }

    fn call_other(&mut self, callee: Value, mut arguments: Values) -> Outcome<Values> {
        match (&callee, callee.metamethod("__call")) {
            (Value::Native((_, native)), _) => native(self, &arguments),
            (_, Some(handler)) => {
                arguments.insert(0, callee);
                self.call(handler, arguments)
            }
            _ => fail(format!("attempt to call a {} value", callee.type_name())),
        }
    }

    pub(super) fn call_at(
        &mut self,
        location: Location,
        callee: Value,
        arguments: Values,
    ) -> Outcome<Values> {
        self.calls.push(location);
        let results = self.call(callee, arguments);
        self.calls.pop();
        results.map_err(|failure| {
            let note = if failure.trace.is_empty() { "" } else { "in this call" };
            Box::new(failure.at(Some(location), note))
        })
    }

    /// Gives its first result.
    pub(super) fn call_with<const COUNT: usize>(
        &mut self,
        callee: Value,
        arguments: [&Value; COUNT],
    ) -> Outcome<Value> {
        Ok(self
            .call(callee, arguments.into_iter().cloned().collect())?
            .into_iter()
            .next()
            .unwrap_or_default())
    }
}

impl Frame<'_> {
    pub(super) fn get(&self, variable: Variable) -> Value {
        match variable {
            Variable::Local(slot) => match &self.slots[slot] {
                Slot::Own(value) => value.clone(),
                Slot::Shared(cell) => cell.borrow().clone(),
            },
            Variable::Captured(index) => self.closure.captures[index].borrow().clone(),
        }
    }

    pub(super) fn set(&mut self, variable: Variable, value: Value) {
        match variable {
            Variable::Local(slot) => match &mut self.slots[slot] {
                Slot::Own(own) => *own = value,
                Slot::Shared(cell) => _ = cell.replace(value),
            },
            Variable::Captured(index) => _ = self.closure.captures[index].replace(value),
        }
    }

    pub(super) fn declare(&mut self, slot: usize, value: Value) {
        self.slots[slot] = Slot::Own(value);
    }

    pub(super) fn capture(&mut self, variable: Variable) -> Rc<RefCell<Value>> {
        let slot = match variable {
            Variable::Local(slot) => &mut self.slots[slot],
            Variable::Captured(index) => return self.closure.captures[index].clone(),
        };
        let cell = match slot {
            Slot::Own(value) => Rc::new(RefCell::new(std::mem::take(value))),
            Slot::Shared(cell) => cell.clone(),
        };
        *slot = Slot::Shared(cell.clone());
        cell
    }
}
