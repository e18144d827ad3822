//! The grammar of statements. One that starts with a name is a call or an assignment if it can be.

use super::Kind::{self, *};
use super::expressions::{arguments, expression, prefix_expression, starts_expression, values};
use super::types::{self, Defaults};
use super::{Context, Parser};
use crate::parser::Marker;

pub(super) fn file(p: &mut Parser<'_>) {
    statements(p, None);
    while !p.at_end() {
        p.unexpected("a statement");
        p.skip(|_| true);
        statements(p, None);
    }
}

fn ends_block(kind: Kind) -> bool {
    matches!(kind, EndOfFile | EndKw | ElseKw | ElseifKw | UntilKw)
}

fn starts_with_keyword(kind: Kind) -> bool {
    matches!(
        kind,
        LocalKw | FunctionKw | IfKw | WhileKw | ForKw | RepeatKw | DoKw | ReturnKw | BreakKw | At
    )
}

fn statements(p: &mut Parser<'_>, opener: Option<Marker>) {
    let mut was_last = false;
    while !ends_block(p.current()) && !opener.is_some_and(|opener| p.is_outdented(opener)) {
        if !starts_with_keyword(p.current()) && !matches!(p.current(), Name | LParen) {
            p.unexpected("a statement");
            p.skip(|p| {
                ends_block(p.current()) || starts_with_keyword(p.current()) || p.on_new_line()
            });
            continue;
        }
        if was_last {
            p.unexpected("the end of the block after `return`, `break` or `continue`");
        }
        let marker = p.start();
        let kind = p.within(Context { statement: Some(marker), ..p.context }, |p| {
            p.nested(|p| statement(p, marker))
        });
        was_last = matches!(kind, Return | Jump);
        p.eat(Semicolon);
    }
}

/// Without the keywords around it.
fn block(p: &mut Parser<'_>) {
    let marker = p.start();
    statements(p, p.context.statement);
    p.finish(marker, Block);
}

fn end(p: &mut Parser<'_>, closer: Kind) -> bool {
    p.context.statement.is_some_and(|opener| p.close_block(opener, closer))
}

fn statement(p: &mut Parser<'_>, marker: Marker) -> Kind {
    match p.current() {
        LocalKw => local(p),
        FunctionKw => function_statement(p),
        IfKw => p.node(If, if_chain),
        ForKw => p.node(For, for_loop),
        DoKw => p.node(Do, do_block),
        WhileKw => p.node(While, |p| {
            p.bump();
            expression(p);
            in_loop(p, do_block);
        }),
        RepeatKw => p.node(Repeat, |p| {
            p.bump();
            in_loop(p, block);
            if end(p, UntilKw) {
                expression(p);
            }
        }),
        ReturnKw => p.node(Return, |p| {
            p.bump();
            if starts_expression(p.current()) {
                values(p);
            }
        }),
        BreakKw => jump(p, BreakKw),
        At => p.node(Attributed, attributed),
        Name if !continues_expression(p) => match p.text() {
            "continue" => jump(p, Contextual),
            "const" => local(p),
            "type" => types::declaration(p),
            "export" => export(p),
            _ => assignment(p, marker),
        },
        _ => assignment(p, marker),
    }
}

/// Whether the token after this name makes it the start of a call or an assignment.
fn continues_expression(p: &Parser<'_>) -> bool {
    matches!(
        p.nth(1),
        LParen | LBrace | LBracket | String | Dot | Colon | Comma | Equals | OperatorEquals | Less
    )
}

fn assignment(p: &mut Parser<'_>, marker: Marker) -> Kind {
    let kind = prefix_expression(p);
    match p.current() {
        OperatorEquals => {
            assignable(p);
            p.bump();
            expression(p);
            p.finish(marker, Update)
        }
        Comma | Equals => {
            assignable(p);
            while p.eat(Comma) {
                prefix_expression(p);
                assignable(p);
            }
            p.finish(marker, Values);
            if p.expect(Equals) {
                values(p);
            } else {
                p.placeholder();
            }
            p.finish(marker, Assignment)
        }
        _ if kind == Call => kind,
        _ => {
            p.expected("a call or an assignment");
            kind
        }
    }
}

fn assignable(p: &mut Parser<'_>) {
    let Some(target) = p.last_node() else { return };
    if !matches!(target.kind(), Variable | Member | Index | Missing) {
        p.error(target.range(), "expected a variable or a field to assign to");
    }
}

fn jump(p: &mut Parser<'_>, keyword: Kind) -> Kind {
    if !p.context.in_loop {
        p.error(p.range(), format!("`{}` can stand only inside a loop", p.text()));
    }
    p.node(Jump, |p| p.bump_as(keyword))
}

/// From `local` or `const`.
fn local(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    let is_const = p.at(Name);
    p.bump_as(if is_const { Contextual } else { LocalKw });
    if p.eat(FunctionKw) {
        p.expect_name();
        function(p);
        return p.finish(marker, LocalFunction);
    }
    let name_count = p.separated(Comma, binding);
    let value_count = if p.eat(Equals) { values(p) } else { 0 };
    if is_const && value_count < name_count && (value_count == 0 || !last_value_spreads(p)) {
        p.expected("a value for each constant");
    }
    p.finish(marker, Local)
}

