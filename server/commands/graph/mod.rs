//! `modlens graph`

mod diagrams;
mod tree;

use std::path::PathBuf;

use anyhow::Context;
use modlens_analysis::{Dependency, File, Imported, Snapshot};
use rustc_hash::{FxHashMap, FxHashSet};

use super::selection::{Selection, for_each_file};
use crate::report::{self, Reporter};
use crate::status::Status;

const JSON_VERSION: u32 = 1;

#[derive(clap::Args)]
pub(crate) struct Graph {
    /// Files and folders; what they import is shown too
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// How to draw it
    #[arg(long, value_enum, default_value = "tree")]
    format: Format,
    /// Show only this file and those that import it, directly or not
    #[arg(long, value_name = "FILE")]
    importers_of: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Tree,
    Mermaid,
    Dot,
    Json,
}

/// Nodes are sorted by name.
#[derive(serde::Serialize)]
struct ImportGraph {
    version: u32,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

#[derive(serde::Serialize)]
struct Node {
    name: String,
    kind: NodeKind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
enum NodeKind {
    File,
    External,
    Missing,
}

/// Between the nodes at these positions.
#[derive(serde::Serialize)]
struct Edge {
    from: usize,
    to: usize,
    cycle: bool,
}

/// The graph as it is found, before its nodes have names and positions.
struct Imports {
    nodes: FxHashSet<Imported>,
    links: Vec<Link>,
}

struct Link {
    importer: Imported,
    target: Imported,
    is_on_cycle: bool,
}

impl Graph {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        let (workspace, reporter) = super::open_workspace(&self.paths)?;
        let snapshot = workspace.snapshot();
        let selection = Selection::of(&snapshot, &self.paths)?;
        if !selection.is_usable(&snapshot, &reporter) {
            return Ok(Status::BadUsage);
        }
        let mut imports = Imports::explore(&snapshot, selection.scripts);
        let mut subject = None;
        if let Some(argument) = &self.importers_of {
            let file = super::script(&snapshot, argument, &super::locate(argument)?)?;
            imports.keep_importers_of(file);
            subject = Some(reporter.relative(snapshot.path(file)));
        }
        let graph = ImportGraph::new(&snapshot, &reporter, &imports);
        report::to_stdout(|out| match self.format {
            Format::Tree => tree::write(&graph, subject.as_deref(), out),
            Format::Mermaid => diagrams::write_mermaid(&graph, out),
            Format::Dot => diagrams::write_dot(&graph, out),
            Format::Json => out.json(&graph),
        })
        .context("cannot write the graph")?;
        Ok(Status::Success)
    }
}

impl Imports {
    fn explore(snapshot: &Snapshot, mut frontier: Vec<File>) -> Imports {
        let mut nodes: FxHashSet<_> = frontier.iter().copied().map(Imported::File).collect();
        let mut links = Vec::new();
        while !frontier.is_empty() {
            let files = std::mem::take(&mut frontier);
            let found = for_each_file(snapshot, &files, Snapshot::dependencies);
            for (file, dependencies) in files.into_iter().zip(found) {
                for Dependency { target, is_on_cycle } in dependencies {
                    let is_new = nodes.insert(target.clone());
                    if is_new && let Imported::File(imported) = target {
                        frontier.push(imported);
                    }
                    links.push(Link { importer: Imported::File(file), target, is_on_cycle });
                }
            }
        }
        Imports { nodes, links }
    }

    /// The file itself stays too.
    fn keep_importers_of(&mut self, file: File) {
        let mut importers = FxHashMap::<_, Vec<_>>::default();
        for link in &self.links {
            importers.entry(&link.target).or_default().push(link.importer.clone());
        }
        let mut kept = FxHashSet::default();
        let mut waiting = vec![Imported::File(file)];
        while let Some(next) = waiting.pop() {
            waiting.extend(importers.remove(&next).unwrap_or_default());
            kept.insert(next);
        }
        self.links.retain(|link| kept.contains(&link.target));
        self.nodes = kept;
    }
}

impl ImportGraph {
    fn new(snapshot: &Snapshot, reporter: &Reporter, imports: &Imports) -> ImportGraph {
        let mut described: Vec<_> =
            imports.nodes.iter().map(|it| (it, Node::of(snapshot, reporter, it))).collect();
        described.sort_by(|(_, a), (_, b)| a.name.cmp(&b.name).then(a.kind.cmp(&b.kind)));
        let mut nodes = Vec::new();
        let mut positions = FxHashMap::default();
        for (imported, node) in described {
            positions.insert(imported, nodes.len());
            nodes.push(node);
        }
        let edge = |link: &Link| Edge {
            from: positions[&link.importer],
            to: positions[&link.target],
            cycle: link.is_on_cycle,
        };
        let mut edges: Vec<_> = imports.links.iter().map(edge).collect();
        edges.sort_by_key(|edge| edge.from);
        ImportGraph { version: JSON_VERSION, nodes, edges }
    }
}

impl Node {
    fn of(snapshot: &Snapshot, reporter: &Reporter, imported: &Imported) -> Node {
        match imported {
            Imported::File(file) => {
                Node { name: reporter.relative(snapshot.path(*file)), kind: NodeKind::File }
            }
            Imported::External(path) => Node { name: path.clone(), kind: NodeKind::External },
            Imported::Missing(path) => Node { name: path.clone(), kind: NodeKind::Missing },
        }
    }

    fn label(&self) -> String {
        let note = match self.kind {
            NodeKind::File => "",
            NodeKind::External => " (external)",
            NodeKind::Missing => " (missing)",
        };
        report::neutralised(&self.name, &[]) + note
    }
}
