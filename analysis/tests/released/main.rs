//! The released surface of `modlens-analysis`, named from outside.
//!
//! Compiling is the check: if this test does not build, a program that uses the crate may not
//! either. So a line that pins something is never removed or changed. Lines are only added.

#![allow(clippy::type_complexity, reason = "signatures are spelled out in full")]

#[macro_use]
#[path = "../../../syntax/tests/released/pins.rs"]
mod pins;

mod diagnostics;
mod features;
mod file_input;
mod files;
mod workspace;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use modlens_analysis::{Code, Disk, Entry, Position, Severity, TextSize, Walk, Workspace, apply};

const LIBRARY: &str = "private fn secret() {}\n";

/// A disk whose only file is a library.
struct OneFile {
    library: PathBuf,
}

impl Disk for OneFile {
    fn entry(&self, path: &Path) -> Entry {
        if path == self.library {
            Entry::File
        } else if self.library.starts_with(path) {
            Entry::Folder
        } else {
            Entry::Missing
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path != self.library {
            return Err(io::ErrorKind::NotFound.into());
        }
        Ok(LIBRARY.into())
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        if self.library.parent() != Some(folder) {
            return Vec::new();
        }
        vec![("lib.rhai".to_owned(), false)]
    }

    fn walk(&self, _: &Path) -> Walk {
        Walk { files: vec![self.library.clone()], faults: Vec::new() }
    }
}

#[test]
fn a_program_checks_a_buffer_against_its_own_disk_and_renames_across_files() {
    let root = std::path::absolute("/project").unwrap();
    let mut workspace = Workspace::new(Arc::new(OneFile { library: root.join("lib.rhai") }));
    workspace.set_roots(std::slice::from_ref(&root));
    let text = "import \"lib\" as lib;\nlib::secret();\n";
    let main = workspace.open(&root.join("main.rhai"), text.into(), None);

    let diagnostics = workspace.snapshot().diagnostics(main);
    let [diagnostic] = &diagnostics[..] else { panic!("{diagnostics:?}") };
    assert_eq!(diagnostic.code, Code::PrivateMember);
    assert_eq!(diagnostic.severity, Severity::Error);
    assert_eq!(&text[diagnostic.range], "secret");

    let library = workspace.open(&root.join("lib.rhai"), "fn secret() {}\n".into(), None);
    let snapshot = workspace.snapshot();
    assert_eq!(snapshot.diagnostics(main), []);

    let name = Position { file: library, offset: TextSize::of("fn ") };
    let change = snapshot.rename(name, "known").unwrap();
    assert_eq!(apply(text, change.edits[&main].clone()), text.replace("secret", "known"));
}
