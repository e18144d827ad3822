//! Inside a crate the compiler allows import circles. This forbids them among top-level modules.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use syn::visit::{self, Visit};
use syn::{Item, UseTree};

/// Each top-level module with those that it names.
type Graph = BTreeMap<String, BTreeSet<String>>;

#[test]
fn no_top_level_module_is_in_an_import_circle() {
    for root_file in crate_roots() {
        let graph = module_graph(&root_file);
        assert!(!graph.is_empty(), "{} has no modules", root_file.display());
        assert_eq!(on_a_circle(&graph), [""; 0], "in {}: {graph:#?}", root_file.display());
    }
}

#[test]
fn a_circle_is_found_however_its_paths_are_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("b")).unwrap();
    let files = [
        ("lib.rs", "mod a; mod b; mod c; mod d; pub use crate::a::A;"),
        ("a.rs", "use crate::{b::B, d};"),
        ("b/mod.rs", "mod inner;"),
        ("b/inner.rs", "fn f() { super::super::c::g() }"),
        ("c.rs", "use crate::A;"),
        ("d.rs", "mod tests { use super::a; }"),
    ];
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(on_a_circle(&module_graph(&folder.path().join("lib.rs"))), ["a", "b", "c"]);
}

/// `cargo test` would pass over the tests of any other in silence.
#[test]
fn every_member_of_the_workspace_is_a_default_one() {
    let defaults = workspace_list("default-members");
    for member in workspace_list("members") {
        assert!(defaults.contains(&member), "{member}");
    }
}

fn workspace_list(key: &str) -> Vec<String> {
    let manifest: toml::Table = include_str!("../../Cargo.toml").parse().unwrap();
    manifest["workspace"][key].clone().try_into().unwrap()
}

fn crate_roots() -> Vec<PathBuf> {
    let top = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut roots = vec![top.join("server/main.rs")];
    for member in workspace_list("members") {
        roots.push(top.join(member).join("src/lib.rs"));
    }
    roots
}

fn module_graph(root_file: &Path) -> Graph {
    let folder = root_file.parent().unwrap();
    let homes = homes_of_root_names(root_file);
    let mut graph = Graph::new();
    for entry in ignore::Walk::new(folder) {
        let file = entry.unwrap().into_path();
        if file.extension() != Some("rs".as_ref()) || file == root_file {
            continue;
        }
        let mut module_path = file.strip_prefix(folder).unwrap().with_extension("");
        if module_path.ends_with("mod") {
            module_path.pop();
        }
        let module = module_path.iter().next().unwrap().to_str().unwrap();
        let mut finder = RootNames { depth: module_path.iter().count(), found: Vec::new() };
        finder.visit_file(&parse(&file));
        let named = finder.found.iter().filter_map(|name| homes.get(name));
        let others = named.filter(|home| *home != module).cloned();
        graph.entry(module.to_owned()).or_default().extend(others);
    }
    graph
}

/// The top-level module that each name in a crate's root is, or is imported from.
fn homes_of_root_names(root_file: &Path) -> BTreeMap<String, String> {
    let mut homes = BTreeMap::new();
    for item in parse(root_file).items {
        if let Item::Mod(module) = &item {
            homes.insert(module.ident.to_string(), module.ident.to_string());
        }
        let Item::Use(import) = item else { continue };
        for path in paths_in(&import.tree) {
            let home = path.iter().find(|name| !matches!(name.as_str(), "crate" | "self"));
            homes.entry(path.last().unwrap().clone()).or_insert(home.unwrap().clone());
        }
    }
    homes
}

/// Collects the names that a file takes from its crate's root.
struct RootNames {
    /// How many `super`s lead to the root.
    depth: usize,
    found: Vec<String>,
}

impl RootNames {
    fn note(&mut self, path: &[String]) {
        let supers = path.iter().take_while(|name| *name == "super").count();
        if path.first().is_some_and(|first| first == "crate") {
            self.found.extend(path.get(1).cloned());
        } else if supers == self.depth {
            self.found.extend(path.get(supers).cloned());
        }
    }
}

impl Visit<'_> for RootNames {
    fn visit_item_use(&mut self, import: &syn::ItemUse) {
        for path in paths_in(&import.tree) {
            self.note(&path);
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let names: Vec<String> = path.segments.iter().map(|it| it.ident.to_string()).collect();
        self.note(&names);
        visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        self.depth += 1;
        visit::visit_item_mod(self, module);
        self.depth -= 1;
    }
}

fn paths_in(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(path) => {
            let mut paths = paths_in(&path.tree);
            for rest in &mut paths {
                rest.insert(0, path.ident.to_string());
            }
            paths
        }
        UseTree::Group(group) => group.items.iter().flat_map(paths_in).collect(),
        UseTree::Name(name) => vec![vec![name.ident.to_string()]],
        UseTree::Rename(renamed) => vec![vec![renamed.ident.to_string()]],
        UseTree::Glob(_) => vec![vec!["*".to_owned()]],
    }
}

fn on_a_circle(graph: &Graph) -> Vec<&str> {
    let mut modules = Vec::new();
    for (module, named) in graph {
        let mut reached = BTreeSet::new();
        let mut pending: Vec<&String> = named.iter().collect();
        while let Some(next) = pending.pop() {
            if reached.insert(next) {
                pending.extend(graph.get(next).into_iter().flatten());
            }
        }
        if reached.contains(module) {
            modules.push(module.as_str());
        }
    }
    modules
}

fn parse(file: &Path) -> syn::File {
    syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap()
}
