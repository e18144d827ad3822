//! Where statements and operators get spaces and line breaks.

use rowan::NodeOrToken;

use super::atoms::{atoms, is_verbatim};
use super::printer::Op;
use super::writer::Writer;
use crate::kind::SyntaxKind;
use crate::rhai::Kind::{self, *};
use crate::rhai::{Node, precedence};

pub(super) type Element<'a> = crate::Element<'a, Kind>;

/// How the braces of a block stand to what they hold.
#[derive(Clone, Copy, PartialEq)]
enum Braces {
    /// All on one line, if it fits.
    MayBeFlat,
    Broken,
}

/// Where a binary expression stands.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Condition,
    Value,
}

pub(super) struct Layout<'t> {
    pub(super) text: &'t str,
    pub(super) out: Writer<'t>,
}

pub(super) fn lay_out<'t>(text: &'t str, root: Node<'_>) -> Vec<Op<'t>> {
    let mut layout = Layout { text, out: Writer::new(atoms(text, root)) };
    layout.statements(parts(root));
    layout.out.push(Op::Break);
    layout.out.finish()
}

/// The children that are code.
pub(super) fn parts(node: Node<'_>) -> impl Iterator<Item = Element<'_>> + Clone {
    node.children().filter(|child| match child {
        NodeOrToken::Node(node) => !node.range().is_empty(),
        NodeOrToken::Token(token) => !token.kind.is_trivia(),
    })
}

pub(super) fn kind_of(element: &Element<'_>) -> Kind {
    match element {
        NodeOrToken::Node(node) => node.kind(),
        NodeOrToken::Token(token) => token.kind,
    }
}

impl Layout<'_> {
    pub(super) fn element(&mut self, element: Element<'_>) {
        match element {
            NodeOrToken::Node(node) => self.node(node),
            NodeOrToken::Token(_) => self.out.atom(),
        }
    }

    pub(super) fn node(&mut self, node: Node<'_>) {
        match node.kind() {
            kind if is_verbatim(kind) => self.out.atom(),
            Block if is_one_expression(node) => self.block(node, Braces::MayBeFlat),
            Block => self.block(node, Braces::Broken),
            If if is_short_choice(node) => self.choice(node),
            Switch | DefinedModule => self.braced(node),
            Binary if node.has(Range) => self.range(node),
            Binary => self.binary(node, Position::Value),
            Array | Map | Arguments => self.list(node),
            Parameters if node.has(LParen) => self.list(node),
            MethodCall | Property | Index => self.chain(node),
            Case => self.case(node),
            _ => self.spaced(node, parts(node)),
        }
    }

    /// On one line, but for the blocks.
    fn spaced<'a>(&mut self, parent: Node<'_>, children: impl Iterator<Item = Element<'a>>) {
        let mut previous = None;
        for child in children {
            let kind = kind_of(&child);
            if previous.is_some_and(|previous| takes_space(parent.kind(), previous, kind)) {
                self.out.push(Op::Space);
            }
            match child {
                NodeOrToken::Node(block) if kind == Block && parent.kind() != Closure => {
                    self.block(block, Braces::Broken)
                }
                NodeOrToken::Node(head)
                    if kind == Binary
                        && matches!(parent.kind(), If | While)
                        && !head.has(Range) =>
                {
                    self.binary(head, Position::Condition)
                }
                child => self.element(child),
            }
            previous = Some(kind);
        }
    }

    fn statements<'a>(&mut self, children: impl Iterator<Item = Element<'a>>) {
        let mut children = children.peekable();
        let mut is_first = true;
        while let Some(child) = children.next() {
            if is_first || !matches!(kind_of(&child), Semicolon | Comma) {
                self.out.push(Op::Break);
            }
            is_first = false;
            let NodeOrToken::Node(node) = child else {
                self.out.atom();
                continue;
            };
            let is_last = children.peek().is_none();
            match node.kind() {
                Block => self.block(node, Braces::Broken),
                // As a block's value it may stay on the one line where it was written.
                If if !is_last || self.spans_lines(node) => self.spaced(node, parts(node)),
                Case if is_last => {
                    self.case(node);
                    let takes_comma = node.nodes().last().is_some_and(|it| !ends_itself(it.kind()));
                    if takes_comma && self.may_add_comma() {
                        self.out.push(Op::CommaIfBroken);
                    }
                }
                _ => self.node(node),
            }
        }
    }

    fn block(&mut self, block: Node<'_>, braces: Braces) {
        self.out.push(Op::Open);
        self.body(parts(block), braces);
        self.out.push(Op::Close);
    }

    /// From `{` to `}`.
    fn body<'a>(&mut self, children: impl Iterator<Item = Element<'a>> + Clone, braces: Braces) {
        let count = children.clone().count().saturating_sub(2);
        let inside = children.skip(1).take(count);
        self.out.atom();
        if count > 0 || self.out.at_comment() {
            let line = if braces == Braces::MayBeFlat || count == 0 { Op::Line } else { Op::Break };
            self.out.push(Op::Indent);
            self.out.push(line);
            match braces {
                Braces::MayBeFlat => {
                    for child in inside {
                        self.element(child);
                    }
                }
                Braces::Broken => self.statements(inside),
            }
            self.out.push(line);
            self.out.comments();
            self.out.push(Op::Dedent);
        }
        self.out.atom();
    }

    /// A head, and then braces that are its own tokens.
    fn braced(&mut self, node: Node<'_>) {
        let head = parts(node).take_while(|child| kind_of(child) != LBrace).count();
        self.spaced(node, parts(node).take(head));
        if node.has(LBrace) {
            self.out.push(Op::Space);
            self.out.push(Op::Open);
            self.body(parts(node).skip(head), Braces::Broken);
            self.out.push(Op::Close);
        }
    }

    /// `if a { b } else { c }`, whose blocks break together.
    fn choice(&mut self, node: Node<'_>) {
        self.out.push(Op::Open);
        for (index, child) in parts(node).enumerate() {
            if index > 0 {
                self.out.push(Op::Space);
            }
            match child {
                NodeOrToken::Node(block) if block.kind() == Block => {
                    self.body(parts(block), Braces::MayBeFlat)
                }
                child => self.element(child),
            }
        }
        self.out.push(Op::Close);
    }

    fn case(&mut self, case: Node<'_>) {
        let patterns =
            parts(case).take_while(|child| !matches!(kind_of(child), Arrow | Guard)).count();
        for child in parts(case).take(patterns) {
            let is_bar = kind_of(&child) == Pipe;
            if is_bar {
                self.out.filling_line();
            }
            self.element(child);
            if is_bar {
                self.out.push(Op::Space);
            }
        }
        for child in parts(case).skip(patterns) {
            self.out.push(Op::Space);
            match child {
                NodeOrToken::Node(block) if block.kind() == Block => {
                    let may_be_flat = is_one_expression(block) && !self.spans_lines(block);
                    self.block(block, if may_be_flat { Braces::MayBeFlat } else { Braces::Broken });
                }
                child => self.element(child),
            }
        }
    }

    fn range(&mut self, node: Node<'_>) {
        // A bound that is a sum would seem to bind looser than a tight `..`.
        let is_tight = node.nodes().all(|bound| bound.kind() != Binary);
        for (index, child) in parts(node).enumerate() {
            if index > 0 && !is_tight {
                self.out.push(Op::Space);
            }
            self.element(child);
        }
    }

    /// A run of operators of one precedence breaks before each. After a broken condition, `{` gets
    /// its own line.
    fn binary(&mut self, node: Node<'_>, position: Position) {
        let run = operator_run(node);
        self.out.push(Op::Open);
        if let Some(first_operand) = parts(run[0]).next() {
            self.element(first_operand);
        }
        self.out.push(Op::Indent);
        for link in &run {
            self.out.push(Op::Line);
            self.out.atom();
            self.out.push(Op::Space);
            for operand in parts(*link).skip(2) {
                let overflows = run.len() == 1
                    && matches!(kind_of(&operand), Map | Array | If | Switch | Block);
                self.overflowing(overflows, |layout| layout.element(operand));
            }
        }
        self.out.push(Op::Dedent);
        if position == Position::Condition {
            self.out.push(Op::Line);
        }
        self.out.push(Op::Close);
    }

    pub(super) fn overflowing(&mut self, overflows: bool, write: impl FnOnce(&mut Self)) {
        if overflows {
            self.out.push(Op::Overflow);
        }
        write(self);
        self.out.push(Op::EndOverflow);
    }

    pub(super) fn spans_lines(&self, node: Node<'_>) -> bool {
        self.text[node.range()].contains('\n')
    }
}

