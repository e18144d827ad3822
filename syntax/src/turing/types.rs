//! The grammar of types. A named type is an expression.

use super::Kind::{self, *};
use super::Parser;
use super::declarations::{HeaderOf, header};
use super::expressions::{range_or_expression, star_or_expression, starts_expression};
use super::statements::{end, label};

pub(super) fn names(p: &mut Parser<'_>) {
    p.separated(Comma, Parser::expect_name);
}

pub(super) fn type_spec(p: &mut Parser<'_>) {
    p.nested(any_type);
}

fn any_type(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    while is_modifier(p.current()) {
        p.bump();
    }
    let kind = match p.current() {
        EnumKw => enumeration(p),
        ArrayKw => {
            p.bump();
            p.separated(Comma, type_spec);
            element(p, OfKw);
            ArrayType
        }
        SetKw => {
            p.bump();
            element(p, OfKw);
            SetType
        }
        CollectionKw => {
            p.bump();
            if p.nth(1) != ForwardKw {
                element(p, OfKw);
            } else if p.expect(OfKw) && p.eat(ForwardKw) {
                p.expect_name();
            }
            CollectionType
        }
        PointerKw => {
            p.bump();
            element(p, ToKw);
            PointerType
        }
        Caret => {
            element(p, Caret);
            PointerType
        }
        ConditionKw => {
            p.bump();
            ConditionType
        }
        RecordKw | UnionKw => record(p),
        ProcedureKw | FunctionKw => {
            header(p, HeaderOf::Type);
            return Header;
        }
        first if starts_expression(first) => return range_or_named_type(p),
        _ => return p.missing("a type"),
    };
    p.finish(marker, kind);
    if matches!(kind, EnumType | SetType) {
        size(p);
    }
    kind
}

fn is_modifier(kind: Kind) -> bool {
    matches!(
        kind,
        PackedKw | FlexibleKw | CheckedKw | UncheckedKw | PriorityKw | DeferredKw | TimeoutKw
    )
}

fn enumeration(p: &mut Parser<'_>) -> Kind {
    p.bump();
    p.expect(LParen);
    names(p);
    p.expect(RParen);
    EnumType
}

fn range_or_named_type(p: &mut Parser<'_>) -> Kind {
    let kind = range_or_expression(p);
    if kind == Range {
        size(p);
    }
    kind
}

/// `: 2`, the bytes that a value takes.
fn size(p: &mut Parser<'_>) {
    if p.at(Colon) && p.nth(1) == Int {
        p.bump();
        p.bump();
    }
}

fn element(p: &mut Parser<'_>, keyword: Kind) {
    if p.expect(keyword) {
        type_spec(p);
    } else {
        p.placeholder();
    }
}

/// A union is a record whose tag is its first field.
fn record(p: &mut Parser<'_>) -> Kind {
    let keyword = p.current();
    p.bump();
    if keyword == UnionKw {
        p.node(Fields, |p| {
            p.eat(Name);
            element(p, Colon);
        });
        p.expect(OfKw);
    }
    loop {
        match p.current() {
            Semicolon => p.bump(),
            LabelKw if keyword == UnionKw => {
                p.node(Arm, label);
            }
            Name => {
                p.node(Fields, |p| {
                    names(p);
                    element(p, Colon);
                });
            }
            _ => break,
        }
    }
    end(p, Some(keyword));
    RecordType
}

/// `string (20)`, `char (*)` and the types with no parts.
pub(super) fn primitive(p: &mut Parser<'_>) {
    let takes_length = matches!(p.current(), StringKw | CharKw);
    p.bump();
    if takes_length && p.eat(LParen) {
        star_or_expression(p);
        p.expect(RParen);
    }
}
