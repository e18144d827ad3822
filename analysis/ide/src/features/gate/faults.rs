//! An edit must bring no new fault.

use modlens_base::code::Code;
use modlens_base::files::Location;
use modlens_semantics::model::Finding;
use modlens_syntax::{TextRange, TextSize};
use rustc_hash::{FxHashMap, FxHashSet};

use super::meaning::is_resolved;
use super::{Intent, Trial, Versions, file_and_line};
use crate::diagnostics::faults_in_text;

pub(super) fn check(trial: &Trial<'_>, versions: &Versions<'_>) -> Result<(), String> {
    let Versions { before, after } = versions;
    let mut faults = faults_in_text(after);
    if faults.is_empty() {
        return Ok(());
    }
    if trial.intent == Intent::Mend {
        // Once a name has a meaning, its next fault can show.
        let unresolved = before.model.references.iter().filter(|it| !is_resolved(before, it));
        let mended: FxHashSet<TextSize> = unresolved.map(|it| it.range.start()).collect();
        faults.retain(|fault| {
            let start = trial.offsets.old_start(before.file, fault.range.start());
            fault.code == Code::SyntaxError || !mended.contains(&start)
        });
    }
    refuse_new(trial, versions, &faults_in_text(before), &faults)
}

pub(super) fn check_syntax(trial: &Trial<'_>, versions: &Versions<'_>) -> Result<(), String> {
    refuse_new(trial, versions, &versions.before.model.findings, &versions.after.model.findings)
}

fn refuse_new(
    trial: &Trial<'_>,
    versions: &Versions<'_>,
    known: &[Finding],
    faults: &[Finding],
) -> Result<(), String> {
    let file = versions.before.file;
    // Whatever lies in replaced text counts as lying at its start.
    let mut known_at: FxHashMap<TextSize, Vec<Code>> = FxHashMap::default();
    for fault in known {
        let moved = trial.offsets.new_start(file, fault.range.start());
        known_at.entry(trial.offsets.old_start(file, moved)).or_default().push(fault.code);
    }
    for fault in faults {
        let start = trial.offsets.old_start(file, fault.range.start());
        if known_at.get(&start).is_some_and(|codes| codes.contains(&fault.code)) {
            continue;
        }
        let cause = if let Intent::Rename { .. } = trial.intent { "the new name" } else { "it" };
        let line = file_and_line(trial.db, Location { file, range: TextRange::empty(start) });
        return Err(format!("{cause} would cause a fault at {line}: {}", fault.message));
    }
    Ok(())
}
