//! The human format: a message with excerpts of the places involved.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Element, Group, Level, Origin, Renderer, Snippet};
use modlens_analysis::{ColumnUnit, Location, Severity, Snapshot};
use modlens_runtime::Failure;

use super::{Finding, Output, Reporter, neutralised};

/// In bytes. The renderer cuts lines to the terminal's width, but reads all that it is given to do so.
const LONGEST_WHOLE_LINE: usize = 1000;
/// The bytes kept before a place on a longer line, and the most that are kept of the place and what follows.
const WINDOW: (usize, usize) = (30, 80);

impl Reporter {
    pub(crate) fn show_finding(
        &self,
        snapshot: &Snapshot,
        finding: &Finding,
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
        let place = Location { file: finding.file, range: diagnostic.range };
        let related =
            diagnostic.related.iter().map(|related| (related.location, related.message.as_str()));
        let excerpts = self.excerpts(snapshot, std::iter::once((place, "")).chain(related));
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
        let mut frames: Vec<_> =
            failure.trace.iter().map(|frame| (frame.location, frame.note.as_str())).collect();
        // Recursion repeats one frame many times over.
        frames.dedup();
        let title = Level::ERROR.primary_title(neutralised(&failure.message, &['\n']));
        render(title.elements(self.excerpts(snapshot, frames.into_iter())), out)
    }

    /// The first place is the one at fault.
    fn excerpts<'a>(
        &self,
        snapshot: &Snapshot,
        places: impl Iterator<Item = (Location, &'a str)>,
    ) -> Vec<Element<'static>> {
        let kinds = std::iter::once(AnnotationKind::Primary)
            .chain(std::iter::repeat(AnnotationKind::Context));
        places
            .zip(kinds)
            .flat_map(|((place, label), kind)| self.excerpt(snapshot, place, label, kind))
            .collect()
    }

    /// The line on which a place starts.
    fn excerpt(
        &self,
        snapshot: &Snapshot,
        place: Location,
        label: &str,
        kind: AnnotationKind,
    ) -> Vec<Element<'static>> {
        let source = snapshot.source(place.file);
        let path = neutralised(&self.relative(snapshot.path(place.file)), &[]);
        let position = source.lines().line_column(place.range.start(), ColumnUnit::Character);
        let line_number = position.line as usize + 1;
        let origin =
            Origin::path(path.clone()).line(line_number).char_column(position.column as usize + 1);
        if source.text().is_empty() {
            return vec![origin.into()];
        }

        let line_range = source.lines().line_range(position.line);
        let line = &source.text()[line_range];
        let within = |offset: usize| {
            line.floor_char_boundary(offset.saturating_sub(line_range.start().into()))
        };
        let (start, end) = (within(place.range.start().into()), within(place.range.end().into()));
        let is_cut = line.len() > LONGEST_WHOLE_LINE;
        let from =
            if is_cut { line.floor_char_boundary(start.saturating_sub(WINDOW.0)) } else { 0 };
        let to = if is_cut { line.floor_char_boundary(start + WINDOW.1) } else { line.len() };
        let end = end.min(to);

        let ellipsis = |is_needed| if is_needed { "..." } else { "" };
        let shown = |text| neutralised(text, &['\t']);
        let before = format!("{}{}", ellipsis(from > 0), shown(&line[from..start]));
        let marked = shown(&line[start..end]);
        let text =
            format!("{before}{marked}{}{}\n", shown(&line[end..to]), ellipsis(to < line.len()));
        let label = (!label.is_empty()).then(|| neutralised(label, &[]));
        let annotation = kind.span(before.len()..before.len() + marked.len()).label(label);
        let snippet = Snippet::source(text).line_start(line_number).annotation(annotation);
        // The renderer would count the column from the cut.
        if from > 0 { vec![origin.into(), snippet.into()] } else { vec![snippet.path(path).into()] }
    }
}

fn render(group: Group<'_>, out: &mut Output) -> io::Result<()> {
    let renderer = if out.coloured { Renderer::styled() } else { Renderer::plain() };
    // The excerpt of a cut line has no path of its own, and gets a heading all the same.
    let is_empty_heading =
        |line: &str| anstream::adapter::strip_str(line).to_string().trim() == ":::";
    let text = renderer.render(&[group]);
    text.lines()
        .filter(|line| !is_empty_heading(line))
        .try_for_each(|line| writeln!(out, "{line}"))?;
    writeln!(out)
}
