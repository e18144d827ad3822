//! `modlens explain`

use std::io::Write;

use anyhow::Context;
use modlens_analysis::Code;

use super::Status;
use crate::report::{self, explanation};

#[derive(clap::Args)]
pub(crate) struct Explain {
    /// A diagnostic code, such as private-member; without one, all are listed
    code: Option<Code>,
}

impl Explain {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        report::to_stdout(|out| {
            let Some(code) = self.code else {
                return Code::ALL.iter().try_for_each(|&code| {
                    writeln!(out, "{:22}{}", code.name(), explanation::summary(code))
                });
            };
            writeln!(out, "{code}\n")?;
            let mut in_example = false;
            for line in explanation::markdown(code).lines() {
                match line {
                    _ if line.starts_with("```") => in_example = !in_example,
                    _ if in_example && !line.is_empty() => writeln!(out, "    {line}")?,
                    _ => writeln!(out, "{line}")?,
                }
            }
            Ok(())
        })
        .context("cannot write the explanation")?;
        Ok(Status::Success)
    }
}
