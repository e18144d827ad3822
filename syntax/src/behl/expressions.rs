//! The grammar of expressions.

use super::Kind::{self, *};
use super::{Parser, statements};

pub(super) fn starts_postfix(kind: Kind) -> bool {
    matches!(
        kind,
        Name | Int
            | Float
            | String
            | NilKw
            | TrueKw
            | FalseKw
            | Ellipsis
            | FunctionKw
            | LParen
            | LBrace
    )
}

pub(super) fn starts_expression(kind: Kind) -> bool {
    starts_postfix(kind) || matches!(kind, Minus | Prefix)
}

/// Returns how many there are.
pub(super) fn values(p: &mut Parser<'_>) -> usize {
    let marker = p.start();
    let count = p.separated(Comma, |p| _ = expression(p));
    p.finish(marker, Values);
    count
}

pub(super) fn expression(p: &mut Parser<'_>) -> Kind {
    binary(p, 1)
}

fn binary(p: &mut Parser<'_>, loosest: u8) -> Kind {
    if !starts_expression(p.current()) {
        return p.missing("an expression");
    }
    let marker = p.start();
    let mut kind = unary(p);
    loop {
        let operator = p.current();
        let loosest_first: [&[Kind]; 11] = [
            &[Question],
            &[Or],
            &[And],
            &[Comparison],
            &[Pipe],
            &[Caret],
            &[Ampersand],
            &[Shift],
            &[Plus, Minus],
            &[Product],
            &[Power],
        ];
        let binding = loosest_first
            .iter()
            .position(|level| level.contains(&operator))
            .map_or(0, |level| level as u8 + 1);
        if binding < loosest {
            return kind;
        }
        p.bump();
        if operator == Question {
            p.nested(|p| binary(p, binding + 1));
            if !p.eat(Colon) {
                p.expected(
                    "`:` (and `x : f(` is a method call, so put `x` or the call in parentheses)",
                );
            }
        }
        p.nested(|p| binary(p, binding + u8::from(!matches!(operator, Question | Power))));
        kind = p.finish(marker, if operator == Question { Conditional } else { Binary });
    }
}

fn unary(p: &mut Parser<'_>) -> Kind {
    p.nested(|p| match p.current() {
        Minus | Prefix => p.node(Unary, |p| {
            p.bump();
            unary(p);
        }),
        _ => postfix(p),
    })
}

pub(super) fn postfix(p: &mut Parser<'_>) -> Kind {
    if !starts_postfix(p.current()) {
        return p.missing("an expression");
    }
    let marker = p.start();
    let mut kind = match p.current() {
        Name => p.node(Variable, Parser::bump),
        LParen => p.node(Paren, |p| enclosed(p, RParen)),
        LBrace => p.node(Table, table),
        FunctionKw => p.node(Function, |p| {
            p.bump();
            statements::function_parts(p);
        }),
        _ => p.node(Literal, Parser::bump),
    };
    loop {
        let next = match p.current() {
            Dot => {
                p.bump();
                p.expect_name();
                Member
            }
            LBracket => {
                enclosed(p, RBracket);
                Index
            }
            Colon if kind != Call && p.nth(1) == Name && p.nth(2) == LParen => {
                p.bump();
                p.bump();
                p.finish(marker, Member);
                p.node(Arguments, arguments);
                Call
            }
            LParen => {
                p.node(Arguments, arguments);
                Call
            }
            _ => return kind,
        };
        kind = p.finish(marker, next);
    }
}

fn enclosed(p: &mut Parser<'_>, closer: Kind) {
    p.bump();
    expression(p);
    p.expect(closer);
}

fn arguments(p: &mut Parser<'_>) {
    p.bump();
    if !p.at(RParen) {
        p.separated(Comma, |p| _ = expression(p));
    }
    p.expect(RParen);
}

fn table(p: &mut Parser<'_>) {
    p.bump();
    let mut more = !p.at(RBrace);
    while more {
        if !starts_expression(p.current()) && !p.at(LBracket) {
            p.expected(if p.at(RBrace) {
                "another field (a table takes no trailing separator)"
            } else {
                "a field"
            });
            break;
        }
        p.node(Field, |p| {
            if p.at(LBracket) {
                enclosed(p, RBracket);
                p.expect(Equals);
            } else if p.at(Name) && p.nth(1) == Equals {
                p.bump();
                p.bump();
            }
            expression(p);
        });
        more = p.eat(Comma) || p.eat(Semicolon);
        if !more && p.at(Name) && p.nth(1) == Equals {
            p.expected("`,` or `}`");
            more = true;
        }
    }
    p.expect(RBrace);
}
