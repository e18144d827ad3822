//! Calls.

use std::rc::Rc;

use super::code::{ANY, Body, Code, Expression, Subprogram, SubprogramId};
use super::execute::Flow;
use super::storage::copy;
use super::value::{Heap, Place, Store, Typed, Value};
use super::{Outcome, Process, fail};
use crate::stack::TOO_DEEP;

/// A call whose arguments have been worked out.
pub(super) struct Invocation {
    id: SubprogramId,
    object: Option<Rc<Heap>>,
    arguments: Vec<Typed>,
}

impl Process<'_> {
    pub(super) fn takes_nothing(&self, id: SubprogramId) -> bool {
        self.machine.program.subprograms[id]
            .parameters
            .iter()
            .all(|parameter| parameter.name.starts_with("optional"))
    }

    pub(super) fn call(&mut self, callee: Value, arguments: &[Expression]) -> Outcome<Value> {
        let invocation = self.prepare(callee, arguments)?;
        self.invoke(invocation)
    }

    /// An array or record is passed as it is: the callee may change it only through a `var` parameter.
    pub(super) fn prepare(
        &mut self,
        callee: Value,
        arguments: &[Expression],
    ) -> Outcome<Invocation> {
        let Value::Subprogram { id, object, class } = callee else {
            return callee.mismatch("a subprogram");
        };
        let layout =
            class.map(|class| self.layout(class)).or_else(|| object.as_ref()?.layout.clone());
        let id = layout.map_or(id, |layout| layout.version_of(id));
        let Subprogram { name, parameters, body, locals, .. } =
            &self.machine.program.subprograms[id];
        let is_ours = matches!(body, Body::Code(_));
        if arguments.len() > parameters.len() || is_ours && arguments.len() < parameters.len() {
            return fail(format!(
                "`{name}` takes {} arguments, not {}",
                parameters.len(),
                arguments.len()
            ));
        }
        let mut values = Vec::with_capacity(*locals);
        for (parameter, argument) in parameters.iter().zip(arguments) {
            values.push(match &**name {
                _ if parameter.is_var => Typed::any(Value::Alias(self.place(argument)?)),
                // These look at the variable, which need have no value.
                "upper" | "lower" | "sizeof" if !is_ours && values.is_empty() => {
                    Typed::any(self.operand(argument)?)
                }
                _ => {
                    let value = self.value_for(argument, parameter.kind)?;
                    let value =
                        if is_ours { self.converted(value, parameter.kind)? } else { value };
                    Typed { value, kind: parameter.kind }
                }
            });
        }
        Ok(Invocation { id, object, arguments: values })
    }

    pub(super) fn invoke(
        &mut self,
        Invocation { id, object, mut arguments }: Invocation,
    ) -> Outcome<Value> {
        let subprogram = &self.machine.program.subprograms[id];
        let name = &subprogram.name;
        let code = match &subprogram.body {
            _ if self.stack.is_reached() => return fail(TOO_DEEP),
            Body::Code(code) => code,
            Body::Deferred => return fail(format!("`{name}` is deferred, and was given no body")),
            Body::Unsupported => {
                return fail(format!(
                    "`{name}` is unsupported: modlens runs text-mode programs only"
                ));
            }
            Body::Native(native) => {
                let given = arguments.len();
                let needed = subprogram
                    .parameters
                    .iter()
                    .filter(|parameter| !parameter.name.starts_with("optional"))
                    .count();
                if given < needed {
                    return fail(format!("`{name}` takes {needed} arguments, not {given}"));
                }
                return native(self, &arguments.into_iter().map(|it| it.value).collect::<Vec<_>>());
            }
        };
        arguments.resize(subprogram.locals, Typed::any(Value::Unset));
        let outer = (
            std::mem::replace(&mut self.locals, Store::new(arguments)),
            std::mem::replace(&mut self.object, object),
        );
        self.turn.monitors += usize::from(subprogram.is_in_monitor);
        let result = self.run_body(subprogram, code);
        (self.locals, self.object) = outer;
        if subprogram.is_in_monitor {
            self.leave_monitor();
        }
        result.map_err(|mut fault| {
            fault.is_leaving_call = true;
            fault
        })
    }

    fn run_body(&mut self, subprogram: &Subprogram, code: &Code) -> Outcome<Value> {
        let result = match (self.block(&code.statements)?, subprogram.result) {
            (Flow::Result(value), Some(kind)) => copy(self.converted(value, kind)?),
            (_, Some(_)) => {
                return fail(format!(
                    "the function `{}` ended without a `result`",
                    subprogram.name
                ));
            }
            (_, None) => Value::Unset,
        };
        Place::new(self.locals.clone(), subprogram.parameters.len()).put(result.clone(), ANY);
        self.block(&code.postconditions).map(|_| result)
    }
}
