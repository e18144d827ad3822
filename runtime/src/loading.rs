//! What every interpreter does around the files that it loads.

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
            let names: Vec<String> = self.0[start..]
                .iter()
                .chain([&file])
                .map(|&file| snapshot.display_name(file))
                .collect();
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
    match snapshot.source(file).fault() {
        Some(reason) => {
            Err(Failure::new(format!("cannot read {}: {reason}", snapshot.display_name(file))))
        }
        None => Ok(snapshot.runnable_text(file)),
    }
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
    let first = errors.iter().find(|error| !error.is_slip);
    first.map_or(Ok(()), |error| {
        Err(Failure::new(&error.message).at(Some(Location { file, range: error.range }), ""))
    })
}

/// The script's output. A reader that has left, as `head` does, ends the run.
pub(crate) fn print(bytes: &[u8]) {
    if std::io::stdout().write_all(bytes).is_err_and(|error| error.kind() == ErrorKind::BrokenPipe)
    {
        std::process::exit(0);
    }
}

/// The word, string or character at a line and column, which count from 1.
pub(crate) fn location(snapshot: &Snapshot, file: File, line: usize, column: usize) -> Location {
    let source = snapshot.source(file);
    let position =
        LineColumn { line: line.saturating_sub(1) as u32, column: column.saturating_sub(1) as u32 };
    let start = source.lines().offset(position, ColumnUnit::Character);
    let rest = &source.text()[start.into()..];
    let word = rest.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(rest.len());
    let string = rest
        .strip_prefix('"')
        .and_then(|inside| inside.lines().next()?.find('"'))
        .map_or(0, |end| end + 2);
    let length = word.max(string).max(rest.chars().next().map_or(0, char::len_utf8));
    Location { file, range: TextRange::at(start, (length as u32).into()) }
}

/// The text of a line, which counts from 1.
pub(crate) fn whole_line(snapshot: &Snapshot, file: File, line: u32) -> Location {
    let source = snapshot.source(file);
    let range = source.lines().line_range(line.saturating_sub(1));
    let indentation = source.text()[range].len() - source.text()[range].trim_start().len();
    Location {
        file,
        range: TextRange::new(range.start() + TextSize::new(indentation as u32), range.end()),
    }
}

/// Turns a panic of an engine into a failure.
pub(crate) fn guarded(run: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    panic::set_hook(hook);
    outcome.unwrap_or_else(|payload| {
        let cause = payload
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(payload.downcast_ref::<&str>().copied());
        Err(Failure::new(format!(
            "the interpreter panicked on this script: {}",
            cause.unwrap_or("it gave no cause")
        )))
    })
}
