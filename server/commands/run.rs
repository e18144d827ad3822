//! `modlens run`

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, bail};
use modlens_analysis::{Language, Snapshot};
use modlens_runtime::{Failure, Job};

use super::Status;
use crate::limits::{self, Limits};
use crate::report::{self, Reporter};
use crate::run_protocol::{Order, REPORT_MARK, Report};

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
        let (mut workspace, reporter) = super::open_workspace()?;
        if self.from_editor {
            let order: Order = serde_json::from_str(
                &io::stdin().lines().next().context("the server sent nothing")??,
            )?;
            limits::end_with_input().context("cannot start a thread")?;
            workspace.set_roots(&order.roots);
            for buffer in order.buffers {
                workspace.open(
                    &buffer.path,
                    Arc::from(buffer.text),
                    buffer.language.as_deref().and_then(Language::from_id),
                );
            }
            return self.run(
                &workspace.snapshot(),
                &reporter,
                self.file.clone(),
                Box::new(io::Cursor::new(order.input)),
            );
        }
        self.run(
            &workspace.snapshot(),
            &reporter,
            super::locate(&self.file)?,
            Box::new(io::stdin()),
        )
    }

    fn run(
        &self,
        snapshot: &Snapshot,
        reporter: &Reporter,
        path: PathBuf,
        input: Box<dyn Read + Send>,
    ) -> anyhow::Result<Status> {
        if super::report_broken_configs(snapshot, reporter, snapshot.config_file(&path)) {
            return Ok(Status::BadUsage);
        }
        let file = super::script(snapshot, &self.file, &path)?;
        if let Some(reason) = snapshot.source(file).fault() {
            bail!("cannot read `{}`: {reason}", self.file.display());
        }
        let Err(failure) =
            modlens_runtime::run(snapshot, Job { file, function: self.function.clone(), input })
        else {
            return Ok(Status::Success);
        };
        report::to_stderr(|out| {
            reporter.show_failure(snapshot, &failure, out)?;
            if self.from_editor {
                write!(out, "{REPORT_MARK}{}", serde_json::json!(report_of(snapshot, &failure)))
            } else {
                Ok(())
            }
        });
        Ok(Status::Failure)
    }
}

fn report_of(snapshot: &Snapshot, failure: &Failure) -> Report {
    let frames = failure.trace.iter().map(|it| {
        (snapshot.path(it.location.file).to_owned(), it.location.range.into(), it.note.clone())
    });
    Report { message: failure.message.clone(), trace: frames.collect() }
}