/// The `Binary` nodes of one precedence that end in `last`, in the order of their operators.
fn operator_run(last: Node<'_>) -> Vec<Node<'_>> {
    let binding = |node: Node<'_>| node.tokens().next().map(|operator| precedence(operator.kind));
    let mut run = vec![last];
    let mut link = last;
    while let Some(left) = link.nodes().next()
        && left.kind() == Binary
        && binding(left) == binding(last)
    {
        run.push(left);
        link = left;
    }
    run.reverse();
    run
}

fn takes_space(parent: Kind, before: Kind, after: Kind) -> bool {
    match (parent, before, after) {
        (_, _, Semicolon | Comma | Colon | RParen) | (_, LParen | ThisType, _) => false,
        (Path | Call | Unary | Unit | ThisType, ..) => false,
        (Function | DefinedFunction, _, Parameters) => false,
        (Parameters, ..) => before == Comma,
        _ => true,
    }
}

fn ends_itself(kind: Kind) -> bool {
    matches!(kind, Block | If | Switch | While | Loop | For | Try)
}

/// What a block holds, if that is one node and not even a `;` beside it.
fn only_content(block: Node<'_>) -> Option<Node<'_>> {
    // The braces are parts too.
    if parts(block).count() == 3 { block.nodes().next() } else { None }
}

fn is_one_expression(block: Node<'_>) -> bool {
    only_content(block).is_some_and(|only| !ends_itself(only.kind()) || is_short_choice(only))
}

fn is_short_choice(node: Node<'_>) -> bool {
    let is_plain = |block| only_content(block).is_some_and(|only| !ends_itself(only.kind()));
    node.kind() == If && node.nodes().count() == 3 && node.nodes().skip(1).all(is_plain)
}
