//! `modlens: allow CODE, CODE` in a comment: for its own line, or for the next if nothing else is on its own.

use modlens_base::comments::{ALLOW_MARKER, CommentStyle};
use modlens_base::files::{File, source};
use modlens_semantics::db::Db;
use modlens_semantics::model::Finding;

/// Searching a longer line for each of its findings would take quadratic time.
const LONGEST_TAIL: usize = 1000;

pub(super) fn is_allowed(
    db: &dyn Db,
    file: File,
    comments: &CommentStyle,
    finding: &Finding,
) -> bool {
    let source = source(db, file);
    let number = source.lines().line_of(finding.range.start());
    let line = |number| &source.text()[source.lines().line_range(number)];
    let opens_comment =
        |text: &str| text.contains(comments.line) || text.contains(comments.block_start);
    let allows = |line: &str| {
        let tail = &line[line.floor_char_boundary(line.len().saturating_sub(LONGEST_TAIL))..];
        tail.rsplit_once(ALLOW_MARKER).is_some_and(|(before, codes)| {
            opens_comment(before)
                && codes.split([',', ' ', '\t']).any(|code| code == finding.code.name())
        })
    };
    let above =
        number.checked_sub(1).map(line).filter(|line| line.trim_start().starts_with(comments.line));
    allows(line(number)) || above.is_some_and(allows)
}
