//! Ends a run that takes too much. A thread watches from outside, so it works whatever the interpreter is doing.

use std::time::{Duration, Instant};
use std::{io, process, thread};

use crate::commands::Status;
use crate::report;

const WATCH_INTERVAL: Duration = Duration::from_millis(5);

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct Limits {
    /// Stop the script after so many seconds; `ms`, `s` or `m` may follow the number
    #[arg(long, value_name = "SECONDS", value_parser = |text: &str| amount(text, &[("", 1.0), ("s", 1.0), ("ms", 1e-3), ("m", 60.0)]))]
    timeout: Option<f64>,
    /// Stop the script when the process holds so many MiB; `K`, `M` or `G` may follow the number
    #[arg(long, value_name = "MIB", value_parser = size)]
    max_memory: Option<f64>,
}

impl Limits {
    pub(crate) fn enforce(self) -> io::Result<()> {
        let start = Instant::now();
        let is_too_large = |most: &f64| {
            memory_stats::memory_stats()
                .is_some_and(|used| used.physical_mem as f64 > most * f64::from(1 << 20))
        };
        let watch = move || {
            loop {
                thread::sleep(WATCH_INTERVAL);
                if let Some(most) =
                    self.timeout.filter(|&most| start.elapsed().as_secs_f64() > most)
                {
                    stop(&format!(
                        "the script was stopped at its time limit of {most} s (--timeout)"
                    ));
                }
                if let Some(most) = self.max_memory.filter(is_too_large) {
                    stop(&format!(
                        "the script was stopped at its memory limit of {most} MiB (--max-memory)"
                    ));
                }
            }
        };
        if self.timeout.or(self.max_memory).is_some() {
            thread::Builder::new().spawn(watch).map(drop)
        } else {
            Ok(())
        }
    }
}

/// The system closes a pipe however its writer ends, so a child that does this never outlives its parent.
pub(crate) fn end_with_input() -> io::Result<()> {
    let watch = || {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(Status::Failure as i32)
    };
    thread::Builder::new().spawn(watch).map(drop)
}

fn stop(reason: &str) -> ! {
    report::complain("error", reason);
    process::exit(Status::Failure as i32)
}

fn size(text: &str) -> Result<f64, String> {
    let text = text.to_ascii_lowercase();
    amount(
        text.strip_suffix("ib").or(text.strip_suffix('b')).unwrap_or(&text),
        &[("", 1.0), ("k", 1.0 / 1024.0), ("m", 1.0), ("g", 1024.0)],
    )
}

fn amount(text: &str, units: &[(&str, f64)]) -> Result<f64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let factor = units
        .iter()
        .find(|(known, _)| *known == unit)
        .ok_or_else(|| format!("`{unit}` is no unit here"))?
        .1;
    number
        .trim()
        .parse()
        .ok()
        .filter(|&number: &f64| number > 0.0)
        .map(|number| number * factor)
        .ok_or("expected a number above zero".to_owned())
}
