//! Workspaces in memory. A fixture is text in which `--- path` starts a file and `$0` marks the cursor.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use expect_test::Expect;
use modlens_languages::FRONTENDS;
use modlens_semantics::store::{Database, EventListener, Store};
use parking_lot::Mutex;

use crate::{Disk, Entry, File, Location, Position, Snapshot, TextSize, Walk, Workspace};

#[derive(Default)]
pub(crate) struct MemoryDisk(pub(crate) Mutex<BTreeMap<PathBuf, String>>);

pub(crate) struct Fixture {
    pub(crate) workspace: Workspace,
    pub(crate) disk: Arc<MemoryDisk>,
    cursor: Option<(PathBuf, usize)>,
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
    let completions = fixture.snapshot().completions(fixture.cursor());
    completions.into_iter().flat_map(|it| it.items).map(|item| item.label).collect()
}

impl Fixture {
    pub(crate) fn new(text: &str) -> Fixture {
        Fixture::listening(text, None)
    }

    pub(crate) fn listening(text: &str, listener: Option<EventListener>) -> Fixture {
        let indentation = text.lines().find_map(|line| line.find("--- ")).unwrap();
        let mut files: Vec<(PathBuf, String)> = Vec::new();
        for line in text.trim_end().lines().map(|line| line.get(indentation..).unwrap_or_default())
        {
            match (line.strip_prefix("--- "), files.last_mut()) {
                (Some(name), _) => files.push((path(name), String::new())),
                (None, Some((_, text))) => text.extend([line, "\n"]),
                (None, None) => {}
            }
        }
        let cursor = files.iter().find_map(|(path, text)| Some((path.clone(), text.find("$0")?)));
        let files = files.into_iter().map(|(path, text)| (path, text.replace("$0", "")));
        Fixture { cursor, ..Fixture::of(files.collect(), listener) }
    }

    pub(crate) fn of(files: BTreeMap<PathBuf, String>, listener: Option<EventListener>) -> Fixture {
        let disk = Arc::new(MemoryDisk(Mutex::new(files)));
        let mut workspace =
            Workspace { store: Store::new(Database::new(disk.clone(), FRONTENDS, listener)) };
        workspace.set_roots(&[path("")]);
        Fixture { workspace, disk, cursor: None }
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        self.workspace.snapshot()
    }

    pub(crate) fn cursor(&self) -> Position {
        let (path, offset) = self.cursor.as_ref().unwrap();
        Position {
            file: self.snapshot().file(path).unwrap(),
            offset: TextSize::new(*offset as u32),
        }
    }

    /// As in ``main.rhai:3 `name` ``.
    pub(crate) fn show(&self, Location { file, range }: Location) -> String {
        let snapshot = self.snapshot();
        let (source, name) =
            (snapshot.source(file), snapshot.path(file).strip_prefix(path("")).unwrap());
        let line = source.lines().line_of(range.start()) + 1;
        format!("{}:{line} `{}`", name.to_string_lossy().replace('\\', "/"), &source.text()[range])
    }

    pub(crate) fn diagnostics(&self) -> String {
        self.snapshot()
            .scripts_under(&path(""))
            .files
            .iter()
            .map(|&file| self.diagnostics_of(file))
            .collect()
    }

    pub(crate) fn diagnostics_of(&self, file: File) -> String {
        let mut shown = String::new();
        for diagnostic in self.snapshot().diagnostics(file) {
            let (place, severity) =
                (self.show(Location { file, range: diagnostic.range }), diagnostic.severity.name());
            writeln!(shown, "{place} {severity}[{}] {}", diagnostic.code, diagnostic.message)
                .unwrap();
            for related in diagnostic.related {
                writeln!(shown, "  {} {}", self.show(related.location), related.message).unwrap();
            }
            shown.extend(diagnostic.help.map(|help| format!("  help: {help}\n")));
        }
        shown
    }
}

impl Disk for MemoryDisk {
    fn entry(&self, path: &Path) -> Entry {
        match self.0.lock().keys().find(|file| file.starts_with(path)) {
            Some(file) if file == path => Entry::File,
            Some(_) => Entry::Folder,
            None => Entry::Missing,
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0
            .lock()
            .get(path)
            .map(|text| text.clone().into())
            .ok_or(io::ErrorKind::NotFound.into())
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        let entry = |file: &PathBuf| {
            let mut names = file.strip_prefix(folder).ok()?.iter();
            Some((names.next()?.to_str()?.to_owned(), names.next().is_some()))
        };
        self.0.lock().keys().filter_map(entry).collect::<BTreeMap<_, _>>().into_iter().collect()
    }

    fn walk(&self, folder: &Path) -> Walk {
        let is_visible =
            |file: &&PathBuf| !file.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
        let files = self
            .0
            .lock()
            .keys()
            .filter(|file| file.starts_with(folder))
            .filter(is_visible)
            .cloned()
            .collect();
        Walk { files, faults: Vec::new() }
    }
}
