//! Completion of what needs a qualifier or an import first.

use modlens_base::edit::Change;
use modlens_semantics::model::{Namespaces, Qualifier, Reference, Shape};
use modlens_semantics::resolve::{Candidate, Nearness, Resolution};

use super::completion::{Completion, overload_items};
use super::importable::{Way, modules_exporting, modules_named, way_to};
use super::script::Script;

/// Fewer letters than this fit too many exports to be of use.
pub(super) const FEWEST_LETTERS: usize = 2;

/// `typed` is the name so far.
pub(super) fn items(script: &Script<'_>, reference: &Reference, typed: &str) -> Vec<Completion> {
    let (modules, qualifier) = match &reference.qualifier {
        Qualifier::None if typed.len() >= FEWEST_LETTERS => {
            (modules_exporting(script, typed), None)
        }
        Qualifier::MemberOf(Shape::Reference(id)) => {
            let qualifier = script.model.reference(*id);
            let is_unbound = qualifier.qualifier == Qualifier::None
                && script.resolve(qualifier) == Resolution::Undeclared;
            (
                if is_unbound { modules_named(script, &qualifier.name) } else { Vec::new() },
                Some(qualifier),
            )
        }
        _ => return Vec::new(),
    };
    let mut items = Vec::new();
    for (distance, module) in modules.into_iter().enumerate() {
        let Some(Way { alias, import }) = way_to(script, qualifier.unwrap_or(reference), module)
        else {
            continue;
        };
        let mut members = script.members(&script.exports(module));
        members.retain(|&member| {
            let decl = script.decl(member);
            let starts_alike =
                decl.name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed));
            !decl.namespace.intersects(Namespaces::METHOD | Namespaces::TYPE)
                && qualifier.map_or(starts_alike, |it| it.name == alias)
        });
        let import = import.map(|(path, edits)| {
            (
                path,
                Change::of(script.db, script.file, edits).edits.into_values().flatten().collect(),
            )
        });
        for item in overload_items(
            script,
            reference,
            members
                .into_iter()
                .rev()
                .map(|symbol| Candidate { symbol, nearness: Nearness::Imported }),
        ) {
            let label = if qualifier.is_some() {
                item.label
            } else {
                format!("{alias}{}{}", script.assists.separator(), item.label)
            };
            let rank = if import.is_some() {
                Nearness::Environment as u8 + 1 + distance as u8
            } else {
                item.rank
            };
            items.push(Completion { label, rank, import: import.clone(), ..item });
        }
    }
    items
}
