//! Statements.

use std::cmp::Ordering;

use modlens_syntax::turing::Kind;

use super::code::{
    ANY, Arm, Block, Branch, Command, Expression, For, Guarded, Located, Slot, Statement, TypeId,
};
use super::storage::{copy, type_for};
use super::value::{Extremes, Place, Value};
use super::{Outcome, Process, fail, fail_with_code};

pub(super) enum Flow {
    Next,
    Exit,
    Return,
    Result(Value),
}

impl Process<'_> {
    pub(super) fn block(&mut self, block: &Block) -> Outcome<Flow> {
        for Located { statement, location } in block {
            match self.statement(statement).map_err(|fault| fault.through(*location))? {
                Flow::Next => {}
                leaving => return Ok(leaving),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement) -> Outcome<Flow> {
        match statement {
            Statement::Declare { slot, kind, value } => {
                self.declare(*slot, *kind, value.as_ref())?;
            }
            Statement::Bind { slot, target } => {
                let target = self.operand(target)?;
                self.slot(*slot)?.put(target, ANY);
            }
            Statement::Assign { target, operator, value } => {
                self.assignment(target, *operator, value)?;
            }
            Statement::Call(call @ Expression::Apply(..)) => {
                self.operand(call)?;
            }
            Statement::Call(callee) => {
                let callee = self.read(callee)?;
                self.call(callee, &[])?;
            }
            Statement::Block(block) => return self.block(block),
            Statement::If { branches, otherwise } => {
                for Branch { condition, body } in branches {
                    if self.value(condition)?.boolean()? {
                        return self.block(body);
                    }
                }
                return self.block(otherwise);
            }
            Statement::Case { selector, arms } => return self.case(selector, arms),
            Statement::Loop(body) => return self.repeat(body, std::iter::repeat(()), |()| {}),
            Statement::For(for_loop) => return self.for_loop(for_loop),
            Statement::Guarded(guarded) => return self.guarded(guarded),
            Statement::Transfer(transfer) => self.transfer(transfer)?,
            Statement::Command(command) => return self.command(command),
        }
        Ok(Flow::Next)
    }

    fn declare(
        &mut self,
        slot: Slot,
        kind: Option<TypeId>,
        value: Option<&Expression>,
    ) -> Outcome<()> {
        let place = self.slot(slot)?;
        match (kind, value) {
            (Some(kind), _) => {
                place.put(self.blank(kind)?, kind);
                if let Some(value) = value {
                    self.assign(&place, value)?;
                }
            }
            (None, Some(value)) => {
                let value = copy(self.value(value)?);
                let kind = type_for(&value);
                place.put(value, kind);
            }
            (None, None) => place.put(Value::Unset, ANY),
        }
        Ok(())
    }

    fn assignment(
        &mut self,
        target: &Expression,
        operator: Option<Kind>,
        value: &Expression,
    ) -> Outcome<()> {
        let place = match (self.operand(target)?, target) {
            (Value::Alias(place), _) => place,
            (Value::String(_), Expression::Apply(subject, arguments))
                if let [position] = &**arguments =>
            {
                return self.replace_characters(subject, position, value);
            }
            (other, _) => return other.mismatch("a variable"),
        };
        let Some(operator) = operator else { return self.assign(&place, value) };
        let right = self.value(value)?;
        let new = self.binary(operator, &place.get(), &right)?;
        self.store(&place, new)
    }

    /// In a `char (n)`.
    fn replace_characters(
        &mut self,
        subject: &Expression,
        position: &Expression,
        value: &Expression,
    ) -> Outcome<()> {
        let place = self.place(subject)?;
        let mut text = place.get().characters()?.to_vec();
        let new = self.value(value)?.characters()?;
        let range = self.substring(&text, position)?;
        text.splice(range, new.iter().copied());
        self.store(&place, Value::String(text.into()))
    }

    fn case(&mut self, selector: &Expression, arms: &[Arm]) -> Outcome<Flow> {
        let selector = self.value(selector)?;
        for Arm { labels, body } in arms {
            let mut is_chosen = labels.is_empty();
            for label in labels {
                let label = self.value(label)?;
                is_chosen |= self.compare(&selector, &label)? == Some(Ordering::Equal);
            }
            if is_chosen {
                return self.block(body);
            }
        }
        fail(format!("this `case` has no label for {}", self.plain_text(&selector)?))
    }

    fn guarded(&mut self, guarded: &Guarded) -> Outcome<Flow> {
        let fault = match self.block(&guarded.body) {
            Ok(flow) => return Ok(flow),
            Err(fault) => fault,
        };
        self.slot(guarded.exception)?.put(Value::Int(fault.code), ANY);
        self.block(&guarded.handler)
    }

    fn for_loop(&mut self, for_loop: &For) -> Outcome<Flow> {
        let Extremes { first, last } = match &for_loop.range {
            Expression::Range(ends) => {
                Extremes { first: self.value(&ends[0])?, last: self.value(&ends[1])? }
            }
            Expression::Type(kind) => self.extremes(*kind)?,
            _ => return fail("a `for` needs a range or a type"),
        };
        let step = match &for_loop.step {
            Some(step) => self.value(step)?.int()?,
            None => 1,
        };
        if step <= 0 {
            return fail("the step of a `for` must be above zero");
        }
        let from = first.ordinal()?;
        let counter = self.slot(for_loop.counter)?;
        let sign = if for_loop.is_decreasing { -1 } else { 1 };
        let distance = sign * (last.ordinal()? - from);
        let offsets = (0..=distance).step_by(step as usize);
        let set_counter = |offset| counter.put(first.with_ordinal(from + sign * offset), ANY);
        self.repeat(&for_loop.body, offsets, set_counter)
    }

    fn repeat<T>(
        &mut self,
        body: &Block,
        rounds: impl Iterator<Item = T>,
        begin: impl Fn(T),
    ) -> Outcome<Flow> {
        for round in rounds {
            begin(round);
            match self.block(body)? {
                Flow::Next => self.offer_turn(),
                Flow::Exit => break,
                leaving => return Ok(leaving),
            }
        }
        Ok(Flow::Next)
    }

    fn command(&mut self, command: &Command) -> Outcome<Flow> {
        let keyword = command.keyword;
        match (keyword, command.operands.as_slice()) {
            (Kind::ExitKw, [condition]) if !self.value(condition)?.boolean()? => {}
            (Kind::ExitKw, _) => return Ok(Flow::Exit),
            (Kind::ReturnKw, _) => return Ok(Flow::Return),
            (Kind::ResultKw, [value]) => return self.value(value).map(Flow::Result),
            (Kind::AssertKw | Kind::PreKw | Kind::PostKw | Kind::InvariantKw, [condition]) => {
                if !self.value(condition)?.boolean()? {
                    return fail("this condition is false");
                }
            }
            (Kind::QuitKw, []) => return quit(1),
            (Kind::QuitKw, [code, ..]) => return quit(self.value(code)?.int()?),
            (Kind::NewKw, operands) => self.allocate(operands)?,
            (Kind::FreeKw, [.., variable]) => self.free(variable)?,
            (Kind::TagKw, [union, tag]) => match self.read(union)? {
                Value::Record(_, fields) => self.assign(&Place::new(fields, 0), tag)?,
                other => return other.mismatch("a union"),
            },
            (Kind::ForkKw | Kind::WaitKw | Kind::SignalKw | Kind::PauseKw, [first, rest @ ..]) => {
                self.process_command(keyword, first, rest)?
            }
            (Kind::OpenKw | Kind::CloseKw | Kind::SeekKw | Kind::TellKw, [stream, rest @ ..]) => {
                self.stream_command(keyword, stream, rest, &command.marks)?
            }
            // `checked`, `unchecked` and `break` speak to the compiler and the debugger.
            (Kind::CheckedKw | Kind::UncheckedKw | Kind::BreakKw, _) => {}
            _ => return fail("this statement has the wrong number of parts"),
        }
        Ok(Flow::Next)
    }
}

fn quit(code: i64) -> Outcome<Flow> {
    fail_with_code(format!("the program quit with code {code}"), code)
}
