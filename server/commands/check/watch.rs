//! `check --watch`

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use anyhow::Context;
use dashmap::DashSet;
use modlens_analysis::{Disk, Entry, Snapshot, Walk, Workspace};
use notify::event::{EventKind, ModifyKind};
use notify::{EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};
use rustc_hash::FxHashSet;

use super::{Check, Format, findings};
use crate::commands::selection::Selection;
use crate::commands::workspace_on;
use crate::disk::{self, RealDisk};
use crate::report::{self, Reporter};
use crate::status::Status;

/// Events that come closer together than this make one change.
const QUIET: Duration = Duration::from_millis(30);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

/// Remembers what the analysis looked at, since that is what has to be watched.
#[derive(Default)]
struct RecordingDisk {
    paths: DashSet<PathBuf>,
    walked: DashSet<PathBuf>,
}

enum DiskChange {
    Paths(Vec<PathBuf>),
    /// Events were lost.
    Unknown,
}

/// It ends when the report's reader has left.
pub(super) fn watch(check: &Check, paths: &[PathBuf]) -> anyhow::Result<Status> {
    let disk = Arc::new(RecordingDisk::default());
    let (mut workspace, reporter) = workspace_on(disk.clone(), crate::commands::working_folder()?);
    check.configure(&mut workspace, paths)?;
    Selection::of(&workspace.snapshot(), paths)?;
    let (sender, events) = mpsc::channel();
    let config = notify::Config::default().with_event_kinds(EventKindMask::CORE);
    let mut watcher = RecommendedWatcher::new(sender, config).context("cannot watch files")?;
    let mut watched = FxHashSet::default();
    let mut shown = None;
    loop {
        // What was read before its folder was watched may have changed unheard.
        if let Ok(selection) = Selection::of(&workspace.snapshot(), paths) {
            findings(&workspace.snapshot(), &reporter, &selection);
        }
        let mut new_folders = disk.folders();
        new_folders.retain(|folder| watched.insert(folder.clone()));
        for folder in &new_folders {
            if let Err(error) = watcher.watch(folder, RecursiveMode::NonRecursive)
                && matches!(error.kind, notify::ErrorKind::MaxFilesWatch)
            {
                return Err(error).context("cannot watch files");
            }
        }
        if !new_folders.is_empty() {
            workspace.everything_changed();
            continue;
        }
        match show(check, paths, &workspace, &reporter, &mut shown) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(Status::Success),
            result => result.context("cannot write the report")?,
        }
        match disk.next_change(&events)? {
            DiskChange::Paths(changed) => {
                // A folder that was replaced has lost its watch.
                watched.retain(|folder| !changed.iter().any(|path| folder.starts_with(path)));
                workspace.disk_changed(&changed);
            }
            DiskChange::Unknown => workspace.everything_changed(),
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

impl RecordingDisk {
    fn folders(&self) -> Vec<PathBuf> {
        let parents: FxHashSet<PathBuf> =
            self.paths.iter().filter_map(|path| Some(path.parent()?.to_owned())).collect();
        let below =
            self.walked.iter().flat_map(|root| disk::folders_under(&root).collect::<Vec<_>>());
        parents.into_iter().filter(|folder| folder.is_dir()).chain(below).collect()
    }

    /// Waits for paths that matter to change.
    fn next_change(
        &self,
        events: &Receiver<notify::Result<notify::Event>>,
    ) -> anyhow::Result<DiskChange> {
        let mut paths = Vec::new();
        loop {
            let news = if paths.is_empty() {
                events.recv().context("the file watcher has stopped")?
            } else {
                let Ok(news) = events.recv_timeout(QUIET) else {
                    return Ok(DiskChange::Paths(paths));
                };
                news
            };
            let event = match news {
                Ok(event) if !event.need_rescan() => event,
                _ => return Ok(DiskChange::Unknown),
            };
            paths.extend(event.paths.into_iter().filter(|path| self.matters(path, event.kind)));
        }
    }

    fn matters(&self, path: &Path, kind: EventKind) -> bool {
        if self.paths.contains(path) {
            return true;
        }
        let is_write = match kind {
            EventKind::Modify(ModifyKind::Name(_)) => false,
            EventKind::Modify(_) => true,
            _ => false,
        };
        let changes_walk = !is_write || path.ends_with(".gitignore");
        changes_walk && self.walked.iter().any(|root| path.starts_with(&*root))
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
