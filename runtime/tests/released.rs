//! The released surface of `modlens-runtime`, named from outside.
//!
//! Compiling is the check: if this test does not build, a program that uses the crate may not
//! either. So a line that pins something is never removed or changed. Lines are only added.

#[macro_use]
#[path = "../../syntax/tests/released/pins.rs"]
mod pins;

use std::fmt::Debug;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use modlens_analysis::{Disk, Entry, File, Location, Snapshot, Walk, Workspace};
use modlens_runtime::{Failure, Frame, Job, run};

use self::pins::Auto;

const _: fn(&Snapshot, Job) -> Result<(), Failure> = run;

fields!(Job { file: File, function: Option<String>, input: Box<dyn Read + Send> });
implements!(Job: Send + Unpin);

fields!(Failure { message: String, trace: Vec<Frame> });
implements!(Failure: Clone + Debug + Eq + Auto);

fields!(Frame { location: Location, note: String });
implements!(Frame: Clone + Debug + Eq + Auto);

struct EmptyDisk;

impl Disk for EmptyDisk {
    fn entry(&self, _: &Path) -> Entry {
        Entry::Missing
    }

    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn list(&self, _: &Path) -> Vec<(String, bool)> {
        Vec::new()
    }

    fn walk(&self, _: &Path) -> Walk {
        Walk::default()
    }
}

#[test]
fn a_program_runs_a_buffer_and_learns_where_it_failed() {
    let text = "fn fail() { throw \"no luck\"; }\n";
    let mut workspace = Workspace::new(Arc::new(EmptyDisk));
    let file = workspace.open(&std::path::absolute("/main.rhai").unwrap(), text.into(), None);
    let snapshot = workspace.snapshot();
    let job = |function| Job { file, function, input: Box::new(io::empty()) };

    assert_eq!(run(&snapshot, job(None)), Ok(()));

    let failure = run(&snapshot, job(Some("fail".to_owned()))).unwrap_err();
    assert_eq!(failure.message, "no luck");
    let location = failure.trace[0].location;
    assert_eq!(location.file, file);
    assert_eq!(&text[location.range], "throw");
}
