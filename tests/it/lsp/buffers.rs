//! Buffers that are no files, and the ways in which an editor names its folder.

use serde_json::{Value, json};

use super::{LIB, MAIN, PRIVATE_LIB, project_with};
use crate::support::{Editor, Project};

fn open(editor: &Editor, uri: &str, language: &str, text: &str) {
    let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
    editor.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
}

/// The first that are sent for it.
fn diagnostics(editor: &mut Editor, uri: &str) -> Value {
    let mut published = editor.server.wait_for_first(uri, |it| it["params"]["uri"] == uri);
    published["params"]["diagnostics"].take()
}

/// The parameters of a rename of `open`, in a buffer that holds `MAIN`.
fn rename_in(uri: &str) -> Value {
    let position = json!({ "line": 1, "character": 9 });
    json!({ "textDocument": { "uri": uri }, "position": position, "newName": "shut" })
}

#[test]
fn an_unnamed_buffer_is_an_untitled_one_and_keeps_its_uri() {
    for uri in ["file://", "file:///"] {
        let project = project_with(LIB);
        let mut editor = Editor::start(&project);
        open(&editor, uri, "rhai", MAIN);
        assert_eq!(diagnostics(&mut editor, uri), json!([]));
        let edit = editor.server.request("textDocument/rename", rename_in(uri));
        assert_eq!(edit["changes"][uri][0]["newText"], "shut", "{edit}");
    }
}

#[test]
fn an_untitled_buffer_with_a_path_imports_from_there_and_hides_no_file() {
    let project = Project::new(&[
        ("my src/dep.luau", "return {}"),
        ("my src/new.luau", "return { saved = 1 }"),
        ("my src/user.luau", "print(require('./new').saved)"),
    ]);
    let mut editor = Editor::start(&project);
    let uri = format!("untitled:{}", project.uri("my src/new.luau").path());
    open(&editor, &uri, "luau", "print(require('./dep'))");
    assert_eq!(diagnostics(&mut editor, &uri), json!([]));
    let saved = editor.place("my src/new.luau", "$0saved");
    assert_eq!(editor.definition("my src/user.luau", "$0saved"), [saved]);
}

#[test]
fn an_old_client_names_its_folder_by_a_path() {
    let project = project_with(PRIVATE_LIB);
    let params = json!({ "rootUri": null, "rootPath": project.path(""), "capabilities": {} });
    Editor::with_params(&project, params).expect_faults("main.rhai", &["private-member"]);
}

#[test]
fn a_root_without_a_name_is_no_root() {
    let project = project_with(LIB);
    let roots = [
        json!({ "rootUri": "file://" }),
        json!({ "rootUri": "", "rootPath": "" }),
        json!({ "workspaceFolders": [{ "uri": "file://", "name": "" }] }),
    ];
    for mut params in roots {
        params["capabilities"] = json!({});
        let mut editor = Editor::with_params(&project, params);
        let symbols = editor.server.request("workspace/symbol", json!({ "query": "open" }));
        assert_eq!(symbols, json!([]));
    }
}
