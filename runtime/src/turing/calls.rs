//! Calls.

use std::rc::Rc;

use super::code::{ANY, Body, ClassId, Code, Expression, Parameter, Subprogram, SubprogramId};
use super::execute::Flow;
use super::library::Native;
use super::storage::copy;
use super::value::{Allocation, Place, Store, Typed, Value};
use super::{Outcome, Process, fail};
use crate::stack::TOO_DEEP;

/// A call whose arguments have been worked out.
pub(super) struct Invocation {
    id: SubprogramId,
    object: Option<Rc<Allocation>>,
    arguments: Vec<Typed>,
}

impl Process<'_> {
    pub(super) fn takes_nothing(&self, id: SubprogramId) -> bool {
        self.machine.program.subprograms[id].parameters.iter().all(Parameter::is_optional)
    }

    pub(super) fn call(&mut self, callee: Value, arguments: &[Expression]) -> Outcome<Value> {
        let invocation = self.prepare(callee, arguments)?;
        self.invoke(invocation)
    }

    /// An array or record is passed as it is: the callee may change it only through a `var`
    /// parameter.
    pub(super) fn prepare(
        &mut self,
        callee: Value,
        arguments: &[Expression],
    ) -> Outcome<Invocation> {
        let Value::Subprogram { id, object, class } = callee else {
            return callee.mismatch("a subprogram");
        };
        let id = self.dispatch(id, object.as_deref(), class);
        let subprogram = &self.machine.program.subprograms[id];
        let has_code = matches!(subprogram.body, Body::Code(_));
        let given = arguments.len();
        let declared = subprogram.parameters.len();
        if given > declared || (has_code && given < declared) {
            return wrong_count(subprogram, declared, given);
        }
        let mut values = Vec::with_capacity(subprogram.locals);
        for (parameter, argument) in subprogram.parameters.iter().zip(arguments) {
            let passed = if parameter.is_var {
                Typed::any(Value::Alias(self.place(argument)?))
            } else if values.is_empty() && subprogram.measures_argument() {
                Typed::any(self.operand(argument)?)
            } else {
                let mut value = self.value_for(argument, parameter.kind)?;
                if has_code {
                    value = self.converted(value, parameter.kind)?;
                }
                Typed { value, kind: parameter.kind }
            };
            values.push(passed);
        }
        Ok(Invocation { id, object, arguments: values })
    }

    /// The version of a subprogram that the class has, or else the object's.
    fn dispatch(
        &self,
        id: SubprogramId,
        object: Option<&Allocation>,
        class: Option<ClassId>,
    ) -> SubprogramId {
        if let Some(class) = class {
            return self.layout(class).version_of(id);
        }
        match object {
            Some(Allocation { layout: Some(layout), .. }) => layout.version_of(id),
            _ => id,
        }
    }

    pub(super) fn invoke(&mut self, invocation: Invocation) -> Outcome<Value> {
        let Invocation { id, object, mut arguments } = invocation;
        let subprogram = &self.machine.program.subprograms[id];
        let name = &subprogram.name;
        if self.stack.is_reached() {
            return fail(TOO_DEEP);
        }
        let code = match &subprogram.body {
            Body::Code(code) => code,
            Body::Native(native) => return self.run_native(subprogram, *native, arguments),
            Body::Deferred => return fail(format!("`{name}` is deferred, and was given no body")),
            Body::Unsupported => {
                return fail(format!(
                    "`{name}` is unsupported: modlens runs text-mode programs only"
                ));
            }
        };

        arguments.resize(subprogram.locals, Typed::any(Value::Unset));
        let outer_locals = std::mem::replace(&mut self.locals, Store::new(arguments));
        let outer_object = std::mem::replace(&mut self.object, object);
        if subprogram.is_in_monitor {
            self.turn.monitors += 1;
        }
        let mut result = self.run_code(subprogram, code);
        self.locals = outer_locals;
        self.object = outer_object;
        if subprogram.is_in_monitor {
            self.leave_monitor();
        }
        if let Err(fault) = &mut result {
            fault.is_leaving_call = true;
        }
        result
    }

    fn run_native(
        &mut self,
        subprogram: &Subprogram,
        native: Native,
        arguments: Vec<Typed>,
    ) -> Outcome<Value> {
        let needed = subprogram.parameters.iter().filter(|it| !it.is_optional()).count();
        if arguments.len() < needed {
            return wrong_count(subprogram, needed, arguments.len());
        }
        let values: Vec<Value> = arguments.into_iter().map(|it| it.value).collect();
        native(self, &values)
    }

    fn run_code(&mut self, subprogram: &Subprogram, code: &Code) -> Outcome<Value> {
        let flow = self.block(&code.statements)?;
        let result = match (flow, subprogram.result) {
            (Flow::Result(value), Some(kind)) => copy(self.converted(value, kind)?),
            (_, Some(_)) => {
                let name = &subprogram.name;
                return fail(format!("the function `{name}` ended without a `result`"));
            }
            (_, None) => Value::Unset,
        };
        let named_result = Place::new(self.locals.clone(), subprogram.parameters.len());
        named_result.put(result.clone(), ANY);
        self.block(&code.postconditions)?;
        Ok(result)
    }
}

fn wrong_count<T>(subprogram: &Subprogram, wanted: usize, given: usize) -> Outcome<T> {
    fail(format!("`{}` takes {wanted} arguments, not {given}", subprogram.name))
}
