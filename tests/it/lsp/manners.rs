//! Pulled diagnostics, progress, and workspace folders.

use serde_json::{Value, json};

use super::{LIB, MAIN, PRIVATE_LIB, project_with};
use crate::support::{Editor, Project};

fn pulling_client() -> Value {
    json!({
        "textDocument": { "diagnostic": {} },
        "workspace": { "diagnostics": { "refreshSupport": true } },
    })
}

#[test]
fn a_client_that_pulls_gets_nothing_pushed_and_is_told_to_ask_again() {
    let project = project_with(PRIVATE_LIB);
    let mut editor = Editor::with_capabilities(&project, pulling_client());
    editor.open("main.rhai");
    let first = editor.ask_about("diagnostic", "main.rhai");
    assert_eq!(first["items"][0]["code"], "private-member");
    let again = json!({ "previousResultId": first["resultId"] });
    assert_eq!(editor.ask("diagnostic", "main.rhai", "", again.clone())["kind"], "unchanged");
    editor.open_with("lib.rhai", LIB);
    editor.server.wait_for("workspace/diagnostic/refresh");
    assert_eq!(editor.ask("diagnostic", "main.rhai", "", again)["items"], json!([]));
    assert!(editor.server.received("textDocument/publishDiagnostics").is_empty());
    assert!(Editor::start(&project).offered.get("diagnosticProvider").is_none());
}

#[test]
fn closed_files_are_pulled_and_cleared() {
    let project = project_with(PRIVATE_LIB);
    let mut editor = Editor::with_capabilities(&project, pulling_client());
    let pull = |editor: &mut Editor, held: Value| {
        let params = json!({ "previousResultIds": held });
        let report = editor.server.request("workspace/diagnostic", params);
        let items = report["items"].as_array().unwrap();
        items.iter().find(|it| it["uri"] == project.uri("main.rhai").as_str()).unwrap().clone()
    };
    let first = pull(&mut editor, json!([]));
    assert_eq!(first["items"][0]["code"], "private-member");
    let held = json!([{ "uri": first["uri"], "value": first["resultId"] }]);
    assert_eq!(pull(&mut editor, held.clone())["kind"], "unchanged");
    editor.open_with("lib.rhai", LIB);
    assert_eq!(pull(&mut editor, held)["items"], json!([]));
}

#[test]
fn indexing_shows_progress_only_to_a_client_that_takes_it() {
    let project = project_with(PRIVATE_LIB);
    let mut editor =
        Editor::with_capabilities(&project, json!({ "window": { "workDoneProgress": true } }));
    editor.server.wait_for_first("the end", |it| it["params"]["value"]["kind"] == "end");
    let progress = editor.server.received("$/progress");
    let steps: Vec<&Value> = progress.iter().map(|it| &it["params"]["value"]["kind"]).collect();
    assert_eq!(steps, ["begin", "report", "end"]);
    let mut plain = Editor::start(&project);
    plain.expect_faults("main.rhai", &["private-member"]);
    assert!(plain.server.received("window/workDoneProgress/create").is_empty());
}

#[test]
fn folders_come_and_go() {
    let project = Project::new(&[
        ("one/main.rhai", MAIN),
        ("one/lib.rhai", PRIVATE_LIB),
        ("two/main.rhai", MAIN),
    ]);
    let folder = |name| json!([{ "uri": project.uri(name), "name": name }]);
    let mut editor = Editor::with_params(
        &project,
        json!({ "workspaceFolders": folder("one"), "capabilities": {} }),
    );
    editor.expect_faults("one/main.rhai", &["private-member"]);
    editor.server.notify(
        "workspace/didChangeWorkspaceFolders",
        json!({ "event": { "added": folder("two"), "removed": folder("one") } }),
    );
    editor.expect_faults("two/main.rhai", &["unresolved-import"]);
    editor.expect_faults("one/main.rhai", &[]);
    project.write("two/lib.rhai", LIB);
    editor.expect_faults("two/main.rhai", &[]);
}

#[test]
fn a_lone_file_finds_its_neighbours() {
    let project = project_with(LIB);
    let mut editor = Editor::with_params(&project, json!({ "capabilities": {} }));
    editor.open("lib.rhai");
    let context = json!({ "context": { "includeDeclaration": false } });
    let found = editor.ask("references", "lib.rhai", "$0open", context);
    assert_eq!(found[0]["uri"], project.uri("main.rhai").as_str());
}

#[test]
fn a_new_luaurc_takes_effect() {
    let project = Project::new(&[("main.luau", "require('@lib/m')"), ("lib/m.luau", "return {}")]);
    let mut editor = Editor::start(&project);
    editor.expect_faults("main.luau", &["unresolved-import"]);
    project.write(".luaurc", r#"{ "aliases": { "lib": "lib" } }"#);
    editor.expect_faults("main.luau", &[]);
}
