//! `modlens fmt`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use modlens_analysis::{Edit, File, Language, Snapshot, Source, apply};

use super::rewrite;
use super::selection::{Input, for_each_file};
use crate::report::{self, counted, neutralised};
use crate::status::Status;

const DEFAULT_STDIN_NAME: &str = "stdin.rhai";

#[derive(clap::Args)]
pub(crate) struct Fmt {
    /// Files and folders, or `-` to format standard input to standard output [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Write nothing; list the files that would change, and fail if there are any
    #[arg(long)]
    check: bool,
    /// As --check, but show the changes
    #[arg(long)]
    diff: bool,
    /// Format standard input with the settings that apply to this file
    #[arg(long, value_name = "FILE")]
    stdin_filename: Option<PathBuf>,
}

impl Fmt {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        let default_name = Some(Path::new(DEFAULT_STDIN_NAME));
        let input = Input::choose(&self.paths, self.stdin_filename.as_deref(), default_name)?;
        let (mut workspace, reporter) = super::open_workspace(input.paths())?;
        let mut selection = input.select(&mut workspace)?;
        let snapshot = workspace.snapshot();
        if !selection.is_usable(&snapshot, &reporter) {
            return Ok(Status::BadUsage);
        }
        refuse_other_languages(&snapshot, &self.paths)?;
        if let Input::Stdin { .. } = input {
            refuse_other_languages(&snapshot, input.paths())?;
        }
        selection.scripts.retain(|&file| has_formatter(&snapshot, file));
        selection.scripts = selection.writable(&snapshot, &reporter);

        let results = for_each_file(&snapshot, &selection.scripts, |snapshot, file| {
            snapshot.format(file, None, None)
        });
        let mut changed = 0;
        let mut has_failed = false;
        for (&file, edits) in selection.scripts.iter().zip(results) {
            let name = reporter.relative(snapshot.path(file));
            match self.deliver(&snapshot, file, &name, edits, selection.stdin.as_ref()) {
                Ok(is_changed) => changed += usize::from(is_changed),
                Err(error) => {
                    has_failed = true;
                    report::complain("error", &format!("cannot format `{name}`: {error:#}"));
                }
            }
        }
        if selection.stdin.is_none() {
            let verb = if self.only_looks() { "would change" } else { "changed" };
            let all = counted(selection.scripts.len(), "Rhai file");
            report::complain("note", &format!("{verb} {changed} of {all}"));
        }
        let needs_formatting = self.only_looks() && changed > 0;
        Ok(Status::of(!has_failed && !needs_formatting))
    }

    fn only_looks(&self) -> bool {
        self.check || self.diff
    }

    /// Writes or shows a script's new text. Returns whether it differs from the old.
    fn deliver(
        &self,
        snapshot: &Snapshot,
        file: File,
        name: &str,
        edits: Result<Vec<Edit>, String>,
        stdin: Option<&Source>,
    ) -> anyhow::Result<bool> {
        let edits = edits.map_err(anyhow::Error::msg)?;
        let old = snapshot.source(file).text();
        let new = apply(old, edits);
        if let Some(stdin) = stdin
            && !self.only_looks()
        {
            let bytes = stdin.encode(&new).context("its encoding cannot hold the new text")?;
            report::to_stdout(|out| out.write_all(&bytes))?;
            return Ok(new != old);
        }
        if new == old {
            return Ok(false);
        }
        if self.diff {
            report::to_stdout(|out| rewrite::write_diff(name, old, &new, out))?;
        } else if self.check {
            report::to_stdout(|out| writeln!(out, "{}", neutralised(name, &[])))?;
        } else {
            rewrite::replace(snapshot.path(file), old, &new)?;
        }
        Ok(true)
    }
}

/// In a folder such scripts are passed over, but to name one is a mistake.
fn refuse_other_languages(snapshot: &Snapshot, names: &[PathBuf]) -> anyhow::Result<()> {
    for name in names {
        let path = std::path::absolute(name)?;
        if snapshot.file(&path).is_some_and(|file| !has_formatter(snapshot, file)) {
            bail!("cannot format `{}`: only Rhai has a formatter", name.display());
        }
    }
    Ok(())
}

fn has_formatter(snapshot: &Snapshot, file: File) -> bool {
    snapshot.language(file).is_some_and(Language::has_formatter)
}
