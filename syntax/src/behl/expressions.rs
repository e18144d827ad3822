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
    let count = p.separated(Comma, expression);
    p.finish(marker, Values);
    count
}

pub(super) fn expression(p: &mut Parser<'_>) -> Kind {
    binary(p, 1)
}

/// Of a binary operator. Higher binds tighter.
fn precedence(operator: Kind) -> Option<u8> {
    Some(match operator {
        Question => 1,
        Or => 2,
        And => 3,
        Comparison => 4,
        Pipe => 5,
        Caret => 6,
        Ampersand => 7,
        Shift => 8,
        Plus | Minus => 9,
        Product => 10,
        Power => 11,
        _ => return None,
    })
}

fn binary(p: &mut Parser<'_>, loosest: u8) -> Kind {
    if !starts_expression(p.current()) {
        return p.missing("an expression");
    }
    let marker = p.start();
    let mut kind = unary(p);
    loop {
        let operator = p.current();
        let Some(binding) = precedence(operator) else { return kind };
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
        let groups_right = matches!(operator, Question | Power);
        let right_binding = if groups_right { binding } else { binding + 1 };
        p.nested(|p| binary(p, right_binding));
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
        p.separated(Comma, expression);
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
        p.node(Field, field);
        more = p.eat_any(&[Comma, Semicolon]);
        if !more && at_named_field(p) {
            p.expected("`,` or `}`");
            more = true;
        }
    }
    p.expect(RBrace);
}

fn field(p: &mut Parser<'_>) {
    if p.at(LBracket) {
        enclosed(p, RBracket);
        p.expect(Equals);
    } else if at_named_field(p) {
        p.bump();
        p.bump();
    }
    expression(p);
}

fn at_named_field(p: &Parser<'_>) -> bool {
    p.at(Name) && p.nth(1) == Equals
}
