//! Standard streams and files. A file is held in memory, and each write goes through to the disk at once.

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

impl Streams {
    pub(super) fn new(input: Box<dyn Read>, folder: PathBuf) -> Streams {
        Streams {
            input: Stream { source: Some(Box::new(BufReader::new(input))), ..Stream::default() },
            files: Vec::new(),
            folder,
        }
    }

    /// Returns the stream's number.
    pub(super) fn open(
        &mut self,
        path: &str,
        writes: bool,
        keeps_contents: bool,
    ) -> io::Result<i64> {
        let path = self.path(path);
        let written_to = writes
            .then(|| {
                OpenOptions::new().write(true).create(true).truncate(!keeps_contents).open(&path)
            })
            .transpose()?;
        let stream = Stream {
            bytes: if keeps_contents { fs::read(&path)? } else { Vec::new() },
            written_to,
            ..Stream::default()
        };
        let index = self.files.iter().position(Option::is_none).unwrap_or(self.files.len());
        self.files.resize_with(self.files.len().max(index + 1), || None);
        self.files[index] = Some(stream);
        Ok(index as i64 + 1)
    }

    /// Programs come from Windows, where a name's case does not matter.
    pub(super) fn path(&self, written: &str) -> PathBuf {
        let path = self.folder.join(written.replace('\\', "/"));
        let neighbours =
            path.parent().filter(|_| !path.exists()).and_then(|folder| fs::read_dir(folder).ok());
        let mut names = neighbours.into_iter().flatten().flatten().map(|entry| entry.path());
        names.find(|other| other.as_os_str().eq_ignore_ascii_case(&path)).unwrap_or(path)
    }

    pub(super) fn close(&mut self, number: i64) -> Outcome<()> {
        self.get(number)?;
        self.files.get_mut((number - 1) as usize).map(Option::take);
        Ok(())
    }

    pub(super) fn get(&mut self, number: i64) -> Outcome<&mut Stream> {
        let stream = if number == INPUT {
            Some(&mut self.input)
        } else {
            self.files.get_mut((number - 1) as usize).and_then(Option::as_mut)
        };
        stream.map_or_else(|| fail(format!("stream {number} is not open")), Ok)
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
        let written =
            file.seek(SeekFrom::Start(self.position as u64)).and_then(|_| file.write_all(bytes));
        written.or_else(|error| fail(format!("cannot write: {error}")))?;
        let end = self.position + bytes.len();
        self.bytes.resize(self.bytes.len().max(end), 0);
        self.bytes[std::mem::replace(&mut self.position, end)..end].copy_from_slice(bytes);
        Ok(())
    }

    pub(super) fn take_bytes(&mut self, count: usize) -> Outcome<&[u8]> {
        self.position += count;
        self.bytes
            .get(self.position - count..self.position)
            .map_or_else(|| fail("attempt to read past the end of the file"), Ok)
    }

    /// The next character and its bytes. CRLF is one line break, and what is not UTF-8 is read as Latin-1.
    fn decode(&mut self) -> Option<(char, usize)> {
        if let Some(source) = self.source.as_mut().filter(|_| self.position >= self.bytes.len()) {
            // A prompt must show before the wait.
            _ = io::stdout().flush();
            (self.position, _) = (0, self.bytes.clear());
            source.read_until(b'\n', &mut self.bytes).ok()?;
        }
        let rest = self.bytes.get(self.position..)?;
        let character = rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next();
        Some(if rest.starts_with(b"\r\n") {
            ('\n', 2)
        } else {
            character.map_or((rest[0].into(), 1), |it| (it, it.len_utf8()))
        })
    }

    pub(super) fn peek(&mut self) -> Option<char> {
        self.decode().map(|(character, _)| character)
    }

    pub(super) fn next_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let (character, length) = self.decode().filter(|&(character, _)| wanted(character))?;
        self.position += length;
        Some(character)
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.next_if(&wanted)).collect()
    }

    /// A word or a quoted string. The blanks after it go too, up to and with one line break.
    pub(super) fn token(&mut self) -> Outcome<String> {
        self.take_while(char::is_whitespace);
        self.refuse_end()?;
        let token = match self.next_if(|it| it == '"') {
            Some(_) => {
                (self.take_while(|it| it != '"' && it != '\n'), self.next_if(|it| it == '"')).0
            }
            None => self.take_while(|it| !it.is_whitespace()),
        };
        // On a terminal, looking beyond this line would wait for the next.
        self.take_while(|it| it == ' ' || it == '\t');
        self.next_if(|it| it == '\n');
        Ok(token)
    }

    pub(super) fn refuse_end(&mut self) -> Outcome<()> {
        if self.peek().is_none() {
            fail("attempt to read past the end of the input")
        } else {
            Ok(())
        }
    }
}
