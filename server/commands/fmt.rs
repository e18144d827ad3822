//! `modlens fmt`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use modlens_analysis::{Language, apply};

use super::selection::{Selection, for_each_file};
use super::{Status, rewrite};
use crate::report::{self, counted, neutralised};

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
    pub(super) fn execute(mut self) -> anyhow::Result<Status> {
        let names_input = self.paths.iter().any(|path| path == Path::new("-"));
        let input_name = self.stdin_filename.take().or(names_input.then(|| "stdin.rhai".into()));
        let (mut workspace, reporter) = super::open_workspace()?;
        let (mut selection, input) = match &input_name {
            Some(_) if self.paths.len() > usize::from(names_input) => {
                bail!("give either standard input or paths")
            }
            Some(name) => Selection::of_input(&mut workspace, name)
                .map(|(selection, input)| (selection, Some(input)))?,
            None if self.paths.is_empty() => {
                (Selection::of(&workspace.snapshot(), &[".".into()])?, None)
            }
            None => (Selection::of(&workspace.snapshot(), &self.paths)?, None),
        };
        let snapshot = workspace.snapshot();
        if !selection.is_usable(&snapshot, &reporter) {
            return Ok(Status::BadUsage);
        }
        let has_formatter =
            |&file: &_| snapshot.language(file).is_some_and(Language::has_formatter);
        for name in self.paths.iter().chain(&input_name) {
            if snapshot.file(&std::path::absolute(name)?).is_some_and(|file| !has_formatter(&file))
            {
                bail!("cannot format `{}`: only Rhai has a formatter", name.display());
            }
        }
        selection.scripts.retain(has_formatter);

        let results = for_each_file(&snapshot, &selection.scripts, |snapshot, file| {
            snapshot.format(file, None, None)
        });
        let (only_looks, mut changed, mut failed) = (self.check || self.diff, 0, 0);
        for (&file, result) in selection.scripts.iter().zip(results) {
            let (path, old) = (snapshot.path(file), snapshot.source(file).text());
            let name = reporter.relative(path);
            let outcome = result.map_err(anyhow::Error::msg).and_then(|edits| {
                let new = apply(old, edits);
                match &input {
                    Some(input) if !only_looks => {
                        let bytes =
                            input.encode(&new).context("its encoding cannot hold the new text")?;
                        report::to_stdout(|out| out.write_all(&bytes))?;
                    }
                    _ if new == old => {}
                    _ if self.diff => {
                        report::to_stdout(|out| rewrite::write_diff(&name, old, &new, out))?
                    }
                    _ if self.check => {
                        report::to_stdout(|out| writeln!(out, "{}", neutralised(&name, &[])))?
                    }
                    _ => rewrite::replace(path, old, &new)?,
                }
                Ok(new != old)
            });
            match outcome {
                Ok(is_changed) => changed += usize::from(is_changed),
                Err(error) => {
                    failed += 1;
                    report::complain("error", &format!("cannot format `{name}`: {error:#}"));
                }
            }
        }
        if input.is_none() {
            let verb = if only_looks { "would change" } else { "changed" };
            report::complain(
                "note",
                &format!("{verb} {changed} of {}", counted(selection.scripts.len(), "Rhai file")),
            );
        }
        Ok(Status::of(failed == 0 && !(only_looks && changed > 0)))
    }
}
