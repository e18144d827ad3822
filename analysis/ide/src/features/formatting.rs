//! Formatting, for the languages that have a formatter.

use modlens_base::edit::{Edit, line_end, line_start};
use modlens_base::files::{ColumnUnit, File, source};
use modlens_base::project::Project;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::language_of;
use modlens_syntax::rhai::{Indent, Refusal, Style};
use modlens_syntax::{TextRange, TextSize};

pub fn format(
    db: &dyn AssistDb,
    file: File,
    within: Option<TextRange>,
    indent: Option<Indent>,
) -> Result<Vec<Edit>, String> {
    let language = language_of(db, file).filter(|language| language.has_formatter());
    let assists = db.assists(language.ok_or("only Rhai has a formatter")?);
    let source = source(db, file);
    if let Some(reason) = source.fault() {
        return Err(reason.to_owned());
    }
    let settings = &Project::of(db, file).config(db).format;
    let usual = Style::default();
    let style = Style {
        width: settings.width.map_or(usual.width, |width| width.0),
        indent: settings.indent.map(|indent| indent.0).or(indent).unwrap_or(usual.indent),
    };
    let lines = within.map(|range| whole_lines(source.text(), range));
    match assists.format(db, file, style, lines) {
        Ok(edits) => Ok(edits),
        Err(Refusal::Syntax(error)) => {
            let start = source.lines().line_column(error.range.start(), ColumnUnit::Character);
            Err(format!("it has a syntax error on line {}: {}", start.line + 1, error.message))
        }
        Err(Refusal::WouldChangeCode) => {
            Err("the result would differ in more than layout, which is a fault in modlens"
                .to_owned())
        }
    }
}

fn whole_lines(text: &str, selection: TextRange) -> TextRange {
    // A selection of whole lines ends at the start of the next.
    let end = match text[selection].strip_suffix('\n') {
        Some(kept) => selection.start() + TextSize::of(kept),
        None => selection.end(),
    };
    TextRange::new(line_start(text, selection.start()), line_end(text, end))
}
