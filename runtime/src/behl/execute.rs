//! Walks statements.

use modlens_analysis::Location;
use smallvec::{SmallVec, smallvec};

use super::calls::{Frame, ReadyCall};
use super::code::{Block, Call, Count, Expression, Iterate, Located, Statement, Variable, While};
use super::operators::Operator;
use super::value::{Value, Values};
use super::{Machine, Outcome, fail, library};
use crate::Failure;

pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return(Values),
    TailCall(ReadyCall),
}

/// Something that can be assigned to.
enum Target {
    Variable(Variable),
    Entry { table: Value, key: Value },
}

/// Each round calls `next(subject, key)`, whose first result is the new key.
struct Iteration {
    next: Value,
    subject: Value,
    key: Value,
}

impl Machine<'_> {
    pub(super) fn block(&mut self, block: &Block, frame: &mut Frame<'_>) -> Outcome<Flow> {
        let mut flow = Flow::Next;
        let mut deferred = Vec::new();
        for Located { statement, location } in block {
            if let Statement::Defer(later) = statement {
                deferred.push(later);
                continue;
            }
            flow = self.statement(statement, frame).map_err(|it| locate(it, *location))?;
            if !matches!(flow, Flow::Next) {
                break;
            }
        }
        for later in deferred.into_iter().rev() {
            if let Flow::TailCall(call) = self.block(later, frame)? {
                self.call(call.callee, call.arguments)?;
            }
        }
        Ok(flow)
    }

    fn statement(&mut self, statement: &Statement, frame: &mut Frame<'_>) -> Outcome<Flow> {
        match statement {
            Statement::Evaluate(expression) => {
                self.value(expression, frame)?;
            }
            Statement::Declare(slots) => frame.declare_all(slots),
            Statement::Assign { targets, values } => {
                let values = self.values(values, frame)?;
                self.assign_all(targets, values, frame)?;
            }
            Statement::Update { target, operator, amount } => {
                self.update(target, *operator, amount, frame)?;
            }
            Statement::Block(block) | Statement::Defer(block) => return self.block(block, frame),
            Statement::If { branches, otherwise } => {
                for branch in branches {
                    if self.value(&branch.condition, frame)?.is_true() {
                        return self.block(&branch.body, frame);
                    }
                }
                return self.block(otherwise, frame);
            }
            Statement::While(code) => return self.while_loop(code, frame),
            Statement::Count(code) => return self.count(code, frame),
            Statement::Iterate(code) => return self.iterate(code, frame),
            Statement::Return(values) => return self.values(values, frame).map(Flow::Return),
            Statement::TailCall(call) => return self.tail_call(call, frame),
            Statement::Break => return Ok(Flow::Break),
            Statement::Continue => return Ok(Flow::Continue),
        }
        Ok(Flow::Next)
    }

    /// Only a closure can take the place of the call under way.
    fn tail_call(&mut self, call: &Call, frame: &mut Frame<'_>) -> Outcome<Flow> {
        let ready = self.prepare(call, frame)?;
        if let Value::Closure(_) = ready.callee {
            return Ok(Flow::TailCall(ready));
        }
        self.call_at(call.location, ready.callee, ready.arguments).map(Flow::Return)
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

    fn while_loop(&mut self, code: &While, frame: &mut Frame<'_>) -> Outcome<Flow> {
        let While { condition, body, counters, step } = code;
        let mut is_first_round = true;
        self.repeat(body, frame, |this, frame| {
            if !is_first_round {
                for &slot in counters {
                    let value = frame.get(Variable::Local(slot));
                    frame.declare(slot, value);
                }
                this.block(step, frame)?;
            }
            is_first_round = false;
            Ok(this.value(condition, frame)?.is_true())
        })
    }

    fn count(&mut self, code: &Count, frame: &mut Frame<'_>) -> Outcome<Flow> {
        let Count { counter, bounds, body } = code;
        let mut bounds = self.values(bounds, frame)?.into_iter();
        let mut next = bounds.next();
        let last = bounds.next().unwrap_or_default();
        let step = bounds.next().unwrap_or(Value::Integer(1));
        let within = match step.number() {
            Some(step) if step > 0.0 => Operator::LessOrEqual,
            Some(step) if step < 0.0 => Operator::GreaterOrEqual,
            _ => return fail("a loop's step must be a number other than zero"),
        };
        self.repeat(body, frame, |this, frame| {
            let Some(current) = next.take() else { return Ok(false) };
            // Counting on from the largest integer would wrap.
            if current != last {
                next = Some(this.binary(Operator::Add, &current, &step)?);
            }
            frame.declare(*counter, current.clone());
            Ok(this.binary(within, &current, &last)?.is_true())
        })
    }

    fn iterate(&mut self, code: &Iterate, frame: &mut Frame<'_>) -> Outcome<Flow> {
        let Iterate { declared, targets, source, body } = code;
        let Iteration { next, subject, mut key } = self.iteration(source, frame)?;
        self.repeat(body, frame, |this, frame| {
            let mut results = this.call(next.clone(), smallvec![subject.clone(), key.clone()])?;
            key = results.first().cloned().unwrap_or_default();
            if key.is_nil() {
                return Ok(false);
            }
            // One variable gets the value, and not the key.
            if targets.len() == 1 && results.len() > 1 {
                results.remove(0);
            }
            frame.declare_all(declared);
            this.assign_all(targets, results, frame)?;
            Ok(true)
        })
    }

    /// A table that cannot be called stands for its `pairs`.
    fn iteration(&mut self, source: &[Expression], frame: &mut Frame<'_>) -> Outcome<Iteration> {
        let mut values = self.values(source, frame)?;
        if let Some(table @ Value::Table(_)) = values.first()
            && table.metamethod("__call").is_none()
        {
            values = library::pairs(self, &values)?;
        }
        let mut values = values.into_iter();
        Ok(Iteration {
            next: values.next().unwrap_or_default(),
            subject: values.next().unwrap_or_default(),
            key: values.next().unwrap_or_default(),
        })
    }

    fn update(
        &mut self,
        target: &Expression,
        operator: Operator,
        amount: &Expression,
        frame: &mut Frame<'_>,
    ) -> Outcome<()> {
        let target = self.target(target, frame)?;
        let old = match &target {
            Target::Variable(variable) => frame.get(*variable),
            Target::Entry { table, key } => self.index(table, key)?,
        };
        let amount = self.value(amount, frame)?;
        let new = self.binary(operator, &old, &amount)?;
        self.assign(target, new, frame)
    }

    /// Every target is found before any is changed.
    fn assign_all(
        &mut self,
        targets: &[Expression],
        values: Values,
        frame: &mut Frame<'_>,
    ) -> Outcome<()> {
        let mut found: SmallVec<[Target; 2]> = SmallVec::new();
        for target in targets {
            found.push(self.target(target, frame)?);
        }
        let mut values = values.into_iter();
        for target in found {
            let value = values.next().unwrap_or_default();
            self.assign(target, value, frame)?;
        }
        Ok(())
    }

    fn target(&mut self, target: &Expression, frame: &mut Frame<'_>) -> Outcome<Target> {
        match target {
            Expression::Variable(variable) => Ok(Target::Variable(*variable)),
            Expression::Global(name) => {
                let table = Value::Table(self.globals.clone());
                Ok(Target::Entry { table, key: name.clone() })
            }
            Expression::Index(index) => {
                let table = self.value(&index.table, frame)?;
                let key = self.value(&index.key, frame)?;
                Ok(Target::Entry { table, key })
            }
            _ => fail("this cannot be assigned to"),
        }
    }

    fn assign(&mut self, target: Target, value: Value, frame: &mut Frame<'_>) -> Outcome<()> {
        match target {
            Target::Variable(variable) => frame.set(variable, value),
            Target::Entry { table, key } => self.set_index(&table, key, value)?,
        }
        Ok(())
    }
}

/// Gives a location to a failure that has none yet.
fn locate(failure: Box<Failure>, location: Location) -> Box<Failure> {
    if !failure.trace.is_empty() {
        return failure;
    }
    Box::new(failure.at(Some(location), ""))
}
