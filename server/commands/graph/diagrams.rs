//! The import graph in Mermaid and DOT. Nodes have numbers, so that a file's name is only ever a
//! label.

use std::io::{self, Write};

use super::{ImportGraph, NodeKind};
use crate::report::Output;

pub(super) fn write_mermaid(graph: &ImportGraph, out: &mut Output) -> io::Result<()> {
    writeln!(out, "flowchart LR")?;
    for (index, node) in graph.nodes.iter().enumerate() {
        let label = mermaid_text(&node.label());
        if node.kind == NodeKind::File {
            writeln!(out, "    n{index}[\"{label}\"]")?;
        } else {
            writeln!(out, "    n{index}([\"{label}\"])")?;
        }
    }
    for edge in &graph.edges {
        let arrow = if edge.cycle { "==>|cycle|" } else { "-->" };
        writeln!(out, "    n{} {arrow} n{}", edge.from, edge.to)?;
    }
    Ok(())
}

pub(super) fn write_dot(graph: &ImportGraph, out: &mut Output) -> io::Result<()> {
    writeln!(out, "digraph imports {{\n    rankdir=LR;\n    node [shape=box];")?;
    for (index, node) in graph.nodes.iter().enumerate() {
        let label = node.label().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let style = if node.kind == NodeKind::File { "" } else { ", style=dashed" };
        writeln!(out, "    n{index} [label=\"{label}\"{style}];")?;
    }
    for edge in &graph.edges {
        let style = if edge.cycle { " [label=\"cycle\", color=red]" } else { "" };
        writeln!(out, "    n{} -> n{}{style};", edge.from, edge.to)?;
    }
    writeln!(out, "}}")
}

/// Mermaid reads labels as Markdown and HTML, so all but the plainest characters are written as
/// codes.
fn mermaid_text(label: &str) -> String {
    let mut text = String::new();
    let mut in_word = false;
    for character in label.chars() {
        match character {
            '/' | '(' | ')' => text.push(character),
            '_' | '-' | '.' | ' ' if in_word => text.push(character),
            _ if character.is_alphanumeric() => text.push(character),
            _ => text.push_str(&format!("#{};", u32::from(character))),
        }
        in_word = character.is_alphanumeric();
    }
    text
}
