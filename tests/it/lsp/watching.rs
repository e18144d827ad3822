//! Changes on disk, heard of from the client or from the server's own watcher.

use std::fs;

use serde_json::json;

use super::error_codes::METHOD_NOT_FOUND;
use super::{LIB, MAIN, PRIVATE_LIB, project_with, watching_client};
use crate::support::lsp::FileChangeType as Change;
use crate::support::{Editor, Project};

const REGISTER: &str = "client/registerCapability";

/// Takes a module through its life, and calls `announce` after each change.
fn importers_follow_a_module(
    project: &Project,
    editor: &mut Editor,
    announce: impl Fn(&Editor, &str, Change),
) {
    let importer = MAIN.replace("lib", "parts/lib");
    project.write("closed.rhai", &importer);
    announce(editor, "closed.rhai", Change::CREATED);
    editor.open_with("open.rhai", &importer);
    let expect = |editor: &mut Editor, codes: &[&str]| {
        editor.expect_faults("open.rhai", codes);
        editor.expect_faults("closed.rhai", codes);
    };
    expect(editor, &["unresolved-import"]);

    for deleted in ["parts/lib.rhai", "parts"] {
        project.write("parts/lib.rhai", PRIVATE_LIB);
        announce(editor, "parts/lib.rhai", Change::CREATED);
        expect(editor, &["private-member"]);
        project.write("parts/lib.rhai", LIB);
        announce(editor, "parts/lib.rhai", Change::CHANGED);
        expect(editor, &[]);
        project.remove(deleted);
        announce(editor, deleted, Change::DELETED);
        expect(editor, &["unresolved-import"]);
    }

    project.remove("closed.rhai");
    announce(editor, "closed.rhai", Change::DELETED);
    editor.expect_faults("closed.rhai", &[]);
}

#[test]
fn a_client_that_can_watch_is_asked_to() {
    let project = Project::new(&[]);
    let mut editor = Editor::with_capabilities(&project, watching_client());
    let request = editor.server.wait_for(REGISTER);
    assert_eq!(request["params"]["registrations"][0]["method"], "workspace/didChangeWatchedFiles");
    importers_follow_a_module(&project, &mut editor, |editor, name, change| {
        let changes = json!([{ "uri": project.uri(name), "type": change }]);
        editor.server.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
    });
}

#[test]
fn the_server_watches_for_a_client_that_cannot() {
    let project = Project::new(&[]);
    let mut editor = Editor::start(&project);
    importers_follow_a_module(&project, &mut editor, |_, _, _| {});
    assert!(editor.server.received(REGISTER).is_empty());
}

#[test]
fn the_server_watches_for_a_client_that_refuses() {
    let project = Project::new(&[]);
    let mut editor = Editor::with_capabilities(&project, watching_client());
    editor.server.answers_requests = false;
    let id = editor.server.wait_for(REGISTER)["id"].take();
    let error = json!({ "code": METHOD_NOT_FOUND, "message": "no" });
    editor.server.send(json!({ "jsonrpc": "2.0", "id": id, "error": error }));
    importers_follow_a_module(&project, &mut editor, |_, _, _| {});
}

#[test]
fn a_file_saved_by_renaming_is_read_again() {
    let project = project_with(PRIVATE_LIB);
    let mut editor = Editor::start(&project);
    editor.expect_faults("main.rhai", &["private-member"]);
    project.write("lib.rhai~", LIB);
    fs::rename(project.path("lib.rhai~"), project.path("lib.rhai")).unwrap();
    editor.expect_faults("main.rhai", &[]);
}

#[test]
fn a_renamed_folder_is_still_watched() {
    let project = Project::new(&[("old/main.rhai", MAIN), ("old/lib.rhai", PRIVATE_LIB)]);
    let mut editor = Editor::start(&project);
    editor.expect_faults("old/main.rhai", &["private-member"]);
    fs::rename(project.path("old"), project.path("new")).unwrap();
    editor.expect_faults("old/main.rhai", &[]);
    editor.expect_faults("new/main.rhai", &["private-member"]);
    project.write("new/lib.rhai", LIB);
    editor.expect_faults("new/main.rhai", &[]);
}

#[test]
fn a_module_outside_the_folder_or_in_a_hidden_one_is_watched() {
    for (capabilities, import) in [(watching_client(), "../shared/lib"), (json!({}), ".deps/lib")] {
        let module = format!("app/{import}.rhai");
        let project = Project::new(&[
            ("app/main.rhai", &MAIN.replace("lib", import)),
            (&module, PRIVATE_LIB),
        ]);
        let params = json!({ "rootUri": project.uri("app"), "capabilities": capabilities });
        let mut editor = Editor::with_params(&project, params);
        editor.expect_faults("app/main.rhai", &["private-member"]);
        project.write(&module, LIB);
        editor.expect_faults("app/main.rhai", &[]);
        project.remove(&module);
        editor.expect_faults("app/main.rhai", &["unresolved-import"]);
        project.write(&module, PRIVATE_LIB);
        editor.expect_faults("app/main.rhai", &["private-member"]);
    }
}

#[test]
fn saving_a_rust_file_updates_the_hosts_api() {
    let host =
        |name: &str| format!("/* 🍵 */ fn main() {{ engine.register_fn(\"{name}\", || 1); }}");
    let project = Project::new(&[
        ("main.rhai", "brew();"),
        ("modlens.toml", "rhai.strict = true"),
        ("Cargo.toml", "dependencies.rhai = \"1\""),
        ("src/main.rs", &host("boil")),
    ]);
    let mut editor = Editor::start(&project);
    editor.open("main.rhai");
    editor.expect_faults("main.rhai", &["undefined-name"]);
    project.write("src/main.rs", host("brew"));
    editor.expect_faults("main.rhai", &[]);
    assert_eq!(editor.definition("main.rhai", "$0brew"), [editor.place("src/main.rs", "$0\"brew")]);
}

#[test]
fn a_change_stands_for_a_creation_that_the_client_missed() {
    let project = Project::new(&[("main.rhai", MAIN)]);
    let mut editor = Editor::with_capabilities(&project, watching_client());
    editor.expect_faults("main.rhai", &["unresolved-import"]);
    project.write("lib.rhai", LIB);
    let changes = json!([{ "uri": project.uri("lib.rhai"), "type": Change::CHANGED }]);
    editor.server.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
    editor.expect_faults("main.rhai", &[]);
}
