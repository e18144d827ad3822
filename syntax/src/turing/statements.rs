//! The grammar of statements.

use super::Kind::{self, *};
use super::expressions::{
    expression, expressions, is_binary_operator, range_or_expression, reference,
    star_or_expression, starts_expression,
};
use super::{Context, Parser, declarations};
use crate::kind::Vocabulary;

pub(super) fn file(p: &mut Parser<'_>) {
    let is_unit = p.eat(UnitKw);
    if is_unit && !matches!(p.current(), ModuleKw | MonitorKw | ClassKw) {
        p.expected("a module, a monitor or a class");
    } else if is_unit {
        statement(p);
        while p.eat(Semicolon) {}
        if !p.at_end() {
            p.unexpected("the end of the file: a unit holds one module, monitor or class");
        }
    } else if p.at(ImportKw) {
        declarations::list(p, Imports);
    }
    while !p.at_end() {
        statement(p);
    }
}

fn ends_block(kind: Kind) -> bool {
    matches!(kind, EndOfFile | EndKw | ElseKw | ElsifKw | LabelKw)
}

/// Without the keywords around it.
pub(super) fn block(p: &mut Parser<'_>) {
    p.node(Block, |p| {
        let opener = p.context.statement;
        while !ends_block(p.current()) && !opener.is_some_and(|opener| p.is_outdented(opener)) {
            statement(p);
        }
    });
}

fn statement(p: &mut Parser<'_>) {
    if p.eat(Semicolon) {
        return;
    }
    let statement = Some(p.start());
    let before = p.range();
    p.within(Context { statement, ..p.context }, |p| p.nested(any_statement));
    if p.range() == before {
        p.unexpected("a statement");
        p.skip(Parser::on_new_line);
    }
}

fn any_statement(p: &mut Parser<'_>) -> Kind {
    match p.current() {
        Name | Caret | SelfKw | Hash | CheatKw | BitsKw | IntKw | NatKw | RealKw | CharKw
        | StringKw | BooleanKw => assignment(p),
        PutKw | GetKw | ReadKw | WriteKw => p.node(Transfer, transfer),
        IfKw => p.node(If, if_chain),
        CaseKw => p.node(Case, case),
        ForKw => p.node(For, for_loop),
        LoopKw => p.node(Loop, |p| {
            p.bump();
            block(p);
            end(p, Some(LoopKw));
        }),
        BeginKw => p.node(Command, |p| {
            p.bump();
            block(p);
            end(p, None);
        }),
        HandlerKw => p.node(Handler, |p| {
            p.bump();
            if p.expect(LParen) && p.expect_name() {
                p.expect(RParen);
            }
            block(p);
            end(p, Some(HandlerKw));
        }),
        ExitKw | AssertKw | InvariantKw | PreKw | PostKw | ResultKw | ReturnKw | NewKw | FreeKw
        | TagKw | ForkKw | SignalKw | WaitKw | PauseKw | QuitKw | BreakKw | CheckedKw
        | UncheckedKw | OpenKw | CloseKw | SeekKw | TellKw => p.node(Command, command),
        _ => declarations::declaration(p),
    }
}

/// `end`, and the keyword after it.
pub(super) fn end(p: &mut Parser<'_>, keyword: Option<Kind>) -> bool {
    let Some(opener) = p.context.statement else { return false };
    let range = p.range();
    // The `if` of `endif`.
    let joined = p.text().strip_prefix("end").unwrap_or_default();
    let written = if joined.is_empty() { Some(p.nth(1)) } else { Kind::keyword(joined) };
    let closes_other = keyword.is_some()
        && written != keyword
        && matches!(written, Some(IfKw | LoopKw | ForKw | CaseKw | Name));
    if p.at(EndKw) && closes_other {
        p.leave_block_open(opener, &format!("end {}", keyword.map_or("", Kind::spelling)));
        return false;
    }
    if !p.close_block(opener, EndKw) {
        return false;
    }
    if !joined.is_empty() {
        p.slip(range, format!("write `end {joined}` as two words"));
    } else if let Some(keyword) = keyword {
        p.expect(keyword);
    }
    true
}

