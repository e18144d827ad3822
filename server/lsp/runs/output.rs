//! Reads what a child process writes, as text.

use std::io::{self, Read};
use std::process::Child;
use std::thread;
use std::time::Duration;

use tokio::sync::mpsc::{self, Receiver, Sender};

/// In bytes.
pub(super) const CHUNK_SIZE: usize = 64 << 10;
/// A script that prints faster than the client reads is made to wait.
pub(super) const CHUNKS_IN_FLIGHT: usize = 4;
/// Lines that come close together go as one notification.
const PAUSE_BETWEEN_READS: Duration = Duration::from_millis(5);

#[derive(Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Stream {
    Stdout,
    Stderr,
}

pub(super) struct Chunk {
    pub(super) stream: Stream,
    pub(super) text: String,
}

/// The channel closes when both of the child's streams have ended.
pub(super) fn read(child: &mut Child) -> io::Result<Receiver<Chunk>> {
    let (sender, chunks) = mpsc::channel(CHUNKS_IN_FLIGHT);
    start_pump(Stream::Stdout, child.stdout.take(), sender.clone())?;
    start_pump(Stream::Stderr, child.stderr.take(), sender)?;
    Ok(chunks)
}

fn start_pump(
    stream: Stream,
    pipe: Option<impl Read + Send + 'static>,
    chunks: Sender<Chunk>,
) -> io::Result<()> {
    let pipe = pipe.ok_or(io::ErrorKind::BrokenPipe)?;
    thread::Builder::new().spawn(move || pump(stream, pipe, &chunks))?;
    Ok(())
}

/// A character that a read has cut in two waits for its rest.
fn pump(stream: Stream, mut pipe: impl Read, chunks: &Sender<Chunk>) {
    let mut buffer = vec![0; CHUNK_SIZE];
    let mut kept = 0;
    while let Ok(count @ 1..) = pipe.read(&mut buffer[kept..]) {
        let filled = kept + count;
        let cut = buffer[..filled].utf8_chunks().last().map_or(0, |last| last.invalid().len());
        let whole = filled - cut;
        let text = String::from_utf8_lossy(&buffer[..whole]).into_owned();
        if chunks.blocking_send(Chunk { stream, text }).is_err() {
            return;
        }
        buffer.copy_within(whole..filled, 0);
        kept = cut;
        thread::sleep(PAUSE_BETWEEN_READS);
    }
}
