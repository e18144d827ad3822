//! The documents that the editor has open. No guard of these maps outlives a method.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use dashmap::DashMap;
use modlens_analysis::{ColumnUnit, File, Language};
use ropey::Rope;
use rustc_hash::FxBuildHasher;
use tower_lsp::lsp_types as lsp;

#[derive(Default)]
pub(super) struct Documents {
    by_path: DashMap<PathBuf, Document, FxBuildHasher>,
    /// Through links, one file can be open under several paths. The one changed last is its buffer.
    by_file: DashMap<File, PathBuf, FxBuildHasher>,
}

/// Cheap to clone.
#[derive(Clone)]
pub(super) struct Document {
    pub(super) uri: lsp::Url,
    pub(super) file: File,
    pub(super) language: Option<Language>,
    pub(super) text: Rope,
    pub(super) version: i32,
    /// Higher for a later change to any document. Unlike a version, it never repeats.
    pub(super) stamp: u64,
}

impl Documents {
    pub(super) fn at(&self, path: &Path) -> Option<Document> {
        self.by_path.get(path).map(|document| document.clone())
    }

    pub(super) fn of(&self, file: File) -> Option<Document> {
        let path = self.by_file.get(&file)?.clone();
        self.at(&path)
    }

    /// The one changed last comes first.
    pub(super) fn files(&self) -> Vec<File> {
        let mut files: Vec<_> =
            self.by_path.iter().map(|document| (document.stamp, document.file)).collect();
        files.sort_unstable();
        files.into_iter().rev().map(|(_, file)| file).collect()
    }

    /// The one changed last comes last.
    pub(super) fn all(&self) -> Vec<(PathBuf, Document)> {
        let mut all: Vec<_> =
            self.by_path.iter().map(|entry| (entry.key().clone(), entry.value().clone())).collect();
        all.sort_unstable_by_key(|(_, document)| document.stamp);
        all
    }

    pub(super) fn insert(&self, path: PathBuf, document: Document) {
        if let Some(old) = self.at(&path) {
            self.by_file.remove_if(&old.file, |_, owner| *owner == path);
        }
        self.by_file.insert(document.file, path.clone());
        self.by_path.insert(path, document);
    }

    /// Of the documents of the same file that stay open, returns the one changed last.
    pub(super) fn remove(&self, path: &Path) -> Option<(PathBuf, Document)> {
        let (_, removed) = self.by_path.remove(path)?;
        self.by_file.remove(&removed.file);
        self.all().into_iter().rfind(|(_, document)| document.file == removed.file)
    }
}

impl Document {
    pub(super) fn apply(&mut self, change: &lsp::TextDocumentContentChangeEvent, unit: ColumnUnit) {
        let Some(range) = change.range else {
            self.text = Rope::from_str(&change.text);
            return;
        };
        let from = self.character_at(range.start, unit);
        let to = self.character_at(range.end, unit);
        // A client may give the ends in either order.
        let start = from.min(to);
        let end = from.max(to);
        self.text.remove(start..end);
        self.text.insert(start, &change.text);
    }

    pub(super) fn whole_text(&self) -> Arc<str> {
        String::from(&self.text).into()
    }

    /// A position past the end of its line or of the text means that end; one inside a character,
    /// its start.
    fn character_at(&self, position: lsp::Position, unit: ColumnUnit) -> usize {
        let Some(line) = self.text.get_line(position.line as usize) else {
            return self.text.len_chars();
        };
        let backwards = line.chars_at(line.len_chars()).reversed();
        let break_length = backwards.take_while(|it| matches!(it, '\r' | '\n')).count();
        let column = position.character as usize;
        let characters = match unit {
            ColumnUnit::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
            ColumnUnit::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            ColumnUnit::Character => column,
        };
        let line_start = self.text.line_to_char(position.line as usize);
        line_start + characters.min(line.len_chars() - break_length)
    }
}
