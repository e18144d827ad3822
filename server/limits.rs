//! Ends a run that takes too much. A thread watches from outside, so it works whatever the
//! interpreter is doing.

use std::time::{Duration, Instant};
use std::{io, process, thread};

use crate::report;
use crate::status::Status;

const WATCH_INTERVAL: Duration = Duration::from_millis(5);
pub(crate) const BYTES_PER_MIB: f64 = 1024.0 * 1024.0;

struct Unit {
    suffix: &'static str,
    factor: f64,
}

/// In seconds.
const TIME_UNITS: &[Unit] = &[
    Unit { suffix: "", factor: 1.0 },
    Unit { suffix: "s", factor: 1.0 },
    Unit { suffix: "ms", factor: 1e-3 },
    Unit { suffix: "m", factor: 60.0 },
];

/// In MiB.
const SIZE_UNITS: &[Unit] = &[
    Unit { suffix: "", factor: 1.0 },
    Unit { suffix: "k", factor: 1.0 / 1024.0 },
    Unit { suffix: "m", factor: 1.0 },
    Unit { suffix: "g", factor: 1024.0 },
];

#[derive(Clone, Copy, clap::Args)]
pub(crate) struct Limits {
    /// Stop the script after so many seconds; `ms`, `s` or `m` may follow the number
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<f64>,
    /// Stop the script when the process holds so many MiB; `K`, `M` or `G` may follow the number
    #[arg(long, value_name = "MIB", value_parser = parse_mib)]
    max_memory: Option<f64>,
}

impl Limits {
    pub(crate) fn enforce(self) -> io::Result<()> {
        if self.timeout.is_none() && self.max_memory.is_none() {
            return Ok(());
        }
        let start = Instant::now();
        thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(WATCH_INTERVAL);
                self.stop_if_exceeded(start);
            }
        })?;
        Ok(())
    }

    fn stop_if_exceeded(self, start: Instant) {
        if let Some(most) = self.timeout
            && start.elapsed().as_secs_f64() > most
        {
            stop(&format!("the script was stopped at its time limit of {most} s (--timeout)"));
        }
        if let Some(most) = self.max_memory
            && let Some(used) = memory_stats::memory_stats()
            && used.physical_mem as f64 > most * BYTES_PER_MIB
        {
            stop(&format!(
                "the script was stopped at its memory limit of {most} MiB (--max-memory)"
            ));
        }
    }
}

/// The system closes a pipe however its writer ends, so a child that does this never outlives its
/// parent.
pub(crate) fn end_with_input() -> io::Result<()> {
    let watch = || {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(Status::Failure as i32)
    };
    thread::Builder::new().spawn(watch)?;
    Ok(())
}

fn stop(reason: &str) -> ! {
    report::complain("error", reason);
    process::exit(Status::Failure as i32)
}

fn parse_seconds(text: &str) -> Result<f64, String> {
    parse_amount(text, TIME_UNITS)
}

fn parse_mib(text: &str) -> Result<f64, String> {
    let text = text.to_ascii_lowercase();
    let amount = text.strip_suffix("ib").or(text.strip_suffix('b')).unwrap_or(&text);
    parse_amount(amount, SIZE_UNITS)
}

fn parse_amount(text: &str, units: &[Unit]) -> Result<f64, String> {
    let suffix_start = text.find(char::is_alphabetic).unwrap_or(text.len());
    let (number, suffix) = text.split_at(suffix_start);
    let Some(unit) = units.iter().find(|unit| unit.suffix == suffix) else {
        return Err(format!("`{suffix}` is no unit here"));
    };
    match number.trim().parse::<f64>() {
        Ok(number) if number > 0.0 => Ok(number * unit.factor),
        _ => Err("expected a number above zero".to_owned()),
    }
}
