//! A project on disk, and an editor to open it in.
//!
//! Files are named from the project's root, with `/`.

mod connection;
mod editor;
mod project;
mod seeds;
mod text;

use std::thread;
use std::time::{Duration, Instant};

pub(crate) use tower_lsp::lsp_types as lsp;

pub(crate) use self::connection::{Connection, frame, notification};
pub(crate) use self::editor::{Editor, code_of};
pub(crate) use self::project::{Outcome, Project, language_id};
pub(crate) use self::seeds::seeds;

/// Only a hung process takes this long.
pub(crate) const TIME_LIMIT: Duration = Duration::from_secs(60);

/// For what no message announces.
pub(crate) fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + TIME_LIMIT;
    while !holds() {
        assert!(Instant::now() < deadline, "waited in vain for {what}");
        thread::sleep(Duration::from_millis(5));
    }
}
