//! `modlens explain`

use std::io::{self, Write};

use anyhow::Context;
use modlens_analysis::Code;

use crate::report::{self, Output, explanation};
use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Explain {
    /// A diagnostic code, such as private-member; without one, all are listed
    code: Option<Code>,
}

impl Explain {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        report::to_stdout(|out| match self.code {
            Some(code) => write_explanation(code, out),
            None => write_summaries(out),
        })
        .context("cannot write the explanation")?;
        Ok(Status::Success)
    }
}

fn write_summaries(out: &mut Output) -> io::Result<()> {
    for &code in Code::ALL.iter() {
        writeln!(out, "{:22}{}", code.name(), explanation::summary(code))?;
    }
    Ok(())
}

fn write_explanation(code: Code, out: &mut Output) -> io::Result<()> {
    writeln!(out, "{code}\n")?;
    let mut in_example = false;
    for line in explanation::markdown(code).lines() {
        if line.starts_with("```") {
            in_example = !in_example;
        } else if in_example && !line.is_empty() {
            writeln!(out, "    {line}")?;
        } else {
            writeln!(out, "{line}")?;
        }
    }
    Ok(())
}
