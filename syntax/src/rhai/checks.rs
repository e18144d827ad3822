//! What the engine's parser refuses beyond the grammar, and messages for habits from other
//! languages.
//!
//! Each check looks at the node that has just ended.

use super::Kind::*;
use super::{Node, Parser, Syntax};

/// The type of an expression, where the engine's parser knows it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Unit,
    Boolean,
    Integer,
    Float,
    Character,
    String,
    Array,
    Map,
}

impl Type {
    fn description(self) -> &'static str {
        match self {
            Type::Unit => "`()`",
            Type::Boolean => "a boolean",
            Type::Integer => "an integer",
            Type::Float => "a float",
            Type::Character => "a character",
            Type::String => "a string",
            Type::Array => "an array",
            Type::Map => "a map",
        }
    }

    fn is_number(self) -> bool {
        matches!(self, Type::Integer | Type::Float)
    }
}

/// The state of one `switch`.
#[derive(Default)]
pub(super) struct Cases {
    has_default: bool,
    has_range: bool,
}

pub(super) fn reserved(p: &mut Parser<'_>) {
    let advice = match p.text() {
        "var" => "; declare a variable with `let`",
        "null" | "nil" | "void" => "; nothing is written `()`",
        "match" | "case" => "; Rhai has `switch`",
        _ => "",
    };
    p.stumble(p.range(), format!("`{}` is a reserved word{advice}", p.text()));
}

pub(super) fn unexpected(p: &mut Parser<'_>, wanted: &str) {
    let advice = match p.text() {
        "===" => "write `==`",
        "!==" => "write `!=`",
        "++" => "write `+= 1`",
        "--" => "write `-= 1`",
        "<-" => "put a space between `<` and `-`",
        ":=" => "write `=`",
        "?" => "write `if c { a } else { b }`",
        _ => return p.unexpected(wanted),
    };
    p.stumble(p.range(), format!("Rhai has no `{}` operator; {advice}", p.text()));
}

/// Skips to the `{` if one is on this line.
pub(super) fn missing_block(p: &mut Parser<'_>) {
    if p.on_new_line() || p.at_end() {
        return p.expected("`{`");
    }
    unexpected(p, "`{`");
    if !matches!(p.current(), Semicolon | RBrace | MapStart) {
        p.skip(|p| {
            matches!(p.current(), LBrace | RBrace | Semicolon | MapStart) || p.on_new_line()
        });
    }
}

pub(super) fn is_callable(p: &Parser<'_>) -> bool {
    p.last_node().is_some_and(|node| node.without_parens().kind() == Path)
}

pub(super) fn literal_type(p: &Parser<'_>) -> Option<Type> {
    type_of(p.last_node()?)
}

pub(super) fn boolean(p: &mut Parser<'_>) {
    refuse(p, "a boolean", |found| found != Type::Boolean);
}

pub(super) fn iterable(p: &mut Parser<'_>) {
    refuse(p, "something to iterate over", |found| !matches!(found, Type::String | Type::Array));
}

pub(super) fn index(p: &mut Parser<'_>, container: Option<Type>) {
    match container {
        Some(Type::Map) => refuse(p, "a string as the index", |found| {
            !matches!(found, Type::String | Type::Array | Type::Map)
        }),
        Some(Type::Integer | Type::Array | Type::String) => {
            refuse(p, "an integer as the index", |found| {
                !matches!(found, Type::Integer | Type::Array | Type::Map)
            });
        }
        _ => {}
    }
}

pub(super) fn assignable(p: &mut Parser<'_>) {
    let Some(target) = p.last_node() else { return };
    if target.kind() != Missing && target.assigned_root().is_none() {
        p.error(target.range(), "expected a variable, a property or an element to assign to");
    }
}

impl Cases {
    pub(super) fn begin(&mut self, p: &mut Parser<'_>) {
        let follows_default = self.has_default;
        self.has_default = p.at(Underscore);
        if follows_default {
            p.error(p.range(), "no case may follow the default case `_`");
        }
    }

    pub(super) fn value(&mut self, p: &mut Parser<'_>) {
        let Some(node) = p.last_node() else { return };
        if node.kind() == Missing {
            return;
        }
        if !is_constant(node) {
            p.error(
                node.range(),
                "expected a literal: a case cannot be a variable, a constant or a computation",
            );
        } else if node.without_parens().kind() == Binary {
            self.has_range = true;
        } else if self.has_range && type_of(node).is_some_and(Type::is_number) {
            p.error(
                node.range(),
                "a number cannot follow a range among the cases; move it above the range",
            );
        }
    }
}

fn refuse(p: &mut Parser<'_>, wanted: &str, is_wrong: impl Fn(Type) -> bool) {
    let Some(node) = p.last_node() else { return };
    let Some(found) = type_of(node) else { return };
    if is_wrong(found) {
        p.error(node.range(), format!("expected {wanted}, found {}", found.description()));
    }
}

fn type_of(node: Node<'_>) -> Option<Type> {
    let node = node.without_parens();
    Some(match (node.kind(), node.tokens().next()?.kind) {
        (Unit, _) => Type::Unit,
        (Literal, TrueKw | FalseKw) => Type::Boolean,
        (Literal, Int) => Type::Integer,
        (Literal, Float) => Type::Float,
        (Literal, Char) => Type::Character,
        (Literal | Template, _) => Type::String,
        (Array, _) => Type::Array,
        (Map, _) => Type::Map,
        (Unary, Minus | Plus) => {
            let operand = node.nodes().next()?;
            return type_of(operand).filter(|it| it.is_number());
        }
        _ => return None,
    })
}

fn is_constant(node: Node<'_>) -> bool {
    let is_bound =
        |bound: Node<'_>| bound.kind() == Missing || type_of(bound) == Some(Type::Integer);
    match Syntax::of(node.without_parens()) {
        Syntax::Binary { left, operator, right } => {
            operator.kind == Range && is_bound(left) && is_bound(right)
        }
        Syntax::Array(mut items) => items.all(is_constant),
        Syntax::Map(fields) => fields.flat_map(Node::nodes).all(is_constant),
        Syntax::Template(blocks) => blocks.flat_map(Node::nodes).all(is_constant),
        _ => type_of(node).is_some(),
    }
}
