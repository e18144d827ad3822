//! Offsets to lines and columns, and back. A line ends at LF, CRLF or a lone CR, as in LSP.

use std::sync::Arc;

use modlens_syntax::{TextRange, TextSize};

#[derive(Debug)]
pub struct LineIndex {
    text: Arc<str>,
    starts: Vec<u32>,
    /// The end of each character beyond ASCII, so that a column on a very long line costs a search
    /// and not a scan.
    wide_ends: Vec<Distance>,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LineColumn {
    pub line: u32,
    pub column: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnUnit {
    Utf8,
    Utf16,
    Character,
}

/// A distance from the start of the text, in each [`ColumnUnit`].
#[derive(Clone, Copy, Debug, Default)]
struct Distance {
    bytes: u32,
    utf16_units: u32,
    characters: u32,
}

impl Distance {
    fn advance(&mut self, character: char) {
        self.bytes += character.len_utf8() as u32;
        self.utf16_units += character.len_utf16() as u32;
        self.characters += 1;
    }

    fn in_unit(self, unit: ColumnUnit) -> u32 {
        match unit {
            ColumnUnit::Utf8 => self.bytes,
            ColumnUnit::Utf16 => self.utf16_units,
            ColumnUnit::Character => self.characters,
        }
    }
}

impl ColumnUnit {
    pub fn length_of(self, text: &str) -> u32 {
        let length = match self {
            ColumnUnit::Utf8 => text.len(),
            ColumnUnit::Utf16 => text.encode_utf16().count(),
            ColumnUnit::Character => text.chars().count(),
        };
        length as u32
    }
}

impl LineIndex {
    pub fn new(text: Arc<str>) -> LineIndex {
        let mut starts = vec![0];
        let mut wide_ends = Vec::new();
        let mut end = Distance::default();
        for character in text.chars() {
            end.advance(character);
            match character {
                '\r' if text.as_bytes().get(end.bytes as usize) == Some(&b'\n') => {}
                '\r' | '\n' => starts.push(end.bytes),
                _ if character.is_ascii() => {}
                _ => wide_ends.push(end),
            }
        }
        LineIndex { text, starts, wide_ends }
    }

    pub fn line_column(&self, offset: TextSize, unit: ColumnUnit) -> LineColumn {
        let offset = self.text.floor_char_boundary(offset.into()) as u32;
        let line = self.line_of(offset.into());
        let distance = |offset| self.convert(offset, ColumnUnit::Utf8, unit);
        LineColumn { line, column: distance(offset) - distance(self.starts[line as usize]) }
    }

    /// A position past the end of its line or of the text means that end; one inside a character,
    /// its start.
    pub fn offset(&self, position: LineColumn, unit: ColumnUnit) -> TextSize {
        let line = self.line_range(position.line);
        let distance = |offset: TextSize| self.convert(offset.into(), ColumnUnit::Utf8, unit);
        let wanted =
            distance(line.start()).saturating_add(position.column).min(distance(line.end()));
        let offset = self.convert(wanted, unit, ColumnUnit::Utf8);
        TextSize::new(self.text.floor_char_boundary(offset as usize) as u32)
    }

    pub fn line_of(&self, offset: TextSize) -> u32 {
        self.starts.partition_point(|&start| start <= offset.into()) as u32 - 1
    }

    /// Without its line break. Past the last line, the empty range at the end of the text.
    pub fn line_range(&self, line: u32) -> TextRange {
        let start_of =
            |line: usize| self.starts.get(line).map_or(self.text.len(), |&start| start as usize);
        let start = start_of(line as usize);
        let next_start = start_of(line as usize + 1);
        let content = self.text[start..next_start].trim_end_matches(['\r', '\n']);
        TextRange::at(TextSize::new(start as u32), TextSize::of(content))
    }

    fn convert(&self, distance: u32, from: ColumnUnit, to: ColumnUnit) -> u32 {
        let passed = self.wide_ends.partition_point(|end| end.in_unit(from) <= distance);
        let last_wide_end = self.wide_ends[..passed].last().copied().unwrap_or_default();
        let ascii_since = distance - last_wide_end.in_unit(from);
        last_wide_end.in_unit(to) + ascii_since
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "a\r\né🍵x\rend\n";

    fn at(line: u32, column: u32) -> LineColumn {
        LineColumn { line, column }
    }

    #[test]
    fn columns_count_in_each_unit() {
        let index = LineIndex::new(TEXT.into());
        let x = TextSize::new(TEXT.find('x').unwrap() as u32);
        for (unit, column) in
            [(ColumnUnit::Utf8, 6), (ColumnUnit::Utf16, 3), (ColumnUnit::Character, 2)]
        {
            assert_eq!(index.line_column(x, unit), at(1, column));
            assert_eq!(index.offset(at(1, column), unit), x);
        }
        assert_eq!(index.line_column(x + TextSize::new(3), ColumnUnit::Utf16), at(2, 1));
    }

    #[test]
    fn impossible_positions_are_clamped() {
        let index = LineIndex::new(TEXT.into());
        assert_eq!(index.offset(at(0, u32::MAX), ColumnUnit::Utf16), TextSize::new(1));
        assert_eq!(index.offset(at(u32::MAX, 0), ColumnUnit::Utf16), TextSize::of(TEXT));
        assert_eq!(index.offset(at(1, 2), ColumnUnit::Utf16), TextSize::new(5));
        assert_eq!(index.offset(at(1, 1), ColumnUnit::Utf8), TextSize::new(3));
    }
}
