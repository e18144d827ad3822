//! The grammar of definition files (`.d.rhai`). Names and types are loose runs of tokens, as the engine writes anything there.

use super::Kind::{self, *};
use super::Parser;

pub(super) fn file(p: &mut Parser<'_>) {
    while !p.at_end() {
        item(p);
    }
}

fn item(p: &mut Parser<'_>) {
    p.nested(|p| match p.text() {
        "module" => p.node(DefinedModule, module),
        "fn" | "op" | "private" => p.node(DefinedFunction, function),
        "const" | "let" => p.node(DefinedValue, |p| {
            p.bump();
            if p.expect_name() && p.eat(Colon) {
                loose_type(p);
            }
            p.expect(Semicolon);
        }),
        ";" => {
            p.bump();
            Semicolon
        }
        _ => {
            p.unexpected("`fn`, `op`, `const`, `let` or `module`");
            p.skip(Parser::on_new_line);
            Error
        }
    });
}

/// `module name;` names the whole file, and `module name { .. }` is one inside it.
fn module(p: &mut Parser<'_>) {
    let opener = p.start();
    p.bump();
    name(p);
    if !p.eat(LBrace) {
        p.expect(Semicolon);
        return;
    }
    while !p.at(RBrace) && !p.at_end() {
        item(p);
    }
    p.close_block(opener, RBrace);
}

fn function(p: &mut Parser<'_>) {
    p.eat(PrivateKw);
    p.bump();
    name(p);
    if !p.at(LParen) {
        return p.expected("`(`");
    }
    p.node(Parameters, |p| {
        p.bump();
        while !matches!(p.current(), RParen | Semicolon | EndOfFile) {
            p.node(DefinedParameter, |p| {
                if let Some(length) = (1..=2).find(|&length| p.nth(length) == Colon) {
                    (0..=length).for_each(|_| p.bump());
                }
                loose_type(p);
            });
            if !p.eat(Comma) {
                break;
            }
        }
        p.expect(RParen);
    });
    if p.text() == "->" {
        p.bump();
        loose_type(p);
    }
    p.expect(Semicolon);
}

fn name(p: &mut Parser<'_>) {
    p.node(DefinedName, |p| {
        while !matches!(p.current(), LParen | LBrace | Semicolon | EndOfFile) && !p.on_new_line() {
            p.bump_unchecked();
        }
    });
}

fn loose_type(p: &mut Parser<'_>) {
    let ends = |kind: Kind| matches!(kind, Comma | RParen | Semicolon | RBrace);
    p.node(DefinedType, |p| {
        let mut depth = 0isize;
        while !p.at_end() && (depth > 0 || !ends(p.current())) && !starts_item(p) {
            let count = |marks: [char; 3]| {
                if p.text() == "->" { 0 } else { p.text().matches(marks).count() as isize }
            };
            depth += count(['<', '(', '[']) - count(['>', ')', ']']);
            p.bump_unchecked();
        }
    });
}

fn starts_item(p: &Parser<'_>) -> bool {
    p.on_new_line() && matches!(p.text(), "fn" | "op" | "const" | "let" | "module")
}
