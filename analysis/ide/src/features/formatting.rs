//! Formatting, for the languages that have a formatter.

use modlens_base::edit::{Edit, line_end, line_start};
use modlens_base::files::{ColumnUnit, File, source};
use modlens_base::project::Project;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::language_of;
use modlens_syntax::TextRange;
use modlens_syntax::rhai::{Indent, Refusal, Style};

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
    let (text, settings, usual) =
        (source.text(), &Project::of(db, file).config(db).format, Style::default());
    let style = Style {
        width: settings.width.map_or(usual.width, |width| width.0),
        indent: settings.indent.map(|indent| indent.0).or(indent).unwrap_or(usual.indent),
    };
    let whole_lines = within.map(|range| {
        // A selection of whole lines ends at the start of the next.
        let last = text[range]
            .strip_suffix('\n')
            .map_or(range, |kept| TextRange::at(range.start(), modlens_syntax::TextSize::of(kept)));
        TextRange::new(line_start(text, range.start()), line_end(text, last.end()))
    });
    match assists.format(db, file, style, whole_lines) {
        Ok(edits) => Ok(edits),
        Err(Refusal::Syntax(error)) => {
            let line =
                source.lines().line_column(error.range.start(), ColumnUnit::Character).line + 1;
            Err(format!("it has a syntax error on line {line}: {}", error.message))
        }
        Err(Refusal::WouldChangeCode) => {
            Err("the result would differ in more than layout, which is a fault in modlens"
                .to_owned())
        }
    }
}
