//! Walks expressions.

use std::rc::Rc;

use super::calls::{Frame, ReadyCall};
use super::code::{Call, Conditional, Expression, Field};
use super::table::Table;
use super::value::{Closure, Value, Values, first_value};
use super::{Machine, Outcome};

impl Machine<'_> {
    /// The last may give any number.
    pub(super) fn values(
        &mut self,
        expressions: &[Expression],
        frame: &mut Frame<'_>,
    ) -> Outcome<Values> {
        let mut values = Values::new();
        for (index, expression) in expressions.iter().enumerate() {
            let is_last = index + 1 == expressions.len();
            match expression {
                Expression::Call(call) if is_last => values.extend(self.results(call, frame)?),
                Expression::Rest if is_last => values.extend(frame.rest.iter().cloned()),
                _ => values.push(self.value(expression, frame)?),
            }
        }
        Ok(values)
    }

    pub(super) fn value(
        &mut self,
        expression: &Expression,
        frame: &mut Frame<'_>,
    ) -> Outcome<Value> {
        match expression {
            Expression::Constant(value) => Ok(value.clone()),
            Expression::Variable(variable) => Ok(frame.get(*variable)),
            Expression::Global(name) => self.index(&Value::Table(self.globals.clone()), name),
            Expression::Rest => Ok(frame.rest.first().cloned().unwrap_or_default()),
            Expression::Index(index) => {
                let table = self.value(&index.table, frame)?;
                let key = self.value(&index.key, frame)?;
                self.index(&table, &key)
            }
            Expression::Call(call) => self.results(call, frame).map(first_value),
            Expression::First(inner) => self.value(inner, frame),
            Expression::Closure(function) => {
                let captures = function.captures.iter().map(|&it| frame.capture(it)).collect();
                Ok(Value::Closure(Rc::new(Closure { function: function.clone(), captures })))
            }
            Expression::Table(fields) => self.table(fields, frame),
            Expression::Unary(sign, operand) => {
                let operand = self.value(operand, frame)?;
                self.unary(*sign, &operand)
            }
            Expression::Binary(operator, operands) => {
                let left = self.value(&operands.left, frame)?;
                let right = self.value(&operands.right, frame)?;
                self.binary(*operator, &left, &right)
            }
            Expression::And(operands) => {
                let left = self.value(&operands.left, frame)?;
                if left.is_true() { self.value(&operands.right, frame) } else { Ok(left) }
            }
            Expression::Or(operands) => {
                let left = self.value(&operands.left, frame)?;
                if left.is_true() { Ok(left) } else { self.value(&operands.right, frame) }
            }
            Expression::Conditional(conditional) => {
                let Conditional { condition, then, otherwise } = &**conditional;
                let chosen = if self.value(condition, frame)?.is_true() { then } else { otherwise };
                self.value(chosen, frame)
            }
        }
    }

    fn table(&mut self, fields: &[Field], frame: &mut Frame<'_>) -> Outcome<Value> {
        let mut list = Vec::new();
        let mut keyed = Vec::new();
        for field in fields {
            match (&field.key, &field.value) {
                (None, Expression::Rest) => list.extend(frame.rest.iter().cloned()),
                (None, value) => list.push(self.value(value, frame)?),
                (Some(key), value) => {
                    let key = self.value(key, frame)?;
                    let value = self.value(value, frame)?;
                    keyed.push((key, value));
                }
            }
        }
        let table = Table::new(list);
        for (key, value) in keyed {
            table.set(key, value)?;
        }
        Ok(Value::Table(table))
    }

    fn results(&mut self, call: &Call, frame: &mut Frame<'_>) -> Outcome<Values> {
        let ReadyCall { callee, arguments } = self.prepare(call, frame)?;
        self.call_at(call.location, callee, arguments)
    }

    pub(super) fn prepare(&mut self, call: &Call, frame: &mut Frame<'_>) -> Outcome<ReadyCall> {
        let callee = self.value(&call.callee, frame)?;
        let method = match &call.method {
            Some(name) => Some(self.index(&callee, name)?),
            None => None,
        };
        let mut arguments = self.values(&call.arguments, frame)?;
        let Some(method) = method else { return Ok(ReadyCall { callee, arguments }) };
        arguments.insert(0, callee);
        Ok(ReadyCall { callee: method, arguments })
    }
}
