//! `check --fix` and `check --diff`

use std::path::PathBuf;

use anyhow::Context;
use modlens_analysis::{Code, File, Workspace, apply};
use rustc_hash::FxHashMap;

use crate::commands::selection::for_each_file;
use crate::commands::{Status, rewrite};
use crate::report::{self, Reporter, counted};

/// Fixes that overlap take a round each, and one fix can make room for another.
const MOST_ROUNDS: usize = 10;

struct Fixed {
    file: File,
    path: PathBuf,
    old: String,
    new: String,
}

pub(super) fn show(
    workspace: &mut Workspace,
    reporter: &Reporter,
    scripts: &[File],
) -> anyhow::Result<Status> {
    let fixed = fix_in_memory(workspace, scripts);
    report::to_stdout(|out| {
        fixed.iter().try_for_each(|it| {
            rewrite::write_diff(&reporter.relative(&it.path), &it.old, &it.new, out)
        })
    })
    .context("cannot write the diff")?;
    Ok(Status::of(fixed.is_empty()))
}

/// Returns whether every file could be written. The workspace then shows the disk again.
pub(super) fn write(workspace: &mut Workspace, reporter: &Reporter, scripts: &[File]) -> bool {
    let (fixed, mut written) = (fix_in_memory(workspace, scripts), 0);
    for Fixed { file, path, old, new } in &fixed {
        match rewrite::replace(path, old, new) {
            Ok(()) => written += 1,
            Err(error) => report::complain(
                "error",
                &format!("cannot fix `{}`: {error:#}", reporter.relative(path)),
            ),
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
        let round = for_each_file(&workspace.snapshot(), scripts, |snapshot, file| {
            let edits = Some(snapshot.safe_fixes(file)).filter(|edits| !edits.is_empty())?;
            let old = snapshot.source(file).text();
            let fixed = Fixed {
                file,
                path: snapshot.path(file).to_owned(),
                old: old.to_owned(),
                new: apply(old, edits).into(),
            };
            Some((fixed, snapshot.language(file)))
        });
        if round.iter().all(Option::is_none) {
            break;
        }
        for (fixed, language) in round.into_iter().flatten() {
            workspace.open(&fixed.path, fixed.new.into(), language);
            originals.entry(fixed.file).or_insert(fixed.old);
        }
    }
    let snapshot = workspace.snapshot();
    let result = |&file: &File| {
        let (old, new) = (originals.remove(&file)?, snapshot.source(file).text());
        // Fixes are each safe alone. Should several together break the syntax, none is applied.
        let is_sound =
            snapshot.diagnostics(file).iter().all(|fault| fault.code != Code::SyntaxError);
        Some(Fixed {
            file,
            path: snapshot.path(file).to_owned(),
            new: if is_sound { new.to_owned() } else { old.clone() },
            old,
        })
    };
    scripts.iter().filter_map(result).collect()
}
