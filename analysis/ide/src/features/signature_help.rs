//! Signature help.

use std::ops::Range;

use modlens_base::files::Position;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::model::{Access, Reference, Symbol};
use modlens_syntax::{AnyKind, Node, SyntaxKind, TextSize};

use super::calls::{Callees, parameter_index};
use super::description::describe;
use super::script::Script;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureHelp {
    pub overloads: Vec<Overload>,
    /// The first overload that has room for the arguments so far.
    pub active: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overload {
    pub label: String,
    /// Markdown.
    pub documentation: String,
    /// Each within the label, in bytes.
    pub parameters: Vec<Range<usize>>,
    /// It may be past the last.
    pub active_parameter: usize,
}

pub fn signature_help(db: &dyn AssistDb, position: Position) -> Option<SignatureHelp> {
    let Position { file, offset } = position;
    let script = Script::new(db, file)?;
    let parse = script.assists.parse(db, file, file.text(db));
    // A list that is not closed yet ends at its last token, which may lie before the cursor.
    let earlier = parse.root().all_tokens().take_while(|token| token.range.start() < offset);
    let last_token = earlier.filter(|token| !token.kind.is_trivia()).last()?;
    let (nodes, _) = parse.root().path_to(last_token.range.start())?;
    let callees = Callees::of(&script);
    for list in nodes.into_iter().rev() {
        let Some(callee) = callees.given(list) else { continue };
        let is_closed = list.tokens().any(|it| it.text == ")" && it.range.start() < offset);
        if !is_closed && let Some(help) = help_for_call(&script, callee, list, offset) {
            return Some(help);
        }
    }
    None
}

/// `offset` lies in `list`, which holds the arguments of `callee`.
fn help_for_call(
    script: &Script<'_>,
    callee: &Reference,
    list: Node<'_, AnyKind>,
    offset: TextSize,
) -> Option<SignatureHelp> {
    let commas = list.tokens().filter(|token| token.text == ",");
    let comma_count = commas.clone().count();
    let position = commas.filter(|comma| comma.range.end() <= offset).count();

    let with_any_arity = Reference { access: Access::Call(None), ..callee.clone() };
    let symbols = script.likely_targets(&with_any_arity);
    let mut overloads: Vec<Overload> =
        symbols.iter().filter_map(|&it| overload(script, callee, it, position)).collect();
    overloads.sort_by_key(|overload| overload.parameters.len());
    overloads.dedup_by(|a, b| a.label == b.label);
    let longest = overloads.len().checked_sub(1)?;

    let commas_ahead = comma_count - position;
    let is_empty = comma_count == 0 && list.nodes().next().is_none();
    let has_room = |overload: &Overload| {
        is_empty || overload.active_parameter + commas_ahead < overload.parameters.len()
    };
    let active = overloads.iter().position(has_room).unwrap_or(longest);
    Some(SignatureHelp { overloads, active })
}

fn overload(
    script: &Script<'_>,
    callee: &Reference,
    symbol: Symbol,
    position: usize,
) -> Option<Overload> {
    let signature = script.decl(symbol).signature.as_ref()?;
    let description = describe(script, symbol);
    let mut shown: Vec<&str> = signature.parameters.iter().map(|it| it.as_str()).collect();
    if signature.variadic {
        shown.push("...");
    }
    let mut label = format!("{}(", callee.name);
    let mut parameters = Vec::new();
    for parameter in shown {
        if !parameters.is_empty() {
            label.push_str(", ");
        }
        let start = label.len();
        let words: Vec<&str> = parameter.split_whitespace().collect();
        label.push_str(&words.join(" "));
        parameters.push(start..label.len());
    }
    label.push(')');
    label.push_str(after_parameters(&description.header));
    let index =
        parameter_index(script.text(), callee, signature, position).unwrap_or(parameters.len());
    let active_parameter = if signature.variadic { index.min(parameters.len() - 1) } else { index };
    let documentation = description.doc.to_markdown();
    Some(Overload { label, documentation, parameters, active_parameter })
}

/// The type of the result, as the header writes it.
fn after_parameters(header: &str) -> &str {
    let mut depth = 0;
    for (index, character) in header.char_indices() {
        match character {
            '(' => depth += 1,
            ')' if depth == 1 => return &header[index + 1..],
            ')' => depth -= 1,
            _ => {}
        }
    }
    ""
}
