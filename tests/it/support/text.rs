//! Snippets, offsets and the protocol's positions.
//!
//! It shares no code with the server, which it checks.

use super::lsp;

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
}

impl Encoding {
    pub(super) fn position(self, text: &str, offset: usize) -> lsp::Position {
        let lines_so_far = line_starts(text).take_while(|&start| start <= offset);
        let (line, start) = lines_so_far.enumerate().last().unwrap();
        let column: usize =
            text[start..offset].chars().map(|character| self.width(character)).sum();
        lsp::Position::new(line as u32, column as u32)
    }

    /// Panics on a position that the text does not have.
    pub(super) fn offset(self, text: &str, position: lsp::Position) -> usize {
        let mut offset =
            line_starts(text).nth(position.line as usize).expect("a line past the end of the text");
        let wanted_column = position.character as usize;
        let mut column = 0;
        for character in text[offset..].chars() {
            if column >= wanted_column || matches!(character, '\r' | '\n') {
                break;
            }
            column += self.width(character);
            offset += character.len_utf8();
        }
        assert_eq!(column, wanted_column, "{position:?} is inside a character or past its line");
        offset
    }

    fn width(self, character: char) -> usize {
        match self {
            Encoding::Utf8 => character.len_utf8(),
            Encoding::Utf16 => character.len_utf16(),
        }
    }
}

/// Where `$0` is in the first match of a snippet. Without one, where the match starts.
pub(super) fn find(text: &str, snippet: &str) -> usize {
    let plain = snippet.replace("$0", "");
    let Some(start) = text.find(&plain) else { panic!("the text has no `{snippet}`") };
    start + snippet.find("$0").unwrap_or(0)
}

fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let breaks = text.match_indices(['\r', '\n']).map(|(offset, _)| offset);
    let line_ends = breaks.filter(|&offset| !text[offset..].starts_with("\r\n"));
    std::iter::once(0).chain(line_ends.map(|offset| offset + 1))
}
