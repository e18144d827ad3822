//! `modlens run`

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, bail};
use modlens_analysis::{Language, Snapshot, Workspace};
use modlens_runtime::{Failure, Job};

use crate::limits::{self, Limits};
use crate::report::{self, Reporter};
use crate::run_protocol::{Frame, Order, REPORT_MARK, Report};
use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Run {
    /// The script to run
    file: PathBuf,
    /// After the script's top level, call this Rhai function and print its result
    #[arg(long, value_name = "NAME")]
    function: Option<String>,
    #[command(flatten)]
    limits: Limits,
    /// The language server's way to run unsaved text
    #[arg(long, hide = true)]
    from_editor: bool,
}

impl Run {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        self.limits.enforce().context("cannot start a thread")?;
        let (mut workspace, reporter) = super::open_workspace(&[])?;
        if self.from_editor {
            let input = take_order(&mut workspace)?;
            let input = Box::new(io::Cursor::new(input));
            return self.run(&workspace.snapshot(), &reporter, &self.file, input);
        }
        let path = super::locate(&self.file)?;
        self.run(&workspace.snapshot(), &reporter, &path, Box::new(io::stdin()))
    }

    fn run(
        &self,
        snapshot: &Snapshot,
        reporter: &Reporter,
        path: &Path,
        input: Box<dyn Read + Send>,
    ) -> anyhow::Result<Status> {
        if super::report_broken_configs(snapshot, reporter, snapshot.config_file(path)) {
            return Ok(Status::BadUsage);
        }
        let file = super::script(snapshot, &self.file, path)?;
        if let Some(reason) = snapshot.source(file).fault() {
            bail!("cannot read `{}`: {reason}", self.file.display());
        }
        let job = Job { file, function: self.function.clone(), input };
        let Err(failure) = modlens_runtime::run(snapshot, job) else {
            return Ok(Status::Success);
        };
        report::to_stderr(|out| {
            reporter.show_failure(snapshot, &failure, out)?;
            if self.from_editor {
                let report = serde_json::json!(report_of(snapshot, &failure));
                write!(out, "{REPORT_MARK}{report}")?;
            }
            Ok(())
        });
        Ok(Status::Failure)
    }
}

/// Gives the workspace the editor's folders and buffers. Returns what the script is to read.
fn take_order(workspace: &mut Workspace) -> anyhow::Result<String> {
    let line = io::stdin().lines().next().context("the server sent nothing")??;
    let order: Order = serde_json::from_str(&line)?;
    limits::end_with_input().context("cannot start a thread")?;
    workspace.set_roots(&order.roots);
    for buffer in order.buffers {
        let language = buffer.language.as_deref().and_then(Language::from_id);
        workspace.open(&buffer.path, Arc::from(buffer.text), language);
    }
    Ok(order.input)
}

fn report_of(snapshot: &Snapshot, failure: &Failure) -> Report {
    let frames = failure.trace.iter().map(|frame| Frame {
        path: snapshot.path(frame.location.file).to_owned(),
        range: frame.location.range.into(),
        note: frame.note.clone(),
    });
    Report { message: failure.message.clone(), trace: frames.collect() }
}
