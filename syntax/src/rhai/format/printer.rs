//! Chooses line breaks: a group is printed on one line if it fits, and otherwise broken at each of
//! its own breaks.
//!
//! The `pretty` crate does not serve here. It cannot leave a trailing comment out of the width,
//! print a string of several lines untouched, or indent with tabs, and it has no linear-time form
//! of [`Op::Overflow`].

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
    /// A break that a comment forces in the middle of a construct. The next line is indented
    /// further.
    Hang,
    CommaIfBroken,
    Open,
    Close,
    /// It counts only if its group is broken.
    Indent,
    Dedent,
    /// What follows may take several lines without breaking the group, as a closure that ends a
    /// call does.
    Overflow,
    EndOverflow,
}

struct Printer<'a> {
    width: usize,
    line_end: &'a str,
    /// One level of indentation.
    indent: String,
    indent_width: usize,
    output: String,
    /// Where the output ends.
    column: usize,
    level: usize,
    pending: Pending,
}

/// White space is written only once text follows it.
#[derive(Default)]
struct Pending {
    breaks: usize,
    space: bool,
    hangs: bool,
}

pub(super) fn print(ops: &[Op<'_>], style: Style, line_end: &str) -> String {
    let forced = forced_groups(ops);
    let mut printer = Printer::new(style, line_end);
    // For each open group, whether it is broken.
    let mut broken = Vec::new();
    for (index, &op) in ops.iter().enumerate() {
        let is_broken = broken.last().copied().unwrap_or(true);
        match op {
            Op::Text(text) | Op::Remark(text) => printer.write(text),
            Op::CommaIfBroken if is_broken => printer.write(","),
            Op::Line | Op::SoftLine if is_broken => printer.break_line(),
            Op::Space | Op::Line => printer.pending.space = true,
            Op::Break => printer.break_line(),
            Op::Hang => {
                printer.break_line();
                printer.pending.hangs = true;
            }
            Op::BlankLine => printer.pending.breaks = 2,
            Op::Open => broken.push(forced[index] || !fits(&ops[index + 1..], printer.room())),
            Op::Close => {
                broken.pop();
            }
            Op::Indent if is_broken => printer.level += 1,
            Op::Dedent if is_broken => printer.level -= 1,
            Op::SoftLine | Op::CommaIfBroken | Op::Indent | Op::Dedent => {}
            Op::Overflow | Op::EndOverflow => {}
        }
    }
    printer.output
}

impl<'a> Printer<'a> {
    fn new(style: Style, line_end: &'a str) -> Printer<'a> {
        let (indent, indent_width) = match style.indent {
            Indent::Spaces(count) => (" ".repeat(count), count),
            Indent::Tab => ("\t".to_owned(), TAB_WIDTH),
        };
        Printer {
            width: style.width,
            line_end,
            indent,
            indent_width,
            output: String::new(),
            column: 0,
            level: 0,
            pending: Pending::default(),
        }
    }

    fn break_line(&mut self) {
        self.pending.breaks = self.pending.breaks.max(1);
        self.pending.hangs = false;
    }

    fn next_line_level(&self) -> usize {
        // Deeper code is not indented further, or the output could be quadratic in size.
        let deepest = self.width;
        let level = self.level + usize::from(self.pending.hangs);
        level.min(deepest)
    }

    /// Where the next text starts.
    fn next_column(&self) -> usize {
        if self.pending.breaks > 0 {
            self.next_line_level() * self.indent_width
        } else {
            self.column + usize::from(self.pending.space)
        }
    }

    fn room(&self) -> usize {
        self.width.saturating_sub(self.next_column())
    }

    fn write(&mut self, text: &str) {
        if !self.output.is_empty() {
            self.write_pending();
        }
        self.output.push_str(text);
        self.column = match text.rsplit_once('\n') {
            Some((_, last_line)) => last_line.chars().count(),
            None => self.next_column() + text.chars().count(),
        };
        self.pending = Pending::default();
    }

    fn write_pending(&mut self) {
        if self.pending.breaks > 0 {
            for _ in 0..self.pending.breaks {
                self.output.push_str(self.line_end);
            }
            for _ in 0..self.next_line_level() {
                self.output.push_str(&self.indent);
            }
        } else if self.pending.space {
            self.output.push(' ');
        }
    }
}

/// At each `Open`, whether the group holds a break outside its overflow.
fn forced_groups(ops: &[Op<'_>]) -> Vec<bool> {
    struct Group {
        start: usize,
        in_overflow: bool,
        holds_break: bool,
    }
    let mut forced = vec![false; ops.len()];
    let mut groups: Vec<Group> = Vec::new();
    for (index, op) in ops.iter().enumerate() {
        let is_break = match op {
            Op::Open => {
                groups.push(Group { start: index, in_overflow: false, holds_break: false });
                continue;
            }
            Op::Close => groups.pop().is_some_and(|group| group.holds_break),
            Op::Break | Op::BlankLine | Op::Hang => true,
            _ => false,
        };
        let Some(group) = groups.last_mut() else { continue };
        match op {
            Op::Overflow => group.in_overflow = true,
            Op::EndOverflow => group.in_overflow = false,
            _ => {}
        }
        if is_break {
            group.holds_break = true;
            forced[group.start] |= !group.in_overflow;
        }
    }
    forced
}

/// Whether the group that has just opened fits, with what follows it up to the next chance of a
/// break.
fn fits(ops: &[Op<'_>], mut room: usize) -> bool {
    let mut depth = 0;
    // Past the group's end, or the start of its overflow.
    let mut is_past = false;
    let mut pending_space = 0;
    for op in ops {
        match op {
            Op::Text(text) => {
                let first_line = text.chars().take_while(|&it| it != '\n' && it != '\r');
                let width = pending_space + first_line.take(room + 1).count();
                if width > room {
                    return false;
                }
                if text.contains('\n') {
                    return true;
                }
                room -= width;
                pending_space = 0;
            }
            Op::Line | Op::SoftLine if is_past => return true,
            Op::CommaIfBroken if is_past && room == 0 => return false,
            Op::Break | Op::BlankLine | Op::Hang => return true,
            Op::Space | Op::Line => pending_space = 1,
            Op::Overflow | Op::Close if depth == 0 => is_past = true,
            Op::Open => depth += 1,
            Op::Close => depth -= 1,
            _ => {}
        }
    }
    true
}
