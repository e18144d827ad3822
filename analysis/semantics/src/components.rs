//! Strongly connected components of the load-time import graph.
//!
//! They are kept beside salsa. As a query for each file, a long chain of imports would cost
//! quadratic time; as one query for the workspace, the first diagnostics would wait for the whole
//! index. Here one search from the file in question settles every file that it reaches, and the
//! result stands until an edit changes some file's imports.

use std::hash::Hash;
use std::sync::Arc;

use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

/// Shared by all threads. `F` stands for a file.
pub struct Components<F> {
    state: Mutex<State<F>>,
}

struct State<F> {
    /// A component enters whole, under one lock.
    nodes: FxHashMap<F, Node<F>>,
    /// Files whose imports may no longer be those of their node.
    edited: FxHashSet<F>,
}

#[derive(Clone)]
pub struct Node<F> {
    pub imports: Arc<[F]>,
    /// The least file of its component.
    pub(crate) component: F,
}

/// A file that a search has reached, and whose component is not known yet.
struct Unsettled<F> {
    file: F,
    imports: Arc<[F]>,
}

/// A frame of the search's stack. Positions count among the unsettled files.
#[derive(Clone, Copy)]
struct Visit {
    position: usize,
    /// The earliest position that can be reached from here.
    lowest: usize,
    next_import: usize,
}

impl<F> Default for Components<F> {
    fn default() -> Self {
        let state = State { nodes: FxHashMap::default(), edited: FxHashSet::default() };
        Components { state: Mutex::new(state) }
    }
}

impl<F: Copy + Hash + Ord> Components<F> {
    pub fn clear(&self) {
        let mut state = self.state.lock();
        state.nodes.clear();
        state.edited.clear();
    }

    pub(crate) fn file_edited(&self, file: F) {
        self.state.lock().edited.insert(file);
    }

    /// Forgets every node if an edit has changed a file's imports. `imports_of` gives `None` for a
    /// file whose edit may have changed those of any other.
    pub(crate) fn catch_up(&self, imports_of: impl Fn(F) -> Option<Vec<F>>) {
        let edited: Vec<F> = self.state.lock().edited.iter().copied().collect();
        for &file in &edited {
            let imports = imports_of(file);
            let mut state = self.state.lock();
            let is_done_by_another_thread = !state.edited.remove(&file);
            if is_done_by_another_thread {
                continue;
            }
            let is_outdated = match (imports, state.nodes.get(&file)) {
                (Some(imports), Some(node)) => *node.imports != *imports,
                // Even a file that no search has reached can make another a script by loading it.
                _ => true,
            };
            if is_outdated {
                state.nodes.clear();
            }
        }
        // The next edit to one of them then has a node to be compared with.
        for file in edited {
            self.node(file, &|file| imports_of(file).unwrap_or_default());
        }
    }

    pub fn node(&self, file: F, imports_of: &dyn Fn(F) -> Vec<F>) -> Node<F> {
        loop {
            if let Some(node) = self.state.lock().nodes.get(&file) {
                return node.clone();
            }
            self.search(file, imports_of);
        }
    }

    /// Tarjan's algorithm, with a stack of its own. No lock is held while a file is read.
    fn search(&self, start: F, imports_of: &dyn Fn(F) -> Vec<F>) {
        let mut unsettled = vec![Unsettled { file: start, imports: imports_of(start).into() }];
        let mut positions = FxHashMap::from_iter([(start, 0)]);
        let mut visits = vec![Visit { position: 0, lowest: 0, next_import: 0 }];
        while let Some(visit) = visits.last_mut() {
            if let Some(&next) = unsettled[visit.position].imports.get(visit.next_import) {
                visit.next_import += 1;
                if let Some(&position) = positions.get(&next) {
                    visit.lowest = visit.lowest.min(position);
                } else if !self.is_settled(next) {
                    let position = unsettled.len();
                    unsettled.push(Unsettled { file: next, imports: imports_of(next).into() });
                    positions.insert(next, position);
                    visits.push(Visit { position, lowest: position, next_import: 0 });
                }
                continue;
            }

            let finished = *visit;
            visits.pop();
            if finished.lowest < finished.position
                && let Some(importer) = visits.last_mut()
            {
                importer.lowest = importer.lowest.min(finished.lowest);
                continue;
            }
            let members = unsettled.split_off(finished.position);
            for member in &members {
                positions.remove(&member.file);
            }
            self.settle(members);
        }
    }

    fn is_settled(&self, file: F) -> bool {
        self.state.lock().nodes.contains_key(&file)
    }

    fn settle(&self, members: Vec<Unsettled<F>>) {
        let Some(component) = members.iter().map(|member| member.file).min() else { return };
        let mut state = self.state.lock();
        // If another thread has settled this component meanwhile, our search stopped at its
        // files, and `members` may be only a part of it.
        if state.nodes.contains_key(&component) {
            return;
        }
        for Unsettled { file, imports } in members {
            state.nodes.insert(file, Node { imports, component });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 0, 1 and 2 form a ring, which loads 3.
    fn ring(file: u8) -> Vec<u8> {
        match file {
            0 => vec![1],
            1 => vec![2],
            2 => vec![0, 3],
            _ => Vec::new(),
        }
    }

    #[test]
    fn a_search_that_another_overtakes_splits_no_component() {
        let components = Components::default();
        let overtaken_at_the_second_file = |file| {
            if file == 1 {
                components.node(2, &ring);
            }
            ring(file)
        };
        components.node(0, &overtaken_at_the_second_file);
        let found = [0, 1, 2, 3].map(|file| components.node(file, &ring).component);
        assert_eq!(found, [0, 0, 0, 3]);
    }
}
