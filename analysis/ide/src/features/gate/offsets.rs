//! Where the text of a file stands after an edit.

use modlens_base::edit::{Change, Edit};
use modlens_base::files::File;
use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashMap;

pub(super) struct Offsets<'a> {
    by_file: FxHashMap<File, Vec<Placed<'a>>>,
}

/// An edit, with the range that its text gets.
struct Placed<'a> {
    edit: &'a Edit,
    new_range: TextRange,
}

impl<'a> Offsets<'a> {
    pub(super) fn of(change: &'a Change) -> Offsets<'a> {
        let mut by_file = FxHashMap::default();
        for (&file, edits) in &change.edits {
            let mut placed: Vec<Placed<'a>> = Vec::new();
            for edit in edits {
                let start = match placed.last() {
                    // `apply` leaves out an edit that overlaps an earlier one.
                    Some(last) if edit.range.start() < last.edit.range.end() => continue,
                    Some(last) => last.shift(edit.range.start()),
                    None => edit.range.start(),
                };
                let new_range = TextRange::at(start, TextSize::of(&edit.text));
                placed.push(Placed { edit, new_range });
            }
            by_file.insert(file, placed);
        }
        Offsets { by_file }
    }

    /// Where what started at `offset` now starts: behind anything that was inserted there. An
    /// offset inside replaced text goes to the start of its replacement.
    pub(super) fn new_start(&self, file: File, offset: TextSize) -> TextSize {
        let edits = self.edits(file);
        let passed = edits.partition_point(|it| it.edit.range.end() <= offset);
        match edits.get(passed) {
            Some(around) if around.edit.range.start() <= offset => around.new_range.start(),
            _ => edits[..passed].last().map_or(offset, |last| last.shift(offset)),
        }
    }

    /// Where what now starts at `offset` started. New text goes to the start of its edit.
    pub(super) fn old_start(&self, file: File, offset: TextSize) -> TextSize {
        let edits = self.edits(file);
        let passed = edits.partition_point(|it| it.new_range.end() <= offset);
        match (edits.get(passed), edits[..passed].last()) {
            (Some(around), _) if around.new_range.start() <= offset => around.edit.range.start(),
            (_, Some(last)) => last.edit.range.end() + (offset - last.new_range.end()),
            (_, None) => offset,
        }
    }

    /// The edit that replaces some of this text, or inserts into it.
    pub(super) fn edit_in(&self, file: File, range: TextRange) -> Option<&'a Edit> {
        let edits = self.edits(file);
        let next = edits.get(edits.partition_point(|it| it.edit.range.end() <= range.start()))?;
        (next.edit.range.start() < range.end()).then_some(next.edit)
    }

    /// Whether an edit starts, ends or lies around this offset.
    pub(super) fn touches(&self, file: File, offset: TextSize) -> bool {
        let edits = self.edits(file);
        let next = edits.get(edits.partition_point(|it| it.edit.range.end() < offset));
        next.is_some_and(|it| it.edit.range.start() <= offset)
    }

    pub(super) fn has_insertion(&self, file: File) -> bool {
        self.edits(file).iter().any(|it| it.edit.range.is_empty())
    }

    fn edits(&self, file: File) -> &[Placed<'a>] {
        self.by_file.get(&file).map_or(&[], Vec::as_slice)
    }
}

impl Placed<'_> {
    /// For an offset between this edit and the next.
    fn shift(&self, offset: TextSize) -> TextSize {
        self.new_range.end() + (offset - self.edit.range.end())
    }
}
