//! The grammar of declarations, and of the lists at the head of a module.

use super::Kind::{self, *};
use super::expressions::{expression, reference};
use super::statements::{block, eat_assign, end};
use super::types::{names, type_spec};
use super::{Context, Parser};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum HeaderOf {
    /// Or a parameter that is one.
    Subprogram,
    /// It may leave out all but its name.
    Body,
    /// It needs no name.
    Type,
}

/// Takes nothing if none starts here.
pub(super) fn declaration(p: &mut Parser<'_>) -> Kind {
    match p.current() {
        VarKw | ConstKw => p.node(Variables, variables),
        ExternalKw if p.nth(1) == VarKw || p.nth(2) == VarKw => p.node(Variables, |p| {
            external(p);
            variables(p);
        }),
        TypeKw => p.node(TypeDeclaration, |p| {
            p.bump();
            pervasive(p);
            if p.expect_name() && p.expect(Colon) && !p.eat(ForwardKw) {
                type_spec(p);
            }
        }),
        BindKw => p.node(Bind, |p| {
            p.bump();
            p.separated(Comma, |p| p.node(Binding, binding));
        }),
        ProcedureKw | FunctionKw | ProcessKw | ForwardKw | DeferredKw | ExternalKw | BodyKw => {
            p.node(Subprogram, subprogram)
        }
        ModuleKw | MonitorKw | ClassKw => p.node(Module, module),
        IncludeKw => p.node(Include, |p| {
            p.bump();
            file_name(p);
        }),
        // The constants that a postcondition compares with.
        InitKw if p.context.in_subprogram => p.node(Bind, |p| {
            p.bump();
            p.separated(Comma, |p| p.node(Binding, initial_value));
        }),
        ExportKw => list(p, Exports),
        ImportKw | InheritKw | ImplementKw => {
            let keyword = p.text();
            let message = format!(
                "`{keyword}` belongs at the head, in the order inherit, implement, import, export"
            );
            p.error(p.range(), message);
            let kind = if p.at(ImportKw) { Imports } else { Inherit };
            list(p, kind)
        }
        _ => Missing,
    }
}

fn pervasive(p: &mut Parser<'_>) {
    p.eat_any(&[PervasiveKw, Star]);
}

fn external(p: &mut Parser<'_>) {
    p.bump();
    p.eat_any(&[String, Int, Name]);
}

fn variables(p: &mut Parser<'_>) {
    let is_const = p.at(ConstKw);
    p.bump();
    pervasive(p);
    p.eat(RegisterKw);
    names(p);
    let has_type = p.eat(Colon);
    if has_type {
        type_spec(p);
    }
    if eat_assign(p) {
        expression(p);
    } else if is_const || !has_type {
        p.expected(if has_type { "`:=`" } else { "`:` or `:=`" });
    }
}

fn binding(p: &mut Parser<'_>) {
    p.eat(VarKw);
    p.eat(RegisterKw);
    if p.expect_name() && p.expect(ToKw) {
        reference(p);
    }
}

fn initial_value(p: &mut Parser<'_>) {
    if p.expect_name() && p.expect(Assign) {
        expression(p);
    }
}

fn subprogram(p: &mut Parser<'_>) {
    let modifier = p.current();
    if p.context.in_subprogram && modifier != ExternalKw {
        p.error(p.range(), "a subprogram cannot stand inside another");
    }
    match modifier {
        ExternalKw => external(p),
        ForwardKw | DeferredKw | BodyKw => p.bump(),
        _ => {}
    }
    let owner = if modifier == BodyKw { HeaderOf::Body } else { HeaderOf::Subprogram };
    let name = header(p, owner);
    if p.at(ImportKw) {
        list(p, Imports);
    }
    if !matches!(modifier, ExternalKw | ForwardKw | DeferredKw) {
        p.within(Context { in_subprogram: true, ..p.context }, block);
        named_end(p, name);
    }
}

/// Returns the name.
pub(super) fn header<'t>(p: &mut Parser<'t>, owner: HeaderOf) -> &'t str {
    let marker = p.start();
    let keyword = p.current();
    let is_body = owner == HeaderOf::Body;
    if matches!(keyword, ProcedureKw | FunctionKw | ProcessKw) {
        p.bump();
    } else if !is_body {
        p.expected("`procedure` or `function`");
    }
    pervasive(p);
    let name = if p.at(Name) { p.text() } else { "" };
    if owner == HeaderOf::Type {
        p.eat(Name);
    } else {
        p.expect_name();
    }
    if p.at(LParen) {
        p.node(Parameters, parameters);
    }
    let is_function = keyword == FunctionKw || keyword == Name;
    if is_function && p.at(Name) && p.nth(1) == Colon {
        p.bump();
    }
    if p.eat(Colon) {
        if is_function {
            type_spec(p);
        } else {
            // A device's number, or a process's stack size.
            expression(p);
        }
    } else if is_function && !is_body {
        p.expected("`:` and the type of the result");
    }
    p.finish(marker, Header);
    name
}

