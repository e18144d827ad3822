//! The keyboard as a stream, files as wholes, and errors.

use super::{Native, give};
use crate::turing::streams::INPUT;
use crate::turing::value::Value;
use crate::turing::{Outcome, Process, fail};

/// The predefined `eUnknownError`.
const SOME_ERROR: i64 = 100;

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "Input.getchar" | "Input.Pause" => |process, _| next_character(process),
        "Input.getch" => |process, it| {
            next_character(process).and_then(|character| give(process, &it[0], character))
        },
        "File.Exists" => |process, it| Ok(Value::Boolean(path(process, &it[0])?.is_file())),
        "Dir.Exists" => |process, it| Ok(Value::Boolean(path(process, &it[0])?.is_dir())),
        "File.Delete" => |process, it| noted(process, std::fs::remove_file(path(process, &it[0])?)),
        "File.Rename" => |process, it| {
            noted(process, std::fs::rename(path(process, &it[0])?, path(process, &it[1])?))
        },
        "File.Copy" => |process, it| {
            noted(process, std::fs::copy(path(process, &it[0])?, path(process, &it[1])?).map(drop))
        },
        "Sys.GetEnv" | "Obsolete.getenv" => |_, it| {
            Value::text(
                std::env::var(it[0].string()?.replace(['=', '\0'], "")).unwrap_or_default().chars(),
            )
        },
        "Sys.GetPid" | "Obsolete.getpid" => |_, _| Ok(Value::Int(std::process::id().into())),
        "Sys.Nargs" | "Student.nargs" => |_, _| Ok(Value::Int(0)),
        "Error.Last" => |process, _| {
            Ok(Value::Int(
                process.machine.library.borrow().last_error.as_ref().map_or(0, |_| SOME_ERROR),
            ))
        },
        "Error.LastMsg" => |process, _| {
            Value::text(
                process.machine.library.borrow().last_error.as_deref().unwrap_or_default().chars(),
            )
        },
        "Error.Halt" => |_, it| fail(it[0].string()?),
        _ => return None,
    })
}

fn next_character(process: &Process<'_>) -> Outcome<Value> {
    let mut streams = process.machine.streams.borrow_mut();
    let input = streams.get(INPUT)?;
    input.refuse_end().map(|()| Value::Char(input.next_if(|_| true).unwrap_or_default()))
}

fn path(process: &Process<'_>, written: &Value) -> Outcome<std::path::PathBuf> {
    Ok(process.machine.streams.borrow().path(&written.string()?))
}

/// A failure is left for `Error.Last`.
fn noted(process: &Process<'_>, outcome: std::io::Result<()>) -> Outcome<Value> {
    process.machine.library.borrow_mut().last_error = outcome.err().map(|error| error.to_string());
    Ok(Value::Unset)
}
