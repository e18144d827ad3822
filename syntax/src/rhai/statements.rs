//! The grammar of statements, and of the expressions that have blocks.

use rustc_hash::FxHashSet;

use super::Kind::{self, *};
use super::expressions::{at_expression, expression, starts_expression};
use super::{Context, Parser, checks, custom};

pub(super) fn file(p: &mut Parser<'_>) {
    while !p.at_end() {
        terminated_statement(p);
    }
}

fn terminated_statement(p: &mut Parser<'_>) {
    if p.eat(Semicolon) {
        return;
    }
    if !starts_statement(p.current()) && !at_expression(p) {
        checks::unexpected(p, "a statement");
        return skip_statement(p);
    }
    let statement = Some(p.start());
    let ends_itself = p.within(Context { statement, ..p.context }, self::statement);
    if p.eat(Semicolon) || ends_itself || p.at_end() || (p.at(RBrace) && p.context.in_block) {
        return;
    }
    if p.on_new_line() && starts_statement(p.current()) {
        return p.expected("`;`");
    }
    checks::unexpected(p, "`;`");
    skip_statement(p);
}

/// Stops before a `{`, so that blocks are still parsed and stay balanced.
fn skip_statement(p: &mut Parser<'_>) {
    if !matches!(p.current(), LBrace | MapStart) && !starts_declaration(p.current()) {
        p.skip(|p| {
            matches!(p.current(), Semicolon | LBrace | MapStart | RBrace)
                || (p.on_new_line() && starts_statement(p.current()))
        });
    }
}

pub(super) fn starts_declaration(kind: Kind) -> bool {
    matches!(kind, LetKw | ConstKw | FnKw | PrivateKw | ImportKw | ExportKw)
}

pub(super) fn starts_jump(kind: Kind) -> bool {
    matches!(kind, BreakKw | ContinueKw | ReturnKw | ThrowKw)
}

fn starts_statement(kind: Kind) -> bool {
    starts_expression(kind) || starts_declaration(kind) || starts_jump(kind) || kind == TryKw
}

/// Returns whether it needs no `;`.
pub(super) fn statement(p: &mut Parser<'_>) -> bool {
    let mut exports_function = false;
    let kind = p.nested(|p| match p.current() {
        LetKw | ConstKw => variable(p),
        FnKw | PrivateKw => function(p),
        ImportKw => import(p),
        ExportKw => {
            exports_function = matches!(p.nth(1), FnKw | PrivateKw);
            export(p)
        }
        TryKw => try_catch(p),
        kind if starts_jump(kind) => jump(p),
        _ => block_like(p).unwrap_or_else(|| assignment(p)),
    });
    match kind {
        Function | Block | If | Switch | While | Loop | For | Try => true,
        Custom | RawCustom => custom::ends_itself(p),
        _ => exports_function,
    }
}

fn assignment(p: &mut Parser<'_>) -> Kind {
    if !at_expression(p) {
        return expression(p);
    }
    let marker = p.start();
    let kind = expression(p);
    if !matches!(p.current(), Equals | OperatorEquals) {
        return kind;
    }
    checks::assignable(p);
    p.bump();
    expression(p);
    p.finish(marker, Assignment)
}

/// A name that is being declared, or that follows `::`.
pub(super) fn name(p: &mut Parser<'_>) -> bool {
    match p.current() {
        Name => p.bump(),
        Callable | ReservedWord | ThisKw if !p.on_new_line() => {
            checks::reserved(p);
            p.bump_as(Name);
        }
        Underscore => {
            p.error(p.range(), "`_` is not a name; an unused variable needs one such as `_x`");
            p.bump();
        }
        _ => {
            p.expected("a name");
            return false;
        }
    }
    true
}

fn variable(p: &mut Parser<'_>) -> Kind {
    p.node(Let, |p| {
        p.bump();
        name(p);
        if p.eat(Equals) {
            expression(p);
        }
    })
}

fn function(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    if p.eat(PrivateKw) && !p.at(FnKw) {
        p.expected("`fn`: only a function can be `private`");
        return p.finish(marker, Error);
    }
    if p.context.in_block {
        p.error(p.range(), "a function can be defined only at the top level; use a closure here");
    }
    p.bump();
    if matches!(p.current(), Name | String) && p.nth(1) == Dot {
        p.node(ThisType, |p| {
            p.bump();
            p.bump();
        });
    }
    name(p);
    if p.at(LParen) {
        parameters(p, RParen);
    } else {
        p.expected("`(`");
    }
    p.within(Context { in_function: true, in_loop: false, ..p.context }, block);
    p.finish(marker, Function)
}

/// From the opening token, which the caller has seen.
pub(super) fn parameters(p: &mut Parser<'_>, closer: Kind) {
    p.node(Parameters, |p| {
        p.bump();
        let mut seen = FxHashSet::default();
        while !p.at(closer) {
            if p.at(Name) && !seen.insert(p.text()) {
                p.error(p.range(), format!("there is already a parameter `{}`", p.text()));
            }
            if !name(p) || !p.eat(Comma) {
                break;
            }
        }
        let is_stop =
            |p: &Parser<'_>| p.at(closer) || p.at(LBrace) || p.at(RBrace) || p.on_new_line();
        if !p.expect(closer) && closer == RParen && !is_stop(p) {
            p.skip(is_stop);
            p.eat(closer);
        }
    });
}

fn import(p: &mut Parser<'_>) -> Kind {
    p.node(Import, |p| {
        p.bump();
        expression(p);
        if p.eat(AsKw) {
            name(p);
        }
    })
}

fn export(p: &mut Parser<'_>) -> Kind {
    p.node(Export, |p| {
        p.bump();
        match p.current() {
            LetKw | ConstKw => {
                variable(p);
            }
            FnKw | PrivateKw => {
                function(p);
            }
            _ => while export_item(p) && p.eat(Comma) {},
        }
    })
}

