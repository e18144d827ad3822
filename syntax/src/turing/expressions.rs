//! The grammar of expressions.

use super::Kind::{self, *};
use super::{Parser, types};

const NOT_BINDING: u8 = 4;
const COMPARISON_BINDING: u8 = 5;
const SIGN_BINDING: u8 = 8;

/// Of a binary operator. Higher binds tighter.
fn precedence(operator: Kind) -> Option<u8> {
    Some(match operator {
        Implies => 1,
        OrKw | Pipe => 2,
        AndKw | Ampersand => 3,
        Equals | Less | Greater | LessOrEqual | GreaterOrEqual | InKw => COMPARISON_BINDING,
        Plus | Minus | XorKw => 6,
        Star | Slash | DivKw | ModKw | RemKw | ShlKw | ShrKw => 7,
        Power => 9,
        _ => return None,
    })
}

pub(super) fn is_binary_operator(kind: Kind) -> bool {
    precedence(kind).is_some()
}

pub(super) fn starts_expression(kind: Kind) -> bool {
    matches!(
        kind,
        Name | Int
            | Float
            | String
            | Char
            | TrueKw
            | FalseKw
            | NilKw
            | SelfKw
            | LParen
            | Caret
            | Hash
    ) || matches!(kind, NotKw | Tilde | Plus | Minus | InitKw | ObjectclassKw | CheatKw | BitsKw)
        || matches!(kind, IntKw | NatKw | RealKw | BooleanKw | CharKw | StringKw)
}

pub(super) fn expressions(p: &mut Parser<'_>) {
    p.separated(Comma, expression);
}

pub(super) fn expression(p: &mut Parser<'_>) -> Kind {
    binary(p, 1)
}

pub(super) fn star_or_expression(p: &mut Parser<'_>) -> Kind {
    if p.at(Star) { p.node(Last, Parser::bump) } else { expression(p) }
}

/// Either end may be `*`. No comparison stands in it, so that `var x : T = 1` keeps its `=`.
pub(super) fn range_or_expression(p: &mut Parser<'_>) -> Kind {
    range_of(p, COMPARISON_BINDING + 1)
}

fn range_of(p: &mut Parser<'_>, loosest: u8) -> Kind {
    let bound = |p: &mut Parser<'_>| match p.current() {
        Star => p.node(Last, |p| {
            p.bump();
            if p.eat(Minus) {
                binary(p, COMPARISON_BINDING + 1);
            }
        }),
        _ => binary(p, loosest),
    };
    let marker = p.start();
    let kind = bound(p);
    if !p.eat(DotDot) {
        return kind;
    }
    bound(p);
    p.finish(marker, Range)
}

fn binary(p: &mut Parser<'_>, loosest: u8) -> Kind {
    let marker = p.start();
    let mut kind = p.nested(|p| match p.current() {
        NotKw | Tilde | Plus | Minus => p.node(Unary, |p| {
            let binding =
                if matches!(p.current(), Plus | Minus) { SIGN_BINDING } else { NOT_BINDING };
            p.bump();
            binary(p, binding.max(loosest));
        }),
        _ => reference(p),
    });
    while kind != Missing {
        let is_negated = matches!(p.current(), NotKw | Tilde) && matches!(p.nth(1), Equals | InKw);
        let operator = if is_negated { p.nth(1) } else { p.current() };
        let Some(binding) = precedence(operator) else { break };
        if binding < loosest {
            break;
        }
        if is_negated {
            p.bump();
        }
        p.bump();
        binary(p, binding + 1);
        kind = p.finish(marker, Binary);
    }
    kind
}

/// A primary expression, and the members, subscripts and calls after it.
pub(super) fn reference(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    let mut kind = primary(p);
    while !matches!(kind, Missing | Literal) {
        let next = match p.current() {
            Dot | Arrow => {
                p.bump();
                p.expect_name();
                Member
            }
            LParen => {
                arguments(p, TrailingComma::Refused);
                Apply
            }
            At => {
                p.bump();
                arguments(p, TrailingComma::Refused);
                Special
            }
            _ => break,
        };
        kind = p.finish(marker, next);
    }
    kind
}

fn primary(p: &mut Parser<'_>) -> Kind {
    match p.current() {
        Name | SelfKw => p.node(Variable, Parser::bump),
        Int | Float | String | Char | TrueKw | FalseKw => p.node(Literal, Parser::bump),
        IntKw | NatKw | RealKw | BooleanKw | CharKw | StringKw => {
            p.node(PrimitiveType, types::primitive)
        }
        LParen => p.node(Paren, |p| {
            p.bump();
            expression(p);
            p.expect(RParen);
        }),
        Caret => p.node(Dereference, |p| {
            p.bump();
            p.nested(primary);
        }),
        Hash => p.node(Unary, |p| {
            p.bump();
            p.nested(reference);
        }),
        NilKw | InitKw | ObjectclassKw | CheatKw | BitsKw => p.node(Special, special),
        _ => p.missing("an expression"),
    }
}

/// A keyword that is written like a call.
fn special(p: &mut Parser<'_>) {
    let keyword = p.current();
    p.bump();
    match keyword {
        NilKw if !p.at(LParen) => {}
        InitKw => arguments(p, TrailingComma::Allowed),
        _ => arguments(p, TrailingComma::Refused),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum TrailingComma {
    Allowed,
    Refused,
}

fn arguments(p: &mut Parser<'_>, trailing_comma: TrailingComma) {
    p.node(Arguments, |p| {
        if p.expect(LParen) && !p.at(RParen) {
            p.separated(Comma, |p| {
                if trailing_comma == TrailingComma::Allowed && p.at(RParen) {
                    return;
                }
                p.nested(argument);
                // The size in `cheat (T, x : 4)`.
                if p.at(Colon) && p.nth(1) == Int {
                    p.bump();
                    p.bump();
                }
            });
        }
        p.expect(RParen);
    });
}

fn argument(p: &mut Parser<'_>) -> Kind {
    if p.at(AllKw) { p.node(Special, Parser::bump) } else { range_of(p, 1) }
}
