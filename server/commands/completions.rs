//! `modlens completions`

use std::io::Write;

use anyhow::Context;
use clap::CommandFactory;

use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        // The generator panics if a write fails.
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut crate::Arguments::command(),
            "modlens",
            &mut script,
        );
        crate::report::to_stdout(|out| out.write_all(&script))
            .context("cannot write the script")?;
        Ok(Status::Success)
    }
}
