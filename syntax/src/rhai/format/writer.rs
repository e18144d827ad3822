//! Hands out a text's atoms in order, with the comments and blank lines between them.
//!
//! The layout only says where the next atom goes, so it can neither lose a comment nor reorder
//! anything.

use super::atoms::{Atom, is_closer};
use super::printer::Op;
use crate::rhai::Kind::{self, *};

/// Written together, these would be read as another token.
const JOINING: &[(char, char)] =
    &[('-', '-'), ('+', '+'), ('|', '|'), ('!', '.'), ('.', '.'), ('(', '*')];

pub(super) struct Writer<'t> {
    atoms: Vec<Atom<'t>>,
    /// The first atom that is not written yet.
    next: usize,
    ops: Vec<Op<'t>>,
    /// The last atom that is no comment.
    previous: Kind,
    /// The layout has offered a line break since that atom.
    pub(super) at_break: bool,
    /// The gap before the next atom has been dealt with.
    is_settled: bool,
    /// The last character written, unless white space follows it.
    touching: Option<char>,
}

impl<'t> Writer<'t> {
    pub(super) fn new(atoms: Vec<Atom<'t>>) -> Writer<'t> {
        Writer {
            atoms,
            next: 0,
            ops: Vec::new(),
            previous: LBrace,
            at_break: true,
            is_settled: false,
            touching: None,
        }
    }

    pub(super) fn finish(mut self) -> Vec<Op<'t>> {
        self.comments();
        self.ops
    }

    pub(super) fn previous(&self) -> Kind {
        self.previous
    }

    /// The next atom that is no comment.
    pub(super) fn upcoming(&self) -> Option<&Atom<'t>> {
        self.atoms[self.next..].iter().find(|atom| atom.kind != Comment)
    }

    pub(super) fn at_comment(&self) -> bool {
        self.atoms.get(self.next).is_some_and(|atom| atom.kind == Comment)
    }

    /// Whether the author broke the line here.
    pub(super) fn at_new_line(&self) -> bool {
        self.upcoming().is_some_and(|atom| atom.breaks_before > 0)
    }

    pub(super) fn atom(&mut self) {
        self.comments();
        let Some(&atom) = self.atoms.get(self.next) else { return };
        if let Some(last) = self.touching
            && let Some(first) = atom.text.chars().next()
            && JOINING.contains(&(last, first))
        {
            self.ops.push(Op::Space);
        }
        self.ops.push(Op::Text(atom.text));
        self.next += 1;
        self.previous = atom.kind;
        self.touching = atom.text.chars().next_back();
        self.at_break = false;
        self.is_settled = false;
    }

    /// Drops the comma that comes next, and keeps the comments before it.
    pub(super) fn drop_comma(&mut self) {
        let comments =
            self.atoms[self.next..].iter().take_while(|atom| atom.kind == Comment).count();
        let comma = self.next + comments;
        // The line break that ends a comment must outlive the comma.
        let ends_comment = comments > 0 && self.atoms[comma].breaks_before > 0;
        if ends_comment && let Some(after) = self.atoms.get_mut(comma + 1) {
            after.breaks_before = after.breaks_before.max(1);
        }
        // In front of the comments, the comma can be stepped over.
        self.atoms[self.next..=comma].rotate_right(1);
        self.next += 1;
    }

    pub(super) fn push(&mut self, op: Op<'t>) {
        match op {
            // A comment before a construct is no reason to break it.
            Op::Open | Op::Overflow => self.comments(),
            Op::Line | Op::SoftLine | Op::Break => {
                self.at_break = true;
                self.trailing_comments();
            }
            _ => {}
        }
        if matches!(op, Op::Space | Op::Line | Op::Break) {
            self.touching = None;
        }
        self.ops.push(op);
    }

    /// A break that is taken only if what follows does not fit.
    pub(super) fn filling_line(&mut self) {
        self.at_break = true;
        self.touching = None;
        self.trailing_comments();
        self.ops.extend([Op::Open, Op::Line, Op::Close]);
    }

    /// Writes all the comments before the next atom.
    pub(super) fn comments(&mut self) {
        if self.is_settled {
            return;
        }
        self.trailing_comments();
        let line_break = self.line_break();
        let mut follows_opener = matches!(self.previous, LBrace | LParen | LBracket | MapStart);
        while let Some(&atom) = self.atoms.get(self.next) {
            let keeps_blank =
                atom.breaks_before > 1 && self.at_break && !follows_opener && !is_closer(atom.kind);
            if keeps_blank {
                self.ops.push(Op::BlankLine);
            }
            if atom.kind != Comment {
                break;
            }
            let starts_line = atom.breaks_before > 0 && self.ends_line(self.next);
            if starts_line {
                self.ops.push(line_break);
            }
            self.next += 1;
            let is_last = self.atoms.get(self.next).is_none_or(|next| next.breaks_before > 0);
            self.ops.push(Op::Text(atom.text));
            self.ops.push(if is_last { line_break } else { Op::Space });
            follows_opener = false;
            self.touching = None;
        }
        self.is_settled = true;
    }

    /// The comments on the line of the last atom, unless they introduce an atom on that line.
    fn trailing_comments(&mut self) {
        let rest = &self.atoms[self.next..];
        let count =
            rest.iter().take_while(|atom| atom.kind == Comment && atom.breaks_before == 0).count();
        if count == 0 || self.next == 0 {
            return;
        }
        let ends_line = self.ends_line(self.next);
        let ends_item = rest
            .get(count)
            .is_some_and(|it| is_closer(it.kind) || matches!(it.kind, Comma | Semicolon));
        if !ends_line && !ends_item {
            return;
        }
        let hugs_opener = !ends_line && matches!(self.previous, LParen | LBracket);
        for (index, comment) in rest[..count].iter().enumerate() {
            if index > 0 || !hugs_opener {
                self.ops.push(Op::Space);
            }
            self.ops.push(Op::Remark(comment.text));
        }
        self.next += count;
        self.touching = None;
        if ends_line {
            self.ops.push(self.line_break());
        }
    }

    /// Whether only comments follow this one on its line.
    fn ends_line(&self, comment: usize) -> bool {
        let stop = self.atoms[comment + 1..]
            .iter()
            .find(|atom| atom.kind != Comment || atom.breaks_before > 0);
        stop.is_none_or(|atom| atom.breaks_before > 0)
    }

    fn line_break(&self) -> Op<'t> {
        let aligns = |atom: &Atom<'_>| {
            is_closer(atom.kind) || matches!(atom.kind, ElseKw | CatchKw | LBrace)
        };
        if self.at_break || self.upcoming().is_none_or(aligns) { Op::Break } else { Op::Hang }
    }
}
