//! The keyboard as a stream, files as wholes, and errors.

use std::path::PathBuf;
use std::{env, fs, io};

use super::{Native, give};
use crate::turing::streams::INPUT;
use crate::turing::value::Value;
use crate::turing::{Outcome, Process, fail};

/// The predefined `eUnknownError`.
const SOME_ERROR: i64 = 100;

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "Input.getchar" | "Input.Pause" => |process, _| next_character(process),
        "Input.getch" => |process, args| {
            let character = next_character(process)?;
            give(process, &args[0], character)
        },
        "File.Exists" => |process, args| Ok(Value::Boolean(path(process, &args[0])?.is_file())),
        "Dir.Exists" => |process, args| Ok(Value::Boolean(path(process, &args[0])?.is_dir())),
        "File.Delete" => |process, args| noted(process, fs::remove_file(path(process, &args[0])?)),
        "File.Rename" => |process, args| {
            let from = path(process, &args[0])?;
            let to = path(process, &args[1])?;
            noted(process, fs::rename(from, to))
        },
        "File.Copy" => |process, args| {
            let from = path(process, &args[0])?;
            let to = path(process, &args[1])?;
            noted(process, fs::copy(from, to))
        },
        "Sys.GetEnv" | "Obsolete.getenv" => |_, args| {
            let name = args[0].string()?.replace(['=', '\0'], "");
            Value::text(env::var(name).unwrap_or_default().chars())
        },
        "Sys.GetPid" | "Obsolete.getpid" => |_, _| Ok(Value::Int(std::process::id().into())),
        "Sys.Nargs" | "Student.nargs" => |_, _| Ok(Value::Int(0)),
        "Error.Last" => |process, _| {
            let has_failed = process.machine.library.borrow().last_error.is_some();
            Ok(Value::Int(if has_failed { SOME_ERROR } else { 0 }))
        },
        "Error.LastMsg" => |process, _| {
            let library = process.machine.library.borrow();
            Value::text(library.last_error.as_deref().unwrap_or_default().chars())
        },
        "Error.Halt" => |_, args| fail(args[0].string()?),
        _ => return None,
    })
}

fn next_character(process: &Process<'_>) -> Outcome<Value> {
    let mut streams = process.machine.streams.borrow_mut();
    let input = streams.get(INPUT)?;
    input.refuse_end()?;
    Ok(Value::Char(input.next_character().unwrap_or_default()))
}

fn path(process: &Process<'_>, written: &Value) -> Outcome<PathBuf> {
    Ok(process.machine.streams.borrow().path(&written.string()?))
}

/// A failure is left for `Error.Last`.
fn noted<T>(process: &Process<'_>, outcome: io::Result<T>) -> Outcome<Value> {
    process.machine.library.borrow_mut().last_error = outcome.err().map(|error| error.to_string());
    Ok(Value::Unset)
}
