//! Keeps imports true when files or folders are renamed or moved.
//!
//! Every import is resolved again in a second store, on the disk as it will be. An editor moves the
//! files whatever we answer, so an import that cannot be kept true is a doubt and no refusal.

mod moved_disk;

use std::path::PathBuf;
use std::sync::Arc;

use modlens_base::edit::{Change, Edit};
use modlens_base::files::{File, Location};
use modlens_base::language::Language;
use modlens_base::project::Project;
use modlens_semantics::assists::{AssistDb, Assists};
use modlens_semantics::db::file_model;
use modlens_semantics::graph::import_target;
use modlens_semantics::model::{Import, ImportTarget};
use modlens_semantics::scripts::{Loaders, loaders};
use modlens_semantics::store::Store;
use modlens_syntax::TextRange;

use self::moved_disk::{Move, MovedDisk};
use super::gate::{self, Doubt, Proposal, display_name, file_and_line};
use super::import_paths::PathWriter;

struct Mover<'db> {
    db: &'db dyn AssistDb,
    disk: Arc<MovedDisk>,
    trial: Store,
    change: Change,
    doubts: Vec<Doubt>,
}

/// The edits are to the files as they are named before the moves.
pub fn propose(db: &dyn AssistDb, moves: &[(PathBuf, PathBuf)]) -> Proposal {
    let real = |path: &PathBuf| File::at(db, path).path(db).to_owned();
    let moves: Vec<Move> =
        moves.iter().map(|(from, to)| Move { from: real(from), to: real(to) }).collect();
    let Some(first) = moves.first() else { return Proposal::default() };
    let root = Project::at(db, &first.from).root;
    let disk = Arc::new(MovedDisk { disk: db.files().disk.clone(), moves });
    let trial = Store::trial(db, disk.clone(), |path| disk.after(path));
    let mut mover = Mover { db, disk, trial, change: Change::default(), doubts: Vec::new() };
    for &language in Language::ALL {
        let loaders = loaders(db, root, language);
        for &importer in &loaders.scripts {
            db.unwind_if_revision_cancelled();
            mover.keep_imports_of(importer, db.assists(language));
        }
        mover.doubt_blind_imports(loaders);
    }
    Proposal::new(mover.change, mover.doubts)
}

impl Mover<'_> {
    fn keep_imports_of(&mut self, importer: File, assists: &'static dyn Assists) {
        let mut edits = Vec::new();
        for import in &file_model(self.db, importer).imports {
            match self.new_path(importer, assists, import) {
                Ok(path) if path == import.path => {}
                Ok(path) => {
                    let old = &importer.text(self.db)[import.range];
                    edits.push(Edit::replace(import.range, assists.path_literal(old, &path)));
                }
                Err(fault) => self.doubt(Location { file: importer, range: import.range }, &fault),
            }
        }
        if edits.is_empty() {
            return;
        }
        let change = Change::of(self.db, importer, edits);
        match gate::pass_syntax(self.db, &change) {
            Ok(()) => self.change.edits.extend(change.edits),
            Err(fault) => {
                let name = display_name(self.db, importer);
                let reason = format!("the imports of {name} are left as they are: {fault}");
                let location = Location { file: importer, range: TextRange::default() };
                self.doubts.push(Doubt::new(location, reason));
            }
        }
    }

    /// The path that will lead where this one leads, or else what becomes of the import.
    fn new_path(
        &self,
        importer: File,
        assists: &'static dyn Assists,
        import: &Import,
    ) -> Result<String, String> {
        let old = import.path.as_str();
        match import_target(self.db, importer, old) {
            Some(&ImportTarget::File { file: target, rule }) if !target.is_library(self.db) => {
                let writer = PathWriter {
                    db: &self.trial.db,
                    assists,
                    importer: self.moved(importer),
                    target: self.moved(target),
                };
                let by_same_rule = writer.by_same_rule(old, target.path(self.db), rule);
                by_same_rule
                    .or_else(|| writer.plainest(old))
                    .ok_or_else(|| format!("will have no way to {}", display_name(self.db, target)))
            }
            None => Ok(old.to_owned()),
            // A script may count on a module being missing, and catch the failure.
            Some(_) => match assists.resolve_import(&self.trial.db, self.moved(importer), old) {
                ImportTarget::File { file, .. } if !file.is_library(&self.trial.db) => {
                    Err(format!("will load {}", display_name(&self.trial.db, file)))
                }
                _ => Ok(old.to_owned()),
            },
        }
    }

    fn doubt_blind_imports(&mut self, loaders: &Loaders) {
        for &script in &loaders.scripts {
            let path = script.path(self.db);
            if self.disk.after(path) == path {
                continue;
            }
            if loaders.is_cut_short {
                return self.doubts.push(Doubt::of_short_search(self.db, script));
            }
            if let Some(import) = loaders.blind_imports_of(self.db, script).next() {
                let name = display_name(self.db, script);
                self.doubt(import, &format!("cannot be followed, and may name {name}"));
            }
        }
    }

    fn doubt(&mut self, import: Location, fault: &str) {
        let reason = format!("the import at {} {fault}", file_and_line(self.db, import));
        self.doubts.push(Doubt::new(import, reason));
    }

    /// The file as the trial knows it.
    fn moved(&self, file: File) -> File {
        File::at(&self.trial.db, &self.disk.after(file.path(self.db)))
    }
}
