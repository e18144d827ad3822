//! `put`, `get`, `read` and `write`, and the statements that manage files.

use modlens_syntax::turing::Kind;

use super::code::{Expression, Item, Transfer, Type, TypeId};
use super::numerals::{self, Align};
use super::storage::type_for;
use super::streams::{Access, INPUT, OUTPUT};
use super::value::Value;
use super::{Outcome, Process, fail};

/// A file is held in memory.
const FURTHEST_SEEK: i64 = 1 << 30;

/// How much a `get` reads.
enum Extent {
    Token,
    Line,
    Characters(i64),
}

impl Process<'_> {
    pub(super) fn transfer(&mut self, transfer: &Transfer) -> Outcome<()> {
        let is_put = transfer.keyword == Kind::PutKw;
        let number = match transfer.stream.first() {
            Some(stream) => self.value(stream)?.int()?,
            None if is_put => OUTPUT,
            None => INPUT,
        };
        let outcome = self.transfer_items(transfer, number);
        // With a status variable, a failure is the program's to handle.
        if let Some(status) = transfer.stream.get(1) {
            return self.assign_to(status, Value::Int(outcome.is_err().into()));
        }
        outcome?;
        if is_put && transfer.ends_line {
            self.machine.streams.borrow_mut().write(number, b"\n")?;
        }
        Ok(())
    }

    fn transfer_items(&mut self, transfer: &Transfer, number: i64) -> Outcome<()> {
        let streams = &self.machine.streams;
        for item in &transfer.items {
            match (transfer.keyword, &item.subject) {
                (Kind::PutKw, _) => {
                    let text = self.formatted(item)?;
                    streams.borrow_mut().write(number, text.as_bytes())?;
                }
                (_, None) => {
                    streams.borrow_mut().get(number)?.take_while(char::is_whitespace);
                }
                (Kind::GetKw, Some(target)) => self.get(number, target, item.widths.first())?,
                (Kind::WriteKw, Some(source)) => {
                    let variable = self.place(source)?;
                    self.write_variable(number, &variable)?;
                }
                (_, Some(target)) => {
                    let variable = self.place(target)?;
                    self.read_variable(number, &variable)?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn stream_command(
        &mut self,
        keyword: Kind,
        stream: &Expression,
        rest: &[Expression],
        marks: &[Kind],
    ) -> Outcome<()> {
        if keyword == Kind::OpenKw
            && let [path, mode @ ..] = rest
        {
            let access = self.access(mode.first(), marks)?;
            return self.open(stream, path, access);
        }
        let number = self.value(stream)?.int()?;
        match (keyword, rest) {
            (Kind::SeekKw, [position]) => self.seek(number, position),
            (Kind::TellKw, [target]) => {
                let position = self.machine.streams.borrow_mut().get(number)?.position;
                self.assign_to(target, Value::Int(position as i64))
            }
            _ => self.machine.streams.borrow_mut().close(number),
        }
    }

    /// The old form of `open` gives the mode as a string.
    fn access(&mut self, mode: Option<&Expression>, marks: &[Kind]) -> Outcome<Access> {
        let mut writes = marks.contains(&Kind::PutKw) || marks.contains(&Kind::WriteKw);
        if let Some(mode) = mode {
            writes |= self.value(mode)?.string()?.starts_with('w');
        }
        if !writes {
            return Ok(Access::Read);
        }
        Ok(if marks.contains(&Kind::ModKw) { Access::Modify } else { Access::Replace })
    }

    /// A file that cannot be opened gets the number 0.
    fn open(&mut self, stream: &Expression, path: &Expression, access: Access) -> Outcome<()> {
        let path = self.value(path)?.string()?;
        let opened = self.machine.streams.borrow_mut().open(&path, access);
        let error = opened.as_ref().err().map(ToString::to_string);
        self.machine.library.borrow_mut().last_error = error;
        self.assign_to(stream, Value::Int(opened.unwrap_or(0)))
    }

    fn seek(&mut self, number: i64, position: &Expression) -> Outcome<()> {
        let streams = &self.machine.streams;
        let position = if let Expression::Last(_) = position {
            streams.borrow_mut().get(number)?.length()
        } else {
            let position = self.value(position)?.int()?;
            if !(0..FURTHEST_SEEK).contains(&position) {
                return fail("this position is out of range");
            }
            position as usize
        };
        streams.borrow_mut().get(number)?.position = position;
        Ok(())
    }

    pub(super) fn plain_text(&self, value: &Value) -> Outcome<String> {
        Ok(match value {
            Value::Int(number) | Value::Nat(number) => number.to_string(),
            Value::Real(number) => numerals::plain(*number),
            Value::Boolean(truth) => truth.to_string(),
            Value::Enum(kind, ordinal) if let Type::Enum(names) = self.type_of(*kind) => {
                match names.get(*ordinal as usize) {
                    Some(name) => name.to_string(),
                    None => ordinal.to_string(),
                }
            }
            Value::String(_) | Value::Char(_) => value.string()?,
            _ => return value.mismatch("something that can be printed"),
        })
    }

    fn formatted(&mut self, item: &Item) -> Outcome<String> {
        let Some(subject) = &item.subject else { return Ok("\n".to_owned()) };
        let value = self.value(subject)?;
        let widths: Vec<i64> =
            item.widths.iter().map(|width| self.value(width)?.int()).collect::<Outcome<_>>()?;
        let text = match widths[..] {
            [_, decimals] => numerals::fixed(value.real()?, decimals)?,
            [_, decimals, exponent] => numerals::scientific(value.real()?, decimals, exponent)?,
            _ => self.plain_text(&value)?,
        };
        let width = widths.first().copied().unwrap_or(0);
        let align = match value {
            Value::Int(_) | Value::Nat(_) | Value::Real(_) => Align::Right,
            _ => Align::Left,
        };
        numerals::padded(&text, width, align)
    }

    fn get(&mut self, number: i64, target: &Expression, width: Option<&Expression>) -> Outcome<()> {
        let place = self.place(target)?;
        let extent = match (width, self.type_of(place.kind())) {
            (Some(Expression::Last(_)), _) => Extent::Line,
            (Some(width), _) | (None, Type::Chars(Some(width))) => {
                Extent::Characters(self.value(width)?.int()?)
            }
            (None, Type::Char) => Extent::Characters(1),
            (None, _) => Extent::Token,
        };
        let text = self.take_text(number, extent)?;
        let value = self.parsed(&text, place.kind())?;
        self.store(&place, value)
    }

    fn take_text(&self, number: i64, extent: Extent) -> Outcome<String> {
        let mut streams = self.machine.streams.borrow_mut();
        let stream = streams.get(number)?;
        stream.refuse_end()?;
        match extent {
            Extent::Token => stream.token(),
            Extent::Line => Ok(stream.line()),
            Extent::Characters(count) => Ok(stream.take_characters(count)),
        }
    }

    fn parsed(&mut self, text: &str, kind: TypeId) -> Outcome<Value> {
        let expected = |noun| fail(format!("expected {noun} in the input, found `{text}`"));
        match self.type_of(kind) {
            Type::Integer { .. } => match numerals::parse_integer(text, 10)? {
                Some(number) => Ok(Value::integer(number)),
                None => expected("an integer"),
            },
            Type::Real => match numerals::parse_real(text) {
                Some(number) => Ok(Value::Real(number)),
                None => expected("a number"),
            },
            Type::Boolean => match text.parse() {
                Ok(truth) => Ok(Value::Boolean(truth)),
                Err(_) => expected("`true` or `false`"),
            },
            Type::Enum(names) => match names.iter().position(|name| **name == *text) {
                Some(ordinal) => Ok(Value::Enum(kind, ordinal as i64)),
                None => expected("a value of the enum"),
            },
            Type::Range(..) => {
                let base = type_for(&self.extremes(kind)?.first);
                self.parsed(text, base)
            }
            _ => Value::text(text.chars()),
        }
    }

    fn assign_to(&mut self, target: &Expression, value: Value) -> Outcome<()> {
        let place = self.place(target)?;
        self.store(&place, value)
    }
}
