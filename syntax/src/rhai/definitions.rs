//! The grammar of definition files (`.d.rhai`). Names and types are loose runs of tokens, as the
//! engine writes anything there.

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
    p.node(Parameters, parameters);
    if p.text() == "->" {
        p.bump();
        loose_type(p);
    }
    p.expect(Semicolon);
}

fn parameters(p: &mut Parser<'_>) {
    p.bump();
    while !matches!(p.current(), RParen | Semicolon | EndOfFile) {
        p.node(DefinedParameter, parameter);
        if !p.eat(Comma) {
            break;
        }
    }
    p.expect(RParen);
}

/// A type, perhaps after a name of one or two tokens: `a:` or `...rest:`.
fn parameter(p: &mut Parser<'_>) {
    if let Some(name_length) = (1..=2).find(|&ahead| p.nth(ahead) == Colon) {
        for _ in 0..name_length {
            p.bump();
        }
        p.eat(Colon);
    }
    loose_type(p);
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
            depth += depth_change(p.text());
            p.bump_unchecked();
        }
    });
}

/// How many brackets a token opens, less those that it closes. `>>` closes two.
fn depth_change(token: &str) -> isize {
    if token == "->" {
        return 0;
    }
    let opened = token.matches(['<', '(', '[']).count();
    let closed = token.matches(['>', ')', ']']).count();
    opened as isize - closed as isize
}

fn starts_item(p: &Parser<'_>) -> bool {
    p.on_new_line() && matches!(p.text(), "fn" | "op" | "const" | "let" | "module")
}
