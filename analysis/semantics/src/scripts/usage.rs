//! The few facts about a file that only its users know.
//!
//! Asking reads the whole project, so ask only when about to report something.

use modlens_base::files::File;
use modlens_base::project::{Project, listed_under};
use rustc_hash::FxHashSet;

use crate::db::{Db, file_model};
use crate::graph::imported_file;
use crate::model::{Access, Flags, ForeignWrite, Name, Qualifier};

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Usage {
    /// A qualifier of this name that the file does not bind itself: a sub-module, or an alias of
    /// its importer.
    ForeignQualifier(Name),
    /// A member of this name is written to some imported module.
    WrittenMember(Name),
    /// An importer may give this module any member.
    FilledModule(File),
    /// A global of this name is assigned.
    Global(Name),
}

/// In `file`, in an open file, or anywhere in the project of `file`.
pub fn is_used_near(db: &dyn Db, file: File, usage: &Usage) -> bool {
    let is_used_in = |&file: &File| usages(db, file).binary_search(usage).is_ok();
    is_used_in(&file)
        || db.session().open_files(db).iter().any(is_used_in)
        || usages_in_closed_files(db, Project::of(db, file).root).contains(usage)
}

/// Open files are left out so that a keystroke does not make salsa look at every file again.
#[salsa::tracked]
fn usages_in_closed_files(db: &dyn Db, root: File) -> FxHashSet<Usage> {
    let closed = listed_under(db, root).files.iter().filter(|file| !file.is_open(db));
    closed.flat_map(|&file| usages(db, file)).cloned().collect()
}

#[salsa::tracked]
fn usages(db: &dyn Db, file: File) -> Vec<Usage> {
    let model = file_model(db, file);
    let imported = model.decls().filter(|(_, decl)| decl.flags.contains(Flags::IMPORT));
    let aliases: FxHashSet<&Name> = imported.map(|(_, decl)| &decl.name).collect();

    let mut usages = Vec::new();
    for reference in &model.references {
        if reference.access != Access::Qualify {
            continue;
        }
        let is_own_alias =
            reference.qualifier == Qualifier::None && aliases.contains(&reference.name);
        if !is_own_alias {
            usages.push(Usage::ForeignQualifier(reference.name.clone()));
        }
    }
    for write in &model.foreign_writes {
        match write {
            ForeignWrite::Member(name) => usages.push(Usage::WrittenMember(name.clone())),
            ForeignWrite::AnyMemberOf(path) => {
                if let Some(module) = imported_file(db, file, path) {
                    usages.push(Usage::FilledModule(module));
                }
            }
        }
    }
    if let Some(globals) = model.interface.globals {
        let decls = &model.interface.layer.scope(globals).decls;
        usages.extend(decls.iter().map(|&id| Usage::Global(model.decl(id).name.clone())));
    }
    usages.sort_unstable();
    usages.dedup();
    usages
}
