//! The grammar of expressions.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::Kind::{self, *};
use super::statements::{self, starts_declaration, starts_jump};
use super::{Context, Parser, checks, custom, string_value};
use crate::kind::Vocabulary;
use crate::parser::Marker;

/// Of a binary operator. Higher binds tighter.
pub fn precedence(operator: Kind) -> Option<u8> {
    Some(match operator {
        Or | Caret | Pipe => 30,
        And | Ampersand => 60,
        Equality => 90,
        InKw | NotIn => 110,
        Comparison => 130,
        Coalesce => 135,
        Range => 140,
        Plus | Minus => 150,
        Product => 180,
        Power => 190,
        Shift => 210,
        _ => return None,
    })
}

pub(super) fn starts_expression(kind: Kind) -> bool {
    matches!(
        kind,
        Name | Callable
            | ReservedWord
            | Int
            | Float
            | String
            | Char
            | TemplateText
            | TrueKw
            | FalseKw
    ) || matches!(kind, ThisKw | IfKw | SwitchKw | WhileKw | LoopKw | DoKw | ForKw)
        || matches!(
            kind,
            LParen | LBracket | LBrace | MapStart | Pipe | Or | Minus | Plus | Bang | Range
        )
}

pub(super) fn expression(p: &mut Parser<'_>) -> Kind {
    binary(p, 1)
}

/// The host's syntax may start with a symbol.
pub(super) fn at_expression(p: &Parser<'_>) -> bool {
    starts_expression(p.current()) || custom::declared(p).is_some()
}

/// `loosest` may be one more than the highest precedence, which a host can give its operator.
fn binary(p: &mut Parser<'_>, loosest: u16) -> Kind {
    if !at_expression(p) {
        return p.missing("an expression");
    }
    let marker = p.start();
    let mut kind = unary(p);
    if matches!(kind, Custom | RawCustom) && p.on_new_line() && custom::ends_itself(p) {
        return kind;
    }
    while let Some(binding) = operator_binding(p).map(u16::from)
        && binding >= loosest
    {
        let operator = p.current();
        let is_logical = matches!(operator, And | Or);
        if is_logical {
            checks::boolean(p);
        }
        p.bump();
        match (operator, p.current()) {
            (Coalesce, next) if starts_jump(next) => {
                statements::statement(p);
            }
            (Range, RBracket | RParen | RBrace | Comma | Semicolon | Arrow) => {
                p.placeholder();
            }
            _ => {
                let groups_right = operator == Power;
                p.nested(|p| binary(p, if groups_right { binding } else { binding + 1 }));
            }
        }
        if is_logical {
            checks::boolean(p);
        }
        kind = p.finish(marker, Binary);
    }
    kind
}

/// The precedence of the current token, if it is a binary operator here.
fn operator_binding(p: &Parser<'_>) -> Option<u8> {
    if p.at(Pipe) && p.context.in_case {
        return None;
    }
    precedence(p.current()).or_else(|| custom::operator_precedence(p))
}

fn unary(p: &mut Parser<'_>) -> Kind {
    p.nested(|p| match p.current() {
        Minus | Plus | Bang => p.node(Unary, |p| {
            p.bump();
            unary(p);
        }),
        // `..3` starts at zero.
        Range => p.placeholder(),
        _ if at_expression(p) => custom::construct(p).unwrap_or_else(|| postfix(p)),
        _ => p.missing("an expression"),
    })
}

fn postfix(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    let mut kind = primary(p);
    loop {
        kind = match p.current() {
            LParen | Bang if matches!(kind, Path | Paren) && checks::is_callable(p) => {
                call(p, marker)
            }
            Dot | SafeDot => member(p, marker),
            LBracket | SafeBracket => {
                let container = checks::literal_type(p);
                p.bump();
                inner_expression(p);
                checks::index(p, container);
                p.expect(RBracket);
                p.finish(marker, Index)
            }
            _ => return kind,
        };
    }
}

fn primary(p: &mut Parser<'_>) -> Kind {
    match p.current() {
        Name | Callable | ReservedWord => p.node(Path, path),
        Int | Float | String | Char | TrueKw | FalseKw => p.node(Literal, Parser::bump),
        ThisKw => {
            if !p.context.in_function {
                p.error(p.range(), "`this` can stand only in a function or closure");
            }
            p.node(This, Parser::bump)
        }
        TemplateText => p.node(Template, template),
        // One token to the engine, so nothing may stand inside it.
        LParen if p.rest().starts_with("()") => p.node(Unit, |p| {
            p.bump();
            p.bump();
        }),
        LParen => p.node(Paren, |p| {
            p.bump();
            inner_expression(p);
            p.expect(RParen);
        }),
        LBracket => p.node(Array, |p| list(p, RBracket, inner_expression)),
        MapStart => p.node(Map, map),
        Pipe | Or => p.node(Closure, closure),
        _ => statements::block_like(p).unwrap_or_else(|| p.missing("an expression")),
    }
}

