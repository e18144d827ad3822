//! The grammar of expressions.

use super::Kind::{self, *};
use super::{Parser, statements, types};

const UNARY_BINDING: u8 = 8;

pub(super) fn starts_expression(kind: Kind) -> bool {
    matches!(
        kind,
        Name | Float
            | String
            | TemplateText
            | NilKw
            | TrueKw
            | FalseKw
            | Ellipsis
            | FunctionKw
            | IfKw
    ) || matches!(kind, NotKw | Minus | Hash | LParen | LBrace | At)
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
        OrKw => 1,
        AndKw => 2,
        Comparison | Less | Greater => 3,
        // It groups to the right, but is kept to the left so that a long chain is not deep nesting.
        Concat => 4,
        Plus | Minus => 6,
        Product => 7,
        Caret => 10,
        _ => return None,
    })
}

fn binary(p: &mut Parser<'_>, loosest: u8) -> Kind {
    if !starts_expression(p.current()) {
        return p.missing("an expression");
    }
    let marker = p.start();
    let mut kind = p.nested(|p| match p.current() {
        NotKw | Minus | Hash => p.node(Unary, |p| {
            p.bump();
            binary(p, UNARY_BINDING);
        }),
        _ => simple(p),
    });
    loop {
        let Some(binding) = precedence(p.current()) else { return kind };
        if binding < loosest {
            return kind;
        }
        let groups_right = p.at(Caret);
        let right_binding = if groups_right { binding } else { binding + 1 };
        p.bump();
        p.nested(|p| binary(p, right_binding));
        kind = p.finish(marker, Binary);
    }
}

fn simple(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    let kind = match p.current() {
        Ellipsis if !p.context.has_varargs => {
            p.error(p.range(), "`...` can stand only in a function that takes `...`");
            p.node(Literal, Parser::bump)
        }
        Float | String | NilKw | TrueKw | FalseKw | Ellipsis => p.node(Literal, Parser::bump),
        TemplateText => p.node(Template, template),
        LBrace => table(p),
        IfKw => p.node(Conditional, conditional),
        At | FunctionKw => p.node(Function, |p| {
            statements::attributes(p);
            if p.expect(FunctionKw) {
                statements::function_parts(p);
            }
        }),
        _ => prefix_expression(p),
    };
    if !p.eat(DoubleColon) {
        return kind;
    }
    types::annotation(p);
    p.finish(marker, Cast)
}

pub(super) fn prefix_expression(p: &mut Parser<'_>) -> Kind {
    if !matches!(p.current(), Name | LParen) {
        return p.missing("a name");
    }
    let marker = p.start();
    let mut kind = if p.at(Name) {
        p.node(Variable, Parser::bump)
    } else {
        p.node(Paren, |p| enclosed(p, RParen))
    };
    loop {
        let next = match p.current() {
            Dot => {
                p.bump();
                p.expect_name();
                Member
            }
            Colon => {
                p.bump();
                p.expect_name();
                p.finish(marker, Member);
                if p.at(Less) && p.nth(1) == Less {
                    types::instantiation(p);
                }
                arguments(p);
                Call
            }
            LBracket => {
                enclosed(p, RBracket);
                Index
            }
            LParen | LBrace | String => {
                arguments(p);
                Call
            }
            Less if p.nth(1) == Less => {
                types::instantiation(p);
                Instantiation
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

pub(super) fn arguments(p: &mut Parser<'_>) {
    if p.at(LParen) && p.on_new_line() {
        p.error(
            p.range(),
            "this may be a call or a new statement; end the line before with `;`, or join them",
        );
    }
    match p.current() {
        LBrace => p.node(Arguments, |p| p.nested(table)),
        String => p.node(Arguments, |p| p.node(Literal, Parser::bump)),
        LParen => p.node(Arguments, |p| {
            p.bump();
            if !p.at(RParen) {
                p.separated(Comma, expression);
            }
            p.expect(RParen);
        }),
        _ => p.missing("arguments"),
    };
}

fn table(p: &mut Parser<'_>) -> Kind {
    p.node(Table, |p| {
        p.bump();
        while starts_expression(p.current()) || p.at(LBracket) {
            p.node(Field, field);
            if p.eat_any(&[Comma, Semicolon]) {
                continue;
            }
            if p.at(RBrace) || p.nth(1) != Equals {
                break;
            }
            // A forgotten comma: the next line is a field, and not a statement.
            p.expected("`,` or `}`");
        }
        p.expect(RBrace);
    })
}

fn field(p: &mut Parser<'_>) {
    if p.at(LBracket) {
        enclosed(p, RBracket);
        p.expect(Equals);
    } else if p.at(Name) && p.nth(1) == Equals {
        p.bump();
        p.bump();
    }
    expression(p);
}

fn conditional(p: &mut Parser<'_>) {
    loop {
        p.bump();
        expression(p);
        p.expect(ThenKw);
        expression(p);
        if !p.at(ElseifKw) {
            break;
        }
    }
    if p.expect(ElseKw) {
        expression(p);
    }
}

fn template(p: &mut Parser<'_>) {
    p.bump();
    while p.at(InterpolationStart) {
        enclosed(p, RBrace);
        if !p.at(InterpolationStart) && !p.eat(TemplateText) {
            p.expected("a closing backtick");
        }
    }
}
