//! The grammar of statements.

use super::Kind::{self, *};
use super::expressions::{expression, postfix, starts_expression, starts_postfix, values};
use super::{Context, Parser};

/// Where an assignment stands.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Statement,
    /// Here a comma separates statements, and so there are no lists of targets or values.
    LoopHead,
}

pub(super) fn file(p: &mut Parser<'_>) {
    if p.at(ModuleKw) {
        p.node(Module, |p| {
            p.bump();
            p.expect(Semicolon);
        });
    }
    while !p.at_end() {
        statement(p);
    }
}

fn starts_with_keyword(kind: Kind) -> bool {
    matches!(
        kind,
        LetKw | ConstKw | FunctionKw | ExportKw | IfKw | WhileKw | ForKw | ForeachKw | DeferKw
    ) || matches!(kind, ReturnKw | BreakKw | ContinueKw)
}

fn statement(p: &mut Parser<'_>) {
    if p.eat(Semicolon) {
        return;
    }
    if !starts_with_keyword(p.current()) && !starts_postfix(p.current()) {
        match p.current() {
            ModuleKw => p.error(p.range(), "`module;` must be the first statement of its file"),
            LocalKw => p.error(p.range(), "`local` is reserved; declare a variable with `let`"),
            _ => p.unexpected("a statement"),
        }
        return p.skip(|p| {
            matches!(p.current(), Semicolon | LBrace | RBrace)
                || starts_with_keyword(p.current())
                || p.on_new_line()
        });
    }
    let statement = Some(p.start());
    p.within(Context { statement, ..p.context }, |p| p.nested(any_statement));
}

fn any_statement(p: &mut Parser<'_>) -> Kind {
    match p.current() {
        LetKw | ConstKw => local(p),
        FunctionKw => function_statement(p),
        ExportKw => export(p),
        LBrace => block(p),
        IfKw => p.node(If, if_chain),
        ForKw | ForeachKw => for_loop(p),
        WhileKw => p.node(While, |p| {
            condition(p);
            loop_body(p);
        }),
        DeferKw => p.node(Defer, |p| {
            p.bump();
            p.within(Context { in_loop: false, ..p.context }, body);
        }),
        ReturnKw => p.node(Return, |p| {
            p.bump();
            if !matches!(p.current(), Semicolon | RBrace | ElseKw | ElseifKw | EndOfFile) {
                values(p);
            }
        }),
        BreakKw | ContinueKw => {
            if !p.context.in_loop {
                p.error(p.range(), format!("`{}` can stand only inside a loop", p.text()));
            }
            p.node(Jump, Parser::bump)
        }
        _ => assignment(p, Position::Statement),
    }
}

fn assignment(p: &mut Parser<'_>, position: Position) -> Kind {
    if !starts_postfix(p.current()) {
        return p.missing("an assignment");
    }
    let marker = p.start();
    let kind = postfix(p);
    let is_statement = position == Position::Statement;
    let is_target =
        matches!(p.current(), Equals | OperatorEquals | Step) || (is_statement && p.at(Comma));
    if !is_target {
        if kind != Call && is_statement {
            p.expected("a call or an assignment");
        }
        return kind;
    }
    assignable(p);
    if matches!(p.current(), Step | OperatorEquals) {
        let takes_value = p.at(OperatorEquals);
        p.bump();
        if takes_value {
            expression(p);
        }
        return p.finish(marker, Update);
    }
    while p.eat(Comma) {
        postfix(p);
        assignable(p);
    }
    p.finish(marker, Values);
    if !p.expect(Equals) {
        p.placeholder();
    } else if is_statement {
        values(p);
    } else {
        one_value(p);
    }
    p.finish(marker, Assignment)
}

fn assignable(p: &mut Parser<'_>) {
    let Some(target) = p.last_node() else { return };
    if !matches!(target.kind(), Variable | Member | Index | Missing) {
        p.error(target.range(), "expected a variable or a field to assign to");
    }
}

fn one_value(p: &mut Parser<'_>) {
    let marker = p.start();
    expression(p);
    p.finish(marker, Values);
}

fn local(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    p.bump();
    if p.eat(FunctionKw) {
        p.expect_name();
        function(p);
        return p.finish(marker, LocalFunction);
    }
    p.separated(Comma, |p| name_in(p, Binding));
    if p.eat(Equals) {
        values(p);
    }
    p.finish(marker, Local)
}

fn name_in(p: &mut Parser<'_>, node: Kind) {
    if p.at(Name) {
        p.node(node, Parser::bump);
    } else {
        p.expected("a name");
    }
}

fn function_statement(p: &mut Parser<'_>) -> Kind {
    p.node(FunctionStatement, |p| {
        p.bump();
        p.function_name(Variable, Member, [Dot, Colon]);
        function(p);
    })
}

fn function(p: &mut Parser<'_>) {
    let marker = p.start();
    function_parts(p);
    p.finish(marker, Function);
}

