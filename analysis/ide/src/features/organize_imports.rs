//! Sorts imports and drops unused ones, without changing what the program does.

use modlens_base::code::Code;
use modlens_base::edit::{Change, Edit, line_end};
use modlens_base::files::File;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::model::{DeclId, Import};
use modlens_syntax::{TextRange, TextSize};

use super::gate::{self, Intent};
use super::import_removal::{extent, loads_quietly, risk_of_dropping};
use super::script::Script;
use crate::diagnostics::{Diagnostic, diagnostics};

/// An import that may be moved. No other is, and none is moved past one that stays.
struct Slot<'a> {
    /// With the comment behind it.
    range: TextRange,
    alias: DeclId,
    path: &'a str,
    has_semicolon: bool,
}

/// None if there is nothing to do, and an error if the gate refuses all of it.
pub fn organize_imports(db: &dyn AssistDb, file: File) -> Option<Result<Change, String>> {
    let script = Script::new(db, file)?;
    let faults = diagnostics(db, file);
    if faults.iter().any(|fault| fault.code == Code::SyntaxError) {
        return None;
    }
    let slots: Vec<Slot<'_>> =
        script.model.imports.iter().filter_map(|it| slot(&script, it)).collect();
    let mut edits = Vec::new();
    for run in slots.chunk_by(|one, next| are_neighbours(script.text(), one, next)) {
        edits.extend(organize_run(&script, run, &faults));
    }
    if edits.is_empty() {
        return None;
    }
    let groups = edits.into_iter().map(|edit| vec![edit]).collect();
    Some(gate::pass_most(db, file, groups, Intent::Tidy))
}

fn slot<'a>(script: &Script<'a>, import: &'a Import) -> Option<Slot<'a>> {
    let text = script.text();
    let alias = import.alias?;
    if !import.at_load || order_matters(script, alias) {
        return None;
    }
    if !loads_quietly(script.db, script.file, &import.path) {
        return None;
    }
    let statement = extent(script, alias)?;
    let rest = &text[TextRange::new(statement.end(), line_end(text, statement.end()))];
    let is_listed = text[..statement.start().into()].trim_end().ends_with(',');
    let has_comment = rest.trim_start().starts_with(script.assists.comments().line) && !is_listed;
    let comment = TextSize::of(if has_comment { rest } else { "" });
    Some(Slot {
        range: TextRange::new(statement.start(), statement.end() + comment),
        alias,
        path: &import.path,
        has_semicolon: text[statement].ends_with(';'),
    })
}

/// Of two imports with one alias, or with one method, the order says which is meant.
fn order_matters(script: &Script<'_>, alias: DeclId) -> bool {
    let model = script.model;
    let mut aliases = model.imports.iter().filter_map(|import| import.alias);
    let has_namesake =
        aliases.any(|it| it != alias && model.decl(it).name == model.decl(alias).name);
    let module = script.value_of(script.own(alias));
    has_namesake || !script.with_methods_among(module.containers()).is_empty()
}

fn are_neighbours(text: &str, one: &Slot<'_>, next: &Slot<'_>) -> bool {
    let Some(gap) = gap_between(text, one, next) else { return false };
    if gap.trim() == "," {
        return true;
    }
    // Code behind `next` could land behind a comment, and a last import need have no `;`.
    let rest = &text[TextRange::new(next.range.end(), line_end(text, next.range.end()))];
    gap.trim().is_empty()
        && gap.matches('\n').count() == 1
        && rest.trim().is_empty()
        && one.has_semicolon == next.has_semicolon
}

fn gap_between<'a>(text: &'a str, one: &Slot<'_>, next: &Slot<'_>) -> Option<&'a str> {
    text.get(one.range.end().into()..next.range.start().into())
}

fn organize_run(script: &Script<'_>, run: &[Slot<'_>], faults: &[Diagnostic]) -> Option<Edit> {
    let text = script.text();
    let range = run.first()?.range.cover(run.last()?.range);
    let may_go = |slot: &Slot<'_>| {
        let name = script.model.site(slot.alias).name;
        let is_unused = faults.iter().any(|it| it.code == Code::UnusedImport && it.range == name);
        is_unused && risk_of_dropping(script, slot.alias).is_none()
    };
    let mut kept: Vec<&Slot<'_>> = run.iter().filter(|slot| !may_go(slot)).collect();
    if kept.is_empty() {
        return script.assists.remove_imports(script, range);
    }
    kept.sort_by_key(|slot| slot.path.to_lowercase());
    let separator = match run {
        [first, second, ..] => gap_between(text, first, second)?,
        _ => "",
    };
    let statements: Vec<&str> = kept.iter().map(|slot| &text[slot.range]).collect();
    let sorted = statements.join(separator);
    (sorted != text[range]).then(|| Edit::replace(range, sorted))
}
