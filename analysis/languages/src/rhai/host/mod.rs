//! The names that a script gets from outside: the host's API, and the engine's built-ins.

mod api;
mod builtins;
mod definitions;
mod metadata;
mod rust;

use modlens_base::files::{File, Library, listing, read_once};
use modlens_base::language::RHAI;
use modlens_base::project::{Project, listed_under};
use modlens_semantics::db::{BadSetting, Db, file_model, interface};
use modlens_semantics::model::{FileModel, ModelBuilder, Namespaces, Place, ScopeId};
use modlens_syntax::rhai::{self, Dialect, Kind};

pub(super) use self::api::INDEXER;
use self::api::{About, Api, Function, Variable};
pub(super) use self::definitions::lower as lower_definitions;
use super::is_definition_file;

/// The keys and names of the libraries, which count as lying in the project's root.
const RUST_SOURCE: &str = "the host's source";
const SETTINGS: &str = "the host's declared names";
const MODULE: &str = "the host's module ";

pub(super) fn environment(db: &dyn Db, file: File) -> Vec<File> {
    let project = Project::of(db, file);
    let mut files = vec![library(db, project, RUST_SOURCE)];
    files.extend(definition_files(db, project.root));
    files.extend(hidden_definition_files(db, project, file));
    files.push(library(db, project, SETTINGS));
    files.push(builtins::library(db));
    files
}

/// Tools write definitions into a hidden folder, beside the script or above it.
fn hidden_definition_files(db: &dyn Db, project: Project, script: File) -> Vec<File> {
    let root = project.folder(db);
    let mut files = Vec::new();
    for parent in script.folder(db).ancestors().take_while(|it| it.starts_with(root)) {
        for hidden in [".rhai/definitions", ".rhai"] {
            let Some(folder) = File::existing_folder(db, &parent.join(hidden)) else { continue };
            for item in listing(db, folder) {
                if let Some(file) = File::existing(db, &folder.path(db).join(&item.name))
                    && is_definition_file(db, file)
                {
                    files.push(file);
                }
            }
        }
    }
    files
}

pub(super) fn dialect(db: &dyn Db, project: Project) -> &Dialect {
    rust_dialect(db, project.root)
}

/// One that the host's static resolver serves.
pub(super) fn importable_module(db: &dyn Db, project: Project, path: &str) -> Option<File> {
    let served = &rust::read_host(db, project.root).importable;
    if !served.iter().any(|module| module.about.name == path) {
        return None;
    }
    let library_path = project.folder(db).join(module_library_name(path));
    Some(File::of_library(db, library_path, Library::computed(RHAI, MODULE)))
}

pub(super) fn lower_library(db: &dyn Db, library: File, key: &str) -> FileModel {
    match key {
        RUST_SOURCE => from_rust(db, library).globals.declare_globals(ModelBuilder::new()),
        SETTINGS => lower_settings(db, library),
        MODULE => lower_importable_module(db, library),
        builtins::NAME => builtins::lower(),
        _ => FileModel::default(),
    }
}

fn lower_importable_module(db: &dyn Db, library: File) -> FileModel {
    let is_wanted = |module: &&Api| module_library_name(&module.about.name) == library.name(db);
    let served = &from_rust(db, library).importable;
    let module = served.iter().find(is_wanted).cloned().unwrap_or_default();
    let is_strict = Project::at(db, library.folder(db)).config(db).rhai.strict;
    if is_strict { module.declare_exports() } else { opened(module).declare_exports() }
}

/// What to tell a user whose run has failed on a name, or on syntax if there is no name.
pub(crate) fn why_host_is_needed(db: &dyn Db, file: File, name: Option<&str>) -> Option<String> {
    match name {
        Some(name) => why_name_needs_host(db, file, name),
        None => why_syntax_needs_host(db, file),
    }
}

fn why_syntax_needs_host(db: &dyn Db, file: File) -> Option<String> {
    let text = file.text(db);
    let parse = super::parse(db, file, text);
    if !parse.errors.is_empty() {
        return None;
    }
    let mut nodes = parse.root().descendants().filter_map(|element| element.into_node());
    let has_custom = nodes.any(|node| matches!(node.kind(), Kind::Custom | Kind::RawCustom));
    let needs_dialect = has_custom || !rhai::parse(text).errors.is_empty();
    needs_dialect
        .then(|| "this syntax comes from the host, so the script needs its host".to_owned())
}

