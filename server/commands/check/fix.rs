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
    let fixed = fix_in_memory(workspace, &scripts);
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
    let fixed = fix_in_memory(workspace, &scripts);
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

fn fix_in_memory(workspace: &mut Workspace, scripts: &[File]) -> Vec<Fixed> {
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
    let snapshot = workspace.snapshot();
    let mut fixed = Vec::new();
    for &file in scripts {
        let Some(old) = originals.remove(&file) else { continue };
        // Fixes are each safe alone. Should several together break the syntax, none is applied.
        let is_broken = snapshot.diagnostics(file).iter().any(|it| it.code == Code::SyntaxError);
        let new = if is_broken { old.clone() } else { snapshot.source(file).text().to_owned() };
        fixed.push(Fixed::new(&snapshot, file, old, new));
    }
    fixed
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
