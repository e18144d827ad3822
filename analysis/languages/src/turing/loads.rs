//! Who loads whom in a project. An included file needs its includer, and a unit or an included file
//! may have any extension.
//!
//! It reads trees and not file models, because a file's language, and so its model, depends on the
//! answer.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;
use std::path::Path;

use modlens_base::files::{File, listing};
use modlens_base::language::TURING;
use modlens_base::project::{Project, listed_under};
use modlens_semantics::db::Db;
use modlens_syntax::turing::{self, Kind, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::paths;

/// With no `modlens.toml` to mark the root, a program that includes a file may lie so many folders
/// above it.
const FOLDERS_ABOVE: usize = 2;

#[derive(Debug, Default, PartialEq)]
struct Loads {
    /// It has no cycle.
    includers: FxHashMap<File, File>,
    /// The files that are Turing only because another loads them.
    adopted: Vec<File>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Load {
    file: File,
    is_include: bool,
}

pub(super) fn includer(db: &dyn Db, file: File) -> Option<File> {
    if file.is_library(db) {
        return None;
    }
    includer_of(db, file)
}

pub(super) fn adopted(db: &dyn Db, root: File) -> &[File] {
    &loads(db, root).adopted
}

#[salsa::tracked(returns(copy))]
fn includer_of(db: &dyn Db, file: File) -> Option<File> {
    loads(db, Project::of(db, file).root).includers.get(&file).copied()
}

#[salsa::tracked]
fn loads(db: &dyn Db, root: File) -> Loads {
    let mut files = files_with_our_extension(db, root);
    add_loaded_files(db, &mut files);
    let includers = choose_includers(db, &files);
    files.retain(|file| !has_our_extension(file.path(db)));
    Loads { includers, adopted: files }
}

fn files_with_our_extension(db: &dyn Db, root: File) -> Vec<File> {
    let listed = listed_under(db, root).files.iter().copied();
    let mut files: Vec<File> = listed.filter(|file| has_our_extension(file.path(db))).collect();
    if files.is_empty() || Project::at(db, root.path(db)).config_file.is_some() {
        return files;
    }
    for folder in root.path(db).ancestors().skip(1).take(FOLDERS_ABOVE) {
        for item in listing(db, File::at(db, folder)) {
            if has_our_extension(item.name.as_ref())
                && let Some(file) = File::existing(db, &folder.join(&item.name))
            {
                files.push(file);
            }
        }
    }
    files
}

/// Adds what the files load, and what that loads in turn.
fn add_loaded_files(db: &dyn Db, files: &mut Vec<File>) {
    let mut seen: FxHashSet<File> = files.iter().copied().collect();
    let mut next = 0;
    while let Some(&file) = files.get(next) {
        for load in loaded_by(db, file) {
            if seen.insert(load.file) {
                files.push(load.file);
            }
        }
        next += 1;
    }
}

fn choose_includers(db: &dyn Db, files: &[File]) -> FxHashMap<File, File> {
    let included: FxHashSet<File> = files.iter().flat_map(|&file| included_by(db, file)).collect();
    let mut programs: Vec<File> =
        files.iter().copied().filter(|file| !included.contains(file)).collect();
    // Of several programs that include one file, the main one decides its scope.
    programs.sort_by_key(|file| !file.stem(db).eq_ignore_ascii_case("main"));
    let mut includers = FxHashMap::default();
    for program in programs {
        let mut pending = VecDeque::from([program]);
        while let Some(includer) = pending.pop_front() {
            for file in included_by(db, includer) {
                if let Entry::Vacant(entry) = includers.entry(file) {
                    entry.insert(includer);
                    pending.push_back(file);
                }
            }
        }
    }
    includers
}

fn included_by(db: &dyn Db, file: File) -> impl Iterator<Item = File> {
    loaded_by(db, file).iter().filter(|load| load.is_include).map(|load| load.file)
}

#[salsa::tracked]
fn loaded_by(db: &dyn Db, file: File) -> Vec<Load> {
    let text = file.text(db);
    if !["include", "import", "inherit", "implement"].iter().any(|keyword| text.contains(keyword)) {
        return Vec::new();
    }
    let parse = turing::parse(text);
    let root = parse.root();
    let mut loads = Vec::new();
    for node in root.descendants().filter_map(|element| element.into_node()) {
        for path in paths_loaded(root, node) {
            if let Some(loaded) = paths::resolve(db, file, &path).file()
                && !loaded.is_library(db)
            {
                loads.push(Load { file: loaded, is_include: node.kind() == Kind::Include });
            }
        }
    }
    loads
}

fn paths_loaded(root: Node<'_>, node: Node<'_>) -> Vec<String> {
    match node.kind() {
        Kind::Include => node.path().into_iter().map(|(path, _)| path).collect(),
        Kind::Imports | Kind::Inherit | Kind::Implement => {
            node.nodes().filter_map(|item| path_of_item(root, node, item)).collect()
        }
        _ => Vec::new(),
    }
}

/// A bare name is a file's only in a unit, or in the list that a program starts with.
fn path_of_item(root: Node<'_>, list: Node<'_>, item: Node<'_>) -> Option<String> {
    if let Some((path, _)) = item.path() {
        return Some(path);
    }
    let name = item.names().next()?;
    let starts_file = root.nodes().next().is_some_and(|first| first.range() == list.range());
    (starts_file || root.has(Kind::UnitKw)).then(|| name.text.to_owned())
}

fn has_our_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        TURING.extensions().iter().any(|ours| extension.eq_ignore_ascii_case(ours))
    })
}
