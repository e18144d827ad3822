//! Who loads whom in a project. An included file needs its includer, and a unit or an included file may have any extension.
//!
//! It reads trees and not file models, because a file's language, and so its model, depends on the answer.

use std::collections::VecDeque;
use std::path::Path;

use modlens_base::files::{File, FolderItem, listing};
use modlens_base::language::TURING;
use modlens_base::project::{Project, listed_under};
use modlens_semantics::db::Db;
use modlens_syntax::turing::{self, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

use super::paths;

/// With no `modlens.toml` to mark the root, a program that includes a file may lie so many folders above it.
const FOLDERS_ABOVE: usize = 2;

#[derive(Debug, Default, PartialEq)]
struct Loads {
    /// It has no cycle.
    includers: FxHashMap<File, File>,
    adopted: Vec<File>,
}

pub(super) fn includer(db: &dyn Db, file: File) -> Option<File> {
    (!file.is_library(db)).then(|| includer_of(db, file))?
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
    let mut files: Vec<File> = listed_under(db, root)
        .files
        .iter()
        .copied()
        .filter(|file| has_our_extension(file.path(db)))
        .collect();
    let is_unmarked = !files.is_empty() && Project::at(db, root.path(db)).config_file.is_none();
    for folder in
        root.path(db).ancestors().skip(1).take(if is_unmarked { FOLDERS_ABOVE } else { 0 })
    {
        let names = listing(db, File::at(db, folder))
            .iter()
            .filter(|FolderItem { name, .. }| has_our_extension(name.as_ref()));
        files.extend(
            names.filter_map(|FolderItem { name, .. }| File::existing(db, &folder.join(name))),
        );
    }
    let (mut seen, mut next) = (files.iter().copied().collect::<FxHashSet<File>>(), 0);
    while let Some(&file) = files.get(next) {
        files.extend(
            loaded_by(db, file)
                .iter()
                .map(|&(loaded, _)| loaded)
                .filter(|&loaded| seen.insert(loaded)),
        );
        next += 1;
    }
    let includes = |file: File| {
        loaded_by(db, file).iter().filter(|(_, is_include)| *is_include).map(|&(file, _)| file)
    };
    let included: FxHashSet<File> = files.iter().flat_map(|&file| includes(file)).collect();
    let mut programs: Vec<File> =
        files.iter().copied().filter(|file| !included.contains(file)).collect();
    // Of several programs that include one file, the main one decides its scope.
    programs.sort_by_key(|file| !file.stem(db).eq_ignore_ascii_case("main"));
    let mut includers = FxHashMap::default();
    for program in programs {
        let mut pending = VecDeque::from([program]);
        while let Some(includer) = pending.pop_front() {
            for file in includes(includer) {
                includers.entry(file).or_insert_with(|| {
                    pending.push_back(file);
                    includer
                });
            }
        }
    }
    files.retain(|file| !has_our_extension(file.path(db)));
    Loads { includers, adopted: files }
}

/// Each with whether it is included.
#[salsa::tracked]
fn loaded_by(db: &dyn Db, file: File) -> Vec<(File, bool)> {
    let text = file.text(db);
    if !["include", "import", "inherit", "implement"].iter().any(|keyword| text.contains(keyword)) {
        return Vec::new();
    }
    let parse = turing::parse(text);
    let nodes = parse.root().descendants().filter_map(|element| element.into_node());
    let loads_files = |list: turing::Node<'_>| {
        parse.root().has(Kind::UnitKw)
            || parse.root().nodes().next().is_some_and(|first| first.range() == list.range())
    };
    let paths = nodes.flat_map(|node| match node.kind() {
        Kind::Include => node.path().map(|(path, _)| (path, true)).into_iter().collect(),
        Kind::Imports | Kind::Inherit | Kind::Implement => {
            let path = |item: turing::Node<'_>| {
                item.path().map(|(path, _)| path).or(item
                    .names()
                    .next()
                    .filter(|_| loads_files(node))
                    .map(|name| name.text.to_owned()))
            };
            node.nodes().filter_map(path).map(|path| (path, false)).collect()
        }
        _ => Vec::new(),
    });
    let loaded = paths.filter_map(|(path, is_include)| {
        Some((paths::resolve(db, file, &path).file()?, is_include))
    });
    loaded.filter(|(file, _)| !file.is_library(db)).collect()
}

fn has_our_extension(path: &Path) -> bool {
    path.extension().is_some_and(|extension| {
        TURING.extensions().iter().any(|ours| extension.eq_ignore_ascii_case(ours))
    })
}
