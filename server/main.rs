//! The `modlens` executable: the language server and the commands for a terminal.

mod commands;
mod disk;
mod limits;
mod lsp;
mod report;
mod run_protocol;
mod status;
mod watch;

use std::process::ExitCode;
use std::thread;

use anyhow::Context;
use clap::Parser;
use modlens_analysis::Snapshot;

use crate::commands::Command;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const AFTER_HELP: &str = "\
Examples:
  modlens check                      check every script below this folder
  modlens explain private-member     learn what a finding means
  modlens run main.rhai              run a script
  modlens api --since v1.0           find the changes that break a library's users

No set-up is needed. Settings, if any, go in a modlens.toml at the project's root.
Exit status: 0 success; 1 faults found, or the script failed; 2 bad usage or configuration.";

/// Checks, runs and serves editors for Rhai, Luau, Behl and Turing, knowing what each module
/// exports.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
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