fn parameters(p: &mut Parser<'_>) {
    p.bump();
    if !p.at(RParen) {
        p.separated(Comma, |p| p.nested(parameter));
    }
    p.expect(RParen);
}

fn parameter(p: &mut Parser<'_>) -> Kind {
    if matches!(p.current(), ProcedureKw | FunctionKw) {
        header(p, HeaderOf::Subprogram);
        return Header;
    }
    p.node(Parameter, |p| {
        p.eat(VarKw);
        p.eat(RegisterKw);
        names(p);
        if p.expect(Colon) {
            p.eat(CheatKw);
            type_spec(p);
        }
    })
}

fn module(p: &mut Parser<'_>) {
    let is_monitor = p.eat(MonitorKw);
    let is_class = p.eat(ClassKw);
    if !is_monitor && !is_class {
        p.eat(ModuleKw);
    }
    pervasive(p);
    let name = if p.at(Name) { p.text() } else { "" };
    p.expect_name();
    if p.eat(Colon) {
        expression(p);
    }
    for (keyword, node) in [
        (InheritKw, Inherit),
        // `implement` and `implement by` may both be there.
        (ImplementKw, Implement),
        (ImplementKw, Implement),
        (ImportKw, Imports),
        (ExportKw, Exports),
    ] {
        while p.eat(Semicolon) {}
        if p.at(InheritKw) && keyword == InheritKw && !is_class {
            p.error(p.range(), "only a class can inherit");
        }
        if p.at(keyword) {
            list(p, node);
        }
    }
    block(p);
    named_end(p, name);
}

fn named_end(p: &mut Parser<'_>, name: &str) {
    let closes_other = p.at(EndKw) && matches!(p.nth(1), IfKw | LoopKw | ForKw | CaseKw);
    if closes_other && let Some(opener) = p.context.statement {
        return p.leave_block_open(opener, &format!("end {name}"));
    }
    p.node(End, |p| {
        if !end(p, None) {
            return;
        }
        if p.at(Name) && p.text() != name && !name.is_empty() {
            p.slip(p.range(), format!("this ends `{name}`, not `{}`", p.text()));
        }
        if !p.eat(Name) {
            p.expected(&format!("`{name}`"));
        }
    });
}

/// From its keyword.
pub(super) fn list(p: &mut Parser<'_>, kind: Kind) -> Kind {
    p.node(kind, |p| {
        p.bump();
        p.eat(ByKw);
        let is_enclosed = p.eat(LParen);
        if is_enclosed && p.eat(RParen) {
            return;
        }
        let mut all = None;
        let count = p.separated(Comma, |p| {
            let marker = p.start();
            if let Some(range) = item(p, kind) {
                all = Some(range);
            }
            p.finish(marker, Item);
        });
        if count > 1
            && let Some(all) = all
        {
            p.error(all, "`all` must stand alone in its list");
        }
        if is_enclosed {
            p.expect(RParen);
        }
    })
}

/// Returns where `all` is, if it is that.
fn item(p: &mut Parser<'_>, list: Kind) -> Option<crate::TextRange> {
    loop {
        match (p.current(), list) {
            (VarKw, _) | (ConstKw | ForwardKw, Imports) => p.bump(),
            (UnqualifiedKw | PervasiveKw | Star | OpaqueKw, Exports) => p.bump(),
            (Tilde | NotKw, Exports) => {
                p.bump();
                p.expect(Dot);
            }
            _ => break,
        }
    }
    match (p.current(), list) {
        (AllKw, Exports) => {
            let range = p.range();
            p.bump();
            return Some(range);
        }
        (_, Exports) => {
            p.expect_name();
        }
        (String, _) => p.bump(),
        _ => {
            if p.expect_name() && p.eat(InKw) {
                file_name(p);
            }
        }
    }
    None
}

fn file_name(p: &mut Parser<'_>) {
    if !p.eat(String) {
        p.expected("a file's name in double quotes");
    }
}
