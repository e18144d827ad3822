//! `check --fix` and `check --diff`

use std::path::PathBuf;

use anyhow::Context;
use modlens_analysis::{Code, File, Language, Snapshot, Workspace, apply};
use rustc_hash::FxHashMap;

use crate::commands::rewrite;
use crate::commands::selection::{Selection, for_each_file};
use crate::report::{self, Reporter, counted};
use crate::status::Status;

/// Fixes that overlap take a round each, and one fix can make room for another.
const MOST_ROUNDS: usize = 10;

struct Fixed {
    file: File,
    path: PathBuf,
    language: Option<Language>,
    old: String,
    new: String,
}

pub(super) fn show(
    workspace: &mut Workspace,
    reporter: &Reporter,
    selection: &Selection,
) -> anyhow::Result<Status> {
    let scripts = selection.writable(&workspace.snapshot(), reporter);
    let fixed = fix_in_memory(workspace, reporter, &scripts);
    report::to_stdout(|out| {
        for Fixed { path, old, new, .. } in &fixed {
            rewrite::write_diff(&reporter.relative(path), old, new, out)?;
        }
        Ok(())
    })
    .context("cannot write the diff")?;
    Ok(Status::of(fixed.is_empty()))
}

/// Returns whether every file could be written. The workspace then shows the disk again.
pub(super) fn write(workspace: &mut Workspace, reporter: &Reporter, selection: &Selection) -> bool {
    let scripts = selection.writable(&workspace.snapshot(), reporter);
    let fixed = fix_in_memory(workspace, reporter, &scripts);
    let mut written = 0;
    for Fixed { file, path, old, new, .. } in &fixed {
        match rewrite::replace(path, old, new) {
            Ok(()) => written += 1,
            Err(error) => {
                let name = reporter.relative(path);
                report::complain("error", &format!("cannot fix `{name}`: {error:#}"));
            }
        }
        workspace.close(*file);
    }
    if written > 0 {
        report::complain("note", &format!("fixed {}", counted(written, "file")));
    }
    workspace.everything_changed();
    written == fixed.len()
}

/// Each file that is returned is open, with its new text.
fn fix_in_memory(workspace: &mut Workspace, reporter: &Reporter, scripts: &[File]) -> Vec<Fixed> {
    let mut originals = FxHashMap::default();
    for _ in 0..MOST_ROUNDS {
        let round = for_each_file(&workspace.snapshot(), scripts, fix_once);
        if round.iter().all(Option::is_none) {
            break;
        }
        for fixed in round.into_iter().flatten() {
            workspace.open(&fixed.path, fixed.new.into(), fixed.language);
            originals.entry(fixed.file).or_insert(fixed.old);
        }
    }
    let mut fixed = Vec::new();
    for &file in scripts {
        if let Some(old) = originals.remove(&file) {
            fixed.extend(keep_if_sound(workspace, reporter, file, old));
        }
    }
    fixed
}

/// Fixes are each safe alone. Should several together break the syntax, none is applied.
fn keep_if_sound(
    workspace: &mut Workspace,
    reporter: &Reporter,
    file: File,
    old: String,
) -> Option<Fixed> {
    let snapshot = workspace.snapshot();
    let new = snapshot.source(file).text().to_owned();
    if snapshot.diagnostics(file).iter().any(|it| it.code == Code::SyntaxError) {
        let name = reporter.relative(snapshot.path(file));
        let reason = "together its fixes would break its syntax";
        report::complain("warning", &format!("left `{name}` as it is: {reason}"));
    } else if new != old {
        return Some(Fixed::new(&snapshot, file, old, new));
    }
    // A change waits for every snapshot.
    drop(snapshot);
    workspace.close(file);
    None
}

fn fix_once(snapshot: &Snapshot, file: File) -> Option<Fixed> {
    let edits = snapshot.safe_fixes(file);
    if edits.is_empty() {
        return None;
    }
    let old = snapshot.source(file).text();
    let new = apply(old, edits);
    Some(Fixed::new(snapshot, file, old.to_owned(), new.into()))
}

impl Fixed {
    fn new(snapshot: &Snapshot, file: File, old: String, new: String) -> Fixed {
        let path = snapshot.path(file).to_owned();
        Fixed { file, path, language: snapshot.language(file), old, new }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::commands::workspace_on;
    use crate::disk::RealDisk;

    #[test]
    fn a_file_whose_fixes_are_dropped_does_not_count_as_fixed() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.rhai");
        let old = "let a = 1;";
        std::fs::write(&path, old).unwrap();
        let (mut workspace, reporter) = workspace_on(Arc::new(RealDisk), folder.path().to_owned());
        for (new, is_kept) in [("let = ;", false), (old, false), ("let b = 1;", true)] {
            let file = workspace.open(&path, new.into(), None);
            let fixed = keep_if_sound(&mut workspace, &reporter, file, old.to_owned());
            assert_eq!(fixed.is_some(), is_kept, "{new}");
            assert_eq!(workspace.snapshot().source(file).text(), if is_kept { new } else { old });
        }
    }
}
