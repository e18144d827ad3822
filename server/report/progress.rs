//! A line on the terminal while work takes long.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

const INTERVAL: Duration = Duration::from_millis(300);

pub(crate) struct Progress {
    steps: usize,
    begun: AtomicUsize,
}

impl Progress {
    pub(crate) fn during<T>(steps: usize, work: impl FnOnce(&Progress) -> T) -> T {
        let progress = &Progress { steps, begun: AtomicUsize::new(0) };
        if !io::stderr().is_terminal() {
            return work(progress);
        }
        std::thread::scope(|scope| {
            let (_working, ended) = mpsc::channel::<()>();
            scope.spawn(move || progress.show_until(&ended));
            work(progress)
        })
    }

    pub(crate) fn step<T>(&self, work: impl FnOnce() -> T) -> T {
        self.begun.fetch_add(1, Relaxed);
        work()
    }

    fn show_until(&self, ended: &Receiver<()>) {
        let mut line = String::new();
        while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
            let percentage = self.begun.load(Relaxed) * 100 / self.steps.max(1);
            line = format!("Analysing: {percentage}%");
            _ = write!(io::stderr(), "\r{line}");
        }
        if !line.is_empty() {
            _ = write!(io::stderr(), "\r{}\r", " ".repeat(line.len()));
        }
    }
}
