//! The human format: a message with excerpts of the places involved.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use modlens_analysis::{ColumnUnit, Location, Severity, Snapshot};
use modlens_runtime::Failure;

use super::{FileDiagnostic, Output, Reporter, neutralised};

/// In bytes. The renderer cuts lines to the terminal's width, but reads all that it is given to do
/// so.
const LONGEST_WHOLE_LINE: usize = 1000;
/// The bytes of a longer line that are kept before a place.
const KEPT_BEFORE: usize = 30;
/// The most bytes of a longer line that are kept of a place and what follows it.
const KEPT_FROM_PLACE: usize = 80;

#[derive(PartialEq)]
struct Labelled<'a> {
    location: Location,
    label: &'a str,
}

/// A line of source, made fit to print.
struct ShownLine {
    text: String,
    /// Where the place lies in `text`.
    marked: Range<usize>,
    lacks_start: bool,
}

impl Reporter {
    pub(crate) fn show_finding(
        &self,
        snapshot: &Snapshot,
        finding: &FileDiagnostic,
        out: &mut Output,
    ) -> io::Result<()> {
        let diagnostic = &finding.diagnostic;
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Hint => Level::HELP.with_name("hint"),
        };
        let title = level
            .primary_title(neutralised(&diagnostic.message, &['\n']))
            .id(diagnostic.code.name());
        let location = Location { file: finding.file, range: diagnostic.range };
        let mut places = vec![Labelled { location, label: "" }];
        for related in &diagnostic.related {
            places.push(Labelled { location: related.location, label: &related.message });
        }
        let excerpts = self.excerpts(snapshot, &places);
        let help =
            diagnostic.help.iter().map(|help| Level::HELP.message(neutralised(help, &['\n'])));
        render(title.elements(excerpts).elements(help), out)
    }

    pub(crate) fn show_failure(
        &self,
        snapshot: &Snapshot,
        failure: &Failure,
        out: &mut Output,
    ) -> io::Result<()> {
        let mut frames: Vec<_> = failure
            .trace
            .iter()
            .map(|frame| Labelled { location: frame.location, label: &frame.note })
            .collect();
        // Recursion repeats one frame many times over.
        frames.dedup();
        let title = Level::ERROR.primary_title(neutralised(&failure.message, &['\n']));
        render(title.elements(self.excerpts(snapshot, &frames)), out)
    }

    /// The first place is the one at fault.
    fn excerpts(&self, snapshot: &Snapshot, places: &[Labelled<'_>]) -> Vec<Element<'static>> {
        let mut elements = Vec::new();
        for (index, place) in places.iter().enumerate() {
            let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
            elements.extend(self.excerpt(snapshot, place, kind));
        }
        elements
    }

    /// The line on which a place starts.
    fn excerpt(
        &self,
        snapshot: &Snapshot,
        place: &Labelled<'_>,
        kind: AnnotationKind,
    ) -> Vec<Element<'static>> {
        let Location { file, range } = place.location;
        let source = snapshot.source(file);
        let path = neutralised(&self.relative(snapshot.path(file)), &[]);
        let position = source.lines().line_column(range.start(), ColumnUnit::Character);
        let line_number = position.line as usize + 1;
        let origin =
            Origin::path(path.clone()).line(line_number).char_column(position.column as usize + 1);
        if source.text().is_empty() {
            return vec![origin.into()];
        }

        let line_range = source.lines().line_range(position.line);
        let line = &source.text()[line_range];
        let within_line = |offset: usize| {
            line.floor_char_boundary(offset.saturating_sub(line_range.start().into()))
        };
        let start = within_line(range.start().into());
        let end = within_line(range.end().into());
        let shown = ShownLine::new(line, start..end);

        let label = (!place.label.is_empty()).then(|| neutralised(place.label, &[]));
        let annotation = kind.span(shown.marked).label(label);
        let snippet = Snippet::source(shown.text).line_start(line_number).annotation(annotation);
        if shown.lacks_start {
            // The renderer would count the column from the cut.
            return vec![origin.into(), snippet.into()];
        }
        vec![snippet.path(path).into()]
    }
}

impl ShownLine {
    fn new(line: &str, place: Range<usize>) -> ShownLine {
        let mut kept = 0..line.len();
        if line.len() > LONGEST_WHOLE_LINE {
            kept.start = line.floor_char_boundary(place.start.saturating_sub(KEPT_BEFORE));
            kept.end = line.floor_char_boundary(place.start + KEPT_FROM_PLACE);
        }
        let place_end = place.end.min(kept.end);
        let lacks_start = kept.start > 0;
        let printable = |range: Range<usize>| neutralised(&line[range], &['\t']);

        let mut text = String::new();
        if lacks_start {
            text.push_str("...");
        }
        text.push_str(&printable(kept.start..place.start));
        let mark_start = text.len();
        text.push_str(&printable(place.start..place_end));
        let marked = mark_start..text.len();
        text.push_str(&printable(place_end..kept.end));
        if kept.end < line.len() {
            text.push_str("...");
        }
        text.push('\n');
        ShownLine { text, marked, lacks_start }
    }
}

fn render(group: Group<'_>, out: &mut Output) -> io::Result<()> {
    let renderer = if out.coloured { Renderer::styled() } else { Renderer::plain() };
    // The excerpt of a cut line has no path of its own, and gets a heading all the same.
    let is_empty_heading =
        |line: &str| anstream::adapter::strip_str(line).to_string().trim() == ":::";
    let text = renderer.render(&[group]);
    for line in text.lines() {
        if !is_empty_heading(line) {
            writeln!(out, "{line}")?;
        }
    }
    writeln!(out)
}