fn why_name_needs_host(db: &dyn Db, file: File, name: &str) -> Option<String> {
    // An operator that does not fit its operands is "not found" too.
    if !rhai::is_name(name) {
        return None;
    }
    let declares_name = |&library: &File| {
        let layer = &interface(db, library).layer;
        layer.named(Place::end_of(ScopeId::ROOT), name, Namespaces::all()).next().is_some()
    };
    let is_own = file_model(db, file).decls().any(|(_, decl)| decl.name == name);
    match environment(db, file).into_iter().find(declares_name) {
        Some(library) if library != builtins::library(db) => {
            Some(format!("`{name}` comes from the host, so the script needs its host"))
        }
        None if !is_own && !Project::of(db, file).config(db).rhai.strict => {
            Some(format!("if `{name}` comes from a host, the script needs that host"))
        }
        _ => None,
    }
}

pub(super) fn check_settings(db: &dyn Db, project: Project) -> Vec<BadSetting> {
    let settings = &project.config(db).rhai;
    let mut faults = Vec::new();
    for written in settings.definitions.iter().chain(settings.host.iter().flatten()) {
        let path = project.join(db, written);
        if File::existing(db, &path).is_none() && File::existing_folder(db, &path).is_none() {
            let message = format!("`{written}` does not exist");
            faults.push(BadSetting { value: written.clone(), message });
        }
    }
    for written in &settings.definitions {
        let Some(file) = File::existing(db, &project.join(db, written)) else { continue };
        if let Err(reason) = metadata_of(db, file) {
            let message = format!("`{written}` is not the engine's metadata: {reason}");
            faults.push(BadSetting { value: written.clone(), message });
        }
    }
    faults
}

fn library(db: &dyn Db, project: Project, name: &'static str) -> File {
    File::of_library(db, project.folder(db).join(name), Library::computed(RHAI, name))
}

fn module_library_name(path: &str) -> String {
    format!("{MODULE}{}", path.replace(['/', '\\'], "\u{2215}"))
}

fn from_rust(db: &dyn Db, library: File) -> &rust::Host {
    rust::read_host(db, File::at(db, library.folder(db)))
}

/// Apart from the rest of the host, so that saving a Rust file seldom makes scripts be parsed
/// again.
#[salsa::tracked]
fn rust_dialect(db: &dyn Db, root: File) -> Dialect {
    rust::read_host(db, root).dialect.clone()
}

fn opened(module: Api) -> Api {
    Api { is_open: true, modules: module.modules.into_iter().map(opened).collect(), ..module }
}

#[salsa::tracked]
fn definition_files(db: &dyn Db, root: File) -> Vec<File> {
    let project = Project::at(db, root.path(db));
    let named = project.config(db).rhai.definitions.iter().map(|path| project.join(db, path));
    let folders = named.clone().filter_map(|path| File::existing_folder(db, &path)).chain([root]);
    let listed = folders.flat_map(|folder| listed_under(db, folder).files.iter().copied());
    let mut files: Vec<File> = named
        .filter_map(|path| File::existing(db, &path))
        .chain(listed)
        .filter(|&it| is_definition_file(db, it))
        .collect();
    files.sort_by_key(|file| file.path(db));
    files.dedup();
    files
}

#[salsa::tracked]
fn metadata_of(db: &dyn Db, file: File) -> Result<Api, String> {
    if is_definition_file(db, file) {
        return Ok(Api::default());
    }
    let source = read_once(db, file);
    if let Some(fault) = source.fault() {
        return Err(fault.to_owned());
    }
    metadata::read(source.text()).map_err(|error| error.to_string())
}

/// What `definitions`, `modules` and `globals` declare.
fn lower_settings(db: &dyn Db, library: File) -> FileModel {
    let project = Project::at(db, library.folder(db));
    let settings = &project.config(db).rhai;
    let mut api = Api::default();
    for path in &settings.definitions {
        let Some(file) = File::existing(db, &project.join(db, path)) else { continue };
        let Ok(listed) = metadata_of(db, file) else { continue };
        api.functions.extend(listed.functions.iter().cloned());
        api.modules.extend(listed.modules.iter().cloned());
    }
    for path in &settings.modules {
        api.module_at(path).is_open = true;
    }
    for name in &settings.globals {
        api.functions.push(Function {
            about: About::named(name),
            variadic: true,
            ..Function::default()
        });
        api.variables.push(Variable { about: About::named(name), ..Variable::default() });
    }
    api.declare_globals(ModelBuilder::new())
}
