//! `check --watch`

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, bail};
use modlens_analysis::{Snapshot, Workspace};

use super::{Check, Format, findings};
use crate::commands::selection::Selection;
use crate::commands::{Status, workspace_on};
use crate::report::{self, Reporter};
use crate::watch::WatchedDisk;

const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// It ends when the report's reader has left, or when a folder cannot be watched.
pub(super) fn watch(check: &Check, paths: &[PathBuf]) -> anyhow::Result<Status> {
    let disk = Arc::new(WatchedDisk::new());
    let (mut workspace, reporter) = workspace_on(disk.clone(), crate::commands::working_folder()?);
    check.configure(&mut workspace, paths)?;
    Selection::of(&workspace.snapshot(), paths)?;
    let mut shown = None;
    loop {
        // A path that has gone is asked about by nothing else, and so would not be watched.
        for path in paths.iter().filter_map(|path| std::path::absolute(path).ok()) {
            workspace.snapshot().file(&path);
        }
        match show(check, paths, &workspace, &reporter, &mut shown) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(Status::Success),
            result => result.context("cannot write the report")?,
        }
        let news = disk.next_news();
        if let Some(reason) = news.shortage {
            bail!(reason);
        }
        if news.has_lost_events {
            workspace.everything_changed();
        } else {
            workspace.disk_changed(&news.changed);
        }
    }
}

/// Prints the report unless it is the one `shown` last.
fn show(
    check: &Check,
    paths: &[PathBuf],
    workspace: &Workspace,
    reporter: &Reporter,
    shown: &mut Option<Vec<u8>>,
) -> io::Result<()> {
    let snapshot = workspace.snapshot();
    let Some(selection) = usable_selection(&snapshot, reporter, paths) else {
        *shown = None;
        return Ok(());
    };
    let findings = findings(&snapshot, reporter, &selection);
    let text = report::for_stdout(|out| {
        if out.is_terminal && out.coloured && check.format == Format::Human {
            write!(out, "{CLEAR_SCREEN}")?;
        }
        check.report(&snapshot, reporter, selection.scripts.len(), &findings, out)
    })?;
    if shown.as_ref() != Some(&text) {
        let mut stdout = anstream::AutoStream::always(io::stdout());
        stdout.write_all(shown.insert(text))?;
        stdout.flush()?;
        report::complain("note", "waiting for changes");
    }
    Ok(())
}

/// Says on standard error why there is none.
fn usable_selection(
    snapshot: &Snapshot,
    reporter: &Reporter,
    paths: &[PathBuf],
) -> Option<Selection> {
    match Selection::of(snapshot, paths) {
        Ok(selection) if selection.is_usable(snapshot, reporter) => Some(selection),
        Ok(_) => None,
        Err(error) => {
            report::complain("error", &format!("{error:#}"));
            None
        }
    }
}