/// Inside brackets.
fn inner_expression(p: &mut Parser<'_>) {
    p.within(Context { in_case: false, ..p.context }, expression);
}

pub(super) fn path(p: &mut Parser<'_>) {
    if p.at(ReservedWord) || (p.at(Callable) && !matches!(p.nth(1), LParen | Bang)) {
        checks::reserved(p);
    }
    p.bump_as(Name);
    while p.eat(DoubleColon) && statements::name(p) {}
}

fn call(p: &mut Parser<'_>, marker: Marker) -> Kind {
    if p.at(Bang) && p.last_node().is_some_and(|path| path.has(DoubleColon)) {
        p.error(p.range(), "`!` cannot lend variables to a module's function");
    }
    p.eat(Bang);
    if p.at(LParen) {
        arguments(p);
    } else {
        p.missing("`(`");
    }
    p.finish(marker, Call)
}

fn member(p: &mut Parser<'_>, marker: Marker) -> Kind {
    p.bump();
    let is_called = p.nth(1) == LParen;
    match p.current() {
        Name => p.bump(),
        Callable if is_called && matches!(p.text(), "type_of" | "call" | "curry" | "is_shared") => {
            p.bump_as(Name)
        }
        _ => {
            if !statements::name(p) {
                return p.finish(marker, Property);
            }
        }
    }
    if !p.at(LParen) {
        return p.finish(marker, Property);
    }
    arguments(p);
    p.finish(marker, MethodCall)
}

fn arguments(p: &mut Parser<'_>) {
    p.node(Arguments, |p| list(p, RParen, inner_expression));
}

/// From the opening bracket. It stops where a statement seems to begin, as the closer may not be
/// typed yet.
fn list<'t>(p: &mut Parser<'t>, closer: Kind, mut item: impl FnMut(&mut Parser<'t>)) {
    p.bump();
    let is_over = |kind| {
        matches!(kind, EndOfFile | Semicolon | RParen | RBracket | RBrace)
            || starts_declaration(kind)
    };
    while !is_over(p.current()) && !starts_jump(p.current()) {
        let before = p.range();
        item(p);
        if p.eat(Comma) {
            continue;
        }
        if is_over(p.current()) {
            break;
        }
        let wanted = format!("`,` or `{}`", closer.spelling());
        if p.on_new_line() {
            p.expected(&wanted);
        } else {
            checks::unexpected(p, &wanted);
        }
        if p.range() == before || !starts_expression(p.current()) {
            p.skip(|_| true);
        }
    }
    p.expect(closer);
}

fn map(p: &mut Parser<'_>) {
    let mut keys = FxHashSet::default();
    list(p, RBrace, |p| {
        if !matches!(p.current(), Name | String | Callable | ReservedWord) {
            return p.expected("a property name");
        }
        p.node(Field, |p| {
            field_key(p, &mut keys);
            p.expect(Colon);
            inner_expression(p);
        });
    });
}

fn field_key<'t>(p: &mut Parser<'t>, seen: &mut FxHashSet<Cow<'t, str>>) {
    let text = p.text();
    let key = if p.at(String) { Cow::Owned(string_value(text)) } else { Cow::Borrowed(text) };
    if seen.contains(&key) {
        p.error(p.range(), format!("the map already has a property `{key}`"));
    }
    seen.insert(key);
    if matches!(p.current(), Callable | ReservedWord) {
        let message = format!("`{text}` is a reserved word; write `\"{text}\"` to use it as a key");
        p.error(p.range(), message);
    }
    p.bump_as(if p.at(String) { String } else { Name });
}

fn closure(p: &mut Parser<'_>) {
    if p.at(Or) {
        p.node(Parameters, Parser::bump);
    } else {
        statements::parameters(p, Pipe);
    }
    let context =
        Context { in_block: true, in_function: true, in_loop: false, in_case: false, ..p.context };
    p.within(context, statements::body);
}

fn template(p: &mut Parser<'_>) {
    p.bump();
    while p.at(InterpolationStart) {
        statements::block(p);
        if !p.at(InterpolationStart) && !p.eat(TemplateText) {
            p.expected("a closing backtick");
        }
    }
}
