//! Folding and selection ranges, which need only the tree.

use std::collections::BTreeMap;

use modlens_base::files::{File, source};
use modlens_semantics::db::{Db, file_model, frontend_of};
use modlens_syntax::{Class, SyntaxKind, TextRange, TextSize};

/// Lines count from 0. The first stays visible.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: u32,
    pub last_line: u32,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FoldKind {
    Code,
    Comment,
    Imports,
}

pub fn folds(db: &dyn Db, file: File) -> Vec<Fold> {
    let Some(frontend) = frontend_of(db, file) else { return Vec::new() };
    let (parse, source) = (frontend.parse(db, file), source(db, file));
    let span = |range: TextRange| {
        (source.lines().line_of(range.start()), source.lines().line_of(range.end()))
    };
    let line = |number| source.text()[source.lines().line_range(number)].trim_start();
    // Of those that start on one line, brackets win, so that `if` and `else` fold apart.
    let mut best: BTreeMap<u32, (FoldKind, bool, u32)> = BTreeMap::new();
    let mut offer = |kind, is_bracketed, (first, last): (u32, u32)| {
        if last > first {
            let known = best.entry(first).or_insert((kind, is_bracketed, last));
            *known = (kind, is_bracketed, last).max(*known);
        }
    };
    let mut comments = Vec::new();
    for element in parse.root().descendants() {
        if let Some(token) = element.as_token() {
            let lines = span(token.range);
            match token.kind.class() {
                Class::Comment
                    if line(lines.0).starts_with(token.text.lines().next().unwrap_or_default()) =>
                {
                    comments.push(lines)
                }
                Class::String => offer(FoldKind::Code, false, lines),
                _ => {}
            }
        } else if let Some(node) = element.into_node()
            && let Some(first) = node
                .tokens()
                .find(|token| token.text != ";")
                .or_else(|| node.nodes().last()?.tokens().next().filter(|it| it.text == "end"))
        {
            let (start, end) = span(node.range());
            let word = line(end).split(|it: char| !it.is_alphanumeric() && it != '_').next();
            let shows_closer =
                line(end).starts_with(['}', ')', ']']) || matches!(word, Some("end" | "until"));
            offer(
                FoldKind::Code,
                first.text.ends_with(['{', '[']) && span(first.range).0 == start,
                (start, end.saturating_sub(shows_closer.into())),
            );
        }
    }
    let imports = file_model(db, file)
        .imports
        .iter()
        .filter(|import| import.at_load)
        .map(|import| span(import.range));
    for (kind, spans) in [(FoldKind::Comment, comments), (FoldKind::Imports, imports.collect())] {
        for run in spans.chunk_by(|a, b| (a.1..=a.1 + 1).contains(&b.0)) {
            offer(kind, false, (run[0].0, run[run.len() - 1].1));
        }
    }
    best.into_iter()
        .map(|(first_line, (kind, _, last_line))| Fold { first_line, last_line, kind })
        .collect()
}

/// For each offset the ranges around it, the outermost first.
pub fn selections(db: &dyn Db, file: File, offsets: &[TextSize]) -> Vec<Vec<TextRange>> {
    let parse = frontend_of(db, file).map(|frontend| frontend.parse(db, file));
    let around = |offset: TextSize| {
        let root = parse.as_ref()?.root();
        let beside = [offset.checked_sub(1.into()), Some(offset)]
            .into_iter()
            .flatten()
            .filter_map(|it| root.path_to(it));
        let (nodes, token) = beside.max_by_key(|(_, token)| {
            (token.kind.class() == Class::Name, !token.kind.is_trivia())
        })?;
        let mut ranges: Vec<TextRange> =
            nodes.iter().map(|node| node.range()).chain([token.range]).collect();
        ranges.dedup();
        Some(ranges)
    };
    offsets
        .iter()
        .map(|&offset| around(offset).unwrap_or_else(|| vec![TextRange::empty(offset)]))
        .collect()
}