/// Whether the values that have just ended close with a call or `...`, which may give any number.
fn last_value_spreads(p: &Parser<'_>) -> bool {
    let last = p.last_node().and_then(|values| values.nodes().last());
    last.is_some_and(|last| last.kind() == Call || last.has(Ellipsis))
}

fn binding(p: &mut Parser<'_>) {
    if !p.at(Name) {
        return p.expected("a name");
    }
    p.node(Binding, |p| {
        p.bump();
        if p.eat(Colon) {
            types::annotation(p);
        }
    });
}

fn export(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    p.bump_as(Contextual);
    match (p.current(), p.text(), p.nth(1)) {
        (LocalKw, ..) | (Name, "const", Name | FunctionKw) => {
            local(p);
        }
        (Name, "type", Name | FunctionKw) => {
            types::declaration(p);
        }
        (FunctionKw, ..) => {
            p.node(LocalFunction, exported_function);
        }
        (Name, ..) => {
            let has_type = p.nth(1) == Colon;
            binding(p);
            let has_value = if has_type { p.expect(Equals) } else { p.eat(Equals) };
            if has_value {
                p.node(Values, expression);
            }
            return p.finish(marker, DraftExport);
        }
        _ => p.expected("`local`, `const`, `function` or `type`"),
    }
    p.finish(marker, Export)
}

fn exported_function(p: &mut Parser<'_>) {
    p.bump();
    p.expect_name();
    if matches!(p.current(), Dot | Colon) {
        p.unexpected("`(`: an exported function has a plain name");
        p.skip(|p| p.at(LParen) || p.on_new_line());
    }
    function(p);
}

fn attributed(p: &mut Parser<'_>) {
    attributes(p);
    match (p.current(), p.text(), p.nth(1)) {
        (FunctionKw, ..) => {
            function_statement(p);
        }
        (LocalKw, _, FunctionKw) | (Name, "const", FunctionKw) => {
            local(p);
        }
        (Name, "export", FunctionKw) => {
            export(p);
        }
        _ => p.expected("a function"),
    }
}

pub(super) fn attributes(p: &mut Parser<'_>) {
    while p.at(At) {
        p.node(Attribute, attribute);
    }
}

/// `@name`, or `@[name, name(arguments)]`.
fn attribute(p: &mut Parser<'_>) {
    p.bump();
    if !p.eat(LBracket) {
        return attribute_name(p);
    }
    p.separated(Comma, |p| {
        attribute_name(p);
        if matches!(p.current(), LParen | LBrace | String) {
            arguments(p);
        }
    });
    p.expect(RBracket);
}

fn attribute_name(p: &mut Parser<'_>) {
    match p.current() {
        Name => p.bump_as(Label),
        _ => p.expected("an attribute"),
    }
}

fn function_statement(p: &mut Parser<'_>) -> Kind {
    p.node(FunctionStatement, |p| {
        p.bump();
        p.function_name(Variable, Member, [Dot, Colon]);
        function(p);
    })
}

/// From after its name.
pub(super) fn function(p: &mut Parser<'_>) {
    let marker = p.start();
    function_parts(p);
    p.finish(marker, Function);
}

pub(super) fn function_parts(p: &mut Parser<'_>) {
    types::generics(p, Defaults::Refused);
    let mut has_varargs = false;
    if p.at(LParen) {
        p.node(Parameters, |p| has_varargs = parameters(p));
    } else {
        p.expected("`(`");
    }
    if p.eat(Colon) {
        types::result(p);
    }
    p.within(Context { has_varargs, in_loop: false, ..p.context }, block);
    end(p, EndKw);
}

/// Returns whether they end in `...`.
fn parameters(p: &mut Parser<'_>) -> bool {
    p.bump();
    let mut more = !p.at(RParen);
    while more && !p.at(Ellipsis) {
        binding(p);
        more = p.eat(Comma);
    }
    let has_varargs = more && p.eat(Ellipsis);
    if has_varargs && p.eat(Colon) {
        types::result(p);
    }
    p.expect(RParen);
    has_varargs
}

fn if_chain(p: &mut Parser<'_>) {
    let goes_on = |p: &Parser<'_>, kind| {
        p.at(kind) && !p.context.statement.is_some_and(|it| p.is_closer_outdented(it))
    };
    loop {
        p.bump();
        expression(p);
        p.expect(ThenKw);
        block(p);
        if !goes_on(p, ElseifKw) {
            break;
        }
    }
    if goes_on(p, ElseKw) {
        p.bump();
        block(p);
    }
    end(p, EndKw);
}

fn for_loop(p: &mut Parser<'_>) {
    p.bump();
    let marker = p.start();
    let name_count = p.separated(Comma, binding);
    p.finish(marker, Values);
    let is_numeric = name_count == 1 && p.eat(Equals);
    if !is_numeric {
        p.expect(InKw);
    }
    let value_count = values(p);
    if is_numeric && !matches!(value_count, 2 | 3) {
        p.expected("a start, an end and perhaps a step");
    }
    in_loop(p, do_block);
}

fn in_loop(p: &mut Parser<'_>, body: fn(&mut Parser<'_>)) {
    p.within(Context { in_loop: true, ..p.context }, body);
}

fn do_block(p: &mut Parser<'_>) {
    p.expect(DoKw);
    block(p);
    end(p, EndKw);
}
