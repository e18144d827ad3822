//! New text for a file: shown as a diff, or put in its place.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, bail};
use modlens_analysis::Source;

use crate::report::{Output, neutralised};

const GREEN: &str = "\x1b[32m";
const RED: &str = "\x1b[31m";
const RESET: &str = "\x1b[0m";

/// Replaces the file in one step, so that it is never half written, and keeps its encoding and
/// mode.
pub(super) fn replace(path: &Path, old: &str, new: &str) -> anyhow::Result<()> {
    let bytes = fs::read(path)?;
    let metadata = fs::metadata(path)?;
    let source = Source::decode(&bytes);
    if source.text() != old {
        bail!("it has changed since it was read");
    }
    if source.encode(old).is_none_or(|again| again != bytes) {
        bail!("it holds bytes that are not valid in its encoding, and they would be lost");
    }
    if metadata.permissions().readonly() {
        bail!("it is read-only");
    }
    let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    let encoded = source.encode(new).context("its encoding cannot hold the new text")?;
    draft.write_all(&encoded)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only a privileged user may, and only for such a user does it matter.
        _ = fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    }
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.as_file().sync_all()?;
    draft.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}

/// A unified diff. Off a terminal its lines are exact, so that `git apply` takes it.
pub(super) fn write_diff(name: &str, old: &str, new: &str, out: &mut Output) -> io::Result<()> {
    let name = neutralised(name, &[]);
    let diff = similar::TextDiff::from_lines(old, new)
        .unified_diff()
        .header(&format!("a/{name}"), &format!("b/{name}"))
        .to_string();
    if !out.is_terminal {
        return out.write_all(diff.as_bytes());
    }
    for line in diff.lines().map(|line| neutralised(line, &['\t'])) {
        match line.chars().next() {
            Some('+') if out.coloured => writeln!(out, "{GREEN}{line}{RESET}")?,
            Some('-') if out.coloured => writeln!(out, "{RED}{line}{RESET}")?,
            _ => writeln!(out, "{line}")?,
        }
    }
    Ok(())
}
