//! The import graph as a tree, in which each file is unfolded once.

use std::collections::VecDeque;
use std::io::{self, Write};

use super::{ImportGraph, NodeKind};
use crate::report::Output;

/// What lies deeper goes on in a tree of its own.
const DEEPEST: usize = 24;

struct Tree<'a> {
    graph: &'a ImportGraph,
    /// For each node.
    children: Vec<Vec<Child>>,
    is_unfolded: Vec<bool>,
    continued: VecDeque<usize>,
}

#[derive(Clone, Copy)]
struct Child {
    node: usize,
    is_on_cycle: bool,
}

/// With a `subject`, that file is the root and its importers are its children.
pub(super) fn write(
    graph: &ImportGraph,
    subject: Option<&str>,
    out: &mut Output,
) -> io::Result<()> {
    let count = graph.nodes.len();
    let mut children = vec![Vec::new(); count];
    let mut has_parent = vec![false; count];
    for edge in &graph.edges {
        let parent = if subject.is_some() { edge.to } else { edge.from };
        let child = if subject.is_some() { edge.from } else { edge.to };
        children[parent].push(Child { node: child, is_on_cycle: edge.cycle });
        has_parent[child] = true;
    }
    let roots = (0..count).filter(|&node| match subject {
        Some(name) => graph.nodes[node].name == name,
        None => !has_parent[node],
    });
    let mut tree =
        Tree { graph, children, is_unfolded: vec![false; count], continued: VecDeque::new() };
    // A cycle that nothing else imports has no root, so every node gets a turn after the roots.
    for root in roots.chain(0..count) {
        if graph.nodes[root].kind != NodeKind::File || tree.is_unfolded[root] {
            continue;
        }
        tree.is_unfolded[root] = true;
        tree.continued.push_back(root);
        while let Some(node) = tree.continued.pop_front() {
            writeln!(out, "{}", graph.nodes[node].label())?;
            tree.unfold(node, "", 0, out)?;
        }
    }
    Ok(())
}

impl Tree<'_> {
    fn unfold(
        &mut self,
        node: usize,
        margin: &str,
        depth: usize,
        out: &mut Output,
    ) -> io::Result<()> {
        let children = self.children[node].clone();
        for (index, &Child { node: child, is_on_cycle }) in children.iter().enumerate() {
            let is_last = index + 1 == children.len();
            let branch = if is_last { "└── " } else { "├── " };
            let cycle = if is_on_cycle { " (cycle)" } else { "" };
            write!(out, "{margin}{branch}{}{cycle}", self.graph.nodes[child].label())?;

            let was_unfolded = std::mem::replace(&mut self.is_unfolded[child], true);
            if self.children[child].is_empty() || (was_unfolded && is_on_cycle) {
                writeln!(out)?;
            } else if was_unfolded {
                writeln!(out, " (shown already)")?;
            } else if depth == DEEPEST {
                writeln!(out, " (continued below)")?;
                self.continued.push_back(child);
            } else {
                writeln!(out)?;
                let below = if is_last { "    " } else { "│   " };
                self.unfold(child, &format!("{margin}{below}"), depth + 1, out)?;
            }
        }
        Ok(())
    }
}
