//! The predefined subprograms that a text-mode program can use. Any other stops the run as unsupported.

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

pub(super) struct State {
    /// The default sequence, and the ten numbered ones.
    random: [fastrand::Rng; 11],
    start: Instant,
    last_delay: Instant,
    pub(super) last_error: Option<String>,
}

impl Default for State {
    fn default() -> State {
        let random = std::array::from_fn(|number| {
            if number == 0 { fastrand::Rng::new() } else { fastrand::Rng::with_seed(number as u64) }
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
    process.store(place, value).map(|()| Value::Unset)
}

fn optional(arguments: &[Value], index: usize, default: i64) -> Outcome<i64> {
    arguments.get(index).map_or(Ok(default), Value::int)
}
