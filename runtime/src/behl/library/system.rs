//! The `os`, `gc` and `debug` modules.

use std::io::Write;
use std::rc::Rc;
use std::sync::LazyLock;
use std::time::{Instant, SystemTime};

use modlens_analysis::Location;

use super::{Functions, Machine, Outcome, Value, Values, integer, one, optional};
use crate::behl::table::IN_USE;

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

pub(super) static OS: Functions = &[
    ("clock", |_, _| one(Value::Number(START.elapsed().as_secs_f64()))),
    ("hrtime", |_, _| one(Value::Number(START.elapsed().as_secs_f64()))),
    ("time", |_, _| {
        one(Value::Integer(
            SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs() as i64),
        ))
    }),
    ("dummy", |_, _| Ok(Values::new())),
    ("exit", |_, arguments| {
        _ = std::io::stdout().flush();
        std::process::exit(optional(arguments, 0, integer)?.unwrap_or(0) as i32)
    }),
];

/// Values are freed as soon as nothing refers to them, so all that is left to collect is finalizers.
pub(super) static GC: Functions = &[
    ("collect", collect),
    ("step", collect),
    ("count", |_, _| one(Value::Integer(IN_USE.get().bytes.div_ceil(1024) as i64))),
    ("countall", |_, _| one(Value::Integer(IN_USE.get().tables as i64))),
    ("countfree", |_, _| one(Value::Integer(0))),
    ("phase", |_, _| one("idle".into())),
    ("threshold", |machine, _| one(Value::Integer(machine.gc_threshold))),
    ("setthreshold", |machine, arguments| {
        machine.gc_threshold = integer(arguments, 0)?;
        Ok(Values::new())
    }),
];

pub(super) static DEBUG: Functions = &[("stacktrace", |machine, _| {
    let calls: String = machine
        .calls
        .iter()
        .rev()
        .map(|&call| format!("\n  at {}", place(machine, call)))
        .collect();
    one(format!("Stack trace:{calls}").as_str().into())
})];

fn collect(machine: &mut Machine<'_>, _: &[Value]) -> Outcome<Values> {
    machine.finalize(|table| Rc::strong_count(table) == 1).map(|()| Values::new())
}

/// As in `main.behl:3`.
pub(super) fn place(machine: &Machine<'_>, location: Location) -> String {
    let line = machine.snapshot.source(location.file).lines().line_of(location.range.start()) + 1;
    format!("{}:{line}", machine.snapshot.display_name(location.file))
}
