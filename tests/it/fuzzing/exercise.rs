//! Asks the analysis everything about a text. The fuzz targets share this file.

use std::io;
use std::path::Path;
use std::sync::Arc;

use modlens_analysis::{
    Disk, Entry, File, Position, Snapshot, TextRange, TextSize, Walk, Workspace, apply,
};

/// Starts the library's part of an input.
pub(crate) const SEPARATOR: char = '\u{c}';

/// Two open files, `main` and `lib`, that each input replaces. So inputs also try the incremental paths.
pub(crate) struct Subject {
    workspace: Workspace,
    files: [File; 2],
}

struct EmptyDisk;

impl Subject {
    pub(crate) fn new(extension: &str) -> Subject {
        let (mut workspace, root) =
            (Workspace::new(Arc::new(EmptyDisk)), std::path::absolute("/fuzz").unwrap());
        workspace.set_roots(std::slice::from_ref(&root));
        let language = modlens_analysis::Language::ALL
            .iter()
            .copied()
            .find(|it| it.extensions().contains(&extension));
        let open = |name: &str| {
            workspace.open(&root.join(format!("{name}.{extension}")), "".into(), language)
        };
        let files = ["main", "lib"].map(open);
        Subject { workspace, files }
    }

    pub(crate) fn exercise(&mut self, input: &str) {
        let (main, lib) = input.split_once(SEPARATOR).unwrap_or((input, ""));
        self.workspace.edit(self.files[0], main.into());
        self.workspace.edit(self.files[1], lib.into());
        let snapshot = self.workspace.snapshot();
        self.files.iter().for_each(|&file| ask_about(&snapshot, file));
        // The input picks the place, so that each run of it is the same.
        let offset = main
            .floor_char_boundary(input.bytes().map(usize::from).sum::<usize>() % (main.len() + 1));
        let at = Position { file: self.files[0], offset: TextSize::new(offset as u32) };
        ask_at(&snapshot, at);
        // Listing every built-in name takes longer than all the rest.
        if input.len().is_multiple_of(8) {
            snapshot.completions(at);
        }
    }
}

fn ask_about(snapshot: &Snapshot, file: File) {
    let text = snapshot.source(file).text();
    let whole = TextRange::up_to(TextSize::of(text));
    for diagnostic in snapshot.diagnostics(file) {
        assert!(
            text.get(std::ops::Range::<usize>::from(diagnostic.range)).is_some(),
            "{diagnostic:?}"
        );
    }
    apply(text, snapshot.safe_fixes(file));
    match snapshot.format(file, None, None) {
        Ok(edits) => _ = apply(text, edits),
        Err(reason) => {
            assert!(!reason.contains("fault in modlens"), "the formatter's safety check tripped")
        }
    }
    _ = (
        snapshot.api(file),
        snapshot.declarations_used(file),
        snapshot.outline(file),
        snapshot.folds(file),
    );
    _ = (
        snapshot.name_tokens(file, whole),
        snapshot.inlay_hints(file, whole),
        snapshot.organize_imports(file),
    );
    _ = snapshot.runnable_text(file);
}

fn ask_at(snapshot: &Snapshot, at: Position) {
    _ = (
        snapshot.hover(at),
        snapshot.definition(at),
        snapshot.signature_help(at),
        snapshot.references(at),
    );
    _ = (snapshot.fixes(at.file, TextRange::empty(at.offset)), snapshot.prepare_rename(at));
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