/// `:=`, for which `=` passes.
pub(super) fn eat_assign(p: &mut Parser<'_>) -> bool {
    if p.at(Equals) {
        p.slip(p.range(), "write `:=` to assign; `=` compares");
    }
    p.eat_any(&[Assign, Equals])
}

/// Or a call, which is an expression alone.
fn assignment(p: &mut Parser<'_>) -> Kind {
    let marker = p.start();
    let kind = reference(p);
    if is_binary_operator(p.current()) && p.nth(1) == Equals && !p.at(Equals) {
        p.bump();
        p.bump();
    } else if !eat_assign(p) {
        return kind;
    }
    expression(p);
    p.finish(marker, Assignment)
}

fn stream(p: &mut Parser<'_>) {
    p.node(Stream, |p| {
        while p.eat(Colon) {
            expression(p);
        }
    });
}

fn transfer(p: &mut Parser<'_>) {
    let keyword = p.current();
    p.bump();
    if p.at(Colon) {
        stream(p);
        p.expect(Comma);
    } else if matches!(keyword, ReadKw | WriteKw) {
        p.expected("`:` and a stream");
    }
    p.separated(Comma, |p| p.node(TransferItem, |p| transfer_item(p, keyword)));
    if keyword == PutKw {
        p.eat(DotDot);
    }
}

fn transfer_item(p: &mut Parser<'_>, keyword: Kind) {
    if p.at(SkipKw) {
        p.bump();
    } else if matches!(keyword, GetKw | ReadKw) {
        reference(p);
    } else {
        expression(p);
    }
    while p.eat(Colon) {
        star_or_expression(p);
    }
}

/// A keyword, and expressions between marks.
fn command(p: &mut Parser<'_>) {
    let keyword = p.current();
    p.bump();
    match keyword {
        ReturnKw | BreakKw | CheckedKw | UncheckedKw => {}
        ExitKw => {
            if p.eat(WhenKw) {
                expression(p);
            }
        }
        QuitKw => {
            p.eat_any(&[Less, Greater]);
            if p.eat(Colon) {
                expression(p);
            }
        }
        NewKw | FreeKw | TagKw | WaitKw => expressions(p),
        ForkKw => {
            reference(p);
            if p.eat(Colon) {
                expressions(p);
            }
        }
        OpenKw | CloseKw if p.eat(LParen) => {
            expressions(p);
            p.expect(RParen);
        }
        OpenKw | CloseKw | SeekKw | TellKw => {
            p.expect(Colon);
            p.separated(Comma, |p| {
                let is_mode =
                    matches!(p.current(), GetKw | PutKw | ReadKw | WriteKw | SeekKw | ModKw);
                if keyword == OpenKw && is_mode {
                    p.bump();
                } else {
                    star_or_expression(p);
                }
            });
        }
        _ => {
            expression(p);
        }
    }
}

fn if_chain(p: &mut Parser<'_>) {
    let goes_on = |p: &Parser<'_>, kind| {
        p.at(kind) && !p.context.statement.is_some_and(|it| p.is_closer_outdented(it))
    };
    loop {
        if p.at(ElsifKw) && p.text() != "elsif" {
            p.slip(p.range(), "write `elsif`");
        }
        p.bump();
        expression(p);
        p.expect(ThenKw);
        block(p);
        if !goes_on(p, ElsifKw) {
            break;
        }
    }
    if goes_on(p, ElseKw) {
        p.bump();
        block(p);
    }
    end(p, Some(IfKw));
}

fn case(p: &mut Parser<'_>) {
    p.bump();
    expression(p);
    p.expect(OfKw);
    while p.at(LabelKw) {
        p.node(Arm, |p| {
            label(p);
            block(p);
        });
    }
    end(p, Some(CaseKw));
}

pub(super) fn label(p: &mut Parser<'_>) {
    p.bump();
    if starts_expression(p.current()) {
        expressions(p);
    }
    p.expect(Colon);
}

fn for_loop(p: &mut Parser<'_>) {
    p.bump();
    p.eat(DecreasingKw);
    p.eat(Name);
    p.expect(Colon);
    range_or_expression(p);
    if p.eat(ByKw) {
        expression(p);
    }
    block(p);
    end(p, Some(ForKw));
}
