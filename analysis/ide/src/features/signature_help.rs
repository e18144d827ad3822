//! Signature help.

use std::ops::Range;

use modlens_base::files::Position;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::model::{Access, Reference, Symbol};
use modlens_syntax::{AnyKind, Node, SyntaxKind};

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

pub fn signature_help(
    db: &dyn AssistDb,
    Position { file, offset }: Position,
) -> Option<SignatureHelp> {
    let script = Script::new(db, file)?;
    let parse = script.assists.parse(db, file);
    // A list that is not closed yet ends at its last token, which may lie before the cursor.
    let earlier = parse.root().all_tokens().take_while(|token| token.range.start() < offset);
    let (nodes, _) = parse
        .root()
        .path_to(earlier.filter(|token| !token.kind.is_trivia()).last()?.range.start())?;
    let is_inside = |list: Node<'_, AnyKind>| {
        list.tokens().all(|token| token.text != ")" || offset <= token.range.start())
    };
    let callees = Callees::of(&script);
    let calls = nodes
        .into_iter()
        .rev()
        .filter_map(|node| Some((callees.given(node)?, node)))
        .filter(|&(_, list)| is_inside(list));
    calls.into_iter().find_map(|(callee, list)| {
        let commas = || list.tokens().filter(|token| token.text == ",");
        let position = commas().filter(|comma| comma.range.end() <= offset).count();
        let symbols =
            script.likely_targets(&Reference { access: Access::Call(None), ..callee.clone() });
        let mut overloads: Vec<Overload> =
            symbols.iter().filter_map(|&it| overload(&script, callee, it, position)).collect();
        overloads.sort_by_key(|overload| overload.parameters.len());
        overloads.dedup_by(|a, b| a.label == b.label);
        let ahead = commas().count() - position;
        let has_room = |it: &Overload| {
            it.active_parameter + ahead < it.parameters.len()
                || commas().count() + list.nodes().count() == 0
        };
        let active = overloads.iter().position(has_room).unwrap_or(overloads.len().checked_sub(1)?);
        Some(SignatureHelp { overloads, active })
    })
}

fn overload(
    script: &Script<'_>,
    callee: &Reference,
    symbol: Symbol,
    position: usize,
) -> Option<Overload> {
    let (signature, description) =
        (script.decl(symbol).signature.as_ref()?, describe(script, symbol));
    let (mut label, mut parameters) = (format!("{}(", callee.name), Vec::new());
    for parameter in
        signature.parameters.iter().map(|it| it.as_str()).chain(signature.variadic.then_some("..."))
    {
        label.push_str(if parameters.is_empty() { "" } else { ", " });
        let start = label.len();
        label.push_str(&parameter.split_whitespace().collect::<Vec<_>>().join(" "));
        parameters.push(start..label.len());
    }
    label.extend([")", after_parameters(&description.header)]);
    let index =
        parameter_index(script.text(), callee, signature, position).unwrap_or(parameters.len());
    let active_parameter = if signature.variadic { index.min(parameters.len() - 1) } else { index };
    Some(Overload { label, documentation: description.doc, parameters, active_parameter })
}

/// The type of the result, as the header writes it.
fn after_parameters(header: &str) -> &str {
    let mut depth = 0;
    let closer = header.find(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ')' && depth == 0
    });
    closer.map_or("", |index| &header[index + 1..])
}
