//! Files, their texts and languages, and the disk.

use std::fmt::Debug;
use std::hash::Hash;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_analysis::{
    CONFIG_FILE_NAME, ColumnUnit, Disk, Entry, File, Language, LineColumn, LineIndex, Location,
    MAX_FILE_SIZE, Position, Scripts, Source, TextRange, TextSize, Walk,
};

use crate::pins::Auto;

same_type!(TextRange, modlens_syntax::TextRange);
same_type!(TextSize, modlens_syntax::TextSize);

const _: u64 = MAX_FILE_SIZE;
const _: &str = CONFIG_FILE_NAME;

// `OneFile`, in main.rs, implements the trait.
implements!(Arc<dyn Disk>: Send + Sync);
const _: fn(&(dyn Disk + 'static), &Path) -> Entry = Disk::entry;
const _: fn(&(dyn Disk + 'static), &Path) -> io::Result<Vec<u8>> = Disk::read;
const _: fn(&(dyn Disk + 'static), &Path) -> Vec<(String, bool)> = Disk::list;
const _: fn(&(dyn Disk + 'static), &Path) -> Walk = Disk::walk;

variants!(Entry { Missing, File, Folder, Link(PathBuf) });
implements!(Entry: Clone + Debug + Eq + Auto);

fields!(Walk { files: Vec<PathBuf>, faults: Vec<(PathBuf, String)> });
implements!(Walk: Clone + Debug + Default + Eq + Auto);

fields!(Scripts { files: Vec<File>, faults: Vec<(PathBuf, String)> });
implements!(Scripts: Clone + Debug + Default + Eq + Auto);

fields!(Position { file: File, offset: TextSize });
implements!(Position: Clone + Copy + Debug + Eq + Hash + Auto);

fields!(Location { file: File, range: TextRange });
implements!(Location: Clone + Copy + Debug + Eq + Hash + Auto);

implements!(Source: Debug + PartialEq + Auto);
const _: fn(&[u8]) -> Source = Source::decode;
const _: fn(&Source, &str) -> Option<Vec<u8>> = Source::encode;
const _: fn(&Source) -> &str = Source::text;
const _: fn(&Source) -> Option<&str> = Source::fault;
const _: fn(&Source) -> &LineIndex = Source::lines;

implements!(LineIndex: Debug + Auto);
const _: fn(Arc<str>) -> LineIndex = LineIndex::new;
const _: fn(&LineIndex, TextSize, ColumnUnit) -> LineColumn = LineIndex::line_column;
const _: fn(&LineIndex, LineColumn, ColumnUnit) -> TextSize = LineIndex::offset;
const _: fn(&LineIndex, TextSize) -> u32 = LineIndex::line_of;
const _: fn(&LineIndex, u32) -> TextRange = LineIndex::line_range;

fields!(LineColumn { line: u32, column: u32 });
implements!(LineColumn: Clone + Copy + Debug + Eq + Ord + Auto);

plain_variants!(ColumnUnit { Utf8, Utf16, Character });
implements!(ColumnUnit: Clone + Copy + Debug + Eq + Auto);
const _: fn(ColumnUnit, &str) -> u32 = ColumnUnit::length_of;

implements!(Language: Clone + Copy + Debug + Eq + Hash + Auto);
const _: &[Language] = Language::ALL;
const _: fn(&str) -> Option<Language> = Language::from_id;
const _: fn(Language) -> &'static str = Language::id;
const _: fn(Language) -> &'static str = Language::name;
const _: fn(Language) -> bool = Language::has_formatter;
const _: fn(Language) -> &'static [&'static str] = Language::extensions;
