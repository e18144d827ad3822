//! The grammar of expressions.

use super::Kind::{self, *};
use super::{Parser, types};

const NOT_BINDING: u8 = 4;
const COMPARISON_BINDING: u8 = 5;
const SIGN_BINDING: u8 = 8;

fn binding(operator: Kind) -> Option<u8> {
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
    binding(kind).is_some()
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
    p.separated(Comma, |p| _ = expression(p));
}

pub(super) fn expression(p: &mut Parser<'_>) -> Kind {
    binary(p, 1)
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
            let operand =
                if matches!(p.current(), Plus | Minus) { SIGN_BINDING } else { NOT_BINDING };
            p.bump();
            binary(p, operand.max(loosest));
        }),
        _ => reference(p),
    });
    while kind != Missing {
        let is_negated = matches!(p.current(), NotKw | Tilde) && matches!(p.nth(1), Equals | InKw);
        let found = if is_negated { Some(COMPARISON_BINDING) } else { binding(p.current()) };
        let Some(binding) = found.filter(|&binding| binding >= loosest) else { break };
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
                arguments(p, false);
                Apply
            }
            At => {
                p.bump();
                arguments(p, false);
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
        NilKw | InitKw | ObjectclassKw | CheatKw | BitsKw => p.node(Special, |p| {
            let keyword = p.current();
            p.bump();
            if keyword != NilKw || p.at(LParen) {
                arguments(p, keyword == InitKw);
            }
        }),
        _ => p.missing("an expression"),
    }
}

fn arguments(p: &mut Parser<'_>, takes_trailing_comma: bool) {
    p.node(Arguments, |p| {
        if p.expect(LParen) && !p.at(RParen) {
            p.separated(Comma, |p| {
                if takes_trailing_comma && p.at(RParen) {
                    return;
                }
                p.nested(
                    |p| if p.at(AllKw) { p.node(Special, Parser::bump) } else { range_of(p, 1) },
                );
                // The size in `cheat (T, x : 4)`.
                _ = p.nth(1) == Int && p.eat(Colon) && p.eat(Int);
            });
        }
        p.expect(RParen);
    });
}
