//! Go to definition.

use modlens_base::files::{File, Location, Position};
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{Db, file_model, target};
use modlens_semantics::graph::imported_file;
use modlens_semantics::model::Target;
use modlens_syntax::TextRange;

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
    let module = |path: &str| {
        let file = imported_file(db, position.file, path).filter(|file| !file.is_library(db))?;
        Some(Target { file, name: TextRange::default(), whole: TextRange::default() })
    };
    let (origin, targets): (_, Vec<Target>) = if let Some(id) = model.reference_at(position.offset)
    {
        let reference = model.reference(id);
        let key = script.field(reference).map(|field| field.key);
        let mut targets: Vec<Target> = match key {
            Some(Location { file, range }) => vec![Target { file, name: range, whole: range }],
            None => script
                .likely_targets(reference)
                .into_iter()
                .filter_map(|symbol| target(db, symbol))
                .collect(),
        };
        targets.dedup();
        (reference.range, targets)
    } else if let Some(id) = model.decl_at(position.offset) {
        // From an alias the way leads on to its module.
        let imported = model.import_of(id).and_then(|import| module(&import.path));
        (model.site(id).name, imported.or_else(|| target(db, script.own(id))).into_iter().collect())
    } else {
        let import = model.import_at(position.offset)?;
        (import.range, vec![module(&import.path)?])
    };
    (!targets.is_empty()).then_some(Definition { origin, targets })
}

/// Each import path with the file that it names.
pub fn links(db: &dyn Db, file: File) -> Vec<(TextRange, File)> {
    let imports = file_model(db, file).imports.iter();
    let links =
        imports.filter_map(|import| Some((import.range, imported_file(db, file, &import.path)?)));
    links.filter(|(_, target)| !target.is_library(db)).collect()
}
