//! `modlens: allow CODE, CODE` in a comment: for its own line, or for the next if nothing else is
//! on its own.

use modlens_base::code::Code;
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
    if allows(line(number), comments, finding.code) {
        return true;
    }
    if number == 0 {
        return false;
    }
    let above = line(number - 1);
    above.trim_start().starts_with(comments.line) && allows(above, comments, finding.code)
}

/// Whether the line has a comment that turns this code off.
fn allows(line: &str, comments: &CommentStyle, code: Code) -> bool {
    let tail_start = line.floor_char_boundary(line.len().saturating_sub(LONGEST_TAIL));
    let Some((before, listed)) = line[tail_start..].rsplit_once(ALLOW_MARKER) else { return false };
    let is_in_comment = before.contains(comments.line) || before.contains(comments.block_start);
    is_in_comment && listed.split([',', ' ', '\t']).any(|name| name == code.name())
}
