//! `modlens check`

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use modlens_analysis::{CONFIG_FILE_NAME, File, Severity, Snapshot};
use rayon::prelude::*;

use super::Status;
use crate::report::{self, Finding, Reporter};

#[derive(clap::Args)]
pub(crate) struct Check {
    /// Files and folders; a file named here is checked even if it is excluded
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// How to print what is found
    #[arg(long, value_enum, default_value = "human")]
    format: Format,
    /// Show hints in the human format, which otherwise only counts them
    #[arg(long)]
    hints: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Source excerpts and a summary
    Human,
    /// One array, hints included
    Json,
}

/// What the paths on the command line lead to.
#[derive(Default)]
struct Selection {
    scripts: BTreeSet<File>,
    configs: BTreeSet<File>,
    faults: BTreeSet<(PathBuf, String)>,
}

impl Check {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        let (workspace, reporter) = super::open_workspace()?;
        let snapshot = workspace.snapshot();
        let mut selection = Selection::default();
        for argument in &self.paths {
            selection.add(&snapshot, argument)?;
        }
        if super::report_broken_configs(&snapshot, &reporter, selection.configs.iter().copied()) {
            return Ok(Status::BadUsage);
        }
        for (path, reason) in &selection.faults {
            report::complain("warning", &format!("skipped `{}`: {reason}", reporter.relative(path)));
        }

        let findings = selection.check(&snapshot, &reporter);
        report::to_stdout(|out| match self.format {
            Format::Json => report::write_json(&snapshot, &findings, out),
            Format::Human => {
                for finding in findings.iter().filter(|it| self.hints || it.diagnostic.severity > Severity::Hint) {
                    reporter.show_finding(&snapshot, finding, out)?;
                }
                writeln!(out, "{}", self.summary(selection.scripts.len(), &findings))
            }
        })
        .context("cannot write the report")?;
        let failed = findings.iter().any(|finding| finding.diagnostic.severity == Severity::Error);
        Ok(if failed { Status::Failure } else { Status::Success })
    }

    fn summary(&self, scripts: usize, findings: &[Finding]) -> String {
        if scripts == 0 {
            return "Found no scripts to check".to_owned();
        }
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let tally = |severity: Severity| {
            let count = findings.iter().filter(|finding| finding.diagnostic.severity == severity).count();
            let advice = if severity == Severity::Hint && !self.hints { " (shown by --hints)" } else { "" };
            (count > 0).then(|| counted(count, severity.name()) + advice)
        };
        let errors = tally(Severity::Error).unwrap_or_else(|| "no errors".to_owned());
        let tallies = [Some(errors), tally(Severity::Warning), tally(Severity::Hint)];
        format!(
            "Checked {}: {}",
            counted(scripts, "file"),
            tallies.into_iter().flatten().collect::<Vec<_>>().join(", ")
        )
    }
}

impl Selection {
    fn add(&mut self, snapshot: &Snapshot, argument: &Path) -> anyhow::Result<()> {
        let path = super::locate(argument)?;
        self.configs.extend(snapshot.config_file(&path));
        if path.is_dir() {
            return self.add_folder(snapshot, argument, &path);
        }
        if path.ends_with(CONFIG_FILE_NAME) {
            self.configs.extend(snapshot.file(&path));
            return Ok(());
        }
        match super::script(snapshot, argument, &path) {
            Ok(file) => _ = self.scripts.insert(file),
            // A broken configuration may be why the extension is unknown, and is the fault to show.
            Err(_) if self.configs.iter().any(|&config| has_errors(snapshot, config)) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn add_folder(&mut self, snapshot: &Snapshot, argument: &Path, folder: &Path) -> anyhow::Result<()> {
        let found = snapshot.scripts_under(folder);
        if let Some((_, reason)) = found.faults.iter().find(|(path, _)| path == folder) {
            bail!("cannot open `{}`: {reason}", argument.display());
        }
        self.faults.extend(found.faults.iter().cloned());
        for &file in &found.files {
            let is_config = snapshot.path(file).ends_with(CONFIG_FILE_NAME);
            if is_config { &mut self.configs } else { &mut self.scripts }.insert(file);
        }
        Ok(())
    }

    fn check(&self, snapshot: &Snapshot, reporter: &Reporter) -> Vec<Finding> {
        let files: Vec<File> = self.scripts.union(&self.configs).copied().collect();
        // Loaded first, so that no thread waits for a module that another is parsing.
        files.par_iter().for_each_with(snapshot.clone(), |snapshot, &file| snapshot.load(file));
        let by_file = files.par_iter().map_with(snapshot.clone(), |snapshot, &file| reporter.findings(snapshot, file));
        let mut findings: Vec<Finding> = by_file.flatten_iter().collect();
        report::sort(&mut findings);
        findings
    }
}

fn has_errors(snapshot: &Snapshot, file: File) -> bool {
    snapshot.diagnostics(file).iter().any(|diagnostic| diagnostic.severity == Severity::Error)
}
