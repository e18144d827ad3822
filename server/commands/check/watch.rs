//! `check --watch`

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use anyhow::Context;
use dashmap::DashSet;
use modlens_analysis::{Disk, Entry, Walk, Workspace};
use notify::event::{EventKind, ModifyKind};
use notify::{EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};
use rustc_hash::FxHashSet;

use super::{Check, Format, findings};
use crate::commands::selection::Selection;
use crate::commands::{Status, workspace_on};
use crate::disk::{self, RealDisk};
use crate::report::{self, Reporter};

/// Events that come closer together than this make one change.
const QUIET: Duration = Duration::from_millis(30);

/// Remembers what the analysis looked at, since that is what has to be watched.
#[derive(Default)]
struct RecordingDisk {
    paths: DashSet<PathBuf>,
    walked: DashSet<PathBuf>,
}

/// It ends when the report's reader has left.
pub(super) fn watch(check: &Check) -> anyhow::Result<Status> {
    let disk = Arc::new(RecordingDisk::default());
    let (mut workspace, reporter) = workspace_on(disk.clone(), crate::commands::working_folder()?);
    check.configure(&mut workspace)?;
    Selection::of(&workspace.snapshot(), &check.paths)?;
    let (sender, events) = mpsc::channel();
    let config = notify::Config::default().with_event_kinds(EventKindMask::CORE);
    let mut watcher = RecommendedWatcher::new(sender, config).context("cannot watch files")?;
    let (mut watched, mut shown) = (FxHashSet::default(), None);
    loop {
        // What was read before its folder was watched may have changed unheard.
        if let Ok(selection) = Selection::of(&workspace.snapshot(), &check.paths) {
            findings(&workspace.snapshot(), &reporter, &selection);
        }
        let mut folders = disk.folders();
        folders.retain(|folder| watched.insert(folder.clone()));
        for folder in &folders {
            match watcher.watch(folder, RecursiveMode::NonRecursive) {
                Err(error) if matches!(error.kind, notify::ErrorKind::MaxFilesWatch) => {
                    return Err(error).context("cannot watch files");
                }
                _ => {}
            }
        }
        if !folders.is_empty() {
            workspace.everything_changed();
            continue;
        }
        match show(check, &workspace, &reporter, &mut shown) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(Status::Success),
            result => result.context("cannot write the report")?,
        }
        match disk.next_change(&events)? {
            Some(paths) => {
                // A folder that was replaced has lost its watch.
                watched.retain(|folder| !paths.iter().any(|path| folder.starts_with(path)));
                workspace.disk_changed(&paths);
            }
            None => workspace.everything_changed(),
        }
    }
}

/// Prints the report unless it is the one `shown` last.
fn show(
    check: &Check,
    workspace: &Workspace,
    reporter: &Reporter,
    shown: &mut Option<Vec<u8>>,
) -> io::Result<()> {
    let snapshot = workspace.snapshot();
    let selection = Selection::of(&snapshot, &check.paths)
        .inspect_err(|error| report::complain("error", &format!("{error:#}")));
    let Some(selection) =
        selection.ok().filter(|selection| selection.is_usable(&snapshot, reporter))
    else {
        *shown = None;
        return Ok(());
    };
    let findings = findings(&snapshot, reporter, &selection);
    let text = report::for_stdout(|out| {
        if out.is_terminal && out.coloured && check.format == Format::Human {
            write!(out, "\x1b[2J\x1b[H")?;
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

impl RecordingDisk {
    fn folders(&self) -> Vec<PathBuf> {
        let parents: FxHashSet<PathBuf> =
            self.paths.iter().filter_map(|path| Some(path.parent()?.to_owned())).collect();
        let below =
            self.walked.iter().flat_map(|root| disk::folders_under(&root).collect::<Vec<_>>());
        parents.into_iter().filter(|folder| folder.is_dir()).chain(below).collect()
    }

    /// Waits for paths that matter to change. None if events were lost.
    fn next_change(
        &self,
        events: &Receiver<notify::Result<notify::Event>>,
    ) -> anyhow::Result<Option<Vec<PathBuf>>> {
        let mut paths = Vec::new();
        loop {
            let event = match paths.is_empty() {
                true => events.recv().context("the file watcher has stopped")?,
                false => match events.recv_timeout(QUIET) {
                    Ok(event) => event,
                    Err(_) => return Ok(Some(paths)),
                },
            };
            let Some(event) = event.ok().filter(|event| !event.need_rescan()) else {
                return Ok(None);
            };
            let is_write = matches!(event.kind, EventKind::Modify(kind) if !matches!(kind, ModifyKind::Name(_)));
            let changes_walk = |path: &Path| {
                (!is_write || path.ends_with(".gitignore"))
                    && self.walked.iter().any(|root| path.starts_with(&*root))
            };
            paths.extend(
                event
                    .paths
                    .into_iter()
                    .filter(|path| self.paths.contains(path) || changes_walk(path)),
            );
        }
    }
}

impl Disk for RecordingDisk {
    fn entry(&self, path: &Path) -> Entry {
        self.paths.insert(path.to_owned());
        RealDisk.entry(path)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.paths.insert(path.to_owned());
        RealDisk.read(path)
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        RealDisk.list(folder)
    }

    fn walk(&self, folder: &Path) -> Walk {
        self.walked.insert(folder.to_owned());
        RealDisk.walk(folder)
    }
}
