//! Inlay hints.

use modlens_base::files::File;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::model::{Reference, Symbol};
use modlens_syntax::{TextRange, TextSize};

use super::calls::{Callees, parameter_index, parameter_name};
use super::script::Script;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InlayHint {
    pub offset: TextSize,
    pub kind: InlayKind,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InlayKind {
    /// Before an argument.
    Parameter,
    /// After a variable.
    Type,
}

pub fn inlay_hints(db: &dyn AssistDb, file: File, range: TextRange) -> Vec<InlayHint> {
    let Some(script) = Script::new(db, file) else { return Vec::new() };
    let mut hints = parameter_hints(&script, range);
    hints.extend(type_hints(&script, range));
    hints.sort_by_key(|hint| hint.offset);
    hints
}

fn parameter_hints(script: &Script<'_>, range: TextRange) -> Vec<InlayHint> {
    let db = script.db;
    let parse = script.assists.parse(db, script.file, script.file.text(db));
    let callees = Callees::of(script);
    let nodes = parse.root().descendants().filter_map(|element| element.into_node());
    let mut hints = Vec::new();
    for list in nodes.filter(|node| node.range().intersect(range).is_some()) {
        let Some(callee) = callees.given(list) else { continue };
        let overloads = script.likely_targets(callee);
        // `print(value: x)` teaches nothing.
        if list.nodes().count() == 1 && overloads.iter().all(|symbol| symbol.file.is_library(db)) {
            continue;
        }
        for (position, argument) in list.nodes().map(|node| node.range()).enumerate() {
            let Some(name) = agreed_name(script, callee, &overloads, position) else { continue };
            let offset = argument.start();
            if range.contains_inclusive(offset) && tells_more(name, &script.text()[argument]) {
                hints.push(InlayHint { offset, kind: InlayKind::Parameter, text: name.to_owned() });
            }
        }
    }
    hints
}

/// What all overloads call the parameter that the argument at `position` fills.
fn agreed_name<'db>(
    script: &Script<'db>,
    callee: &Reference,
    overloads: &[Symbol],
    position: usize,
) -> Option<&'db str> {
    let name_in = |overload: Symbol| {
        let signature = script.decl(overload).signature.as_ref()?;
        let index = parameter_index(script.text(), callee, signature, position)?;
        let label = signature.parameters.get(index)?;
        Some(parameter_name(label))
    };
    let (&first, others) = overloads.split_first()?;
    let name = name_in(first)?;
    let all_agree = others.iter().all(|&other| name_in(other) == Some(name));
    all_agree.then_some(name)
}

fn type_hints(script: &Script<'_>, range: TextRange) -> Vec<InlayHint> {
    let mut hints = Vec::new();
    for (&id, inferred) in &script.types().declared {
        let site = script.model.site(id);
        let offset = site.name.end();
        let after_name = &script.text()[TextRange::new(offset, site.whole.end())];
        let initializer = after_name.trim_start().trim_start_matches('=').trim_start();
        let is_obvious = script.assists.shows_its_type(initializer, inferred);
        let is_function = script.model.decl(id).signature.is_some();
        if !is_function && !is_obvious && range.contains_inclusive(offset) {
            let text = inferred.name.to_string();
            hints.push(InlayHint { offset, kind: InlayKind::Type, text });
        }
    }
    hints
}

fn tells_more(parameter: &str, argument: &str) -> bool {
    let parameter = parameter.trim_matches('_');
    let ending = argument.get(argument.len().saturating_sub(parameter.len())..).unwrap_or_default();
    !argument.is_empty() && !ending.eq_ignore_ascii_case(parameter)
}
