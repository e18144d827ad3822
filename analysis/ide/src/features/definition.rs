//! Go to definition.

use modlens_base::files::{File, Location, Position};
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{Db, file_model, target};
use modlens_semantics::graph::imported_file;
use modlens_semantics::model::{Reference, Target};
use modlens_syntax::TextRange;

use super::programs::Programs;
use super::script::Script;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The name or path that was asked about.
    pub origin: TextRange,
    pub targets: Vec<Target>,
}

pub fn definition(db: &dyn AssistDb, position: Position) -> Option<Definition> {
    let script = Script::new(db, position.file)?;
    let model = script.model;
    if let Some(id) = model.reference_at(position.offset) {
        let reference = model.reference(id);
        let targets = targets_of(&script, reference);
        if targets.is_empty() {
            return None;
        }
        return Some(Definition { origin: reference.range, targets });
    }
    if let Some(id) = model.decl_at(position.offset) {
        // From an alias the way leads on to its module.
        let module = model.import_of(id).and_then(|import| module_target(&script, &import.path));
        let target = module.or_else(|| target(db, script.own(id)))?;
        return Some(Definition { origin: model.site(id).name, targets: vec![target] });
    }
    let import = model.import_at(position.offset)?;
    let module = module_target(&script, &import.path)?;
    Some(Definition { origin: import.range, targets: vec![module] })
}

fn targets_of(script: &Script<'_>, reference: &Reference) -> Vec<Target> {
    if let Some(field) = script.field(reference) {
        let Location { file, range } = field.key;
        return vec![Target { file, name: range, whole: range }];
    }
    let mut symbols = script.likely_targets(reference);
    if symbols.is_empty()
        && let Some(programs) = Programs::around(script.db, script.file)
    {
        symbols = programs.supply(script, reference).symbols;
    }
    let mut targets: Vec<Target> =
        symbols.into_iter().filter_map(|symbol| target(script.db, symbol)).collect();
    targets.dedup();
    targets
}

/// The start of the file that an import path names.
fn module_target(script: &Script<'_>, path: &str) -> Option<Target> {
    let file = imported_script(script.db, script.file, path)?;
    Some(Target { file, name: TextRange::default(), whole: TextRange::default() })
}

/// Each import path with the file that it names.
pub fn links(db: &dyn Db, file: File) -> Vec<(TextRange, File)> {
    let mut links = Vec::new();
    for import in &file_model(db, file).imports {
        if let Some(imported) = imported_script(db, file, &import.path) {
            links.push((import.range, imported));
        }
    }
    links
}

/// None for a library, which an editor cannot open.
fn imported_script(db: &dyn Db, importer: File, path: &str) -> Option<File> {
    imported_file(db, importer, path).filter(|file| !file.is_library(db))
}
