//! Takes a story's steps in a real folder, and tells of them as watchers do.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use fastrand::Rng;

use super::ROOT;
use super::story::{DiskStep, Story};
use crate::support::Project;
use crate::support::lsp::FileChangeType;

pub(super) struct Folder<'a> {
    pub(super) project: &'a Project,
    contents: BTreeMap<PathBuf, Content>,
}

#[derive(Clone, Debug)]
pub(super) struct Event {
    pub(super) path: PathBuf,
    pub(super) change: FileChangeType,
}

#[derive(PartialEq)]
enum Content {
    File,
    Folder,
    Link(PathBuf),
}

impl<'a> Folder<'a> {
    pub(super) fn at_start_of(story: &mut Story, project: &'a Project) -> Folder<'a> {
        fs::create_dir(project.path(ROOT)).unwrap();
        let mut folder = Folder { project, contents: BTreeMap::new() };
        for step in story.opening() {
            folder.take(&step);
        }
        folder
    }

    /// Returns an event for every path that has changed, in order of path.
    pub(super) fn take(&mut self, step: &DiskStep) -> Vec<Event> {
        // A step fails if an earlier one has left nothing, or the wrong thing, in its place.
        let written = self.attempt(step).unwrap_or_default();
        let mut now = BTreeMap::new();
        scan(&self.project.path(""), &mut now);
        let before = std::mem::replace(&mut self.contents, now);
        let paths: BTreeSet<&PathBuf> = before.keys().chain(self.contents.keys()).collect();
        let mut events = Vec::new();
        for path in paths {
            let change = match (before.get(path), self.contents.get(path)) {
                (None, _) => FileChangeType::CREATED,
                (_, None) => FileChangeType::DELETED,
                (old, new) if old != new || written.as_ref() == Some(path) => {
                    FileChangeType::CHANGED
                }
                _ => continue,
            };
            events.push(Event { path: path.clone(), change });
        }
        events
    }

    pub(super) fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.contents.keys().filter(|path| self.contents[*path] != Content::Folder)
    }

    /// Each with the real path that it leads to, if any.
    pub(super) fn links(&self) -> BTreeMap<PathBuf, Option<PathBuf>> {
        let links = self.files().filter(|path| self.contents[*path] != Content::File);
        links.map(|link| (link.clone(), dunce::canonicalize(link).ok())).collect()
    }

    /// Returns the real path of the file that it has written, if any.
    fn attempt(&self, step: &DiskStep) -> io::Result<Option<PathBuf>> {
        match step {
            DiskStep::Write { name, text } => {
                let path = self.make_room(name)?;
                fs::write(&path, text)?;
                return dunce::canonicalize(path).map(Some);
            }
            DiskStep::Remove { name } => {
                let path = self.project.path(name);
                fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path))?;
            }
            DiskStep::Move { from, to } => {
                let to = self.make_room(to)?;
                if to.symlink_metadata().is_err() {
                    fs::rename(self.project.path(from), to)?;
                }
            }
            DiskStep::Link { name, target } => {
                link(&self.project.path(target), &self.make_room(name)?)?;
            }
        }
        Ok(None)
    }

    fn make_room(&self, name: &str) -> io::Result<PathBuf> {
        let path = self.project.path(name);
        fs::create_dir_all(path.parent().unwrap())?;
        Ok(path)
    }
}

/// The events of one step as some watcher reports them: all, twice over, only those of whole
/// folders, or only those of the files in them.
pub(super) fn as_reported(events: &[Event], random: &mut Rng) -> Vec<Event> {
    let holds = |outer: &Event, inner: &Event| inner.path.parent() == Some(&outer.path);
    let mut reported = events.to_vec();
    match random.u8(..4) {
        0 => {}
        1 => reported.extend_from_slice(events),
        2 => reported.retain(|inner| !events.iter().any(|outer| holds(outer, inner))),
        _ => reported.retain(|outer| !events.iter().any(|inner| holds(outer, inner))),
    }
    reported
}

fn scan(folder: &Path, contents: &mut BTreeMap<PathBuf, Content>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let content = match fs::read_link(&path) {
            Ok(target) => Content::Link(target),
            Err(_) if path.is_dir() => Content::Folder,
            Err(_) => Content::File,
        };
        if content == Content::Folder {
            scan(&path, contents);
        }
        contents.insert(path, content);
    }
}

#[cfg(unix)]
fn link(target: &Path, path: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(target, path)
}

/// Making a link takes a privilege here, so stories go without.
#[cfg(not(unix))]
fn link(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
