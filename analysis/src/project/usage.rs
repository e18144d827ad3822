//! The few facts about a file that only its users know.
//!
//! Asking reads the whole project, so ask only when about to report something.

use rustc_hash::FxHashSet;

use super::{Project, scripts_under};
use crate::db::Db;
use crate::files::File;
use crate::model::{Access, Flags, Name, Qualifier, file_model};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Usage {
    /// A qualifier of this name that the file does not bind itself: a sub-module, or an alias of its importer.
    ForeignQualifier(Name),
}

pub(crate) fn is_used_in_project(db: &dyn Db, project: Project, usage: &Usage) -> bool {
    let mut open_files = db.session().open_files(db).iter();
    open_files.any(|&file| usages(db, file).binary_search(usage).is_ok())
        || usages_in_closed_files(db, project.root).contains(usage)
}

/// Open files are left out so that a keystroke does not make salsa look at every file again.
#[salsa::tracked]
fn usages_in_closed_files(db: &dyn Db, root: File) -> FxHashSet<Usage> {
    let closed = scripts_under(db, root).files.iter().filter(|file| !file.is_open(db));
    closed.flat_map(|&file| usages(db, file)).cloned().collect()
}

#[salsa::tracked]
fn usages(db: &dyn Db, file: File) -> Vec<Usage> {
    let model = file_model(db, file);
    let aliases = model.decls().filter(|(_, decl)| decl.flags.contains(Flags::IMPORT));
    let aliases: FxHashSet<&Name> = aliases.map(|(_, decl)| &decl.name).collect();
    let mut usages: Vec<Usage> = (model.references.iter())
        .filter(|reference| reference.access == Access::Qualify)
        .filter(|reference| {
            reference.qualifier != Qualifier::None || !aliases.contains(&reference.name)
        })
        .map(|reference| Usage::ForeignQualifier(reference.name.clone()))
        .collect();
    usages.sort_unstable();
    usages.dedup();
    usages
}
