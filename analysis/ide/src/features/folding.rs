//! Folding and selection ranges, which need only the tree.

use std::collections::BTreeMap;

use modlens_base::files::{File, Source, source};
use modlens_semantics::db::{Db, file_model, frontend_of};
use modlens_syntax::{AnyKind, Class, Node, SyntaxKind, TextRange, TextSize, Token};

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

#[derive(Clone, Copy)]
struct Lines {
    first: u32,
    last: u32,
}

/// Of those that start on one line the greatest is kept, so the order of the fields matters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    kind: FoldKind,
    /// Brackets win, so that `if` and `else` fold apart.
    is_bracketed: bool,
    last_line: u32,
}

struct FoldFinder<'db> {
    source: &'db Source,
    closing_words: &'static [&'static str],
    /// By first line.
    best: BTreeMap<u32, Candidate>,
    /// The comments that start their lines.
    comments: Vec<Lines>,
}

pub fn folds(db: &dyn Db, file: File) -> Vec<Fold> {
    let Some(frontend) = frontend_of(db, file) else { return Vec::new() };
    let parse = frontend.parse(db, file, file.text(db));
    let mut finder = FoldFinder {
        source: source(db, file),
        closing_words: frontend.closing_words(),
        best: BTreeMap::new(),
        comments: Vec::new(),
    };
    for element in parse.root().descendants() {
        if let Some(token) = element.as_token() {
            finder.token(token);
        } else if let Some(node) = element.into_node() {
            finder.node(node);
        }
    }
    let comments = std::mem::take(&mut finder.comments);
    finder.offer_runs(FoldKind::Comment, &comments);

    let at_load = file_model(db, file).imports.iter().filter(|import| import.at_load);
    let imports: Vec<Lines> = at_load.map(|import| finder.lines_of(import.range)).collect();
    finder.offer_runs(FoldKind::Imports, &imports);

    let mut folds = Vec::new();
    for (first_line, Candidate { kind, last_line, .. }) in finder.best {
        folds.push(Fold { first_line, last_line, kind });
    }
    folds
}

impl FoldFinder<'_> {
    fn token(&mut self, token: &Token<'_, AnyKind>) {
        let lines = self.lines_of(token.range);
        match token.kind.class() {
            Class::Comment => {
                let opening = token.text.lines().next().unwrap_or_default();
                if self.unindented(lines.first).starts_with(opening) {
                    self.comments.push(lines);
                }
            }
            Class::String => self.offer_unbracketed(FoldKind::Code, lines),
            _ => {}
        }
    }

    fn node(&mut self, node: Node<'_, AnyKind>) {
        let Some(token) = self.delimiting_token(node) else { return };
        let lines = self.lines_of(node.range());
        let is_bracketed =
            token.text.ends_with(['{', '[']) && self.lines_of(token.range).first == lines.first;
        // A line that starts with the closer stays visible.
        let last_line = if self.starts_with_closer(self.unindented(lines.last)) {
            lines.last.saturating_sub(1)
        } else {
            lines.last
        };
        self.offer(lines.first, Candidate { kind: FoldKind::Code, is_bracketed, last_line });
    }

    /// A node's first token of its own, `;` apart, or else the closing word of its last child. A
    /// node with neither does not fold.
    fn delimiting_token<'a>(&self, node: Node<'a, AnyKind>) -> Option<Token<'a, AnyKind>> {
        if let Some(own) = node.tokens().find(|token| token.text != ";") {
            return Some(own);
        }
        let last_child = node.nodes().last()?;
        last_child.tokens().next().filter(|token| self.closing_words.contains(&token.text))
    }

    fn starts_with_closer(&self, line: &str) -> bool {
        let word = line.split(|it: char| !it.is_alphanumeric() && it != '_').next();
        line.starts_with(['}', ')', ']']) || word.is_some_and(|it| self.closing_words.contains(&it))
    }

    /// One fold for each run of spans with no line between them.
    fn offer_runs(&mut self, kind: FoldKind, spans: &[Lines]) {
        let adjoin = |above: &Lines, below: &Lines| {
            below.first == above.last || below.first == above.last + 1
        };
        for run in spans.chunk_by(adjoin) {
            let lines = Lines { first: run[0].first, last: run[run.len() - 1].last };
            self.offer_unbracketed(kind, lines);
        }
    }

    fn offer_unbracketed(&mut self, kind: FoldKind, lines: Lines) {
        self.offer(lines.first, Candidate { kind, is_bracketed: false, last_line: lines.last });
    }

    fn offer(&mut self, first_line: u32, candidate: Candidate) {
        if candidate.last_line > first_line {
            let best = self.best.entry(first_line).or_insert(candidate);
            *best = candidate.max(*best);
        }
    }

    fn lines_of(&self, range: TextRange) -> Lines {
        let index = self.source.lines();
        Lines { first: index.line_of(range.start()), last: index.line_of(range.end()) }
    }

    fn unindented(&self, line: u32) -> &str {
        self.source.text()[self.source.lines().line_range(line)].trim_start()
    }
}

/// For each offset the ranges around it, the outermost first.
pub fn selections(db: &dyn Db, file: File, offsets: &[TextSize]) -> Vec<Vec<TextRange>> {
    let parse = frontend_of(db, file).map(|frontend| frontend.parse(db, file, file.text(db)));
    let mut selections = Vec::new();
    for &offset in offsets {
        let ranges = parse.as_ref().and_then(|parse| ranges_around(parse.root(), offset));
        selections.push(ranges.unwrap_or_else(|| vec![TextRange::empty(offset)]));
    }
    selections
}

fn ranges_around(root: Node<'_, AnyKind>, offset: TextSize) -> Option<Vec<TextRange>> {
    let before = offset.checked_sub(1.into()).and_then(|it| root.path_to(it));
    let after = root.path_to(offset);
    // Between two tokens a name is preferred, then any code, then the later one.
    let (nodes, token) = before
        .into_iter()
        .chain(after)
        .max_by_key(|(_, token)| (token.kind.class() == Class::Name, !token.kind.is_trivia()))?;
    let mut ranges: Vec<TextRange> = nodes.iter().map(|node| node.range()).collect();
    ranges.push(token.range);
    ranges.dedup();
    Some(ranges)
}