/// From after its name.
pub(super) fn function_parts(p: &mut Parser<'_>) {
    if p.at(LParen) {
        p.node(Parameters, parameters);
    } else {
        p.expected("`(`");
    }
    if p.at(LBrace) {
        p.within(Context { in_loop: false, ..p.context }, block);
    } else {
        p.expected("`{`");
    }
}

fn parameters(p: &mut Parser<'_>) {
    p.bump();
    let mut more = !p.at(RParen);
    while more && !p.eat(Ellipsis) {
        name_in(p, Binding);
        more = p.eat(Comma);
    }
    p.expect(RParen);
}

fn export(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    p.bump();
    match p.current() {
        LetKw | ConstKw => {
            local(p);
        }
        FunctionKw if matches!(p.nth(2), Dot | Colon) => {
            function_statement(p);
        }
        FunctionKw => {
            p.node(LocalFunction, |p| {
                p.bump();
                p.expect_name();
                function(p);
            });
        }
        LBrace => {
            p.bump();
            p.separated(Comma, |p| name_in(p, Variable));
            p.expect(RBrace);
            return p.finish(marker, ExportList);
        }
        _ => p.expected("`const`, `function` or `{`"),
    }
    p.finish(marker, Export)
}

fn block(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    let opener = p.context.statement.unwrap_or(marker);
    p.bump();
    while !p.at(RBrace) && !p.at_end() && !p.is_outdented(opener) {
        statement(p);
    }
    p.close_block(opener, RBrace);
    p.finish(marker, Block)
}

/// A block, or one statement that stands for one.
fn body(p: &mut Parser<'_>) {
    match p.current() {
        LBrace => block(p),
        RBrace | EndOfFile => p.missing("a statement"),
        _ => p.node(Block, |p| {
            statement(p);
            p.eat(Semicolon);
        }),
    };
}

fn loop_body(p: &mut Parser<'_>) {
    p.within(Context { in_loop: true, ..p.context }, body);
}

/// From the keyword before it.
fn condition(p: &mut Parser<'_>) {
    p.bump();
    p.expect(LParen);
    expression(p);
    p.expect(RParen);
}

/// Flat, however many `elseif` and `else if` it has.
fn if_chain(p: &mut Parser<'_>) {
    loop {
        condition(p);
        body(p);
        if p.at(ElseifKw) {
            continue;
        }
        if !p.eat(ElseKw) {
            return;
        }
        if !p.at(IfKw) {
            return body(p);
        }
    }
}

fn for_loop(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    let is_foreach = p.at(ForeachKw);
    p.bump();
    p.expect(LParen);
    let declares = matches!(p.current(), LetKw | ConstKw);
    let iterates = is_foreach || has_in_after_names(p, declares);
    let counts = !iterates && (declares || has_semicolon_in_head(p));
    if counts {
        counting_head(p, declares);
    } else {
        let variables = p.start();
        p.eat_any(&[LetKw, ConstKw]);
        let variable = if declares || !iterates { Binding } else { Variable };
        let names = p.separated(Comma, |p| name_in(p, variable));
        p.finish(variables, Values);
        p.expect(if iterates || names > 1 { InKw } else { Equals });
        match values(p) {
            2.. if is_foreach => p.expected("one table only"),
            1 | 4.. if !iterates => p.expected("a start, an end and perhaps a step"),
            _ => {}
        }
    }
    p.expect(RParen);
    loop_body(p);
    p.finish(marker, if counts { CountingFor } else { For })
}

fn has_in_after_names(p: &Parser<'_>, declares: bool) -> bool {
    let mut from_names = p.ahead().skip(usize::from(declares));
    let after_names = from_names.find(|token| !matches!(token.kind, Name | Comma));
    after_names.is_some_and(|token| token.kind == InKw)
}

fn has_semicolon_in_head(p: &Parser<'_>) -> bool {
    // A head is short. Searching to the end of a file that lacks its `)` would take quadratic time.
    const LONGEST_HEAD: usize = 500;
    let mut depth = 0;
    for token in p.ahead().take(LONGEST_HEAD) {
        match token.kind {
            Semicolon if depth == 0 => return true,
            LParen | LBrace => depth += 1,
            RParen | RBrace if depth == 0 => return false,
            RParen | RBrace => depth -= 1,
            _ => {}
        }
    }
    false
}

/// Gives three nodes: the `Values` that start the loop, its condition, and the `Values` that step
/// it.
fn counting_head(p: &mut Parser<'_>, declares: bool) {
    let start = p.start();
    if declares {
        let mut is_first = true;
        p.separated(Comma, |p| {
            let marker = p.start();
            if is_first {
                // The `let` or `const`.
                p.bump();
                is_first = false;
            }
            name_in(p, Binding);
            if p.eat(Equals) {
                one_value(p);
            }
            p.finish(marker, Local);
        });
    } else if assignment(p, Position::LoopHead) == Variable {
        p.expected("`=`");
    }
    p.finish(start, Values);
    p.expect(Semicolon);
    expression(p);
    p.expect(Semicolon);
    let steps = p.start();
    if starts_expression(p.current()) {
        p.separated(Comma, |p| assignment(p, Position::LoopHead));
    }
    p.finish(steps, Values);
}
