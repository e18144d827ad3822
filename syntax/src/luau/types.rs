//! The grammar of types. Only names and the binders of generics get nodes of their own.

use super::Kind::{self, *};
use super::expressions::expression;
use super::{Parser, statements};

/// Whether generics may have defaults, as in `<T = string>`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Defaults {
    Allowed,
    Refused,
}

/// Whether a pack such as `(A, B)` may stand for a type.
#[derive(Clone, Copy, PartialEq)]
enum Pack {
    Allowed,
    Refused,
}

/// From `type`.
pub(super) fn declaration(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    p.bump_as(Contextual);
    if p.eat(FunctionKw) {
        p.expect_name();
        statements::function(p);
        return p.finish(marker, TypeFunction);
    }
    p.expect_name();
    generics(p, Defaults::Allowed);
    if p.expect(Equals) {
        annotation(p);
    }
    p.finish(marker, TypeAlias)
}

pub(super) fn generics(p: &mut Parser<'_>, defaults: Defaults) {
    if !p.at(Less) {
        return;
    }
    p.node(Generics, |p| {
        p.bump();
        p.separated(Comma, |p| {
            p.expect_name();
            p.eat(Ellipsis);
            if defaults == Defaults::Allowed && p.eat(Equals) {
                result(p);
            }
        });
        p.expect(Greater);
    });
}

/// `<<A, B>>`
pub(super) fn instantiation(p: &mut Parser<'_>) {
    p.bump();
    type_arguments(p);
    p.expect(Greater);
}

pub(super) fn annotation(p: &mut Parser<'_>) {
    composite(p, Pack::Refused);
}

/// A type, or a pack of types.
pub(super) fn result(p: &mut Parser<'_>) {
    if p.at(Name) && p.nth(1) == Ellipsis {
        p.node(TypeName, Parser::bump);
        return p.bump();
    }
    let is_variadic = p.eat(Ellipsis);
    composite(p, if is_variadic { Pack::Refused } else { Pack::Allowed });
}

fn composite(p: &mut Parser<'_>, pack: Pack) {
    let marker = p.start();
    if !matches!(p.current(), Pipe | Ampersand) {
        p.nested(|p| simple(p, pack));
    }
    let mut is_union = false;
    let mut is_intersection = false;
    while let operator @ (Pipe | Ampersand | Question) = p.current() {
        if operator == Ampersand {
            is_intersection = true;
        } else {
            is_union = true;
        }
        if is_union && is_intersection {
            p.error(p.range(), "a union and an intersection need parentheses to be mixed");
        }
        p.bump();
        if operator != Question {
            p.nested(|p| simple(p, Pack::Refused));
        }
    }
    p.finish(marker, Type);
}

fn simple(p: &mut Parser<'_>, pack: Pack) -> Kind {
    match p.current() {
        NilKw | TrueKw | FalseKw | String => p.bump(),
        Name if p.text() == "typeof" && p.nth(1) != Dot => {
            p.bump_as(Contextual);
            p.expect(LParen);
            expression(p);
            p.expect(RParen);
        }
        Name => {
            p.node(TypeName, |p| {
                p.bump();
                if p.eat(Dot) {
                    p.expect_name();
                }
            });
            if p.at(Less) {
                type_arguments(p);
            }
        }
        LBrace => table(p),
        LParen | Less => {
            p.node(FunctionType, |p| function_or_group(p, pack));
        }
        _ => p.expected("a type"),
    }
    Type
}

fn type_arguments(p: &mut Parser<'_>) {
    p.bump();
    if !p.at(Greater) {
        p.separated(Comma, result);
    }
    p.expect(Greater);
}

fn function_or_group(p: &mut Parser<'_>, pack: Pack) {
    let mut is_function = p.at(Less);
    let mut is_pack = true;
    generics(p, Defaults::Refused);
    if p.expect(LParen) && !p.at(RParen) {
        let mut has_tail = false;
        let count = p.separated(Comma, |p| {
            if has_tail {
                p.unexpected("`)` after a pack");
            }
            has_tail = p.at(Ellipsis) || (p.at(Name) && p.nth(1) == Ellipsis);
            is_function |= label(p);
            if has_tail { result(p) } else { annotation(p) }
        });
        is_pack = count > 1 || has_tail;
    }
    p.expect(RParen);
    let needs_arrow = is_function || (is_pack && pack == Pack::Refused);
    let has_arrow = if needs_arrow { p.expect(Arrow) } else { p.eat(Arrow) };
    if has_arrow {
        result(p);
    }
}

fn table(p: &mut Parser<'_>) {
    p.bump();
    let mut is_first = true;
    while !p.at(RBrace) {
        if matches!(p.text(), "read" | "write") && p.nth(1) != Colon {
            p.bump_as(Contextual);
        }
        if p.eat(LBracket) {
            annotation(p);
            p.expect(RBracket);
            p.expect(Colon);
        } else if !label(p) {
            if is_first {
                // An array, as in `{ T }`.
                annotation(p);
            } else {
                p.expected("a field");
            }
            break;
        }
        annotation(p);
        is_first = false;
        if !p.eat_any(&[Comma, Semicolon]) {
            break;
        }
    }
    p.expect(RBrace);
}

/// `name:`
fn label(p: &mut Parser<'_>) -> bool {
    let is_there = p.at(Name) && p.nth(1) == Colon;
    if is_there {
        p.bump_as(Label);
        p.bump();
    }
    is_there
}
