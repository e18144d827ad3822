//! Standard output and standard error.

use std::io::{self, Write};

use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};

/// Text that is being put together for one of the two streams.
pub(crate) struct Output {
    bytes: Vec<u8>,
    pub(crate) coloured: bool,
    pub(crate) is_terminal: bool,
}

/// A reader that has left, as `head` does, is no error.
pub(crate) fn to_stdout(write: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<()> {
    match send(io::stdout(), write) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// What [`to_stdout`] would print.
pub(crate) fn for_stdout(write: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<Vec<u8>> {
    Ok(compose(&io::stdout(), write)?.bytes)
}

pub(crate) fn to_stderr(write: impl FnOnce(&mut Output) -> io::Result<()>) {
    // If this fails there is nowhere left to say so.
    _ = send(io::stderr(), write);
}

/// One line on standard error.
pub(crate) fn complain(level: &str, message: &str) {
    to_stderr(|out| writeln!(out, "{level}: {}", neutralised(message, &[])));
}

fn compose(
    stream: &impl RawStream,
    write: impl FnOnce(&mut Output) -> io::Result<()>,
) -> io::Result<Output> {
    let coloured = AutoStream::choice(stream) != ColorChoice::Never;
    let mut output = Output { bytes: Vec::new(), coloured, is_terminal: stream.is_terminal() };
    write(&mut output)?;
    Ok(output)
}

fn send<S: RawStream + AsLockedWrite + 'static>(
    stream: S,
    write: impl FnOnce(&mut Output) -> io::Result<()>,
) -> io::Result<()> {
    let output = compose(&stream, write)?;
    let mut stream: Box<dyn Write> =
        if output.coloured { Box::new(AutoStream::always(stream)) } else { Box::new(stream) };
    stream.write_all(&output.bytes)?;
    stream.flush()
}

impl Output {
    pub(crate) fn json(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        serde_json::to_writer_pretty(&mut *self, value)?;
        writeln!(self)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Gives each character that would steer a terminal, except those `kept`, one visible character in
/// its place.
pub(crate) fn neutralised(text: &str, kept: &[char]) -> String {
    text.chars().map(|it| if kept.contains(&it) { it } else { visible(it) }).collect()
}

fn visible(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + character as u32)
            .unwrap_or(char::REPLACEMENT_CHARACTER),
        // The other controls, and the marks that reorder text.
        '\x7f'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    }
}
