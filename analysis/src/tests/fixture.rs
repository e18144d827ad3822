//! Workspaces in memory. A fixture is text in which `--- path` starts a file and `$0` marks the
//! cursor.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use expect_test::Expect;
use modlens_languages::FRONTENDS;
use modlens_semantics::store::{Database, EventListener, Store};

use crate::{
    Change, Disk, Entry, File, Location, Position, Snapshot, TextSize, Walk, Workspace, apply,
};

struct MemoryDisk {
    files: BTreeMap<PathBuf, String>,
}

pub(crate) struct Fixture {
    pub(crate) workspace: Workspace,
    cursor: Option<Cursor>,
}

struct Cursor {
    path: PathBuf,
    offset: TextSize,
}

struct FixtureFile {
    path: PathBuf,
    text: String,
}

pub(crate) fn path(name: &str) -> PathBuf {
    std::path::absolute("/project").unwrap().join(name)
}

/// Compares the diagnostics of every file.
pub(crate) fn check(files: &str, expected: Expect) {
    expected.assert_eq(&Fixture::new(files).diagnostics());
}

pub(crate) fn labels(files: &str) -> Vec<String> {
    let fixture = Fixture::new(files);
    let Some(completions) = fixture.snapshot().completions(fixture.cursor()) else {
        return Vec::new();
    };
    completions.items.into_iter().map(|item| item.label).collect()
}

fn split_into_files(fixture: &str) -> Vec<FixtureFile> {
    let indentation = fixture.lines().find_map(|line| line.find("--- ")).unwrap();
    let mut files = Vec::new();
    for indented in fixture.trim_end().lines() {
        let line = indented.get(indentation..).unwrap_or_default();
        if let Some(name) = line.strip_prefix("--- ") {
            files.push(FixtureFile { path: path(name), text: String::new() });
        } else if let Some(file) = files.last_mut() {
            file.text.push_str(line);
            file.text.push('\n');
        }
    }
    files
}

impl Fixture {
    pub(crate) fn new(text: &str) -> Fixture {
        Fixture::listening(text, None)
    }

    pub(crate) fn listening(text: &str, listener: Option<EventListener>) -> Fixture {
        let mut files = BTreeMap::new();
        let mut cursor = None;
        for FixtureFile { path, text } in split_into_files(text) {
            if cursor.is_none()
                && let Some(offset) = text.find("$0")
            {
                cursor = Some(Cursor { path: path.clone(), offset: TextSize::new(offset as u32) });
            }
            files.insert(path, text.replace("$0", ""));
        }
        Fixture { cursor, ..Fixture::of(files, listener) }
    }

    pub(crate) fn of(files: BTreeMap<PathBuf, String>, listener: Option<EventListener>) -> Fixture {
        let disk = Arc::new(MemoryDisk { files });
        let mut workspace =
            Workspace { store: Store::new(Database::new(disk, FRONTENDS, listener)) };
        workspace.set_roots(&[path("")]);
        Fixture { workspace, cursor: None }
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        self.workspace.snapshot()
    }

    pub(crate) fn cursor(&self) -> Position {
        let cursor = self.cursor.as_ref().unwrap();
        let file = self.snapshot().file(&cursor.path).unwrap();
        Position { file, offset: cursor.offset }
    }

    /// As in ``main.rhai:3 `name` ``.
    pub(crate) fn show(&self, Location { file, range }: Location) -> String {
        let snapshot = self.snapshot();
        let source = snapshot.source(file);
        let relative = snapshot.path(file).strip_prefix(path("")).unwrap();
        let name = relative.to_string_lossy().replace('\\', "/");
        let line = source.lines().line_of(range.start()) + 1;
        format!("{name}:{line} `{}`", &source.text()[range])
    }

    pub(crate) fn diagnostics(&self) -> String {
        let scripts = self.snapshot().scripts_under(&path(""));
        scripts.files.iter().map(|&file| self.diagnostics_of(file)).collect()
    }

    pub(crate) fn diagnostics_of(&self, file: File) -> String {
        let mut shown = String::new();
        for diagnostic in self.snapshot().diagnostics(file) {
            let location = self.show(Location { file, range: diagnostic.range });
            let severity = diagnostic.severity.name();
            writeln!(shown, "{location} {severity}[{}] {}", diagnostic.code, diagnostic.message)
                .unwrap();
            for related in diagnostic.related {
                writeln!(shown, "  {} {}", self.show(related.location), related.message).unwrap();
            }
            if let Some(help) = diagnostic.help {
                writeln!(shown, "  help: {help}").unwrap();
            }
        }
        shown
    }
}

impl Fixture {
    /// The edited files, as they would be.
    pub(crate) fn after(&self, change: &Change) -> String {
        let snapshot = self.snapshot();
        let mut texts = Vec::new();
        for (&file, edits) in &change.edits {
            let text = apply(snapshot.source(file).text(), edits.clone());
            texts.push(format!("--- {}\n{text}", snapshot.display_name(file)));
        }
        texts.sort();
        texts.concat()
    }
}

impl Disk for MemoryDisk {
    fn entry(&self, path: &Path) -> Entry {
        match self.files.range(path.to_owned()..).next().map(|(file, _)| file) {
            Some(file) if file == path => Entry::File,
            Some(file) if file.starts_with(path) => Entry::Folder,
            _ => Entry::Missing,
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.files.get(path) {
            Some(text) => Ok(text.clone().into_bytes()),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        let mut items = BTreeMap::new();
        for (file, _) in self.files.range(folder.to_owned()..) {
            let Ok(relative) = file.strip_prefix(folder) else { break };
            let mut names = relative.iter();
            let Some(name) = names.next().and_then(|name| name.to_str()) else { continue };
            let is_folder = names.next().is_some();
            items.insert(name.to_owned(), is_folder);
        }
        items.into_iter().collect()
    }

    fn walk(&self, folder: &Path) -> Walk {
        let mut files = Vec::new();
        for file in self.files.keys() {
            let is_hidden = file.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
            if file.starts_with(folder) && !is_hidden {
                files.push(file.clone());
            }
        }
        Walk { files, faults: Vec::new() }
    }
}