/// Returns whether one was there.
fn export_item(p: &mut Parser<'_>) -> bool {
    if !matches!(p.current(), Name | Callable | ReservedWord) {
        p.expected("a variable, `let` or `const`");
        return false;
    }
    p.node(ExportItem, |p| {
        if name(p) && p.eat(AsKw) {
            name(p);
        }
    });
    true
}

fn jump(p: &mut Parser<'_>) -> Kind {
    p.node(Jump, |p| {
        if matches!(p.current(), BreakKw | ContinueKw) && !p.context.in_loop {
            p.error(p.range(), format!("`{}` can stand only inside a loop", p.text()));
        }
        let takes_value = !p.at(ContinueKw);
        p.bump();
        if takes_value && starts_expression(p.current()) {
            expression(p);
        }
    })
}

fn try_catch(p: &mut Parser<'_>) -> Kind {
    p.node(Try, |p| {
        p.bump();
        block(p);
        if !p.expect(CatchKw) {
            p.placeholder();
            return;
        }
        if p.eat(LParen) {
            name(p);
            p.expect(RParen);
        }
        block(p);
    })
}

/// What is both a statement and an expression.
pub(super) fn block_like(p: &mut Parser<'_>) -> Option<Kind> {
    Some(match p.current() {
        LBrace => block(p),
        IfKw => p.node(If, if_chain),
        SwitchKw => p.node(Switch, switch),
        ForKw => p.node(For, for_loop),
        WhileKw => p.node(While, |p| {
            condition(p);
            loop_body(p);
        }),
        LoopKw => p.node(Loop, |p| {
            p.bump();
            loop_body(p);
        }),
        DoKw => p.node(DoWhile, |p| {
            p.bump();
            loop_body(p);
            if matches!(p.current(), WhileKw | UntilKw) {
                condition(p);
            } else {
                p.missing("`while` or `until`");
            }
        }),
        _ => return None,
    })
}

pub(super) fn block(p: &mut Parser<'_>) -> Kind {
    if !matches!(p.current(), LBrace | InterpolationStart) {
        checks::missing_block(p);
        if !p.at(LBrace) {
            return p.placeholder();
        }
    }
    let marker = p.start();
    let opener = p.context.statement.unwrap_or(marker);
    p.bump();
    p.within(Context { in_block: true, in_case: false, ..p.context }, |p| {
        while !p.at(RBrace) && !p.at_end() && !p.is_outdented(opener) {
            terminated_statement(p);
        }
    });
    p.close_block(opener, RBrace);
    p.finish(marker, Block)
}

fn loop_body(p: &mut Parser<'_>) {
    p.within(Context { in_loop: true, ..p.context }, block);
}

/// From the keyword before it.
fn condition(p: &mut Parser<'_>) {
    p.bump();
    head_expression(p);
    checks::boolean(p);
    if p.at(Equals) {
        p.error(p.range(), "an assignment is no condition; did you mean `==`?");
    }
}

fn head_expression(p: &mut Parser<'_>) {
    if p.at(LBrace) {
        p.missing("an expression");
    } else {
        expression(p);
    }
}

/// Flat, however many `else if` it has.
fn if_chain(p: &mut Parser<'_>) {
    loop {
        condition(p);
        block(p);
        if !p.eat(ElseKw) {
            return;
        }
        if !p.at(IfKw) {
            block(p);
            return;
        }
    }
}

fn for_loop(p: &mut Parser<'_>) {
    p.bump();
    if p.eat(LParen) {
        let item = p.text();
        name(p);
        p.expect(Comma);
        if p.at(Name) && p.text() == item {
            p.error(p.range(), format!("the item is already called `{item}`"));
        }
        name(p);
        p.expect(RParen);
    } else {
        name(p);
    }
    p.expect(InKw);
    head_expression(p);
    checks::iterable(p);
    loop_body(p);
}

fn switch(p: &mut Parser<'_>) {
    let opener = p.context.statement.unwrap_or_else(|| p.start());
    p.bump();
    expression(p);
    if !p.expect(LBrace) {
        return;
    }
    let mut cases = checks::Cases::default();
    while !p.at(RBrace) && !p.at_end() && !p.is_outdented(opener) {
        if !p.at(Underscore) && !starts_expression(p.current()) {
            p.unexpected("a case");
            p.skip(|p| matches!(p.current(), RBrace | LBrace) || p.on_new_line());
            continue;
        }
        let marker = p.start();
        let context =
            Context { in_block: true, in_case: false, statement: Some(marker), ..p.context };
        let ends_itself = p.within(context, |p| case(p, &mut cases));
        p.finish(marker, Case);
        if !p.eat(Comma) && !ends_itself && !p.at(RBrace) {
            p.expected("`,` or `}`");
        }
    }
    p.close_block(opener, RBrace);
}

/// Returns whether it needs no `,`.
fn case(p: &mut Parser<'_>, cases: &mut checks::Cases) -> bool {
    cases.begin(p);
    if p.eat(Underscore) {
        if p.at(IfKw) {
            p.error(p.range(), "the default case `_` takes no `if`");
        }
    } else {
        loop {
            p.within(Context { in_case: true, ..p.context }, expression);
            cases.value(p);
            if !p.eat(Pipe) {
                break;
            }
        }
    }
    if p.at(IfKw) {
        p.node(Guard, condition);
    }
    p.expect(Arrow);
    body(p)
}

/// That of a case or a closure, where the engine takes a lone `;` for an empty statement.
pub(super) fn body(p: &mut Parser<'_>) -> bool {
    if p.at(Semicolon) {
        p.node(Unit, Parser::bump);
        return false;
    }
    statement(p)
}
