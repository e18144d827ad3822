//! `modlens lsp`

use anyhow::Context;

use crate::lsp::{self, Ending};
use crate::status::Status;

#[derive(clap::Args)]
pub(crate) struct Lsp {
    /// Accepted because some editors pass it; there is no other transport
    #[arg(long)]
    stdio: bool,
    /// Accepted because some editors pass it; the server ends when its input does
    #[arg(long = "clientProcessId", value_name = "ID")]
    client_process_id: Option<u64>,
}

impl Lsp {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        // Below this level salsa logs every query.
        tracing_subscriber::fmt()
            .with_max_level(tracing::Level::WARN)
            .with_writer(std::io::stderr)
            .log_internal_errors(false)
            .init();
        Ok(match lsp::serve().context("cannot start the server")? {
            Ending::AfterShutdown => Status::Success,
            Ending::Abrupt => Status::Failure,
        })
    }
}
