//! The interpreters. Each loads modules through the analysis, so that the editor and a run cannot
//! disagree.

mod behl;
mod loading;
#[cfg(feature = "luau-vm")]
mod luau;
mod rhai;
mod stack;
mod turing;

use std::io::Read;
use std::thread;

use modlens_analysis::{File, Location, Snapshot};

/// Why a script did not run to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub message: String,
    /// The place at fault, then the calls and imports that led there.
    pub trace: Vec<Frame>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub location: Location,
    pub note: String,
}

/// What to run.
pub struct Job {
    pub file: File,
    /// A Rhai function without parameters, to call after the top level.
    pub function: Option<String>,
    /// What the script reads.
    pub input: Box<dyn Read + Send>,
}

/// Runs a script, which writes to the process's standard streams.
pub fn run(snapshot: &Snapshot, job: Job) -> Result<(), Failure> {
    let snapshot = snapshot.clone();
    let thread = thread::Builder::new()
        .stack_size(stack::SIZE)
        .spawn(move || loading::guarded(|| interpret(&snapshot, job)))
        .map_err(|error| Failure::new(format!("cannot start a thread: {error}")))?;
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn interpret(snapshot: &Snapshot, job: Job) -> Result<(), Failure> {
    let Job { file, function, input } = job;
    match snapshot.language(file).map(|language| language.id()) {
        Some("rhai") => rhai::run(snapshot, file, function.as_deref()),
        _ if function.is_some() => Err(Failure::new("only a Rhai function can be run by itself")),
        Some("behl") => behl::run(snapshot, file),
        Some("turing") => turing::run(snapshot, file, input),
        #[cfg(feature = "luau-vm")]
        Some("luau") => luau::run(snapshot, file),
        #[cfg(not(feature = "luau-vm"))]
        Some("luau") => Err(Failure::new(
            "this modlens was built without its `luau-vm` feature, and cannot run Luau",
        )),
        _ => Err(Failure::new("modlens has no interpreter for this file's language")),
    }
}

impl Failure {
    fn new(message: impl Into<String>) -> Failure {
        Failure { message: message.into(), trace: Vec::new() }
    }

    /// Adds the next place outwards.
    fn at(mut self, location: Option<Location>, note: &str) -> Failure {
        // Runaway recursion would list its calls by the thousand.
        const MOST_FRAMES: usize = 20;
        if let Some(location) = location
            && self.trace.len() < MOST_FRAMES
        {
            self.trace.push(Frame { location, note: note.to_owned() });
        }
        self
    }
}
