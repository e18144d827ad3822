//! The syntax and operators that a host adds.

use super::Kind::{self, *};
use super::expressions::{expression, path};
use super::statements::{self, starts_declaration};
use super::{Context, Parser};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    pub syntaxes: Vec<CustomSyntax>,
    /// Each with its precedence.
    pub operators: Vec<(std::string::String, u8)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CustomSyntax {
    pub keyword: std::string::String,
    /// What follows the keyword, in the engine's notation. None for the raw kind, whose parts only
    /// the host knows.
    pub parts: Option<Vec<std::string::String>>,
}

impl CustomSyntax {
    /// The markers of the engine's notation that stand for a known kind of text.
    pub const MARKERS: &[&str] = &[
        "$expr$", "$block$", "$func$", "$ident$", "$symbol$", "$token$", "$string$", "$int$",
        "$float$", "$bool$",
    ];
}

pub(super) fn declared<'t>(p: &Parser<'t>) -> Option<&'t CustomSyntax> {
    p.context.dialect?.syntaxes.iter().find(|syntax| syntax.keyword == p.text())
}

pub(super) fn operator_precedence(p: &Parser<'_>) -> Option<u8> {
    precedence_of(p, p.text())
}

fn precedence_of(p: &Parser<'_>, text: &str) -> Option<u8> {
    let operators = &p.context.dialect?.operators;
    let (_, precedence) = operators.iter().find(|(operator, _)| operator == text)?;
    Some(*precedence)
}

/// Parses custom syntax if any starts here, declared or not.
pub(super) fn construct(p: &mut Parser<'_>) -> Option<Kind> {
    let is_statement =
        p.context.statement.is_some_and(|statement| statement.offset == p.range().start());
    match declared(p) {
        Some(CustomSyntax { parts: Some(parts), .. }) => {
            Some(p.node(Custom, |p| with_parts(p, parts)))
        }
        Some(_) => Some(p.node(RawCustom, |p| pass_over(p, is_statement))),
        None if p.at(Name) && looks_custom(p, is_statement) => {
            report_undeclared(p);
            Some(p.node(RawCustom, |p| pass_over(p, is_statement)))
        }
        None => None,
    }
}

/// The keyword, and its parts up to the first that is not there.
fn with_parts(p: &mut Parser<'_>, parts: &[std::string::String]) {
    p.bump_unchecked();
    p.within(Context { in_case: false, ..p.context }, |p| {
        for wanted in parts {
            if !part(p, wanted) {
                break;
            }
        }
    });
}

fn report_undeclared(p: &mut Parser<'_>) {
    let keyword = p.text();
    let message = format!(
        "expected an operator or `;` after `{keyword}`; if it is the host's own syntax, \
         add `custom-syntax = [\"{keyword}\"]` under `[rhai]` in modlens.toml"
    );
    p.stumble(p.range(), message);
}

/// Whether the construct that has just ended needs no `;`.
pub(super) fn ends_itself(p: &Parser<'_>) -> bool {
    let Some(node) = p.last_node() else { return false };
    node.kind() == RawCustom
        || node.all_tokens().last().is_some_and(|it| matches!(it.kind, RBrace | Semicolon))
}

fn looks_custom(p: &Parser<'_>, is_statement: bool) -> bool {
    let Some(next) = p.ahead().nth(1) else { return false };
    let is_out_of_place = match next.kind {
        String => true,
        Name | Int | Float | Char | TemplateText | TrueKw | FalseKw | LBrace | MapStart => {
            is_statement
        }
        _ => false,
    };
    is_out_of_place && p.line_goes_on() && precedence_of(p, next.text).is_none()
}

/// Returns whether it was there.
fn part(p: &mut Parser<'_>, wanted: &str) -> bool {
    let fits = match wanted {
        "$expr$" => return expression(p) != Missing,
        "$block$" => return statements::block(p) != Missing,
        "$func$" if matches!(p.current(), Pipe | Or) => return expression(p) != Missing,
        "$func$" => {
            let context = Context { in_function: true, in_loop: false, ..p.context };
            return p.within(context, statements::block) != Missing;
        }
        "$ident$" if p.at(Name) && p.nth(1) != DoubleColon => {
            return p.node(CustomName, Parser::bump) != Missing;
        }
        "$ident$" if p.at(Name) => return p.node(Path, path) != Missing,
        "$ident$" => false,
        "$symbol$" | "$token$" => !p.at_end(),
        "$string$" => p.at(String),
        "$int$" => p.at(Int),
        "$float$" => p.at(Float),
        "$bool$" => matches!(p.current(), TrueKw | FalseKw),
        // A symbol of the host's may be several tokens of ours.
        _ if p.rest().starts_with(wanted) && wanted.starts_with(p.text()) => {
            let end = usize::from(p.range().start()) + wanted.len();
            while !p.at_end() && usize::from(p.range().end()) <= end {
                p.bump_unchecked();
            }
            return true;
        }
        _ => false,
    };
    if fits {
        p.bump_unchecked();
    } else {
        p.expected(&format!("`{wanted}`"));
    }
    fits
}

/// Up to a separator outside all brackets, or to a `}` that ends its line.
fn pass_over(p: &mut Parser<'_>, is_statement: bool) {
    let mut depth = 0;
    p.bump_unchecked();
    while !p.at_end() {
        if depth == 0 && is_past_raw_syntax(p, is_statement) {
            return;
        }
        let kind = p.current();
        match kind {
            LParen | LBracket | SafeBracket | LBrace | MapStart | InterpolationStart => depth += 1,
            RParen | RBracket | RBrace => depth -= 1,
            _ => {}
        }
        p.bump_unchecked();
        let closed_a_block = depth == 0 && kind == RBrace && !p.at(TemplateText);
        if closed_a_block && (p.on_new_line() || starts_declaration(p.current())) {
            return;
        }
    }
}

fn is_past_raw_syntax(p: &Parser<'_>, is_statement: bool) -> bool {
    match p.current() {
        Semicolon | RParen | RBracket | RBrace => true,
        Comma if !is_statement => true,
        kind => p.on_new_line() && (starts_declaration(kind) || declared(p).is_some()),
    }
}
