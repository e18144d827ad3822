//! Walks statements and expressions.

use std::rc::Rc;

use super::calls::Frame;
use super::code::{Block, Call, Expression, Statement, Variable};
use super::operators::Operator;
use super::table::Table;
use super::value::{Closure, Value, Values};
use super::{Machine, Outcome, fail, library};

pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return(Values),
    TailCall(Value, Values),
}

/// Something that can be assigned to.
enum Target {
    Variable(Variable),
    Entry(Value, Value),
}

impl Machine<'_> {
    pub(super) fn block(&mut self, block: &Block, frame: &mut Frame<'_>) -> Outcome<Flow> {
        let (mut flow, mut deferred) = (Flow::Next, Vec::new());
        for (statement, location) in block {
            if let Statement::Defer(later) = statement {
                deferred.push(later);
                continue;
            }
            let located = |failure: Box<crate::Failure>| {
                if failure.trace.is_empty() {
                    Box::new(failure.at(Some(*location), ""))
                } else {
                    failure
                }
            };
            flow = self.statement(statement, frame).map_err(located)?;
            if !matches!(flow, Flow::Next) {
                break;
            }
        }
        for later in deferred.into_iter().rev() {
            if let Flow::TailCall(callee, arguments) = self.block(later, frame)? {
                self.call(callee, arguments)?;
            }
        }
        Ok(flow)
    }

    fn statement(&mut self, statement: &Statement, frame: &mut Frame<'_>) -> Outcome<Flow> {
        match statement {
            Statement::Evaluate(expression) => _ = self.value(expression, frame)?,
            Statement::Declare(slots) => {
                slots.iter().for_each(|&slot| frame.declare(slot, Value::Nil))
            }
            Statement::Assign(targets, values) => {
                let values = self.values(values, frame)?;
                self.assign_all(targets, values, frame)?;
            }
            Statement::Update(target, operator, amount) => {
                let target = self.target(target, frame)?;
                let old = match &target {
                    Target::Variable(variable) => frame.get(*variable),
                    Target::Entry(table, key) => self.index(table, key)?,
                };
                let amount = self.value(amount, frame)?;
                let new = self.binary(*operator, &old, &amount)?;
                self.assign(target, new, frame)?;
            }
            Statement::Block(block) | Statement::Defer(block) => return self.block(block, frame),
            Statement::If(branches, otherwise) => {
                for (condition, body) in branches {
                    if self.value(condition, frame)?.is_true() {
                        return self.block(body, frame);
                    }
                }
                return self.block(otherwise, frame);
            }
            Statement::While { condition, body, counters, step } => {
                let mut is_first = true;
                return self.repeat(body, frame, |this, frame| {
                    if !std::mem::take(&mut is_first) {
                        counters.iter().for_each(|&slot| {
                            frame.declare(slot, frame.get(Variable::Local(slot)))
                        });
                        this.block(step, frame)?;
                    }
                    Ok(this.value(condition, frame)?.is_true())
                });
            }
            Statement::Count { counter, bounds, body } => {
                return self.count(*counter, bounds, body, frame);
            }
            Statement::Iterate { declared, targets, source, body } => {
                return self.iterate(declared, targets, source, body, frame);
            }
            Statement::Return(values) => return self.values(values, frame).map(Flow::Return),
            Statement::TailCall(call) => {
                return match self.prepare(call, frame)? {
                    (callee @ Value::Closure(_), arguments) => {
                        Ok(Flow::TailCall(callee, arguments))
                    }
                    (callee, arguments) => {
                        self.call_at(call.location, callee, arguments).map(Flow::Return)
                    }
                };
            }
            Statement::Break => return Ok(Flow::Break),
            Statement::Continue => return Ok(Flow::Continue),
        }
        Ok(Flow::Next)
    }

    /// `begin` starts each round, and says whether there is one.
    fn repeat(
        &mut self,
        body: &Block,
        frame: &mut Frame<'_>,
        mut begin: impl FnMut(&mut Self, &mut Frame<'_>) -> Outcome<bool>,
    ) -> Outcome<Flow> {
        while begin(self, frame)? {
            match self.block(body, frame)? {
                Flow::Next | Flow::Continue => {}
                Flow::Break => break,
                leaving => return Ok(leaving),
            }
        }
        Ok(Flow::Next)
    }

    fn count(
        &mut self,
        counter: usize,
        bounds: &[Expression],
        body: &Block,
        frame: &mut Frame<'_>,
    ) -> Outcome<Flow> {
        let mut bounds = self.values(bounds, frame)?.into_iter();
        let (mut next, last, step) = (
            bounds.next(),
            bounds.next().unwrap_or_default(),
            bounds.next().unwrap_or(Value::Integer(1)),
        );
        let within = match step.number() {
            Some(step) if step > 0.0 => Operator::LessOrEqual,
            Some(step) if step < 0.0 => Operator::GreaterOrEqual,
            _ => return fail("a loop's step must be a number other than zero"),
        };
        self.repeat(body, frame, |this, frame| {
            let Some(current) = next.take() else { return Ok(false) };
            // Counting on from the largest integer would wrap.
            next = (current != last)
                .then(|| this.binary(Operator::Add, &current, &step))
                .transpose()?;
            frame.declare(counter, current.clone());
            Ok(this.binary(within, &current, &last)?.is_true())
        })
    }

    fn iterate(
        &mut self,
        declared: &[usize],
        targets: &[Expression],
        source: &[Expression],
        body: &Block,
        frame: &mut Frame<'_>,
    ) -> Outcome<Flow> {
        let mut source = self.values(source, frame)?;
        if matches!(source.first(), Some(table @ Value::Table(_)) if table.metamethod("__call").is_none())
        {
            source = library::pairs(self, &source)?;
        }
        source.resize(3, Value::Nil);
        self.repeat(body, frame, |this, frame| {
            let mut results =
                this.call(source[0].clone(), source[1..].iter().cloned().collect())?;
            source[2] = results.first().cloned().unwrap_or_default();
            if source[2].is_nil() {
                return Ok(false);
            }
            // One variable gets the value, and not the key.
            if targets.len() == 1 && results.len() > 1 {
                results.remove(0);
            }
            declared.iter().for_each(|&slot| frame.declare(slot, Value::Nil));
            this.assign_all(targets, results, frame).map(|()| true)
        })
    }

    /// Every target is found before any is changed.
    fn assign_all(
        &mut self,
        targets: &[Expression],
        values: Values,
        frame: &mut Frame<'_>,
    ) -> Outcome<()> {
        let targets = targets
            .iter()
            .map(|target| self.target(target, frame))
            .collect::<Outcome<smallvec::SmallVec<[_; 2]>>>()?;
        let mut values = values.into_iter();
        targets
            .into_iter()
            .try_for_each(|target| self.assign(target, values.next().unwrap_or_default(), frame))
    }

    fn target(&mut self, target: &Expression, frame: &mut Frame<'_>) -> Outcome<Target> {
        match target {
            Expression::Variable(variable) => Ok(Target::Variable(*variable)),
            Expression::Global(name) => {
                Ok(Target::Entry(Value::Table(self.globals.clone()), name.clone()))
            }
            Expression::Index(parts) => {
                Ok(Target::Entry(self.value(&parts[0], frame)?, self.value(&parts[1], frame)?))
            }
            _ => fail("this cannot be assigned to"),
        }
    }

    fn assign(&mut self, target: Target, value: Value, frame: &mut Frame<'_>) -> Outcome<()> {
        match target {
            Target::Variable(variable) => frame.set(variable, value),
            Target::Entry(table, key) => self.set_index(&table, key, value)?,
        }
        Ok(())
    }

    /// The last may give any number.
    fn values(&mut self, expressions: &[Expression], frame: &mut Frame<'_>) -> Outcome<Values> {
        let mut values = Values::new();
        for (expression, count) in expressions.iter().zip(1..) {
            match expression {
                Expression::Call(call) if count == expressions.len() => {
                    values.extend(self.results(call, frame)?)
                }
                Expression::Rest if count == expressions.len() => {
                    values.extend(frame.rest.iter().cloned())
                }
                _ => values.push(self.value(expression, frame)?),
            }
        }
        Ok(values)
    }

    fn value(&mut self, expression: &Expression, frame: &mut Frame<'_>) -> Outcome<Value> {
        Ok(match expression {
            Expression::Constant(value) => value.clone(),
            Expression::Variable(variable) => frame.get(*variable),
            Expression::Global(name) => self.index(&Value::Table(self.globals.clone()), name)?,
            Expression::Rest => frame.rest.first().cloned().unwrap_or_default(),
            Expression::Index(parts) => {
                let (table, key) = (self.value(&parts[0], frame)?, self.value(&parts[1], frame)?);
                self.index(&table, &key)?
            }
            Expression::Call(call) => {
                self.results(call, frame)?.into_iter().next().unwrap_or_default()
            }
            Expression::First(inner) => self.value(inner, frame)?,
            Expression::Closure(function) => {
                let captures =
                    function.captures.iter().map(|&variable| frame.capture(variable)).collect();
                Value::Closure(Rc::new(Closure { function: function.clone(), captures }))
            }
            Expression::Table(fields) => self.table(fields, frame)?,
            Expression::Unary(sign, operand) => {
                let operand = self.value(operand, frame)?;
                self.unary(*sign, &operand)?
            }
            Expression::Binary(operator, operands) => {
                let (left, right) =
                    (self.value(&operands[0], frame)?, self.value(&operands[1], frame)?);
                self.binary(*operator, &left, &right)?
            }
            Expression::ShortCircuit(deciding, operands) => {
                match self.value(&operands[0], frame)? {
                    left if left.is_true() == *deciding => left,
                    _ => self.value(&operands[1], frame)?,
                }
            }
            Expression::Conditional(parts) => {
                let chosen = if self.value(&parts[0], frame)?.is_true() { 1 } else { 2 };
                self.value(&parts[chosen], frame)?
            }
        })
    }

    fn table(
        &mut self,
        fields: &[(Option<Expression>, Expression)],
        frame: &mut Frame<'_>,
    ) -> Outcome<Value> {
        let (mut list, mut keyed) = (Vec::new(), Vec::new());
        for field in fields {
            match field {
                (None, Expression::Rest) => list.extend(frame.rest.iter().cloned()),
                (None, value) => list.push(self.value(value, frame)?),
                (Some(key), value) => {
                    keyed.push((self.value(key, frame)?, self.value(value, frame)?))
                }
            }
        }
        let table = Table::new(list);
        keyed.into_iter().try_for_each(|(key, value)| table.set(key, value))?;
        Ok(Value::Table(table))
    }

    fn results(&mut self, call: &Call, frame: &mut Frame<'_>) -> Outcome<Values> {
        let (callee, arguments) = self.prepare(call, frame)?;
        self.call_at(call.location, callee, arguments)
    }

    fn prepare(&mut self, call: &Call, frame: &mut Frame<'_>) -> Outcome<(Value, Values)> {
        let callee = self.value(&call.callee, frame)?;
        let method = call.method.as_ref().map(|name| self.index(&callee, name)).transpose()?;
        let mut arguments = self.values(&call.arguments, frame)?;
        let Some(method) = method else { return Ok((callee, arguments)) };
        arguments.insert(0, callee);
        Ok((method, arguments))
    }
}
