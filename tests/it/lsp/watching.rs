//! Changes on disk, heard of from the client or from the server's own watcher.

use std::fs;

use serde_json::{Value, json};

use super::error_codes::METHOD_NOT_FOUND;
use super::{LIB, MAIN, PRIVATE_LIB, project_with, watching_client};
use crate::support::lsp::FileChangeType as Change;
use crate::support::{Editor, Project};

const REGISTER: &str = "client/registerCapability";

/// An editor on the folder `app`.
fn editor_in_app(project: &Project, capabilities: Value) -> Editor<'_> {
    let params = json!({ "rootUri": project.uri("app"), "capabilities": capabilities });
    Editor::with_params(project, params)
}

/// An editor that watches, with a server that may watch only so many folders itself.
fn editor_with_watches(project: &Project, most: usize) -> Editor<'_> {
    let mut command = project.command(&["lsp"]);
    command.env("MODLENS_MAX_WATCHES", most.to_string());
    let params = json!({ "rootUri": project.uri(""), "capabilities": watching_client() });
    Editor::with_command(project, &mut command, params)
}

fn announce(project: &Project, editor: &Editor, name: &str, change: Change) {
    let changes = json!([{ "uri": project.uri(name), "type": change }]);
    editor.server.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
}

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
    let mut editor = editor_with_watches(&project, 0);
    let request = editor.server.wait_for(REGISTER);
    assert_eq!(request["params"]["registrations"][0]["method"], "workspace/didChangeWatchedFiles");
    importers_follow_a_module(&project, &mut editor, |editor, name, change| {
        announce(&project, editor, name, change);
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
        let mut editor = editor_in_app(&project, capabilities);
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
    let mut editor = editor_with_watches(&project, 0);
    editor.expect_faults("main.rhai", &["unresolved-import"]);
    project.write("lib.rhai", LIB);
    announce(&project, &editor, "lib.rhai", Change::CHANGED);
    editor.expect_faults("main.rhai", &[]);
}

#[test]
fn a_client_may_tell_of_a_file_without_its_folders_or_of_a_folder_without_its_files() {
    let project = Project::new(&[("first.rhai", "let = ;")]);
    let mut editor = editor_with_watches(&project, 0);
    editor.expect_faults("first.rhai", &["syntax-error"]);
    project.write("new/deep/bad.rhai", "let = ;");
    announce(&project, &editor, "new/deep/bad.rhai", Change::CREATED);
    editor.expect_faults("new/deep/bad.rhai", &["syntax-error"]);
    project.remove("new");
    project.write("new/deep/bad.rhai", MAIN);
    announce(&project, &editor, "new", Change::CHANGED);
    editor.expect_faults("new/deep/bad.rhai", &["unresolved-import"]);
}

#[test]
fn a_file_that_comes_back_rejoins_the_workspace() {
    let project = project_with(PRIVATE_LIB);
    let mut editor = Editor::start(&project);
    editor.expect_faults("main.rhai", &["private-member"]);
    project.remove("main.rhai");
    editor.expect_faults("main.rhai", &[]);
    project.write("main.rhai", MAIN);
    editor.expect_faults("main.rhai", &["private-member"]);
}

#[test]
fn a_module_is_seen_to_appear_where_no_walk_enters_and_no_client_looks() {
    let folders = ["../shared/a/b", "node_modules/p", ".deps/a", "target/a", "ignored/a"];
    for capabilities in [watching_client(), json!({})] {
        let project =
            Project::new(&[("app/.gitignore", "ignored"), ("app/target/CACHEDIR.TAG", "")]);
        let mut editor = editor_in_app(&project, capabilities);
        for folder in folders {
            editor.open_with("app/main.rhai", &MAIN.replace("lib", &format!("{folder}/lib")));
            editor.expect_faults("app/main.rhai", &["unresolved-import"]);
            project.write(&format!("app/{folder}/lib.rhai"), PRIVATE_LIB);
            editor.expect_faults("app/main.rhai", &["private-member"]);
            editor.close("app/main.rhai");
        }
    }
}

#[test]
fn declarations_of_the_host_are_seen_to_appear() {
    let declaration = "module static;\nfn beep(a: int);\n";
    let registration = "fn add(e: &mut rhai::Engine) { e.register_fn(\"beep\", |a: i64| a); }";
    let project = Project::new(&[
        ("app/main.rhai", "beep(1);"),
        ("app/modlens.toml", "[rhai]\nstrict = true\nhost = [\"../engine\"]\n"),
        ("app/.rhai/definitions/keep", ""),
        ("engine/lib.rs", ""),
    ]);
    let mut editor = editor_in_app(&project, watching_client());
    let sources =
        [("app/.rhai/definitions/host.d.rhai", declaration), ("engine/api/sound.rs", registration)];
    for (name, text) in sources {
        editor.expect_faults("app/main.rhai", &["undefined-name"]);
        project.write(name, text);
        editor.expect_faults("app/main.rhai", &[]);
        project.remove(name);
    }
}

#[test]
fn whatever_leaves_a_file_out_of_the_walk_is_watched() {
    let project = Project::new(&[(".git/HEAD", ""), ("app/made/bad.rhai", "let = ;")]);
    let mut editor = editor_in_app(&project, json!({}));
    for name in [".gitignore", ".git/info/exclude", "app/.ignore", "app/made/CACHEDIR.TAG"] {
        editor.expect_faults("app/made/bad.rhai", &["syntax-error"]);
        project.write(name, "made");
        editor.expect_faults("app/made/bad.rhai", &[]);
        project.remove(name);
    }
    editor.expect_faults("app/made/bad.rhai", &["syntax-error"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_once_it_leads_somewhere() {
    let project = Project::new(&[("app/first.rhai", "let = ;")]);
    std::os::unix::fs::symlink("../middle", project.path("app/linked")).unwrap();
    std::os::unix::fs::symlink("real/scripts", project.path("middle")).unwrap();
    let mut editor = editor_in_app(&project, json!({}));
    editor.expect_faults("app/first.rhai", &["syntax-error"]);
    for name in ["real/scripts/one.rhai", "real/scripts/deep/two.rhai"] {
        project.write(name, "let = ;");
        editor.expect_faults(name, &["syntax-error"]);
    }
    fs::remove_file(project.path("middle")).unwrap();
    editor.expect_faults("real/scripts/one.rhai", &[]);
}

#[cfg(unix)]
#[test]
fn a_link_follows_a_folder_of_which_the_client_reports_only_the_files() {
    let project = Project::new(&[("main.rhai", &MAIN.replace("lib", ".link/lib"))]);
    std::os::unix::fs::symlink(".real", project.path(".link")).unwrap();
    let mut editor = editor_with_watches(&project, 0);
    editor.expect_faults("main.rhai", &["unresolved-import"]);
    project.write(".real/lib.rhai", PRIVATE_LIB);
    announce(&project, &editor, ".real/lib.rhai", Change::CREATED);
    editor.expect_faults("main.rhai", &["private-member"]);
}

#[cfg(unix)]
#[test]
fn an_ignore_file_may_be_a_link() {
    let project = Project::new(&[("app/bad.rhai", "let = ;"), ("common/rules", "")]);
    std::os::unix::fs::symlink("../common/rules", project.path("app/.ignore")).unwrap();
    let mut editor = editor_in_app(&project, json!({}));
    editor.expect_faults("app/bad.rhai", &["syntax-error"]);
    project.write("common/rules", "bad.rhai");
    editor.expect_faults("app/bad.rhai", &[]);
}

#[cfg(unix)]
#[test]
fn a_buffer_still_counts_when_its_folder_is_swapped_for_a_link() {
    let importer = MAIN.replace("lib", "parts/lib");
    let project = Project::new(&[("app/main.rhai", &importer), ("app/parts/lib.rhai", LIB)]);
    let mut editor = editor_in_app(&project, json!({}));
    editor.open_with("app/parts/lib.rhai", &format!("{PRIVATE_LIB}let = ;"));
    editor.expect_faults("app/main.rhai", &["private-member"]);
    fs::rename(project.path("app/parts"), project.path("moved")).unwrap();
    std::os::unix::fs::symlink("../moved", project.path("app/parts")).unwrap();
    project.write("moved/bad.rhai", "let = ;");
    editor.expect_faults("moved/bad.rhai", &["syntax-error"]);
    editor.expect_faults("app/parts/lib.rhai", &["syntax-error"]);
    editor.set_text("app/parts/lib.rhai", "");
    editor.expect_faults("app/main.rhai", &["unknown-member"]);
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_watches_is_said_once() {
    const SHOW_MESSAGE: &str = "window/showMessage";
    let project = Project::new(&[("one/bad.rhai", "let = ;")]);
    // The project's folder, those above it, and `one`.
    let needed = project.path("one").ancestors().count();
    let mut editor = editor_with_watches(&project, needed);
    editor.expect_faults("one/bad.rhai", &["syntax-error"]);
    assert!(editor.server.received(SHOW_MESSAGE).is_empty());

    for name in ["two/bad.rhai", "three/bad.rhai"] {
        project.write(name, "let = ;");
        announce(&project, &editor, name, Change::CREATED);
        editor.expect_faults(name, &["syntax-error"]);
    }
    let message = editor.server.wait_for(SHOW_MESSAGE)["params"]["message"].to_string();
    assert!(message.contains("two: the limit that MODLENS_MAX_WATCHES sets"), "{message}");
    assert_eq!(editor.server.received(SHOW_MESSAGE).len(), 1);
}

#[cfg(unix)]
#[test]
fn a_file_that_is_open_twice_has_the_language_of_the_document_changed_last() {
    let project = Project::new(&[("notes.txt", "")]);
    std::os::unix::fs::symlink("notes.txt", project.path("main.rhai")).unwrap();
    let mut editor = Editor::start(&project);
    editor.open_with("main.rhai", "");
    editor.open_with("notes.txt", "");
    editor.set_text("main.rhai", "let = ;");
    editor.expect_faults("main.rhai", &["syntax-error"]);
}
