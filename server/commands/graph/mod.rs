//! `modlens graph`

mod diagrams;
mod tree;

use std::path::PathBuf;

use anyhow::Context;
use modlens_analysis::{File, Imported, Snapshot};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Status;
use super::selection::{Selection, for_each_file};
use crate::report::{self, Reporter};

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

/// An importer, what it imports, and whether that is on a cycle.
type Link = (Imported, Imported, bool);

impl Graph {
    pub(super) fn execute(self) -> anyhow::Result<Status> {
        let (workspace, reporter) = super::open_workspace()?;
        let snapshot = workspace.snapshot();
        let selection = Selection::of(&snapshot, &self.paths)?;
        if !selection.is_usable(&snapshot, &reporter) {
            return Ok(Status::BadUsage);
        }
        let (mut nodes, mut links) = explore(&snapshot, selection.scripts);
        let mut subject = None;
        if let Some(argument) = &self.importers_of {
            let file = super::script(&snapshot, argument, &super::locate(argument)?)?;
            nodes = importers(file, &links);
            links.retain(|(_, target, _)| nodes.contains(target));
            subject = Some(reporter.relative(snapshot.path(file)));
        }
        let graph = ImportGraph::new(&snapshot, &reporter, nodes, &links);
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

fn explore(snapshot: &Snapshot, mut frontier: Vec<File>) -> (FxHashSet<Imported>, Vec<Link>) {
    let (mut nodes, mut links): (FxHashSet<_>, _) =
        (frontier.iter().copied().map(Imported::File).collect(), Vec::new());
    while !frontier.is_empty() {
        let found = for_each_file(snapshot, &frontier, Snapshot::dependencies);
        for (file, dependencies) in std::mem::take(&mut frontier).into_iter().zip(found) {
            for dependency in dependencies {
                if let (true, Imported::File(new)) =
                    (nodes.insert(dependency.target.clone()), &dependency.target)
                {
                    frontier.push(*new);
                }
                links.push((Imported::File(file), dependency.target, dependency.is_on_cycle));
            }
        }
    }
    (nodes, links)
}

/// With the file itself.
fn importers(file: File, links: &[Link]) -> FxHashSet<Imported> {
    let mut direct = FxHashMap::<_, Vec<_>>::default();
    links
        .iter()
        .for_each(|(importer, target, _)| direct.entry(target).or_default().push(importer.clone()));
    let (mut found, mut waiting) = (FxHashSet::default(), vec![Imported::File(file)]);
    while let Some(next) = waiting.pop() {
        waiting.extend(direct.remove(&next).unwrap_or_default());
        found.insert(next);
    }
    found
}

impl ImportGraph {
    fn new(
        snapshot: &Snapshot,
        reporter: &Reporter,
        nodes: FxHashSet<Imported>,
        links: &[Link],
    ) -> ImportGraph {
        let describe = |node: &Imported| match node {
            Imported::File(file) => {
                Node { name: reporter.relative(snapshot.path(*file)), kind: NodeKind::File }
            }
            Imported::External(path) => Node { name: path.clone(), kind: NodeKind::External },
            Imported::Missing(path) => Node { name: path.clone(), kind: NodeKind::Missing },
        };
        let mut nodes: Vec<_> = nodes.iter().map(|node| (describe(node), node)).collect();
        nodes.sort_by(|(a, _), (b, _)| (&a.name, a.kind).cmp(&(&b.name, b.kind)));
        let positions: FxHashMap<_, _> =
            nodes.iter().enumerate().map(|(position, (_, node))| (*node, position)).collect();
        let mut edges: Vec<_> = links
            .iter()
            .map(|(from, to, cycle)| Edge {
                from: positions[from],
                to: positions[to],
                cycle: *cycle,
            })
            .collect();
        edges.sort_by_key(|edge| edge.from);
        ImportGraph {
            version: JSON_VERSION,
            nodes: nodes.into_iter().map(|(node, _)| node).collect(),
            edges,
        }
    }
}

impl Node {
    fn label(&self) -> String {
        let note = match self.kind {
            NodeKind::File => "",
            NodeKind::External => " (external)",
            NodeKind::Missing => " (missing)",
        };
        report::neutralised(&self.name, &[]) + note
    }
}
