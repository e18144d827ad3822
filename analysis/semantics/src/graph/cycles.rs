//! Imports that go round in a circle while a file is loaded.

use std::collections::VecDeque;

use modlens_base::files::File;
use rustc_hash::{FxHashMap, FxHashSet};

use super::imported_file;
use crate::components::Node;
use crate::db::{Db, file_model, language_of};

/// Whether `target`, which `importer` loads, leads back to it.
pub fn share_a_cycle(db: &dyn Db, importer: File, target: File) -> bool {
    db.components().catch_up(|edited| {
        // An edit to anything but a script may be one to the settings by which paths resolve.
        language_of(db, edited)?;
        Some(load_time_imports(db, edited))
    });
    node(db, importer).component == node(db, target).component
}

/// The shortest cycle that `importer` closes by loading `target`: its files from `target` to
/// `importer`.
pub fn cycle_through(db: &dyn Db, importer: File, target: File) -> Option<Vec<File>> {
    if !share_a_cycle(db, importer, target) {
        return None;
    }
    let component = node(db, importer).component;
    let mut came_from = FxHashMap::from_iter([(target, None)]);
    let mut queue = VecDeque::from([target]);
    while let Some(file) = queue.pop_front() {
        if file == importer {
            break;
        }
        for &next in node(db, file).imports.iter() {
            if !came_from.contains_key(&next) && node(db, next).component == component {
                came_from.insert(next, Some(file));
                queue.push_back(next);
            }
        }
    }

    let mut cycle = vec![importer];
    let mut file = importer;
    while let Some(&Some(previous)) = came_from.get(&file) {
        cycle.push(previous);
        file = previous;
    }
    cycle.reverse();
    Some(cycle)
}

/// Whether loading `importer` loads `module`, directly or not, or is the same.
pub fn loads(db: &dyn Db, importer: File, module: File) -> bool {
    let mut seen = FxHashSet::default();
    let mut pending = vec![importer];
    while let Some(file) = pending.pop() {
        if file == module {
            return true;
        }
        if seen.insert(file) {
            pending.extend(load_time_imports(db, file));
        }
    }
    false
}

fn node(db: &dyn Db, file: File) -> Node<File> {
    db.components().node(file, &|importer| load_time_imports(db, importer))
}

/// The files that loading this one loads.
fn load_time_imports(db: &dyn Db, importer: File) -> Vec<File> {
    let imports = file_model(db, importer).imports.iter().filter(|import| import.at_load);
    imports.filter_map(|import| imported_file(db, importer, &import.path)).collect()
}
