//! A fault in `modlens.toml` reaches every kind of client, and leaves when it is mended.

use serde_json::{Value, json};

use crate::support::{Editor, Project};

const CONFIG: &str = "modlens.toml";
const BROKEN: &str = "[rhai]\nstrcit = true\n";

fn project() -> Project {
    Project::new(&[(CONFIG, BROKEN), ("main.rhai", "1")])
}

fn pulling_client() -> Value {
    json!({ "textDocument": { "diagnostic": {}, "publishDiagnostics": {} } })
}

fn pull_workspace(editor: &mut Editor, held: Value) -> Value {
    let params = json!({ "previousResultIds": held });
    editor.server.request("workspace/diagnostic", params)["items"][0].take()
}

fn wait_for_message(editor: &mut Editor, words: &str) -> Value {
    editor.server.wait_for_first(words, |it| {
        let message = it["params"]["message"].as_str().unwrap_or_default();
        it["method"] == "window/showMessage" && message.contains(words)
    })
}

#[test]
fn it_is_pushed_even_to_a_client_that_pulls_for_its_documents() {
    let pushed_to = json!({ "textDocument": { "publishDiagnostics": {} } });
    for capabilities in [pushed_to, pulling_client()] {
        let project = project();
        let mut editor = Editor::with_capabilities(&project, capabilities);
        editor.expect_faults(CONFIG, &["invalid-config"]);
        project.write(CONFIG, "");
        editor.expect_faults(CONFIG, &[]);
        assert!(editor.server.received("window/showMessage").is_empty());
    }
}

#[test]
fn once_the_client_pulls_the_workspace_it_is_not_pushed_too() {
    let project = project();
    let mut editor = Editor::with_capabilities(&project, pulling_client());
    editor.expect_faults(CONFIG, &["invalid-config"]);
    let report = pull_workspace(&mut editor, json!([]));
    assert_eq!(report["items"][0]["code"], "invalid-config");
    editor.expect_faults(CONFIG, &[]);

    editor.open_with(CONFIG, "");
    let held = json!([{ "uri": report["uri"], "value": report["resultId"] }]);
    assert_eq!(pull_workspace(&mut editor, held)["items"], json!([]));
}

#[test]
fn the_workspace_holds_the_settings_of_a_lone_file() {
    let project = project();
    let mut editor = Editor::with_params(&project, json!({ "capabilities": pulling_client() }));
    editor.open("main.rhai");
    assert_eq!(pull_workspace(&mut editor, json!([]))["uri"], project.uri(CONFIG).as_str());
}

#[test]
fn a_client_that_shows_no_diagnostics_is_told_once_in_a_message() {
    let project = project();
    let mut editor = Editor::start(&project);
    let message = wait_for_message(&mut editor, "modlens.toml:2: unknown key `strcit`");
    assert_eq!(message["params"]["type"], 1);
    project.write("other.rhai", "let = 1;");
    editor.expect_faults("other.rhai", &["syntax-error"]);
    assert_eq!(editor.server.received("window/showMessage").len(), 1);

    editor.open_with(CONFIG, "");
    wait_for_message(&mut editor, "modlens.toml is valid again");
    editor.open_with(CONFIG, "wrong = 1");
    wait_for_message(&mut editor, "unknown key `wrong`");
    project.remove(CONFIG);
    editor.close(CONFIG);
    wait_for_message(&mut editor, "modlens.toml has been removed");
}
