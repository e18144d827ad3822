//! The `modlens` executable: the language server and the commands for a terminal.

mod commands;
mod disk;
mod limits;
mod lsp;
mod report;
mod run_protocol;

use std::process::ExitCode;
use std::thread;

use anyhow::Context;
use clap::Parser;
use modlens_analysis::Snapshot;

use crate::commands::{Command, Status};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A language server for module-aware editing.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 no errors; 1 errors found, or the script failed; 2 bad usage or configuration."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    let status = execute(Arguments::parse().command).unwrap_or_else(|error| {
        report::complain("error", &format!("{error:#}"));
        Status::BadUsage
    });
    ExitCode::from(status as u8)
}

/// The main thread's stack is too small for analysis, so the command gets a thread of its own.
fn execute(command: Command) -> anyhow::Result<Status> {
    let pool = rayon::ThreadPoolBuilder::new().stack_size(Snapshot::STACK_SIZE);
    pool.build_global().context("cannot start the worker threads")?;
    let thread = spawn("command", || command.execute()).context("cannot start a thread")?;
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Starts a thread on which analysis may run.
fn spawn<T: Send + 'static>(
    name: &str,
    work: impl FnOnce() -> T + Send + 'static,
) -> std::io::Result<thread::JoinHandle<T>> {
    thread::Builder::new().name(name.to_owned()).stack_size(Snapshot::STACK_SIZE).spawn(work)
}
