//! From a file to its language and its model.

use std::sync::Arc;

use modlens_base::files::{File, LibraryContent};
use modlens_base::language::Language;
use modlens_base::project::Project;

use super::{Db, Frontend};
use crate::model::{FileModel, Interface, Symbol, Target};

#[salsa::tracked(returns(copy))]
pub fn language_of(db: &dyn Db, file: File) -> Option<Language> {
    if let Some(library) = file.library(db) {
        return Some(library.language);
    }
    if let Some(language) = file.editor_language(db) {
        return Some(language);
    }
    let project = Project::of(db, file);
    if let Some(language) = project.config(db).language_of(file.path(db)) {
        return Some(language);
    }
    if project.config_file == Some(file) {
        return None;
    }
    let adopts =
        |&language: &Language| db.frontend(language).adopted(db, project.root).contains(&file);
    Language::ALL.iter().copied().find(adopts)
}

pub fn frontend_of(db: &dyn Db, file: File) -> Option<&'static dyn Frontend> {
    Some(db.frontend(language_of(db, file)?))
}

/// What a file is called as a module.
pub fn module_name(db: &dyn Db, file: File) -> &str {
    match frontend_of(db, file) {
        Some(frontend) => frontend.module_name(db, file),
        None => file.stem(db),
    }
}

#[salsa::tracked]
pub fn file_model(db: &dyn Db, file: File) -> FileModel {
    let Some(frontend) = frontend_of(db, file) else { return FileModel::default() };
    match file.library(db).map(|library| library.content) {
        Some(LibraryContent::Computed { key }) => frontend.lower_library(db, file, key),
        Some(LibraryContent::Text(_)) | None => frontend.lower(db, file, file.text(db)),
    }
}

/// The firewall: a query that reads only this is not run again while the result stays equal.
#[salsa::tracked(returns(deref))]
pub fn interface(db: &dyn Db, file: File) -> Arc<Interface> {
    file_model(db, file).interface.clone()
}

/// Where a symbol is written, if anywhere.
pub fn target(db: &dyn Db, symbol: Symbol) -> Option<Target> {
    let model = file_model(db, symbol.file);
    let description = model.descriptions.get(&symbol.decl);
    if let Some(origin) = description.and_then(|description| description.origin) {
        return Some(origin);
    }
    let site = model.site(symbol.decl);
    if site.name.is_empty() || symbol.file.is_library(db) {
        return None;
    }
    Some(Target { file: symbol.file, name: site.name, whole: site.whole })
}
