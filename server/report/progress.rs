//! A line on the terminal while work takes long.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const INTERVAL: Duration = Duration::from_millis(300);

pub(crate) struct Progress(AtomicUsize);

impl Progress {
    pub(crate) fn during<T>(steps: usize, work: impl FnOnce(&Progress) -> T) -> T {
        let progress = &Progress(AtomicUsize::new(0));
        if !io::stderr().is_terminal() {
            return work(progress);
        }
        std::thread::scope(|scope| {
            let (_working, ended) = mpsc::channel::<()>();
            scope.spawn(move || {
                let mut line = String::new();
                while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                    line = format!("Analysing: {}%", progress.0.load(Relaxed) * 100 / steps.max(1));
                    _ = write!(io::stderr(), "\r{line}");
                }
                if !line.is_empty() {
                    _ = write!(io::stderr(), "\r{}\r", " ".repeat(line.len()));
                }
            });
            work(progress)
        })
    }

    pub(crate) fn step<T>(&self, work: impl FnOnce() -> T) -> T {
        self.0.fetch_add(1, Relaxed);
        work()
    }
}
