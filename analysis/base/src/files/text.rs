//! A file's text. This is the one place where bytes are decoded.

use std::sync::{Arc, OnceLock};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{File, FileDb, LibraryContent, LineIndex};

/// In bytes. Offsets have 32 bits, and no script comes near this.
pub const MAX_FILE_SIZE: u64 = 16 << 20;

#[derive(Debug)]
pub struct Source {
    text: Arc<str>,
    #[doc(hidden)]
    pub form: Form,
    lines: OnceLock<LineIndex>,
}

/// How the text was stored.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Utf8,
    /// With a byte order mark, which is not part of the text: editors do not count it as a column.
    Marked(&'static Encoding),
    /// Not valid UTF-8, so read as Windows-1252, where every byte is one character.
    Legacy,
    Unreadable(String),
}

#[salsa::tracked]
pub fn source(db: &dyn FileDb, file: File) -> Source {
    read_once(db, file)
}

/// For a query that keeps little of a text, so that the text need not stay in memory.
pub fn read_once(db: &dyn FileDb, file: File) -> Source {
    if let Some(text) = file.buffer(db) {
        if text.len() as u64 > MAX_FILE_SIZE {
            return Source::unreadable(format!(
                "it is larger than the limit of {} MiB",
                MAX_FILE_SIZE >> 20
            ));
        }
        return Source::new(text.clone(), Form::Utf8);
    }
    if let Some(library) = file.library(db) {
        let text = match library.content {
            LibraryContent::Text(text) => text,
            LibraryContent::Computed { .. } => "",
        };
        return Source::new(text.into(), Form::Utf8);
    }
    file.revision(db);
    match db.files().disk.read(file.path(db)) {
        Ok(bytes) => Source::decode(&bytes),
        Err(error) => Source::unreadable(error.to_string()),
    }
}

impl Source {
    pub fn decode(bytes: &[u8]) -> Source {
        if let Some((encoding, mark_length)) = Encoding::for_bom(bytes) {
            let (text, _) = encoding.decode_without_bom_handling(&bytes[mark_length..]);
            return Source::new(text.into(), Form::Marked(encoding));
        }
        match UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
            Some(text) => Source::new(text.into(), Form::Utf8),
            None => {
                let (text, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
                Source::new(text.into(), Form::Legacy)
            }
        }
    }

    /// The bytes of another text, stored as this one was. None if its encoding lacks one of the
    /// characters.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let units = || std::iter::once(0xfeff).chain(text.encode_utf16());
        match self.form {
            Form::Utf8 => Some(text.into()),
            Form::Marked(encoding) if encoding == UTF_16LE => {
                Some(units().flat_map(u16::to_le_bytes).collect())
            }
            Form::Marked(encoding) if encoding == UTF_16BE => {
                Some(units().flat_map(u16::to_be_bytes).collect())
            }
            Form::Marked(_) => Some(format!("\u{feff}{text}").into()),
            Form::Legacy => {
                let (bytes, _, is_lossy) = WINDOWS_1252.encode(text);
                (!is_lossy).then(|| bytes.into())
            }
            Form::Unreadable(_) => None,
        }
    }

    /// Empty if the file could not be read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Why the file could not be read.
    pub fn fault(&self) -> Option<&str> {
        match &self.form {
            Form::Unreadable(reason) => Some(reason),
            _ => None,
        }
    }

    pub fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(self.text.clone()))
    }

    fn new(text: Arc<str>, form: Form) -> Source {
        Source { text, form, lines: OnceLock::new() }
    }

    fn unreadable(reason: String) -> Source {
        Source::new("".into(), Form::Unreadable(reason))
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.form == other.form && self.text == other.text
    }
}
