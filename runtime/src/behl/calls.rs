//! Calls, and the variables of one call.

use std::cell::RefCell;
use std::rc::Rc;

use modlens_analysis::Location;

use super::code::Variable;
use super::execute::Flow;
use super::value::{Closure, Value, Values, first_value};
use super::{Machine, Outcome, fail};
use crate::stack::TOO_DEEP;

pub(super) struct Frame<'c> {
    slots: Vec<Slot>,
    closure: &'c Closure,
    /// The arguments beyond the parameters.
    pub(super) rest: Vec<Value>,
}

/// A call whose parts are evaluated.
pub(super) struct ReadyCall {
    pub(super) callee: Value,
    pub(super) arguments: Values,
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
            let mut frame = Frame::new(closure, arguments);
            match self.block(&closure.function.body, &mut frame)? {
                Flow::TailCall(next) => {
                    callee = next.callee;
                    arguments = next.arguments;
                }
                Flow::Return(values) => return Ok(values),
                Flow::Next | Flow::Break | Flow::Continue => return Ok(Values::new()),
            }
        }
    }

    /// For a callee that is no closure.
    fn call_other(&mut self, callee: Value, mut arguments: Values) -> Outcome<Values> {
        if let Value::Native((_, native)) = &callee {
            return native(self, &arguments);
        }
        let Some(handler) = callee.metamethod("__call") else {
            return fail(format!("attempt to call a {} value", callee.type_name()));
        };
        arguments.insert(0, callee);
        self.call(handler, arguments)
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
        let arguments = arguments.into_iter().cloned().collect();
        self.call(callee, arguments).map(first_value)
    }
}

impl<'c> Frame<'c> {
    fn new(closure: &'c Closure, arguments: Values) -> Frame<'c> {
        let function = &closure.function;
        let mut arguments = arguments.into_iter();
        let mut slots = Vec::with_capacity(function.slots);
        slots.extend(arguments.by_ref().take(function.parameters).map(Slot::Own));
        slots.resize_with(function.slots, || Slot::Own(Value::Nil));
        Frame { slots, closure, rest: arguments.collect() }
    }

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
                Slot::Shared(cell) => *cell.borrow_mut() = value,
            },
            Variable::Captured(index) => *self.closure.captures[index].borrow_mut() = value,
        }
    }

    pub(super) fn declare(&mut self, slot: usize, value: Value) {
        self.slots[slot] = Slot::Own(value);
    }

    pub(super) fn declare_all(&mut self, slots: &[usize]) {
        for &slot in slots {
            self.declare(slot, Value::Nil);
        }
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
