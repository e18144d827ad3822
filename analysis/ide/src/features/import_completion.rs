//! Completion of what needs a qualifier or an import first.

use modlens_base::edit::{Change, Edit};
use modlens_base::files::File;
use modlens_semantics::model::{Decl, Namespaces, Qualifier, Reference, Shape};
use modlens_semantics::resolve::{Candidate, Nearness, Resolution};

use super::completion::{Completion, overload_items};
use super::importable::{NewImport, Way, modules_exporting, modules_named, way_to};
use super::script::Script;

/// Fewer letters than this fit too many exports to be of use.
pub(super) const FEWEST_LETTERS: usize = 2;

/// What needs a new import comes after all that is visible already.
const RANK_OF_NEAREST_IMPORT: u8 = Nearness::Environment as u8 + 1;

/// `typed` is the name so far.
pub(super) fn items(script: &Script<'_>, reference: &Reference, typed: &str) -> Vec<Completion> {
    match &reference.qualifier {
        Qualifier::None if typed.len() >= FEWEST_LETTERS => qualified(script, reference, typed),
        Qualifier::MemberOf(Shape::Reference(id)) => {
            after_undeclared(script, reference, script.model.reference(*id))
        }
        _ => Vec::new(),
    }
}

/// The exports that start with `typed`, each after the alias of its module.
fn qualified(script: &Script<'_>, reference: &Reference, typed: &str) -> Vec<Completion> {
    let starts_alike = |decl: &Decl| {
        decl.name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed))
    };
    let mut items = Vec::new();
    for (distance, module) in modules_exporting(script, typed).into_iter().enumerate() {
        let Some(Way { alias, import }) = way_to(script, reference, module) else { continue };
        let mut exports = export_items(script, reference, module, starts_alike);
        for item in &mut exports {
            item.label = format!("{alias}{}{}", script.assists.separator(), item.label);
        }
        if let Some(import) = import {
            attach_import(script, &mut exports, import, distance);
        }
        items.extend(exports);
    }
    items
}

/// If `qualifier` is declared nowhere, the exports of the modules that it could stand for.
fn after_undeclared(
    script: &Script<'_>,
    reference: &Reference,
    qualifier: &Reference,
) -> Vec<Completion> {
    if qualifier.qualifier != Qualifier::None || script.resolve(qualifier) != Resolution::Undeclared
    {
        return Vec::new();
    }
    let mut items = Vec::new();
    for (distance, module) in modules_named(script, &qualifier.name).into_iter().enumerate() {
        let Some(Way { alias, import }) = way_to(script, qualifier, module) else { continue };
        if alias != qualifier.name {
            continue;
        }
        let mut exports = export_items(script, reference, module, |_| true);
        if let Some(import) = import {
            attach_import(script, &mut exports, import, distance);
        }
        items.extend(exports);
    }
    items
}

fn export_items(
    script: &Script<'_>,
    reference: &Reference,
    module: File,
    is_wanted: impl Fn(&Decl) -> bool,
) -> Vec<Completion> {
    let mut members = script.members(&script.exports(module));
    members.retain(|&member| {
        let decl = script.decl(member);
        !decl.namespace.intersects(Namespaces::METHOD | Namespaces::TYPE) && is_wanted(decl)
    });
    let candidate = |symbol| Candidate { symbol, nearness: Nearness::Imported };
    overload_items(script, reference, members.into_iter().rev().map(candidate))
}

/// `distance` is the number of modules that are nearer.
fn attach_import(
    script: &Script<'_>,
    items: &mut [Completion],
    import: NewImport,
    distance: usize,
) {
    let change = Change::of(script.db, script.file, import.edits);
    let edits: Vec<Edit> = change.edits.into_values().flatten().collect();
    for item in items {
        item.rank = RANK_OF_NEAREST_IMPORT + distance as u8;
        item.import = Some((import.path.clone(), edits.clone()));
    }
}
