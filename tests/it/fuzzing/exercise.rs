//! Asks the analysis everything about a text. The fuzz targets share this file.

use std::io;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use modlens_analysis::{
    Disk, Entry, File, Language, Position, Snapshot, TextRange, TextSize, Walk, Workspace, apply,
};

/// Starts the library's part of an input.
pub(crate) const SEPARATOR: char = '\u{c}';

/// Listing every built-in name takes longer than all the rest, so few inputs do it.
const INPUTS_PER_COMPLETION: usize = 8;

/// Two open files, `main` and `lib`, that each input replaces. So inputs also try the incremental
/// paths.
pub(crate) struct Subject {
    workspace: Workspace,
    main: File,
    lib: File,
}

struct EmptyDisk;

impl Subject {
    pub(crate) fn new(extension: &str) -> Subject {
        let mut workspace = Workspace::new(Arc::new(EmptyDisk));
        let root = std::path::absolute("/fuzz").unwrap();
        workspace.set_roots(std::slice::from_ref(&root));
        let language =
            Language::ALL.iter().copied().find(|it| it.extensions().contains(&extension));
        let main = workspace.open(&root.join(format!("main.{extension}")), "".into(), language);
        let lib = workspace.open(&root.join(format!("lib.{extension}")), "".into(), language);
        Subject { workspace, main, lib }
    }

    pub(crate) fn exercise(&mut self, input: &str) {
        let (main, lib) = input.split_once(SEPARATOR).unwrap_or((input, ""));
        self.workspace.edit(self.main, main.into());
        self.workspace.edit(self.lib, lib.into());
        let snapshot = self.workspace.snapshot();
        ask_about(&snapshot, self.main);
        ask_about(&snapshot, self.lib);
        // The input picks the place, so that each run of it is the same.
        let checksum: usize = input.bytes().map(usize::from).sum();
        let offset = main.floor_char_boundary(checksum % (main.len() + 1));
        let at = Position { file: self.main, offset: TextSize::new(offset as u32) };
        ask_at(&snapshot, at);
        if input.len().is_multiple_of(INPUTS_PER_COMPLETION) {
            snapshot.completions(at);
        }
    }
}

fn ask_about(snapshot: &Snapshot, file: File) {
    let text = snapshot.source(file).text();
    let whole = TextRange::up_to(TextSize::of(text));
    for diagnostic in snapshot.diagnostics(file) {
        let range = Range::<usize>::from(diagnostic.range);
        assert!(text.get(range).is_some(), "{diagnostic:?}");
    }
    apply(text, snapshot.safe_fixes(file));
    match snapshot.format(file, None, None) {
        Ok(edits) => {
            apply(text, edits);
        }
        Err(reason) => {
            assert!(!reason.contains("fault in modlens"), "the formatter's safety check tripped")
        }
    }
    snapshot.api(file);
    snapshot.declarations_used(file);
    snapshot.outline(file);
    snapshot.folds(file);
    snapshot.name_tokens(file, whole);
    snapshot.inlay_hints(file, whole);
    snapshot.organize_imports(file);
    snapshot.runnable_text(file);
}

fn ask_at(snapshot: &Snapshot, at: Position) {
    snapshot.hover(at);
    snapshot.definition(at);
    snapshot.signature_help(at);
    snapshot.references(at);
    snapshot.fixes(at.file, TextRange::empty(at.offset));
    _ = snapshot.prepare_rename(at);
}

impl Disk for EmptyDisk {
    fn entry(&self, path: &Path) -> Entry {
        if path.ends_with("fuzz") || path.parent().is_none() {
            Entry::Folder
        } else {
            Entry::Missing
        }
    }

    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn list(&self, _: &Path) -> Vec<(String, bool)> {
        Vec::new()
    }

    fn walk(&self, _: &Path) -> Walk {
        Walk::default()
    }
}
