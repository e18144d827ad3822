//! `modlens check`

mod fix;
mod watch;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use modlens_analysis::{File, Severity, Snapshot, Workspace};

use super::selection::{Input, Selection, for_each_file};
use crate::report::{self, FileDiagnostic, Output, Reporter, counted};
use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Check {
    /// Files and folders, or `-` for standard input; a file named here is checked even if it is
    /// excluded [default: .]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to print what is found
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    /// Show hints too, such as unused imports
    #[arg(long)]
    hints: bool,
    /// Fail on warnings too
    #[arg(long)]
    deny_warnings: bool,
    /// Read these settings in place of every modlens.toml
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Check standard input as if it were this file
    #[arg(long, value_name = "FILE")]
    stdin_filename: Option<PathBuf>,
    /// Apply the fixes that cannot change what a program does
    #[arg(long)]
    fix: bool,
    /// Show those fixes as a diff and write nothing; fail if there are any
    #[arg(long, conflicts_with = "format")]
    diff: bool,
    /// Check again whenever a file changes
    #[arg(long, conflicts_with_all = ["fix", "diff", "stdin_filename"])]
    watch: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// Source excerpts and a summary
    Human,
    /// One line each, as `path:line:column: severity[code]: message`
    Short,
    /// One array, hints included
    Json,
    /// GitHub Actions annotations
    Github,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// A GitLab Code Quality report
    Gitlab,
}

impl Check {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        let input = Input::choose(&self.paths, self.stdin_filename.as_deref(), None)?;
        if matches!(input, Input::Stdin { .. }) && self.fix && !self.diff {
            bail!("`--fix` cannot write to standard input; use `--diff`");
        }
        if self.watch {
            return watch::watch(&self, input.paths());
        }
        let (mut workspace, reporter) = super::open_workspace(input.paths())?;
        self.configure(&mut workspace, input.paths())?;
        let selection = input.select(&mut workspace)?;
        if !selection.is_usable(&workspace.snapshot(), &reporter) {
            return Ok(Status::BadUsage);
        }
        if self.diff {
            return fix::show(&mut workspace, &reporter, &selection);
        }
        let mut is_written = true;
        if self.fix {
            is_written = fix::write(&mut workspace, &reporter, &selection);
        }
        let snapshot = workspace.snapshot();
        let findings = findings(&snapshot, &reporter, &selection);
        report::to_stdout(|out| {
            self.report(&snapshot, &reporter, selection.scripts.len(), &findings, out)
        })
        .context("cannot write the report")?;
        let failing = if self.deny_warnings { Severity::Warning } else { Severity::Error };
        let passes =
            is_written && findings.iter().all(|finding| finding.diagnostic.severity < failing);
        Ok(Status::of(passes))
    }

    /// Imposes `--config`: from its own folder if that holds all of `checked`, or else from the
    /// working folder.
    fn configure(&self, workspace: &mut Workspace, checked: &[PathBuf]) -> anyhow::Result<()> {
        let Some(argument) = &self.config else { return Ok(()) };
        let config = super::locate(argument)?;
        let working_folder = super::working_folder()?;
        let root = match config.parent() {
            Some(folder) if checked.iter().all(|path| lies_in(path, folder)) => folder,
            _ => &working_folder,
        };
        workspace.impose_config(root, &config);
        Ok(())
    }

    fn report(
        &self,
        snapshot: &Snapshot,
        reporter: &Reporter,
        scripts: usize,
        findings: &[FileDiagnostic],
        out: &mut Output,
    ) -> io::Result<()> {
        let shows_hints = self.hints || self.format == Format::Json;
        let shown: Vec<&FileDiagnostic> = findings
            .iter()
            .filter(|it| shows_hints || it.diagnostic.severity > Severity::Hint)
            .collect();
        match self.format {
            Format::Json => report::write_json(snapshot, findings, out),
            Format::Short => report::write_short(snapshot, &shown, out),
            Format::Github => report::write_github(snapshot, &shown, out),
            Format::Sarif => report::write_sarif(snapshot, reporter, &shown, out),
            Format::Gitlab => report::write_gitlab(snapshot, &shown, out),
            Format::Human => {
                for finding in shown {
                    reporter.show_finding(snapshot, finding, out)?;
                }
                writeln!(out, "{}", self.summary(scripts, findings))
            }
        }
    }

    fn summary(&self, scripts: usize, findings: &[FileDiagnostic]) -> String {
        if scripts == 0 {
            return "Found no scripts to check".to_owned();
        }
        let mut tallies = Vec::new();
        for severity in [Severity::Error, Severity::Warning, Severity::Hint] {
            let count = findings.iter().filter(|it| it.diagnostic.severity == severity).count();
            let tally = counted(count, severity.name());
            match severity {
                Severity::Error if count == 0 => tallies.push("no errors".to_owned()),
                _ if count == 0 => {}
                Severity::Hint if !self.hints => tallies.push(tally + " (shown by --hints)"),
                _ => tallies.push(tally),
            }
        }
        format!("Checked {}: {}", counted(scripts, "file"), tallies.join(", "))
    }
}

/// The path need not exist, since standard input may stand for it.
fn lies_in(argument: &Path, folder: &Path) -> bool {
    let path = super::locate(argument).or_else(|_| std::path::absolute(argument));
    path.is_ok_and(|path| path.starts_with(folder))
}

fn findings(
    snapshot: &Snapshot,
    reporter: &Reporter,
    selection: &Selection,
) -> Vec<FileDiagnostic> {
    let files: Vec<File> = selection.scripts.iter().chain(&selection.configs).copied().collect();
    let by_file =
        for_each_file(snapshot, &files, |snapshot, file| reporter.findings(snapshot, file));
    let mut findings: Vec<FileDiagnostic> = by_file.into_iter().flatten().collect();
    report::sort(&mut findings);
    findings
}
