//! Keeps imports true when files or folders are renamed or moved.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_base::edit::{Change, Edit};
use modlens_base::files::{Disk, Entry, File, Walk};
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{file_model, language_of};
use modlens_semantics::graph::import_target;
use modlens_semantics::model::ImportTarget;
use modlens_semantics::scripts::all_scripts;
use modlens_semantics::store::Store;

use super::import_paths::PathWriter;

/// The disk as it will be after some moves.
struct MovedDisk {
    disk: Arc<dyn Disk>,
    moves: Vec<(PathBuf, PathBuf)>,
}

/// The edits are to the files as they are named before the moves.
pub fn move_files(db: &dyn AssistDb, moves: &[(PathBuf, PathBuf)]) -> Change {
    let real = |path: &PathBuf| File::at(db, path).path(db).to_owned();
    let disk = Arc::new(MovedDisk {
        disk: db.files().disk.clone(),
        moves: moves.iter().map(|(from, to)| (real(from), real(to))).collect(),
    });
    let trial = Store::trial(db, disk.clone(), |path| disk.after(path));
    let moved = |file: File| File::at(&trial.db, &disk.after(file.path(db)));
    let mut change = Change::default();
    for importer in all_scripts(db, moves.first().and_then(|(from, _)| File::existing(db, from))) {
        db.unwind_if_revision_cancelled();
        let edits = file_model(db, importer).imports.iter().filter_map(|import| {
            let &ImportTarget::File { file: target, rule } =
                import_target(db, importer, &import.path)?
            else {
                return None;
            };
            if target.is_library(db) {
                return None;
            }
            let assists = db.assists(language_of(db, importer)?);
            let writer = PathWriter {
                db: &trial.db,
                assists,
                importer: moved(importer),
                target: moved(target),
            };
            let old = &import.path;
            let path =
                writer.by_same_rule(old, target.path(db), rule).or_else(|| writer.plainest(old))?;
            let literal = assists.path_literal(&importer.text(db)[import.range], &path);
            (path != *old).then(|| Edit::replace(import.range, literal))
        });
        let edits: Vec<Edit> = edits.collect();
        if !edits.is_empty() {
            change.edits.extend(Change::of(db, importer, edits).edits);
        }
    }
    change
}

impl MovedDisk {
    fn after(&self, path: &Path) -> PathBuf {
        self.moves
            .iter()
            .find_map(|(from, to)| rebased(path, from, to))
            .unwrap_or_else(|| path.to_owned())
    }

    /// None if what was there has left.
    fn before(&self, path: &Path) -> Option<PathBuf> {
        let arrived = self.moves.iter().find_map(|(from, to)| rebased(path, to, from));
        arrived.or_else(|| (self.after(path) == path).then(|| path.to_owned()))
    }
}

fn rebased(path: &Path, from: &Path, to: &Path) -> Option<PathBuf> {
    Some(to.components().chain(path.strip_prefix(from).ok()?.components()).collect())
}

impl Disk for MovedDisk {
    fn entry(&self, path: &Path) -> Entry {
        if self.moves.iter().any(|(_, to)| to != path && to.starts_with(path)) {
            return Entry::Folder;
        }
        self.before(path).map_or(Entry::Missing, |path| self.disk.entry(&path))
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.disk.read(&self.before(path).ok_or(io::ErrorKind::NotFound)?)
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        let stayed = self
            .before(folder)
            .into_iter()
            .flat_map(|folder| self.disk.list(&folder))
            .map(|(name, _)| name);
        let arrived = self.moves.iter().filter_map(|(_, to)| {
            Some(to.strip_prefix(folder).ok()?.iter().next()?.to_str()?.to_owned())
        });
        let entries = stayed.chain(arrived).map(|name| (self.entry(&folder.join(&name)), name));
        entries
            .filter(|(entry, _)| *entry != Entry::Missing)
            .map(|(entry, name)| (name, entry == Entry::Folder))
            .collect()
    }

    fn walk(&self, folder: &Path) -> Walk {
        let files = self.disk.walk(folder).files.into_iter().map(|path| self.after(&path));
        Walk { files: files.filter(|path| path.starts_with(folder)).collect(), faults: Vec::new() }
    }
}
