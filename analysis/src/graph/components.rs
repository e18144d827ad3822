//! Strongly connected components of the load-time import graph.
//!
//! They are kept beside salsa. As a query for each file, a long chain of imports would cost quadratic time; as one query
//! for the workspace, the first diagnostics would wait for the whole index. Here one search from the file in question
//! settles every file that it reaches, and the result stands until an edit changes some file's imports.

use std::collections::VecDeque;
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::load_time_imports;
use crate::db::Db;
use crate::files::File;

#[derive(Default)]
pub(crate) struct Components(Mutex<State>);

#[derive(Default)]
struct State {
    nodes: FxHashMap<File, Node>,
    /// Files whose imports may no longer be those of their node.
    edited: FxHashSet<File>,
}

#[derive(Clone)]
struct Node {
    imports: Arc<[File]>,
    /// The least file of its component, so that two threads name it alike.
    component: File,
}

/// Whether `target`, which `importer` loads, leads back to it.
pub(crate) fn share_a_cycle(db: &dyn Db, importer: File, target: File) -> bool {
    let components = &db.shared().components;
    components.catch_up(db);
    components.node(db, importer).component == components.node(db, target).component
}

/// The shortest cycle that `importer` closes by loading `target`: its files from `target` to `importer`.
pub(crate) fn cycle_through(db: &dyn Db, importer: File, target: File) -> Option<Vec<File>> {
    if !share_a_cycle(db, importer, target) {
        return None;
    }
    let components = &db.shared().components;
    let component = components.node(db, importer).component;
    let mut came_from = FxHashMap::from_iter([(target, None)]);
    let mut queue = VecDeque::from([target]);
    while let Some(file) = queue.pop_front().filter(|&file| file != importer) {
        for &next in components.node(db, file).imports.iter() {
            if !came_from.contains_key(&next) && components.node(db, next).component == component {
                came_from.insert(next, Some(file));
                queue.push_back(next);
            }
        }
    }
    let mut cycle: Vec<File> =
        std::iter::successors(Some(importer), |file| *came_from.get(file)?).collect();
    cycle.reverse();
    Some(cycle)
}

impl Components {
    pub(crate) fn clear(&self) {
        *self.0.lock() = State::default();
    }

    pub(crate) fn file_edited(&self, file: File) {
        self.0.lock().edited.insert(file);
    }

    fn catch_up(&self, db: &dyn Db) {
        let edited: Vec<File> = self.0.lock().edited.iter().copied().collect();
        for file in edited {
            // An edit to anything but a script may be one to the settings by which paths resolve.
            let imports =
                crate::languages::language_of(db, file).map(|_| load_time_imports(db, file));
            let mut state = self.0.lock();
            let same = |imports: Vec<File>| {
                state.nodes.get(&file).is_none_or(|node| *node.imports == *imports)
            };
            if !imports.is_some_and(same) && state.edited.contains(&file) {
                state.nodes.clear();
            }
            state.edited.remove(&file);
        }
    }

    fn node(&self, db: &dyn Db, file: File) -> Node {
        loop {
            if let Some(node) = self.0.lock().nodes.get(&file) {
                return node.clone();
            }
            self.search(db, file);
        }
    }

    /// Tarjan's algorithm, with a stack of its own. No lock is held while a file is read.
    fn search(&self, db: &dyn Db, start: File) {
        struct Visit {
            position: usize,
            lowest: usize,
            next_import: usize,
        }
        let mut unsettled: Vec<(File, Arc<[File]>)> =
            vec![(start, load_time_imports(db, start).into())];
        let mut positions = FxHashMap::from_iter([(start, 0)]);
        let mut visits = vec![Visit { position: 0, lowest: 0, next_import: 0 }];
        while let Some(visit) = visits.last_mut() {
            if let Some(&next) = unsettled[visit.position].1.get(visit.next_import) {
                visit.next_import += 1;
                if let Some(&position) = positions.get(&next) {
                    visit.lowest = visit.lowest.min(position);
                } else if !self.0.lock().nodes.contains_key(&next) {
                    let position = unsettled.len();
                    unsettled.push((next, load_time_imports(db, next).into()));
                    positions.insert(next, position);
                    visits.push(Visit { position, lowest: position, next_import: 0 });
                }
                continue;
            }
            let Visit { position, lowest, .. } = *visit;
            visits.pop();
            if let Some(caller) = visits.last_mut().filter(|_| lowest < position) {
                caller.lowest = caller.lowest.min(lowest);
                continue;
            }
            let component =
                unsettled[position..].iter().map(|(file, _)| *file).min().unwrap_or(start);
            let mut state = self.0.lock();
            for (file, imports) in unsettled.drain(position..) {
                positions.remove(&file);
                state.nodes.insert(file, Node { imports, component });
            }
        }
    }
}
