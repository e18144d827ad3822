//! What the analysis has asked of the disk, and so which changes matter. A growing log or a running
//! build must not keep restarting it.
//!
//! All paths here are free of links, but for their last part.

use std::ffi::OsString;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use dashmap::{DashMap, DashSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::events::DiskEvent;
use super::watches::Watches;
use crate::disk;

/// No system follows more links in one path.
const MAX_LINKS: usize = 64;

pub(super) struct Interests {
    pub(super) watches: Watches,
    paths: DashMap<PathBuf, Interest, FxBuildHasher>,
    /// For a listed folder, the names of the folders that were in it.
    listed: DashMap<PathBuf, FxHashSet<OsString>, FxBuildHasher>,
    /// For a folder, the roots of the walks that have entered it.
    entered: Dependents,
    /// For a path that tells walks what to leave out, their roots.
    rules: Dependents,
    /// For a path, the links that lead to it or through it.
    links: Dependents,
    /// Those of the paths in `links` that were found to be no folders.
    dead_ends: DashSet<PathBuf, FxBuildHasher>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Interest {
    /// Only that it stays where it is.
    Found,
    /// Any news counts, since a watcher can lose or merge the news of its creation.
    Sought,
    Read,
}

#[derive(Default)]
struct Dependents(DashMap<PathBuf, FxHashSet<Arc<Path>>, FxBuildHasher>);

impl Interests {
    pub(super) fn new(watches: Watches) -> Interests {
        Interests {
            watches,
            paths: DashMap::default(),
            listed: DashMap::default(),
            entered: Dependents::default(),
            rules: Dependents::default(),
            links: Dependents::default(),
            dead_ends: DashSet::default(),
        }
    }

    pub(super) fn note_lookup(&self, path: &Path) {
        self.note(path, Interest::Sought);
        self.watch_around(path);
    }

    pub(super) fn note_found(&self, path: &Path) {
        self.note(path, Interest::Found);
    }

    pub(super) fn note_read(&self, path: &Path) {
        self.note(path, Interest::Read);
        self.watch_around(path);
    }

    pub(super) fn note_listing(&self, folder: &Path) {
        self.listed.insert(folder.to_owned(), FxHashSet::default());
        self.watches.add(folder);
    }

    pub(super) fn note_listed(&self, folder: &Path, items: &[(String, bool)]) {
        let folders = items.iter().filter(|(_, is_folder)| *is_folder);
        self.listed.insert(folder.to_owned(), folders.map(|(name, _)| name.into()).collect());
    }

    pub(super) fn note_walk(&self, root: &Path) {
        self.watches.expect_tree(root);
    }

    pub(super) fn note_entered(&self, root: &Arc<Path>, folder: &Path) {
        self.entered.add(folder, root);
        self.watches.add(folder);
    }

    pub(super) fn note_rules(&self, root: &Arc<Path>, path: &Path) {
        self.rules.add(path, root);
        self.watch_around(path);
    }

    /// What a link stands for changes with every path on its way, even if that leads nowhere yet.
    pub(super) fn note_link(&self, link: &Path) {
        let dependent = Arc::from(link);
        let mut way = link.to_owned();
        for _ in 0..MAX_LINKS {
            let Some(further) = self.follow_first_link(&way, &dependent) else { return };
            way = further;
        }
    }

    pub(super) fn walk_depends_on(&self, root: &Path, path: &Path) -> bool {
        self.rules.has(path, root) || path.parent().is_some_and(|it| self.entered.has(it, root))
    }

    pub(super) fn is_entered(&self, folder: &Path) -> bool {
        self.entered.contains(folder)
    }

    /// Whether the analysis has taken `path` for a folder.
    pub(super) fn is_known_folder(&self, path: &Path) -> bool {
        self.watches.contains(path)
    }

    /// Whether a folder has come or gone since the one around it was listed.
    pub(super) fn contradicts_listing(&self, folder: &Path) -> bool {
        let Some(name) = folder.file_name() else { return false };
        let Some(listed) = folder.parent().and_then(|it| self.listed.get(it)) else { return false };
        listed.contains(name) != folder.is_dir()
    }

    /// Adds the paths whose answers `event` outdates. The analysis must then be told of them: what
    /// it has to ask again is no longer looked after until it does.
    pub(super) fn take(&self, event: DiskEvent, changed: &mut Vec<PathBuf>) {
        let path = event.path;
        let is_walked = path.parent().is_some_and(|folder| self.is_entered(folder));
        let interest = self.paths.get(&path).map(|interest| *interest);
        let mut matters = self.rules.contains(&path);
        if event.content_only {
            matters |= matches!(interest, Some(Interest::Sought | Interest::Read));
            matters |= is_walked && disk::holds_rules(&path);
            changed.extend(self.links.of(&path).into_iter().filter(|it| self.rules.contains(it)));
        } else {
            matters |= is_walked || interest.is_some();
            matters |= path.parent().is_some_and(|folder| self.listed.remove(folder).is_some());
            if self.is_known_folder(&path) {
                self.watches.remove_under(&path);
                matters = true;
            }
            changed.extend(self.links.of(&path));
        }
        if matters {
            changed.push(path);
        }
    }

    /// Adds the links that lead through `folder`, if it has come or gone since they were followed.
    pub(super) fn take_links_through(&self, folder: &Path, changed: &mut Vec<PathBuf>) {
        let was_dead_end = self.dead_ends.remove(folder).is_some();
        if was_dead_end || (self.links.contains(folder) && !folder.is_dir()) {
            changed.extend(self.links.of(folder));
        }
    }

    fn note(&self, path: &Path, interest: Interest) {
        let mut known = match self.paths.get_mut(path) {
            Some(known) => known,
            None => self.paths.entry(path.to_owned()).or_insert(interest),
        };
        if *known != Interest::Read {
            *known = interest;
        }
    }

    fn watch_around(&self, path: &Path) {
        if let Some(folder) = path.parent() {
            self.watches.add(folder);
        }
    }

    /// Notes each path on `way` up to its first link. Returns the way with that link replaced.
    fn follow_first_link(&self, way: &Path, dependent: &Arc<Path>) -> Option<PathBuf> {
        let mut reached = PathBuf::new();
        let mut rest = way.components();
        while let Some(component) = rest.next() {
            if component == Component::ParentDir {
                reached.pop();
                continue;
            }
            reached.push(component);
            self.links.add(&reached, dependent);
            self.watch_around(&reached);
            if let Ok(target) = fs::read_link(&reached) {
                reached.pop();
                return Some(reached.join(dunce::simplified(&target)).join(rest));
            }
            if !reached.is_dir() {
                self.dead_ends.insert(reached.clone());
            }
        }
        None
    }
}

impl Dependents {
    fn add(&self, path: &Path, dependent: &Arc<Path>) {
        self.0.entry(path.to_owned()).or_default().insert(dependent.clone());
    }

    fn contains(&self, path: &Path) -> bool {
        self.0.contains_key(path)
    }

    fn has(&self, path: &Path, dependent: &Path) -> bool {
        self.0.get(path).is_some_and(|dependents| dependents.contains(dependent))
    }

    fn of(&self, path: &Path) -> Vec<PathBuf> {
        let Some(dependents) = self.0.get(path) else { return Vec::new() };
        dependents.iter().map(|dependent| dependent.to_path_buf()).collect()
    }
}
