//! The built-in functions that are given a name, or code, in a string.

use modlens_syntax::rhai::{self, Kind, Node, Syntax, Token};
use modlens_syntax::{TextRange, TextSize};

/// A call of one of them.
#[derive(Clone, Copy)]
pub(super) struct Lookup<'a> {
    pub(super) callee: Token<'a>,
    /// How many arguments stand in the parentheses.
    pub(super) argument_count: usize,
    /// The argument that holds the name.
    pub(super) argument: Node<'a>,
    pub(super) kind: LookupKind,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum LookupKind {
    /// `Fn` and `is_def_fn`.
    Function,
    /// `is_def_var`
    Variable,
    /// `eval`
    Code,
    /// `sort`, `map` and their kin, which take a function's name or a pointer.
    Callback,
    /// `index_of`, which takes a function's name on an array, and plain text on a string.
    CallbackOrText,
}

/// A name between quotes, with no escape in it.
pub(super) struct QuotedName {
    pub(super) text: String,
    /// Without the quotes.
    pub(super) range: TextRange,
}

const TAKE_A_CALLBACK: &[&str] =
    &["all", "dedup", "drain", "filter", "map", "reduce", "reduce_rev", "retain", "some", "sort"];

impl<'a> Lookup<'a> {
    pub(super) fn of(call: Node<'a>) -> Option<Lookup<'a>> {
        match Syntax::of(call) {
            Syntax::Call { callee, arguments, .. } => {
                let name = callee.names().next().filter(|name| name.range == callee.range())?;
                Lookup::of_parts(name, None, arguments)
            }
            Syntax::MethodCall { receiver, name, arguments } => {
                Lookup::of_parts(name, Some(receiver), arguments)
            }
            _ => None,
        }
    }

    pub(super) fn of_parts(
        callee: Token<'a>,
        receiver: Option<Node<'a>>,
        arguments: Node<'a>,
    ) -> Option<Lookup<'a>> {
        let mut kind = match callee.text {
            "Fn" | "is_def_fn" => LookupKind::Function,
            "is_def_var" => LookupKind::Variable,
            "eval" => LookupKind::Code,
            "index_of" => LookupKind::CallbackOrText,
            name if TAKE_A_CALLBACK.contains(&name) => LookupKind::Callback,
            _ => return None,
        };
        let operands: Vec<Node<'a>> = receiver.into_iter().chain(arguments.nodes()).collect();
        let starts_with_type = callee.text == "is_def_fn" && operands.len() == 3;
        let starts_with_array = matches!(kind, LookupKind::Callback | LookupKind::CallbackOrText);
        let position = usize::from(starts_with_type || starts_with_array);
        let argument = operands.get(position)?.without_parens();
        if kind == LookupKind::CallbackOrText && operands[0].kind() == Kind::Array {
            kind = LookupKind::Callback;
        }
        Some(Lookup { callee, argument_count: arguments.nodes().count(), argument, kind })
    }
}

impl QuotedName {
    pub(super) fn of(literal: Node<'_>) -> Option<QuotedName> {
        let text = literal.as_string().filter(|text| rhai::is_name(text))?;
        let token = literal.tokens().next()?;
        let quotes: &[char] = &['#', '"', '`'];
        if token.text.trim_matches(quotes) != text {
            return None;
        }
        let start = token.range.end() - TextSize::of(token.text.trim_start_matches(quotes));
        Some(QuotedName { range: TextRange::at(start, TextSize::of(&text)), text })
    }
}
