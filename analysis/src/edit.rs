//! Changes to a text.

use std::borrow::Cow;

use modlens_syntax::{TextRange, TextSize};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub(crate) range: TextRange,
    pub(crate) text: String,
}

impl Edit {
    pub(crate) fn replace(range: TextRange, text: impl Into<String>) -> Edit {
        Edit { range, text: text.into() }
    }

    pub(crate) fn insert(offset: TextSize, text: impl Into<String>) -> Edit {
        Edit::replace(TextRange::empty(offset), text)
    }
}

/// An edit that overlaps an earlier one is left out.
pub(crate) fn apply(text: &str, mut edits: Vec<Edit>) -> Cow<'_, str> {
    if edits.is_empty() {
        return Cow::Borrowed(text);
    }
    edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for edit in edits {
        if let Some(kept) = text.get(copied..edit.range.start().into()) {
            result.extend([kept, &edit.text]);
            copied = edit.range.end().into();
        }
    }
    result.push_str(&text[copied..]);
    Cow::Owned(result)
}
