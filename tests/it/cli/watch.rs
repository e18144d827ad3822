//! `check --watch`

use std::fs::File;
use std::process::{Child, Stdio};

use crate::support::{Project, wait_until};

/// Dropping it kills the process.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[test]
fn edits_new_folders_and_imports_from_outside_are_heard() {
    let project =
        Project::new(&[("app/main.rhai", "import \"../shared/lib\" as lib; lib::open();")]);
    let log = File::create(project.path("app/report.txt")).unwrap();
    let mut command = project.command(&["check", "--watch", "app"]);
    command.stdout(log).stderr(Stdio::null());
    let _watching = Running(command.spawn().unwrap());
    let expect = |text: &str| wait_until(text, || project.read("app/report.txt").contains(text));
    expect("unresolved-import");
    project.write("shared/lib.rhai", "private fn open() {}");
    expect("private-member");
    project.write("shared/lib.rhai", "fn open() {}");
    expect("Checked 1 file: no errors");
    project.write("app/new/deep/bad.luau", "local = 1");
    expect("syntax-error");
    project.write("app/new/deep/bad.luau", "return 1");
    expect("Checked 2 files: no errors");
}
