//! The `os`, `gc` and `debug` modules.

use std::io::Write;
use std::rc::Rc;
use std::sync::LazyLock;
use std::time::{Instant, SystemTime};

use modlens_analysis::Location;

use super::arguments::{integer, optional};
use super::{Functions, Machine, Outcome, Value, Values, one};
use crate::behl::table::IN_USE;

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

pub(super) static OS: Functions = &[
    ("clock", |_, _| one(Value::Number(START.elapsed().as_secs_f64()))),
    ("hrtime", |_, _| one(Value::Number(START.elapsed().as_secs_f64()))),
    ("time", time),
    ("dummy", |_, _| Ok(Values::new())),
    ("exit", exit),
];

/// Values are freed as soon as nothing refers to them, so all that is left to collect is
/// finalizers.
pub(super) static GC: Functions = &[
    ("collect", collect),
    ("step", collect),
    ("count", |_, _| one(Value::Integer(IN_USE.get().bytes.div_ceil(1024) as i64))),
    ("countall", |_, _| one(Value::Integer(IN_USE.get().tables as i64))),
    ("countfree", |_, _| one(Value::Integer(0))),
    ("phase", |_, _| one("idle".into())),
    ("threshold", |machine, _| one(Value::Integer(machine.gc_threshold))),
    ("setthreshold", set_threshold),
];

pub(super) static DEBUG: Functions = &[("stacktrace", stack_trace)];

fn time(_: &mut Machine<'_>, _: &[Value]) -> Outcome<Values> {
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    one(Value::Integer(seconds as i64))
}

fn exit(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let _ = std::io::stdout().flush();
    let status = optional(arguments, 0, integer)?.unwrap_or(0);
    std::process::exit(status as i32)
}

fn collect(machine: &mut Machine<'_>, _: &[Value]) -> Outcome<Values> {
    // The one reference left is that of the machine's own list.
    machine.finalize(|table| Rc::strong_count(table) == 1)?;
    Ok(Values::new())
}

fn set_threshold(machine: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    machine.gc_threshold = integer(arguments, 0)?;
    Ok(Values::new())
}

fn stack_trace(machine: &mut Machine<'_>, _: &[Value]) -> Outcome<Values> {
    let mut trace = "Stack trace:".to_owned();
    for &call in machine.calls.iter().rev() {
        trace += &format!("\n  at {}", place(machine, call));
    }
    one(trace.into())
}

/// As in `main.behl:3`.
pub(super) fn place(machine: &Machine<'_>, location: Location) -> String {
    let source = machine.snapshot.source(location.file);
    let line = source.lines().line_of(location.range.start()) + 1;
    format!("{}:{line}", machine.snapshot.display_name(location.file))
}
