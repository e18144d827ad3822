//! `check --watch`

use std::fs::File;
use std::process::{Child, Stdio};

use crate::support::{Outcome, Project, wait_until};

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

#[test]
fn ignore_files_and_a_folder_that_comes_back_are_heard() {
    let project = Project::new(&[
        ("in/app/good.rhai", ""),
        ("in/app/bad.rhai", "let = ;"),
        ("in/app/.ignore", ""),
    ]);
    let log = File::create(project.path("report.txt")).unwrap();
    let mut command = project.command(&["check", "--watch", "in/app"]);
    command.stdout(log.try_clone().unwrap()).stderr(log);
    let _watching = Running(command.spawn().unwrap());
    let expect = |text: &str| wait_until(text, || project.read("report.txt").contains(text));
    expect("syntax-error");
    project.write("in/app/.ignore", "bad.rhai");
    expect("Checked 1 file: no errors");
    project.remove("in");
    expect("does not exist");
    project.write("in/app/other.rhai", "import \"nowhere\";");
    expect("unresolved-import");
}

#[test]
fn a_folder_that_cannot_be_watched_ends_the_command() {
    let project = Project::new(&[("main.rhai", "")]);
    let mut command = project.command(&["check", "--watch"]);
    let outcome = Outcome::of(command.env("MODLENS_MAX_WATCHES", "0"), "");
    assert_eq!(outcome.status, 2);
    assert!(outcome.stderr.contains("error: cannot watch"), "{}", outcome.stderr);
}
