//! The import graph as a tree, in which each file is unfolded once.

use std::collections::VecDeque;
use std::io::{self, Write};

use super::{ImportGraph, NodeKind};
use crate::report::Output;

/// What lies deeper goes on in a tree of its own.
const DEEPEST: usize = 24;

struct Tree<'a> {
    graph: &'a ImportGraph,
    /// For each node its children, and whether the edge is on a cycle.
    children: Vec<Vec<(usize, bool)>>,
    is_unfolded: Vec<bool>,
    continued: VecDeque<usize>,
}

/// With a `subject`, that file is the root and its importers are its children.
pub(super) fn write(
    graph: &ImportGraph,
    subject: Option<&str>,
    out: &mut Output,
) -> io::Result<()> {
    let count = graph.nodes.len();
    let (mut children, mut has_parent) = (vec![Vec::new(); count], vec![false; count]);
    for edge in &graph.edges {
        let (parent, child) =
            if subject.is_some() { (edge.to, edge.from) } else { (edge.from, edge.to) };
        children[parent].push((child, edge.cycle));
        has_parent[child] = true;
    }
    let is_root =
        |&node: &usize| subject.map_or(!has_parent[node], |name| graph.nodes[node].name == name);
    let mut tree =
        Tree { graph, children, is_unfolded: vec![false; count], continued: VecDeque::new() };
    // A cycle that nothing else imports has no root.
    for root in (0..count)
        .filter(is_root)
        .chain(0..count)
        .filter(|&node| graph.nodes[node].kind == NodeKind::File)
    {
        if !std::mem::replace(&mut tree.is_unfolded[root], true) {
            tree.continued.push_back(root);
        }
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
        for (index, &(child, is_on_cycle)) in children.iter().enumerate() {
            let (branch, below) = if index + 1 == children.len() {
                ("└── ", "    ")
            } else {
                ("├── ", "│   ")
            };
            let is_new = !std::mem::replace(&mut self.is_unfolded[child], true);
            let note = match is_new {
                _ if self.children[child].is_empty() => "",
                true if depth == DEEPEST => " (continued below)",
                false if !is_on_cycle => " (shown already)",
                _ => "",
            };
            let cycle = if is_on_cycle { " (cycle)" } else { "" };
            writeln!(out, "{margin}{branch}{}{cycle}{note}", self.graph.nodes[child].label())?;
            match is_new && !self.children[child].is_empty() {
                true if depth == DEEPEST => self.continued.push_back(child),
                true => self.unfold(child, &format!("{margin}{below}"), depth + 1, out)?,
                false => {}
            }
        }
        Ok(())
    }
}
