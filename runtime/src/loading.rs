//! What every interpreter does around the files that it loads.

use std::any::Any;
use std::borrow::Cow;
use std::io::{ErrorKind, Write};
use std::panic::{self, AssertUnwindSafe};

use modlens_analysis::{
    Code, ColumnUnit, File, LineColumn, Location, Severity, Snapshot, TextRange, TextSize,
};
use modlens_syntax::SyntaxError;

use crate::Failure;

/// Each level of imports takes stack.
const DEEPEST_IMPORT: usize = 200;

/// The files that have started to load and not finished, the entry first.
#[derive(Default)]
pub(crate) struct Loading(Vec<File>);

impl Loading {
    pub(crate) fn begin(&mut self, snapshot: &Snapshot, file: File) -> Result<(), Failure> {
        if let Some(start) = self.0.iter().position(|&loading| loading == file) {
            let cycle = self.0[start..].iter().chain([&file]);
            let names: Vec<String> = cycle.map(|&file| snapshot.display_name(file)).collect();
            return Err(Failure::new(format!("import cycle: {}", names.join(" -> "))));
        }
        if self.0.len() >= DEEPEST_IMPORT {
            return Err(Failure::new(format!(
                "imports are nested more than {DEEPEST_IMPORT} deep"
            )));
        }
        self.0.push(file);
        Ok(())
    }

    pub(crate) fn end(&mut self) {
        self.0.pop();
    }
}

pub(crate) fn text(snapshot: &Snapshot, file: File) -> Result<Cow<'_, str>, Failure> {
    if let Some(reason) = snapshot.source(file).fault() {
        let name = snapshot.display_name(file);
        return Err(Failure::new(format!("cannot read {name}: {reason}")));
    }
    Ok(snapshot.runnable_text(file))
}

/// The first error of these kinds that the editor shows in a file.
pub(crate) fn first_error(
    snapshot: &Snapshot,
    file: File,
    stops_run: fn(Code) -> bool,
) -> Option<Failure> {
    let error = snapshot
        .diagnostics(file)
        .into_iter()
        .find(|it| it.severity == Severity::Error && stops_run(it.code))?;
    Some(Failure::new(error.message).at(Some(Location { file, range: error.range }), ""))
}

/// For our own interpreters, whose parsers' errors no setting may turn off.
pub(crate) fn refuse_syntax_errors(file: File, errors: &[SyntaxError]) -> Result<(), Failure> {
    let Some(error) = errors.iter().find(|error| !error.is_slip) else { return Ok(()) };
    Err(Failure::new(&error.message).at(Some(Location { file, range: error.range }), ""))
}

/// The script's output. A reader that has left, as `head` does, ends the run.
pub(crate) fn print(bytes: &[u8]) {
    let written = std::io::stdout().write_all(bytes);
    if written.is_err_and(|error| error.kind() == ErrorKind::BrokenPipe) {
        std::process::exit(0);
    }
}

/// The word, string or character at a line and column, which count from 1.
pub(crate) fn location(snapshot: &Snapshot, file: File, line: usize, column: usize) -> Location {
    let source = snapshot.source(file);
    let position =
        LineColumn { line: line.saturating_sub(1) as u32, column: column.saturating_sub(1) as u32 };
    let start = source.lines().offset(position, ColumnUnit::Character);
    let length = token_length(&source.text()[start.into()..]);
    Location { file, range: TextRange::at(start, TextSize::new(length as u32)) }
}

/// In bytes, of the word, string or character that `text` starts with.
fn token_length(text: &str) -> usize {
    if let Some(inside) = text.strip_prefix('"')
        && let Some(line) = inside.lines().next()
        && let Some(end) = line.find('"')
    {
        return end + "\"\"".len();
    }
    let word = text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len());
    let character = text.chars().next().map_or(0, char::len_utf8);
    word.max(character)
}

/// The text of a line, which counts from 1.
pub(crate) fn whole_line(snapshot: &Snapshot, file: File, line: u32) -> Location {
    let source = snapshot.source(file);
    let range = source.lines().line_range(line.saturating_sub(1));
    let text = &source.text()[range];
    let indentation = text.len() - text.trim_start().len();
    let start = range.start() + TextSize::new(indentation as u32);
    Location { file, range: TextRange::new(start, range.end()) }
}

/// Turns a panic of an engine into a failure.
pub(crate) fn guarded(run: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    panic::set_hook(hook);
    outcome.unwrap_or_else(|payload| {
        let cause = panic_message(&*payload).unwrap_or("it gave no cause");
        Err(Failure::new(format!("the interpreter panicked on this script: {cause}")))
    })
}

fn panic_message(payload: &(dyn Any + Send)) -> Option<&str> {
    match payload.downcast_ref::<String>() {
        Some(message) => Some(message),
        None => payload.downcast_ref::<&str>().copied(),
    }
}
