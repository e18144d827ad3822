//! `put`, `get`, `read` and `write`, and the statements that manage files.

use modlens_syntax::turing::Kind;

use super::code::{Expression, Item, Transfer, Type};
use super::numerals::Align;
use super::streams::{Access, INPUT, OUTPUT};
use super::value::{Place, Value};
use super::{Outcome, Process, fail, numerals};

/// A file is held in memory.
const FURTHEST_SEEK: i64 = 1 << 30;

impl Process<'_> {
    pub(super) fn transfer(&mut self, transfer: &Transfer) -> Outcome<()> {
        let &Transfer { keyword, ref stream, ref items, ends_line } = transfer;
        let standard = if keyword == Kind::PutKw { OUTPUT } else { INPUT };
        let number = stream.first().map_or(Ok(standard), |stream| self.value(stream)?.int())?;
        let outcome = items.iter().try_for_each(|item| match (keyword, &item.subject) {
            (Kind::PutKw, _) => self
                .formatted(item)
                .and_then(|text| self.machine.streams.borrow_mut().write(number, text.as_bytes())),
            (_, None) => self
                .machine
                .streams
                .borrow_mut()
                .get(number)
                .map(|stream| _ = stream.take_while(char::is_whitespace)),
            (Kind::GetKw, Some(target)) => self.get(number, target, item.widths.first()),
            (_, Some(subject)) => {
                self.place(subject).and_then(|place| self.transfer_bytes(keyword, number, &place))
            }
        });
        // With a status variable, a failure is the program's to handle.
        match stream.get(1) {
            Some(status) => self.assign_to(status, Value::Int(outcome.is_err().into())),
            None if keyword == Kind::PutKw && ends_line => {
                outcome.and_then(|()| self.machine.streams.borrow_mut().write(number, b"\n"))
            }
            None => outcome,
        }
    }

    pub(super) fn stream_command(
        &mut self,
        keyword: Kind,
        stream: &Expression,
        rest: &[Expression],
        marks: &[Kind],
    ) -> Outcome<()> {
        let streams = &self.machine.streams;
        if let (Kind::OpenKw, [path, mode @ ..]) = (keyword, rest) {
            // The old form gives the mode as a string.
            let mode = mode.first().map_or(Ok(String::new()), |mode| self.value(mode)?.string())?;
            let has = |kinds: &[Kind]| kinds.iter().any(|kind| marks.contains(kind));
            let (path, writes) = (
                self.value(path)?.string()?,
                has(&[Kind::PutKw, Kind::WriteKw]) || mode.starts_with('w'),
            );
            let access = match (writes, has(&[Kind::ModKw])) {
                (false, _) => Access::Read,
                (true, false) => Access::Replace,
                (true, true) => Access::Modify,
            };
            let opened = streams.borrow_mut().open(&path, access);
            self.machine.library.borrow_mut().last_error =
                opened.as_ref().err().map(ToString::to_string);
            return self.assign_to(stream, Value::Int(opened.unwrap_or(0)));
        }
        let number = self.value(stream)?.int()?;
        match (keyword, rest) {
            (Kind::SeekKw, [position]) => {
                let position = if let Expression::Last(_) = position {
                    None
                } else {
                    Some(self.value(position)?.int()?)
                };
                if position.is_some_and(|position| !(0..FURTHEST_SEEK).contains(&position)) {
                    return fail("this position is out of range");
                }
                streams.borrow_mut().get(number).map(|stream| {
                    stream.position = position.map_or(stream.length(), |it| it as usize)
                })
            }
            (Kind::TellKw, [target]) => {
                let position = streams.borrow_mut().get(number)?.position;
                self.assign_to(target, Value::Int(position as i64))
            }
            _ => streams.borrow_mut().close(number),
        }
    }

    pub(super) fn plain_text(&self, value: &Value) -> Outcome<String> {
        Ok(match value {
            Value::Int(number) | Value::Nat(number) => number.to_string(),
            Value::Real(number) => numerals::plain(*number),
            Value::Boolean(truth) => truth.to_string(),
            Value::Enum(kind, ordinal) if let Type::Enum(names) = self.type_of(*kind) => {
                names.get(*ordinal as usize).map_or(ordinal.to_string(), ToString::to_string)
            }
            _ => value.string().or_else(|_| value.mismatch("something that can be printed"))?,
        })
    }

    fn formatted(&mut self, item: &Item) -> Outcome<String> {
        let Some(value) = item.subject.as_ref().map(|subject| self.value(subject)).transpose()?
        else {
            return Ok("\n".to_owned());
        };
        let widths: Vec<i64> =
            item.widths.iter().map(|width| self.value(width)?.int()).collect::<Outcome<_>>()?;
        let text = match widths[..] {
            [_, decimals] => numerals::fixed(value.real()?, decimals)?,
            [_, decimals, exponent] => numerals::scientific(value.real()?, decimals, exponent)?,
            _ => self.plain_text(&value)?,
        };
        numerals::padded(
            &text,
            widths.first().copied().unwrap_or(0),
            match value {
                Value::Int(_) | Value::Nat(_) | Value::Real(_) => Align::Right,
                _ => Align::Left,
            },
        )
    }

    fn get(&mut self, number: i64, target: &Expression, width: Option<&Expression>) -> Outcome<()> {
        let place = self.place(target)?;
        let count = match (width, self.type_of(place.kind())) {
            (Some(Expression::Last(_)), _) | (None, Type::Chars(None)) => None,
            (Some(width), _) | (None, Type::Chars(Some(width))) => Some(self.value(width)?.int()?),
            (None, kind) => matches!(kind, Type::Char).then_some(1),
        };
        let text = {
            let mut streams = self.machine.streams.borrow_mut();
            let stream = streams.get(number)?;
            stream.refuse_end()?;
            match (count, width) {
                (Some(count), _) => stream.take_characters(count),
                (None, Some(_)) => stream.line(),
                (None, None) => stream.token()?,
            }
        };
        let value = self.parsed(&text, self.type_of(place.kind()), place.kind())?;
        self.store(&place, value)
    }

    fn parsed(&mut self, text: &str, wanted: &Type, kind: usize) -> Outcome<Value> {
        let (value, noun) = match wanted {
            Type::Integer { .. } => {
                (numerals::parse_integer(text, 10)?.map(Value::integer), "an integer")
            }
            Type::Real => (numerals::parse_real(text).map(Value::Real), "a number"),
            Type::Boolean => (text.parse().ok().map(Value::Boolean), "`true` or `false`"),
            Type::Enum(names) => (
                names
                    .iter()
                    .position(|name| **name == *text)
                    .map(|it| Value::Enum(kind, it as i64)),
                "a value of the enum",
            ),
            Type::Range(..) => {
                let base = super::storage::type_for(&self.extremes(kind)?.0);
                return self.parsed(text, self.type_of(base), base);
            }
            _ => return Value::text(text.chars()),
        };
        value.map_or_else(|| fail(format!("expected {noun} in the input, found `{text}`")), Ok)
    }

    /// The slots that are neither arrays nor records, each with the bytes that it takes in a file.
    pub(super) fn scalars(&mut self, place: &Place) -> Outcome<Vec<(Place, usize)>> {
        let store = match (place.get(), self.type_of(place.kind())) {
            (Value::Array(array), _) => array.elements.clone(),
            (Value::Record(_, fields), _) => fields,
            (_, kind) => {
                let size = match kind {
                    Type::Integer { bytes, .. } => *bytes,
                    Type::Real => 8,
                    Type::Boolean | Type::Char => 1,
                    Type::String(length) => self.capacity(length)? + 1,
                    Type::Chars(length) => self.capacity(length)?,
                    _ => 4,
                };
                return Ok(vec![(place.clone(), size)]);
            }
        };
        Ok(store.places().map(|part| self.scalars(&part)).collect::<Outcome<Vec<_>>>()?.concat())
    }

    fn transfer_bytes(&mut self, keyword: Kind, number: i64, variable: &Place) -> Outcome<()> {
        for (place, size) in self.scalars(variable)? {
            if keyword == Kind::WriteKw {
                let mut bytes = match place.get() {
                    Value::Unset => Vec::new(),
                    Value::Real(number) => number.to_le_bytes().into(),
                    Value::String(text) => text.iter().map(|&character| character as u8).collect(),
                    other => other.ordinal()?.to_le_bytes().into(),
                };
                bytes.resize(size, 0);
                self.machine.streams.borrow_mut().write(number, &bytes)?;
                continue;
            }
            let bytes = self.machine.streams.borrow_mut().get(number)?.take_bytes(size)?.to_vec();
            let bits =
                bytes.iter().take(8).rev().fold(0, |bits: u64, &byte| bits << 8 | u64::from(byte));
            let value = match self.type_of(place.kind()) {
                Type::Real => Value::Real(f64::from_bits(bits)),
                Type::String(_) => Value::String(
                    bytes
                        .iter()
                        .take_while(|&&byte| byte != 0)
                        .map(|&byte| char::from(byte))
                        .collect(),
                ),
                Type::Chars(_) => {
                    Value::String(bytes.iter().map(|&byte| char::from(byte)).collect())
                }
                _ => {
                    let (first, unused) = (self.extremes(place.kind())?.0, 64 - 8 * size);
                    first.with_ordinal(if first.ordinal()? < 0 {
                        (bits << unused) as i64 >> unused
                    } else {
                        bits as i64
                    })
                }
            };
            place.put(value, place.kind());
        }
        Ok(())
    }

    fn assign_to(&mut self, target: &Expression, value: Value) -> Outcome<()> {
        let place = self.place(target)?;
        self.store(&place, value)
    }
}
