//! Inlay hints.

use modlens_base::files::File;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::model::Symbol;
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
    let (parse, callees, text) =
        (script.assists.parse(db, file), Callees::of(&script), script.text());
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
            let name_in = |&symbol: &Symbol| {
                let signature = script.decl(symbol).signature.as_ref()?;
                Some(parameter_name(
                    signature
                        .parameters
                        .get(parameter_index(text, callee, signature, position)?)?,
                ))
            };
            let agreed = overloads
                .first()
                .and_then(name_in)
                .filter(|&name| overloads.iter().all(|it| name_in(it) == Some(name)));
            let name = agreed.filter(|name| {
                range.contains_inclusive(argument.start()) && tells_more(name, &text[argument])
            });
            hints.extend(name.map(|name| InlayHint {
                offset: argument.start(),
                kind: InlayKind::Parameter,
                text: name.to_owned(),
            }));
        }
    }
    for (&id, inferred) in &script.types().declared {
        let site = script.model.site(id);
        let value = text[TextRange::new(site.name.end(), site.whole.end())]
            .trim_start()
            .trim_start_matches('=')
            .trim_start();
        let is_plain = script.assists.shows_its_type(value, inferred);
        if script.model.decl(id).signature.is_none()
            && !is_plain
            && range.contains_inclusive(site.name.end())
        {
            hints.push(InlayHint {
                offset: site.name.end(),
                kind: InlayKind::Type,
                text: inferred.name.to_string(),
            });
        }
    }
    hints.sort_by_key(|hint| hint.offset);
    hints
}

fn tells_more(parameter: &str, argument: &str) -> bool {
    let parameter = parameter.trim_matches('_');
    let ending = argument.get(argument.len().saturating_sub(parameter.len())..).unwrap_or_default();
    !argument.is_empty() && !ending.eq_ignore_ascii_case(parameter)
}
