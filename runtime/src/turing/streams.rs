//! Standard streams and files. A file is held in memory, and each write goes through to the disk
//! at once.

use std::fs::{self, OpenOptions};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use super::{Outcome, fail};
use crate::loading;

pub(super) const INPUT: i64 = -2;
pub(super) const OUTPUT: i64 = -1;
const ERRORS: i64 = 0;

pub(super) struct Streams {
    input: Stream,
    /// By their numbers, from 1.
    files: Vec<Option<Stream>>,
    /// Where the program's paths start.
    pub(super) folder: PathBuf,
}

#[derive(Default)]
pub(super) struct Stream {
    bytes: Vec<u8>,
    pub(super) position: usize,
    /// Where more bytes come from, a line at a time.
    source: Option<Box<dyn BufRead>>,
    written_to: Option<fs::File>,
}

/// What a file is opened for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access {
    Read,
    /// Writing, from an empty file.
    Replace,
    /// Writing, with the contents kept.
    Modify,
}

struct Decoded {
    character: char,
    bytes: usize,
}

impl Streams {
    pub(super) fn new(input: Box<dyn Read>, folder: PathBuf) -> Streams {
        let input = Stream { source: Some(Box::new(BufReader::new(input))), ..Stream::default() };
        Streams { input, files: Vec::new(), folder }
    }

    /// Returns the stream's number.
    pub(super) fn open(&mut self, path: &str, access: Access) -> io::Result<i64> {
        let path = self.path(path);
        let mut stream = Stream::default();
        if access != Access::Read {
            let truncates = access == Access::Replace;
            let file =
                OpenOptions::new().write(true).create(true).truncate(truncates).open(&path)?;
            stream.written_to = Some(file);
        }
        if access != Access::Replace {
            stream.bytes = fs::read(&path)?;
        }
        let index = self.files.iter().position(Option::is_none).unwrap_or(self.files.len());
        if index == self.files.len() {
            self.files.push(None);
        }
        self.files[index] = Some(stream);
        Ok(index as i64 + 1)
    }

    /// Programs come from Windows, where a name's case does not matter.
    pub(super) fn path(&self, written: &str) -> PathBuf {
        let path = self.folder.join(written.replace('\\', "/"));
        if path.exists() {
            return path;
        }
        let Some(folder) = path.parent() else { return path };
        let Ok(entries) = fs::read_dir(folder) else { return path };
        let mut neighbours = entries.flatten().map(|entry| entry.path());
        neighbours.find(|other| other.as_os_str().eq_ignore_ascii_case(&path)).unwrap_or(path)
    }

    pub(super) fn close(&mut self, number: i64) -> Outcome<()> {
        self.get(number)?;
        if let Some(file) = self.files.get_mut((number - 1) as usize) {
            *file = None;
        }
        Ok(())
    }

    pub(super) fn get(&mut self, number: i64) -> Outcome<&mut Stream> {
        if number == INPUT {
            return Ok(&mut self.input);
        }
        match self.files.get_mut((number - 1) as usize) {
            Some(Some(stream)) => Ok(stream),
            _ => fail(format!("stream {number} is not open")),
        }
    }

    pub(super) fn write(&mut self, number: i64, bytes: &[u8]) -> Outcome<()> {
        match number {
            OUTPUT => loading::print(bytes),
            ERRORS => _ = io::stderr().write_all(bytes),
            _ => self.get(number)?.write(bytes)?,
        }
        Ok(())
    }
}

impl Stream {
    pub(super) fn length(&self) -> usize {
        self.bytes.len()
    }

    fn write(&mut self, bytes: &[u8]) -> Outcome<()> {
        let Some(file) = &mut self.written_to else {
            return fail("this stream is not open for output");
        };
        let start = self.position;
        let written = file.seek(SeekFrom::Start(start as u64)).and_then(|_| file.write_all(bytes));
        if let Err(error) = written {
            return fail(format!("cannot write: {error}"));
        }
        let end = start + bytes.len();
        if self.bytes.len() < end {
            self.bytes.resize(end, 0);
        }
        self.bytes[start..end].copy_from_slice(bytes);
        self.position = end;
        Ok(())
    }

    pub(super) fn take_bytes(&mut self, count: usize) -> Outcome<&[u8]> {
        let start = self.position;
        self.position += count;
        match self.bytes.get(start..self.position) {
            Some(bytes) => Ok(bytes),
            None => fail("attempt to read past the end of the file"),
        }
    }

    /// The next character. CRLF is one line break, and what is not UTF-8 is read as Latin-1.
    fn decode(&mut self) -> Option<Decoded> {
        if self.position >= self.bytes.len()
            && let Some(source) = &mut self.source
        {
            // A prompt must show before the wait.
            _ = io::stdout().flush();
            self.position = 0;
            self.bytes.clear();
            source.read_until(b'\n', &mut self.bytes).ok()?;
        }
        let rest = self.bytes.get(self.position..)?;
        if rest.starts_with(b"\r\n") {
            return Some(Decoded { character: '\n', bytes: 2 });
        }
        let head = &rest[..rest.len().min(char::MAX.len_utf8())];
        let valid = head.utf8_chunks().next()?.valid();
        Some(match valid.chars().next() {
            Some(character) => Decoded { character, bytes: character.len_utf8() },
            None => Decoded { character: rest[0].into(), bytes: 1 },
        })
    }

    pub(super) fn peek(&mut self) -> Option<char> {
        self.decode().map(|it| it.character)
    }

    pub(super) fn next_character(&mut self) -> Option<char> {
        self.next_if(|_| true)
    }

    fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let Decoded { character, bytes } = self.decode()?;
        if !wanted(character) {
            return None;
        }
        self.position += bytes;
        Some(character)
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.next_if(&wanted)).collect()
    }

    /// Up to so many characters, the last of which may be a line break.
    pub(super) fn take_characters(&mut self, count: i64) -> String {
        let mut text = String::new();
        for _ in 0..count {
            if text.ends_with('\n') {
                break;
            }
            if let Some(character) = self.next_character() {
                text.push(character);
            }
        }
        text
    }

    /// The rest of the line. Its break is read and left out.
    pub(super) fn line(&mut self) -> String {
        let line = self.take_while(|it| it != '\n');
        self.next_character();
        line
    }

    /// A word or a quoted string. The blanks after it go too, up to and with one line break.
    pub(super) fn token(&mut self) -> Outcome<String> {
        self.take_while(char::is_whitespace);
        self.refuse_end()?;
        let is_quoted = self.next_if(|it| it == '"').is_some();
        let token = if is_quoted {
            let quoted = self.take_while(|it| it != '"' && it != '\n');
            self.next_if(|it| it == '"');
            quoted
        } else {
            self.take_while(|it| !it.is_whitespace())
        };
        // On a terminal, looking beyond this line would wait for the next.
        self.take_while(|it| it == ' ' || it == '\t');
        self.next_if(|it| it == '\n');
        Ok(token)
    }

    pub(super) fn refuse_end(&mut self) -> Outcome<()> {
        if self.peek().is_none() {
            return fail("attempt to read past the end of the input");
        }
        Ok(())
    }
}
