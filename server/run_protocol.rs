//! What the language server and its child `modlens run --from-editor` tell each other. Both are one executable.

use std::ops::Range;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// On the child's standard error, it starts the [`Report`].
pub(crate) const REPORT_MARK: char = '\0';

/// The first line of the child's standard input. The child ends when that input does.
#[derive(Serialize, Deserialize)]
pub(crate) struct Order {
    pub(crate) roots: Vec<PathBuf>,
    pub(crate) buffers: Vec<Buffer>,
    /// What the script reads.
    pub(crate) input: String,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Buffer {
    pub(crate) path: PathBuf,
    pub(crate) text: String,
    pub(crate) language: Option<String>,
}

/// Why the script failed.
#[derive(Serialize, Deserialize)]
pub(crate) struct Report {
    pub(crate) message: String,
    /// The place at fault first. Each is a file, a range of bytes and a note.
    pub(crate) trace: Vec<(PathBuf, Range<usize>, String)>,
}
