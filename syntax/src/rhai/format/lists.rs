//! The layout of lists and method chains.

use super::layout::{Element, Layout, kind_of, parts};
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
        let mut items: Vec<_> = parts(list).skip(1).filter(|it| kind_of(it) != Comma).collect();
        // The closing bracket.
        items.pop();
        let kind = list.kind();
        let edge = if kind == Map && !items.is_empty() { Op::Line } else { Op::SoftLine };
        self.out.push(Op::Open);
        self.out.atom();
        if items.is_empty() && !self.out.at_comment() {
            self.out.atom();
            return self.out.push(Op::Close);
        }
        // Data that its author spread over lines stays so.
        let is_spread = matches!(kind, Map | Array) && self.out.at_new_line();
        let is_cell = |item: Node<'_>| is_short_item(item) || (is_spread && item.kind() == Literal);
        let fills = kind == Array && items.len() > 1 && list.nodes().all(is_cell);
        let is_lone_text = kind == Arguments && items.len() == 1 && holds_only_text(list);
        let last_overflows = ends_in_overflow(list) || is_lone_call(list);
        self.out.push(Op::Indent);
        if !is_lone_text {
            self.out.push(if is_spread { Op::Break } else { edge });
        }
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.out.atom();
                if !fills {
                    self.out.push(Op::Line);
                } else if is_spread && self.out.at_new_line() {
                    self.out.push(Op::Break);
                } else {
                    self.out.filling_line();
                }
            }
            let overflows = last_overflows && index + 1 == items.len();
            self.overflowing(overflows, |layout| layout.element(*item));
        }
        let owns_comma = self.trailing_comma(&items);
        if !is_lone_text {
            if owns_comma {
                self.out.push(Op::CommaIfBroken);
            }
            self.out.push(edge);
        }
        self.out.comments();
        self.out.push(Op::Dedent);
        self.out.atom();
        self.out.push(Op::Close);
    }

    /// Returns whether the layout decides on a comma after `items`. If so the author's is dropped,
    /// and otherwise it is kept.
    fn trailing_comma(&mut self, items: &[Element<'_>]) -> bool {
        let owns_comma = items.last().is_some_and(|last| kind_of(last) != DefinedParameter)
            && self.may_add_comma();
        if self.out.upcoming().is_some_and(|atom| atom.kind == Comma) {
            if owns_comma {
                self.out.drop_comma();
            } else {
                self.out.atom();
            }
        }
        owns_comma
    }

    /// After an item that has just been written. Custom syntax or a bare `return` could take the
    /// comma for its own.
    pub(super) fn may_add_comma(&self) -> bool {
        !matches!(
            self.out.previous(),
            Custom | RawCustom | ReturnKw | ThrowKw | BreakKw | ContinueKw | Semicolon
        )
    }

    /// With two calls or more, it breaks before each `.` from the first call on.
    pub(super) fn chain(&mut self, last: Node<'_>) {
        let links = links(last);
        let Some(receiver) = links[0].nodes().next() else { return };
        let method_calls = links.iter().filter(|link| link.kind() == MethodCall).count();
        let calls = method_calls + usize::from(receiver.kind() == Call);
        let breaks = calls > 1;
        let is_short = self.out.at_break && u32::from(receiver.range().len()) <= SHORT_RECEIVER;
        let first_call = links.iter().position(|link| link.kind() == MethodCall).unwrap_or(0);
        let first_break = if is_short && first_call == 0 { 1 } else { first_call };
        self.out.push(Op::Open);
        self.node(receiver);
        for (index, link) in links.iter().enumerate() {
            if breaks && index == first_break {
                self.out.push(Op::Indent);
            }
            if breaks && index >= first_break && link.kind() != Index {
                // Builders read best a step to a line, so a chain that its author broke stays
                // broken.
                self.out.push(if self.out.at_new_line() { Op::Break } else { Op::SoftLine });
            }
            let is_last = index + 1 == links.len();
            for child in parts(*link).skip(1) {
                let overflows =
                    is_last && child.as_node().is_some_and(|it| is_overflowing_arguments(*it));
                self.overflowing(overflows, |layout| layout.element(child));
            }
        }
        if breaks && first_break < links.len() {
            self.out.push(Op::Dedent);
        }
        self.out.push(Op::Close);
    }
}

/// The calls, properties and indexes of the chain that ends in `last`, in the order of the text.
fn links(last: Node<'_>) -> Vec<Node<'_>> {
    let mut links = vec![last];
    let mut link = last;
    while let Some(inner) = link.nodes().next()
        && matches!(inner.kind(), MethodCall | Property | Index)
    {
        links.push(inner);
        link = inner;
    }
    links.reverse();
    links
}

fn is_overflowing_arguments(node: Node<'_>) -> bool {
    node.kind() == Arguments && ends_in_overflow(node)
}

/// Whether the last item may open on the list's line and close on a later one.
fn ends_in_overflow(list: Node<'_>) -> bool {
    let Some(last) = list.nodes().last() else { return false };
    if list.kind() != Arguments {
        return list.kind() == Array && last.kind() == Map && list.nodes().count() == 1;
    }
    let is_unlike_others = list.nodes().filter(|item| item.kind() == last.kind()).count() == 1;
    if !is_unlike_others {
        return false;
    }
    match last.kind() {
        Map | Array | Block | Switch => true,
        Closure => {
            let body = last.nodes().last();
            body.is_some_and(|body| matches!(body.kind(), Block | Map | Switch | If))
        }
        _ => false,
    }
}

/// A call that is the only argument overflows its list too, but not a chain around that.
fn is_lone_call(list: Node<'_>) -> bool {
    list.kind() == Arguments && list.nodes().map(Node::kind).eq([Call])
}

fn holds_only_text(list: Node<'_>) -> bool {
    list.nodes().all(is_text) && list.children().all(|child| kind_of(&child) != Comment)
}

fn is_text(item: Node<'_>) -> bool {
    item.kind() == Template || (item.kind() == Literal && item.has(String))
}

fn is_short_item(item: Node<'_>) -> bool {
    matches!(item.kind(), Literal | Unary | Path) && u32::from(item.range().len()) <= SHORT_ITEM
}
