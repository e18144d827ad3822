//! The interpreters. Each loads modules through the analysis, so that the editor and a run cannot disagree.

mod loading;
#[cfg(feature = "luau-vm")]
mod luau;
mod rhai;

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

/// Runs a script with the process's standard streams. The thread needs a stack of [`Snapshot::STACK_SIZE`].
pub fn run(snapshot: &Snapshot, file: File) -> Result<(), Failure> {
    match snapshot.language(file).map(|language| language.id()) {
        Some("rhai") => loading::guarded(|| rhai::run(snapshot, file)),
        #[cfg(feature = "luau-vm")]
        Some("luau") => loading::guarded(|| luau::run(snapshot, file)),
        #[cfg(not(feature = "luau-vm"))]
        Some("luau") => Err(Failure::new("this modlens was built without its `luau-vm` feature, and cannot run Luau")),
        _ => Err(Failure::new("modlens has no interpreter for this file's language")),
    }
}

impl Failure {
    fn new(message: impl Into<String>) -> Failure {
        Failure { message: message.into(), trace: Vec::new() }
    }

    /// Adds the next place outwards.
    fn at(mut self, location: Option<Location>, note: &str) -> Failure {
        self.trace.extend(location.map(|location| Frame { location, note: note.to_owned() }));
        self
    }
}
