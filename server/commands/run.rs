//! `modlens run`

use std::path::PathBuf;

use anyhow::bail;

use super::Status;
use crate::report;

#[derive(clap::Args)]
pub(crate) struct Run {
    /// The script to run
    file: PathBuf,
}

impl Run {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        let (snapshot, reporter) = super::load_workspace()?;
        let path = super::locate(&self.file)?;
        if super::report_broken_configs(&snapshot, &reporter, snapshot.config_file(&path)) {
            return Ok(Status::BadUsage);
        }
        let file = super::script(&snapshot, &self.file, &path)?;
        if let Some(reason) = snapshot.source(file).fault() {
            bail!("cannot read `{}`: {reason}", self.file.display());
        }
        let Err(failure) = modlens_runtime::run(&snapshot, file) else {
            return Ok(Status::Success);
        };
        report::to_stderr(|out| reporter.show_failure(&snapshot, &failure, out));
        Ok(Status::Failure)
    }
}
