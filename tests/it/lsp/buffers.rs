//! Buffers that are no files, and the ways in which an editor names its folder.

use serde_json::{Value, json};

use super::{LIB, MAIN, PRIVATE_LIB, capable_client, project_with};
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
fn no_import_is_offered_of_a_buffer_that_is_no_file() {
    let project = Project::new(&[("main.rhai", "print(zeb)"), ("zoo.rhai", "fn zebu() {}")]);
    let mut editor = Editor::start(&project);
    for uri in old_revisions(&project).into_iter().chain(["untitled:a.rhai".to_owned()]) {
        open(&editor, &uri, "rhai", "fn zebra() {}");
    }
    let items = editor.completions("main.rhai", "zeb$0");
    let labels = items.iter().map(|item| item.label.as_str());
    assert_eq!(labels.filter(|it| it.contains("zeb")).collect::<Vec<_>>(), ["zoo::zebu"]);
}

fn old_revisions(project: &Project) -> [String; 3] {
    let root = project.uri("");
    let root = root.path();
    [
        format!("git:{root}/main.rhai?ref=HEAD"),
        format!("fugitive://{root}/.git//0/main.rhai"),
        format!("diffview://{root}/.git/abc123/main.rhai"),
    ]
}

#[test]
fn an_old_revision_gets_no_edits_and_hinders_none() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    // Were it a part of the program, this call would come to mean the renamed function.
    let old_text = format!("{MAIN}m::shut();");
    for uri in old_revisions(&project) {
        open(&editor, &uri, "rhai", &old_text);
    }
    let untitled = "untitled:Untitled-1";
    open(&editor, untitled, "rhai", MAIN);
    let edited = |edit: Value| -> Vec<String> {
        let uris = edit["changes"].as_object().unwrap().keys();
        let mut names: Vec<_> = uris.map(|uri| project.name(&uri.parse().unwrap())).collect();
        names.sort();
        names
    };

    let rename = editor.ask("rename", "lib.rhai", "$0open", json!({ "newName": "shut" }));
    assert_eq!(edited(rename), ["lib.rhai", "main.rhai", untitled]);
    let files = json!([{ "oldUri": project.uri("lib.rhai"), "newUri": project.uri("new.rhai") }]);
    let moving = editor.server.request("workspace/willRenameFiles", json!({ "files": files }));
    assert_eq!(edited(moving), ["main.rhai", untitled]);
}

#[test]
fn an_old_revision_can_be_read_but_starts_no_edit() {
    let project = project_with(LIB);
    let mut editor = Editor::with_capabilities(&project, capable_client());
    let untitled = "untitled:Untitled-1".to_owned();
    for uri in old_revisions(&project).into_iter().chain([untitled.clone()]) {
        open(&editor, &uri, "rhai", &format!("{MAIN}m::opne( );"));
        let start = json!({ "line": 0, "character": 0 });
        let mut params = rename_in(&uri);
        params["range"] = json!({ "start": start, "end": { "line": 9, "character": 0 } });
        params["context"] = json!({ "diagnostics": [] });
        params["options"] = json!({ "tabSize": 4, "insertSpaces": true });
        let mut ask =
            |verb| editor.server.try_request(&format!("textDocument/{verb}"), params.clone());

        for verb in ["prepareRename", "rename"] {
            let is_refused = ask(verb).is_err_and(|it| it.to_string().contains("old revision"));
            assert_eq!(is_refused, uri != untitled, "{verb} in {uri}");
        }
        for verb in ["codeAction", "formatting", "rangeFormatting"] {
            assert_eq!(ask(verb).unwrap().get(0).is_some(), uri == untitled, "{verb} in {uri}");
        }
        assert_eq!(ask("definition").unwrap()[0]["uri"], project.uri("lib.rhai").as_str());
    }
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
