//! Sorts imports and drops unused ones, without changing what the program does.

use modlens_base::code::Code;
use modlens_base::edit::{Change, Edit, line_end};
use modlens_base::files::File;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::graph::imported_file;
use modlens_semantics::model::{DeclId, Flags};
use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::script::Script;
use crate::diagnostics::diagnostics;

/// An import that may be moved.
struct Slot<'a> {
    range: TextRange,
    path: &'a str,
    is_used: bool,
}

/// An import whose loading may have effects stays, and none is moved past it.
pub fn organize_imports(db: &dyn AssistDb, file: File) -> Option<Change> {
    let script = Script::new(db, file)?;
    let faults = diagnostics(db, file);
    let model = script.model;
    let text = script.text();
    if faults.iter().any(|fault| fault.code == Code::SyntaxError) {
        return None;
    }
    let slots = model.imports.iter().filter_map(|import| {
        let alias =
            import.alias.filter(|_| import.at_load && loads_quietly(db, file, &import.path))?;
        let has_namesake = model
            .imports
            .iter()
            .filter_map(|it| it.alias)
            .any(|it| it != alias && model.decl(it).name == model.decl(alias).name);
        let range = extent(&script, alias).filter(|_| !has_namesake)?;
        let rest = &text[TextRange::new(range.end(), line_end(text, range.end()))];
        let is_listed = text[..range.start().into()].trim_end().ends_with(',');
        let comment = if rest.trim_start().starts_with(script.assists.comments().line) && !is_listed
        {
            rest
        } else {
            ""
        };
        let is_used = !faults
            .iter()
            .any(|it| it.code == Code::UnusedImport && it.range == model.site(alias).name);
        Some(Slot {
            range: TextRange::new(range.start(), range.end() + TextSize::of(comment)),
            path: &import.path,
            is_used,
        })
    });
    let slots: Vec<Slot<'_>> = slots.collect();
    let between = |a: &Slot<'_>, b: &Slot<'_>| {
        text.get(a.range.end().into()..b.range.start().into()).unwrap_or("?")
    };
    let are_neighbours = |a: &Slot<'_>, b: &Slot<'_>| match between(a, b).trim() {
        "" => between(a, b).matches('\n').count() == 1,
        gap => gap == ",",
    };
    let edits = slots.chunk_by(are_neighbours).filter_map(|run| {
        let range = run[0].range.cover(run[run.len() - 1].range);
        let mut kept: Vec<&Slot<'_>> = run.iter().filter(|slot| slot.is_used).collect();
        kept.sort_by_key(|slot| slot.path.to_lowercase());
        let sorted = kept
            .iter()
            .map(|slot| &text[slot.range])
            .collect::<Vec<_>>()
            .join(run.get(1).map_or("", |next| between(&run[0], next)));
        if kept.is_empty() {
            script.assists.remove_imports(&script, range)
        } else {
            (sorted != text[range]).then(|| Edit::replace(range, sorted))
        }
    });
    let mut change = Change::of(db, file, edits.collect());
    let edits = change.edits.get_mut(&file)?;
    edits.dedup_by(|later, earlier| later.range.start() < earlier.range.end());
    (!edits.is_empty()).then_some(change)
}

/// The text that imports an alias and does nothing else, with its `;`.
pub(super) fn extent(script: &Script<'_>, alias: DeclId) -> Option<TextRange> {
    let model = script.model;
    let whole = model.site(alias).whole;
    let mut others =
        model.decls().filter(|&(id, decl)| id != alias && !decl.flags.contains(Flags::IMPLICIT));
    let semicolon = TextSize::new(script.text()[whole.end().into()..].starts_with(';').into());
    (!others.any(|(id, _)| whole.contains_range(model.site(id).name)))
        .then(|| TextRange::new(whole.start(), whole.end() + semicolon))
}

/// Whether loading a module, and all that it loads, surely does nothing but define names.
pub(super) fn loads_quietly(db: &dyn Db, importer: File, path: &str) -> bool {
    let mut pending = vec![imported_file(db, importer, path)];
    let mut seen = FxHashSet::default();
    while let Some(module) = pending.pop() {
        let Some(module) =
            module.filter(|&module| module.is_library(db) || !file_model(db, module).has_effects)
        else {
            return false;
        };
        if seen.insert(module) {
            pending.extend(
                file_model(db, module)
                    .imports
                    .iter()
                    .map(|import| imported_file(db, module, &import.path)),
            );
        }
    }
    true
}
