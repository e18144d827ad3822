//! Snippets, offsets and the protocol's positions. It shares no code with the server, which it checks.

use super::lsp;

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    Utf8,
    Utf16,
}

impl Encoding {
    pub(super) fn position(self, text: &str, offset: usize) -> lsp::Position {
        let (line, start) =
            line_starts(text).take_while(|&start| start <= offset).enumerate().last().unwrap();
        let column: usize =
            text[start..offset].chars().map(|character| self.width(character)).sum();
        lsp::Position::new(line as u32, column as u32)
    }

    /// Panics on a position that the text does not have.
    pub(super) fn offset(self, text: &str, position: lsp::Position) -> usize {
        let mut offset =
            line_starts(text).nth(position.line as usize).expect("a line past the end of the text");
        let mut column = 0;
        for character in
            text[offset..].chars().take_while(|character| !matches!(character, '\r' | '\n'))
        {
            if column < position.character as usize {
                column += self.width(character);
                offset += character.len_utf8();
            }
        }
        assert_eq!(
            column, position.character as usize,
            "{position:?} is inside a character or past its line"
        );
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
    let start = text
        .find(&snippet.replace("$0", ""))
        .unwrap_or_else(|| panic!("the text has no `{snippet}`"));
    start + snippet.find("$0").unwrap_or(0)
}

fn line_starts(text: &str) -> impl Iterator<Item = usize> {
    let breaks =
        text.match_indices(['\r', '\n']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
    std::iter::once(0).chain(breaks.map(|(at, _)| at + 1))
}
