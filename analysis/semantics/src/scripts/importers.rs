//! The import graph backwards: which scripts load a file.
//!
//! Asking reads every script of a language, so ask only before an edit or a search.

use std::path::Path;

use modlens_base::files::{File, Location};
use modlens_base::language::Language;
use modlens_base::project::everything_under;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::db::{Db, file_model, language_of, module_name};
use crate::graph::{import_target, imported_files};
use crate::model::{ImportTarget, Name};

#[derive(Debug, Default, PartialEq)]
pub struct Loaders {
    /// Sorted by path. Those that `check` leaves out are among them, and all that they load.
    pub scripts: Vec<File>,
    /// There are too many folders, and some scripts may be missing.
    pub is_cut_short: bool,
    importers: FxHashMap<File, Vec<File>>,
    /// The first computed import of each script that has one.
    computed: Vec<Location>,
    /// The imports that name no file, by the [`module_key`] of their path.
    unresolved: FxHashMap<Name, Vec<Location>>,
}

/// Of the scripts under `root` and under the editor's folders, and of the open ones.
#[salsa::tracked]
pub fn loaders(db: &dyn Db, root: File, language: Language) -> Loaders {
    let mut loaders = Loaders::default();
    let mut pending = db.session().open_files(db).clone();
    let other_roots = db.session().roots(db).iter().map(|path| File::at(db, path));
    for root in other_roots.chain([root]) {
        let everything = everything_under(db, root);
        pending.extend(&everything.files);
        loaders.is_cut_short |= everything.is_cut_short;
    }

    let mut seen = FxHashSet::default();
    while let Some(file) = pending.pop() {
        if seen.insert(file) && !file.is_library(db) && language_of(db, file) == Some(language) {
            loaders.scripts.push(file);
            pending.extend(imported_files(db, file));
            pending.extend(db.frontend(language).includer(db, file));
        }
    }
    loaders.scripts.sort_by_key(|file| file.path(db).as_os_str());
    for script in loaders.scripts.clone() {
        loaders.add_imports_of(db, script);
    }
    loaders
}

impl Loaders {
    pub fn importers_of(&self, file: File) -> &[File] {
        self.importers.get(&file).map_or(&[], Vec::as_slice)
    }

    /// The imports that we cannot follow and that may load `file`: those that name no file but end
    /// in its name, then the computed ones.
    pub fn blind_imports_of(&self, db: &dyn Db, file: File) -> impl Iterator<Item = Location> {
        let key = module_key(module_name(db, file));
        let by_name = self.unresolved.get(&key).into_iter().flatten();
        by_name.chain(&self.computed).copied()
    }

    fn add_imports_of(&mut self, db: &dyn Db, script: File) {
        let model = file_model(db, script);
        if let Some(range) = model.computed_import {
            self.computed.push(Location { file: script, range });
        }
        for import in &model.imports {
            match import_target(db, script, &import.path).and_then(ImportTarget::file) {
                Some(module) => self.importers.entry(module).or_default().push(script),
                None => {
                    let alike = self.unresolved.entry(module_key(&import.path)).or_default();
                    alike.push(Location { file: script, range: import.range });
                }
            }
        }
    }
}

/// What is left of an import path if we do not know where it starts: its last name.
pub fn module_key(path: &str) -> Name {
    let stem = Path::new(path).file_stem().unwrap_or_default();
    stem.to_string_lossy().to_lowercase().into()
}
