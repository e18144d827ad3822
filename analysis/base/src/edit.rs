//! Changes to a text.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::path::PathBuf;

use modlens_syntax::{TextRange, TextSize};

use crate::files::{File, FileDb};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub range: TextRange,
    pub text: String,
}

/// Edits to several files. Those of one file are in order, and do not overlap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Change {
    pub edits: BTreeMap<File, Vec<Edit>>,
    /// A new file, with its text.
    pub creates: Option<(PathBuf, String)>,
}

impl Change {
    /// The edits' line breaks become those of the file.
    #[doc(hidden)]
    pub fn of(db: &dyn FileDb, file: File, mut edits: Vec<Edit>) -> Change {
        if file.text(db).contains("\r\n") {
            for edit in &mut edits {
                edit.text = edit.text.replace("\r\n", "\n").replace('\n', "\r\n");
            }
        }
        edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
        Change { edits: [(file, edits)].into(), creates: None }
    }
}

impl Edit {
    #[doc(hidden)]
    pub fn replace(range: TextRange, text: impl Into<String>) -> Edit {
        Edit { range, text: text.into() }
    }

    #[doc(hidden)]
    pub fn insert(offset: TextSize, text: impl Into<String>) -> Edit {
        Edit::replace(TextRange::empty(offset), text)
    }
}

/// An edit that overlaps an earlier one is left out.
pub fn apply(text: &str, mut edits: Vec<Edit>) -> Cow<'_, str> {
    if edits.is_empty() {
        return Cow::Borrowed(text);
    }
    edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        if let Some(kept) = text.get(copied..edit.range.start().into()) {
            result.push_str(kept);
            result.push_str(&edit.text);
            copied = edit.range.end().into();
        }
    }
    result.push_str(&text[copied..]);
    Cow::Owned(result)
}

pub fn line_start(text: &str, offset: TextSize) -> TextSize {
    TextSize::of(text[..offset.into()].trim_end_matches(|it| it != '\n'))
}

/// Before its line break.
pub fn line_end(text: &str, offset: TextSize) -> TextSize {
    let rest = &text[offset.into()..];
    let length = rest.find(['\r', '\n']).unwrap_or(rest.len());
    offset + TextSize::of(&rest[..length])
}

/// That of the line that holds `offset`.
pub fn indentation(text: &str, offset: TextSize) -> &str {
    let line = &text[line_start(text, offset).into()..];
    let content = line.trim_start_matches([' ', '\t']);
    &line[..line.len() - content.len()]
}

/// Deletes a range, with its line if nothing else is on it.
pub fn delete(text: &str, range: TextRange) -> Edit {
    let start = line_start(text, range.start());
    let end = line_end(text, range.end());
    let before = text[TextRange::new(start, range.start())].trim();
    let after = text[TextRange::new(range.end(), end)].trim_start();
    if !before.is_empty() || !after.is_empty() {
        let next_word = end - TextSize::of(after);
        return Edit::replace(TextRange::new(range.start(), next_word), "");
    }
    let rest = &text[end.into()..];
    let later_lines = rest.trim_start_matches('\r').strip_prefix('\n').unwrap_or(rest);
    let line_break = TextSize::of(rest) - TextSize::of(later_lines);
    Edit::replace(TextRange::new(start, end + line_break), "")
}
