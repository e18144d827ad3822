//! Chooses line breaks: a group is printed on one line if it fits, and otherwise broken at each of its own breaks.
//!
//! The `pretty` crate does not serve here. It cannot leave a trailing comment out of the width, print a string of
//! several lines untouched, or indent with tabs, and it has no linear-time form of [`Op::Overflow`].

use super::{Indent, Style};

const TAB_WIDTH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Op<'t> {
    Text(&'t str),
    /// It takes no room, so that a long remark does not break the code before it.
    Remark(&'t str),
    Space,
    /// A space, or a line break if its group is broken.
    Line,
    /// Nothing, or a line break if its group is broken.
    SoftLine,
    /// It breaks the groups around it, as the next two do. Several in a row make one.
    Break,
    BlankLine,
    /// A break that a comment forces in the middle of a construct. The next line is indented further.
    Hang,
    CommaIfBroken,
    Open,
    Close,
    /// It counts only if its group is broken.
    Indent,
    Dedent,
    /// What follows may take several lines without breaking the group, as a closure that ends a call does.
    Overflow,
    EndOverflow,
}

#[derive(Default)]
struct Printer {
    output: String,
    column: usize,
    level: usize,
    /// White space is written only once text follows it.
    breaks: usize,
    space: bool,
    hangs: bool,
}

pub(super) fn print(ops: &[Op<'_>], style: Style, line_end: &str) -> String {
    let (unit, unit_width) = match style.indent {
        Indent::Spaces(count) => (" ".repeat(count), count),
        Indent::Tab => ("\t".to_owned(), TAB_WIDTH),
    };
    // Deeper code is not indented further, or the output could be quadratic in size.
    let deepest = style.width;
    let forced = forced_groups(ops);
    let (mut printer, mut broken) = (Printer::default(), Vec::new());
    for (index, &op) in ops.iter().enumerate() {
        let is_broken = broken.last().copied().unwrap_or(true);
        let level = (printer.level + usize::from(printer.hangs)).min(deepest);
        let column = if printer.breaks > 0 {
            level * unit_width
        } else {
            printer.column + usize::from(printer.space)
        };
        match op {
            Op::Text(text) | Op::Remark(text) => {
                printer.write(text, column, line_end, &unit, level)
            }
            Op::CommaIfBroken if is_broken => printer.write(",", column, line_end, &unit, level),
            Op::Line | Op::SoftLine if is_broken => {
                (printer.breaks, printer.hangs) = (printer.breaks.max(1), false)
            }
            Op::Space | Op::Line => printer.space = true,
            Op::Break | Op::Hang => {
                (printer.breaks, printer.hangs) = (printer.breaks.max(1), op == Op::Hang)
            }
            Op::BlankLine => printer.breaks = 2,
            Op::Open => broken.push(
                forced[index] || !fits(&ops[index + 1..], style.width.saturating_sub(column)),
            ),
            Op::Close => _ = broken.pop(),
            Op::Indent => printer.level += usize::from(is_broken),
            Op::Dedent => printer.level -= usize::from(is_broken),
            Op::SoftLine | Op::CommaIfBroken | Op::Overflow | Op::EndOverflow => {}
        }
    }
    printer.output
}

impl Printer {
    fn write(&mut self, text: &str, column: usize, line_end: &str, unit: &str, level: usize) {
        if self.breaks > 0 && !self.output.is_empty() {
            self.output.extend(
                std::iter::repeat_n(line_end, self.breaks).chain(std::iter::repeat_n(unit, level)),
            );
        } else if self.space && !self.output.is_empty() {
            self.output.push(' ');
        }
        self.output.push_str(text);
        self.column = text
            .rsplit_once('\n')
            .map_or_else(|| column + text.chars().count(), |(_, last)| last.chars().count());
        (self.breaks, self.space, self.hangs) = (0, false, false);
    }
}

/// At each `Open`, whether the group holds a break outside its overflow.
fn forced_groups(ops: &[Op<'_>]) -> Vec<bool> {
    struct Group {
        start: usize,
        overflows: bool,
        holds_break: bool,
    }
    let (mut forced, mut groups) = (vec![false; ops.len()], Vec::<Group>::new());
    for (index, op) in ops.iter().enumerate() {
        let is_break = match op {
            Op::Close => groups.pop().is_some_and(|group| group.holds_break),
            _ => matches!(op, Op::Break | Op::BlankLine | Op::Hang),
        };
        if let Some(group) = groups.last_mut() {
            group.overflows = *op == Op::Overflow || group.overflows && *op != Op::EndOverflow;
            group.holds_break |= is_break;
            forced[group.start] |= is_break && !group.overflows;
        }
        groups.extend((*op == Op::Open).then_some(Group {
            start: index,
            overflows: false,
            holds_break: false,
        }));
    }
    forced
}

/// Whether the group that has just opened fits, with what follows it up to the next chance of a break.
fn fits(ops: &[Op<'_>], mut room: usize) -> bool {
    let (mut depth, mut is_past, mut space) = (0, false, 0);
    for op in ops {
        match op {
            Op::Text(text) => {
                let width = space
                    + text
                        .chars()
                        .take_while(|&it| it != '\n' && it != '\r')
                        .take(room + 1)
                        .count();
                let Some(left) = room.checked_sub(width) else { return false };
                if text.contains('\n') {
                    return true;
                }
                (room, space) = (left, 0);
            }
            Op::Line | Op::SoftLine if is_past => return true,
            Op::CommaIfBroken if is_past && room == 0 => return false,
            Op::Break | Op::BlankLine | Op::Hang => return true,
            Op::Space | Op::Line => space = 1,
            Op::Overflow | Op::Close if depth == 0 => is_past = true,
            Op::Open => depth += 1,
            Op::Close => depth -= 1,
            _ => {}
        }
    }
    true
}
