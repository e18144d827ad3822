//! The commands, one to a file, and what they share.

mod api;
mod check;
mod completions;
mod explain;
mod fmt;
mod graph;
mod lsp;
mod rewrite;
mod run;
mod selection;

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, bail};
use modlens_analysis::{Disk, File, Language, Severity, Snapshot, Workspace};

use crate::disk::RealDisk;
use crate::report::{self, FileDiagnostic, Reporter};
use crate::status::Status;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Report the faults in files and folders
    Check(check::Check),
    /// Run a script on the bundled interpreter
    Run(run::Run),
    /// Lay out Rhai scripts and definition files
    Fmt(fmt::Fmt),
    /// Show which file imports which
    Graph(graph::Graph),
    /// List what modules export, or what a change does to their users
    Api(api::Api),
    /// Say what a diagnostic code means, with an example
    Explain(explain::Explain),
    /// Serve an editor over standard input and output
    Lsp(lsp::Lsp),
    /// Print a shell's completion script
    Completions(completions::Completions),
}

impl Command {
    /// An error is bad usage.
    pub(crate) fn execute(self) -> anyhow::Result<Status> {
        match self {
            Command::Lsp(lsp) => lsp.execute(),
            Command::Check(check) => check.execute(),
            Command::Run(run) => run.execute(),
            Command::Fmt(fmt) => fmt.execute(),
            Command::Graph(graph) => graph.execute(),
            Command::Api(api) => api.execute(),
            Command::Explain(explain) => explain.execute(),
            Command::Completions(completions) => completions.execute(),
        }
    }
}

fn working_folder() -> anyhow::Result<PathBuf> {
    dunce::canonicalize(".").context("cannot find the working folder")
}

/// The files on disk, as seen from the working folder, for a command that is given these paths.
fn open_workspace(arguments: &[PathBuf]) -> anyhow::Result<(ManuallyDrop<Workspace>, Reporter)> {
    let folder = working_folder()?;
    let (mut workspace, reporter) = workspace_on(Arc::new(RealDisk), folder.clone());
    let mut named = arguments.iter().filter_map(|argument| locate(argument).ok());
    if let Some(top) = named.find(|path| path.parent().is_none()) {
        workspace.set_roots(&[folder, top]);
    }
    Ok((workspace, reporter))
}

/// The process ends with the command, and frees the database far sooner than its destructors would.
fn workspace_on(disk: Arc<dyn Disk>, folder: PathBuf) -> (ManuallyDrop<Workspace>, Reporter) {
    let mut workspace = Workspace::new(disk);
    // A container starts at the top of the file system, which does not make that a project.
    if folder.parent().is_some() {
        workspace.set_roots(std::slice::from_ref(&folder));
    }
    (ManuallyDrop::new(workspace), Reporter::new(folder))
}

/// The real place of a path from the command line.
fn locate(argument: &Path) -> anyhow::Result<PathBuf> {
    match dunce::canonicalize(argument) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
            bail!("`{}` does not exist", argument.display())
        }
        found => found.with_context(|| format!("cannot open `{}`", argument.display())),
    }
}

/// The script that `argument` names, which is at `path`.
fn script(snapshot: &Snapshot, argument: &Path, path: &Path) -> anyhow::Result<File> {
    let file =
        snapshot.file(path).with_context(|| format!("`{}` is not a file", argument.display()))?;
    if snapshot.language(file).is_none() {
        let extensions = Language::ALL.iter().flat_map(|language| language.extensions().to_vec());
        let known: Vec<_> = extensions.map(|extension| format!(".{extension}")).collect();
        bail!(
            "`{}` is in no language that modlens knows ({})",
            argument.display(),
            known.join(", ")
        );
    }
    Ok(file)
}

/// Shows the errors of these configuration files on standard error, and says whether there were
/// any.
fn report_broken_configs(
    snapshot: &Snapshot,
    reporter: &Reporter,
    configs: impl IntoIterator<Item = File>,
) -> bool {
    let mut errors: Vec<FileDiagnostic> =
        configs.into_iter().flat_map(|file| reporter.findings(snapshot, file)).collect();
    errors.retain(|finding| finding.diagnostic.severity == Severity::Error);
    report::sort(&mut errors);
    report::to_stderr(|out| {
        for error in &errors {
            reporter.show_finding(snapshot, error, out)?;
        }
        Ok(())
    });
    !errors.is_empty()
}
