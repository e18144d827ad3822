//! The seeds of a randomised test.

use std::time::{Duration, Instant};

/// The first `count` seeds, from `MODLENS_SEED` or else from 0, and then further ones until
/// `MODLENS_SOAK_SECONDS` have passed.
pub(crate) fn seeds(count: usize) -> impl Iterator<Item = u64> {
    let first = number_in("MODLENS_SEED");
    let soak = Duration::from_secs(number_in("MODLENS_SOAK_SECONDS"));
    let start = Instant::now();
    let taken = (0..).take_while(move |&taken| taken < count || start.elapsed() < soak);
    taken.map(move |taken| first.wrapping_add(taken as u64))
}

fn number_in(variable: &str) -> u64 {
    let Some(text) = std::env::var_os(variable) else { return 0 };
    let number = text.to_str().and_then(|text| text.parse().ok());
    number.unwrap_or_else(|| panic!("{variable} is {text:?}, which is no whole number"))
}
