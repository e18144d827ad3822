//! What the language server and its child `modlens run --from-editor` tell each other. Both are
//! one executable.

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
    /// The place at fault first.
    pub(crate) trace: Vec<Frame>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "WireFrame", into = "WireFrame")]
pub(crate) struct Frame {
    pub(crate) path: PathBuf,
    /// In bytes.
    pub(crate) range: Range<usize>,
    pub(crate) note: String,
}

/// On the pipe a frame is an array: the server keeps only so many bytes of a report.
type WireFrame = (PathBuf, Range<usize>, String);

impl From<WireFrame> for Frame {
    fn from((path, range, note): WireFrame) -> Frame {
        Frame { path, range, note }
    }
}

impl From<Frame> for WireFrame {
    fn from(frame: Frame) -> WireFrame {
        (frame.path, frame.range, frame.note)
    }
}
