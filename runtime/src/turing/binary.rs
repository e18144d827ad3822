//! `read` and `write`: variables as the bytes of a file.

use super::code::{Type, TypeId};
use super::value::{Place, Value};
use super::{Outcome, Process};

/// A slot that is neither an array nor a record.
pub(super) struct Scalar {
    place: Place,
    /// The bytes that it takes in a file.
    pub(super) size: usize,
}

impl Process<'_> {
    pub(super) fn write_variable(&mut self, stream: i64, variable: &Place) -> Outcome<()> {
        for Scalar { place, size } in self.scalars(variable)? {
            let mut bytes = encoded(place.get())?;
            bytes.resize(size, 0);
            self.machine.streams.borrow_mut().write(stream, &bytes)?;
        }
        Ok(())
    }

    pub(super) fn read_variable(&mut self, stream: i64, variable: &Place) -> Outcome<()> {
        for Scalar { place, size } in self.scalars(variable)? {
            let bytes = self.machine.streams.borrow_mut().get(stream)?.take_bytes(size)?.to_vec();
            let value = self.decoded(&bytes, place.kind())?;
            place.put(value, place.kind());
        }
        Ok(())
    }

    pub(super) fn scalars(&mut self, place: &Place) -> Outcome<Vec<Scalar>> {
        let store = match place.get() {
            Value::Array(array) => array.elements.clone(),
            Value::Record(_, fields) => fields,
            _ => {
                let size = self.scalar_size(place.kind())?;
                return Ok(vec![Scalar { place: place.clone(), size }]);
            }
        };
        let mut scalars = Vec::new();
        for part in store.places() {
            scalars.extend(self.scalars(&part)?);
        }
        Ok(scalars)
    }

    fn scalar_size(&mut self, kind: TypeId) -> Outcome<usize> {
        Ok(match self.type_of(kind) {
            Type::Integer { bytes, .. } => *bytes,
            Type::Real => 8,
            Type::Boolean | Type::Char => 1,
            Type::String(length) => self.capacity(length)? + 1,
            Type::Chars(length) => self.capacity(length)?,
            _ => 4,
        })
    }

    fn decoded(&mut self, bytes: &[u8], kind: TypeId) -> Outcome<Value> {
        let characters = bytes.iter().copied().map(char::from);
        Ok(match self.type_of(kind) {
            Type::Real => Value::Real(f64::from_bits(little_endian(bytes))),
            Type::String(_) => Value::String(characters.take_while(|&it| it != '\0').collect()),
            Type::Chars(_) => Value::String(characters.collect()),
            _ => {
                let first = self.extremes(kind)?.first;
                let is_signed = first.ordinal()? < 0;
                let ordinal =
                    if is_signed { sign_extended(bytes) } else { little_endian(bytes) as i64 };
                first.with_ordinal(ordinal)
            }
        })
    }
}

fn encoded(value: Value) -> Outcome<Vec<u8>> {
    Ok(match value {
        Value::Unset => Vec::new(),
        Value::Real(number) => number.to_le_bytes().into(),
        Value::String(text) => text.iter().map(|&character| character as u8).collect(),
        other => other.ordinal()?.to_le_bytes().into(),
    })
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().take(8).rev().fold(0, |bits, &byte| (bits << 8) | u64::from(byte))
}

fn sign_extended(bytes: &[u8]) -> i64 {
    let unused_bits = 64 - 8 * bytes.len();
    let at_top = (little_endian(bytes) << unused_bits) as i64;
    at_top >> unused_bits
}
