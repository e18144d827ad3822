//! The predefined subprograms that a text-mode program can use. Any other stops the run as
//! unsupported.

mod language;
mod numbers;
mod strings;
mod system;
mod time;

use std::time::Instant;

use super::value::Value;
use super::{Outcome, Process};

/// It is given as many arguments as its header asks for. One for a `var` parameter is an alias.
pub(super) type Native = fn(&mut Process<'_>, &[Value]) -> Outcome<Value>;

/// Indexes into [`State::random`]. The numbered sequences start at 1.
const DEFAULT_SEQUENCE: usize = 0;
const LAST_SEQUENCE: usize = 10;

pub(super) struct State {
    random: [fastrand::Rng; LAST_SEQUENCE + 1],
    start: Instant,
    last_delay: Instant,
    pub(super) last_error: Option<String>,
}

impl Default for State {
    fn default() -> State {
        let random = std::array::from_fn(|sequence| match sequence {
            DEFAULT_SEQUENCE => fastrand::Rng::new(),
            _ => fastrand::Rng::with_seed(sequence as u64),
        });
        State { random, start: Instant::now(), last_delay: Instant::now(), last_error: None }
    }
}

/// By its name with its module's, as in `Math.sqrt`.
pub(super) fn native(name: &str) -> Option<Native> {
    [language::native, numbers::native, strings::native, system::native, time::native]
        .into_iter()
        .find_map(|find| find(name))
}

/// Assigns to a `var` argument.
fn give(process: &mut Process<'_>, argument: &Value, value: Value) -> Outcome<Value> {
    let Value::Alias(place) = argument else { return argument.mismatch("a variable") };
    process.store(place, value)?;
    Ok(Value::Unset)
}

/// An integer argument that may be left out.
fn optional(args: &[Value], index: usize, default: i64) -> Outcome<i64> {
    args.get(index).map_or(Ok(default), Value::int)
}
