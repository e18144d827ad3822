//! The layout of lists and method chains.

use super::layout::{Layout, kind_of, parts};
use super::printer::Op;
use crate::rhai::Kind::*;
use crate::rhai::Node;

/// In bytes. An array of items as short as this fills its lines.
const SHORT_ITEM: u32 = 10;
/// A receiver as short as this keeps its first call, which would otherwise start no further right.
const SHORT_RECEIVER: u32 = 4;

impl Layout<'_> {
    /// On one line, or an item to a line with a trailing comma.
    pub(super) fn list(&mut self, list: Node<'_>) {
        let items: Vec<_> = parts(list).skip(1).filter(|child| kind_of(child) != Comma).collect();
        let items = &items[..items.len().saturating_sub(1)];
        let (kind, overflows) = (list.kind(), ends_in_overflow(list, true));
        let edge = if kind == Map && !items.is_empty() { Op::Line } else { Op::SoftLine };
        self.out.push(Op::Open);
        self.out.atom();
        if items.is_empty() && !self.out.at_comment() {
            self.out.atom();
            return self.out.push(Op::Close);
        }
        // Data that its author spread over lines stays so.
        let is_spread = matches!(kind, Map | Array) && self.out.at_new_line();
        let is_cell = |item: Node<'_>| is_short_item(item) || is_spread && item.kind() == Literal;
        let fills = kind == Array && items.len() > 1 && list.nodes().all(is_cell);
        let is_lone_text = kind == Arguments
            && items.len() == 1
            && list.nodes().all(is_text)
            && list.children().all(|child| kind_of(&child) != Comment);
        self.out.push(Op::Indent);
        if !is_lone_text {
            self.out.push(if is_spread { Op::Break } else { edge });
        }
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.out.atom();
                match fills {
                    true if is_spread && self.out.at_new_line() => self.out.push(Op::Break),
                    true => self.out.filling_line(),
                    false => self.out.push(Op::Line),
                }
            }
            self.overflowing(overflows && index + 1 == items.len(), |layout| layout.element(*item));
        }
        if items.last().is_some_and(|last| kind_of(last) != DefinedParameter)
            && self.may_add_comma()
        {
            if self.out.upcoming().is_some_and(|atom| atom.kind == Comma) {
                self.out.drop_comma();
            }
            if !is_lone_text {
                self.out.push(Op::CommaIfBroken);
            }
        } else if self.out.upcoming().is_some_and(|atom| atom.kind == Comma) {
            self.out.atom();
        }
        if !is_lone_text {
            self.out.push(edge);
        }
        self.out.comments();
        self.out.push(Op::Dedent);
        self.out.atom();
        self.out.push(Op::Close);
    }

    /// After an item that has just been written. Custom syntax or a bare `return` could take the comma for its own.
    pub(super) fn may_add_comma(&self) -> bool {
        !matches!(
            self.out.previous(),
            Custom | RawCustom | ReturnKw | ThrowKw | BreakKw | ContinueKw | Semicolon
        )
    }

    /// With two calls or more, it breaks before each `.` from the first call on.
    pub(super) fn chain<'a>(&mut self, last: Node<'a>) {
        let inner = |link: &Node<'a>| {
            link.nodes().next().filter(|it| matches!(it.kind(), MethodCall | Property | Index))
        };
        let mut links: Vec<Node<'_>> = std::iter::successors(Some(last), inner).collect();
        links.reverse();
        let Some(receiver) = links[0].nodes().next() else { return };
        let calls = links.iter().filter(|link| link.kind() == MethodCall).count();
        let breaks = calls + usize::from(receiver.kind() == Call) > 1;
        let is_short = self.out.at_break && u32::from(receiver.range().len()) <= SHORT_RECEIVER;
        let first_call = links.iter().position(|link| link.kind() == MethodCall).unwrap_or(0);
        let first_break = first_call + usize::from(is_short && first_call == 0);
        self.out.push(Op::Open);
        self.node(receiver);
        for (index, link) in links.iter().enumerate() {
            if breaks && index == first_break {
                self.out.push(Op::Indent);
            }
            if breaks && index >= first_break && link.kind() != Index {
                // Builders read best a step to a line, so a chain that its author broke stays broken.
                self.out.push(if self.out.at_new_line() { Op::Break } else { Op::SoftLine });
            }
            for child in parts(*link).skip(1) {
                let arguments =
                    child.as_node().filter(|it| it.kind() == Arguments && index + 1 == links.len());
                self.overflowing(
                    arguments.is_some_and(|it| ends_in_overflow(*it, false)),
                    |layout| layout.element(child),
                );
            }
        }
        if breaks && first_break < links.len() {
            self.out.push(Op::Dedent);
        }
        self.out.push(Op::Close);
    }
}

/// Whether the last argument may open on the call's line and close on a later one.
fn ends_in_overflow(list: Node<'_>, or_lone_call: bool) -> bool {
    let Some(last) = list.nodes().last() else { return false };
    if list.kind() != Arguments {
        return list.kind() == Array && last.kind() == Map && list.nodes().count() == 1;
    }
    let is_unlike_others = list.nodes().filter(|item| item.kind() == last.kind()).count() == 1;
    is_unlike_others
        && match last.kind() {
            Map | Array | Block | Switch => true,
            Closure => last
                .nodes()
                .last()
                .is_some_and(|body| matches!(body.kind(), Block | Map | Switch | If)),
            Call => or_lone_call && list.nodes().count() == 1,
            _ => false,
        }
}

fn is_text(item: Node<'_>) -> bool {
    item.kind() == Template || item.kind() == Literal && item.has(String)
}

fn is_short_item(item: Node<'_>) -> bool {
    matches!(item.kind(), Literal | Unary | Path) && u32::from(item.range().len()) <= SHORT_ITEM
}
