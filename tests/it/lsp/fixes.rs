//! Quick fixes and source actions.
//!
//! `fixes.txt` names each by its title and the cursor; it is applied, and must leave no fault.

use expect_test::expect_file;
use serde_json::{Value, json};

use super::{action_literals, capable_client, files_in, first_name, project_of};
use crate::support::Editor;

#[test]
fn each_fix_mends_its_fault() {
    let mut results = String::new();
    for case in include_str!("fixes.txt").split("=== ").skip(1) {
        let (heading, files) = case.split_once('\n').unwrap();
        let (title, at) = heading.split_once(" @ ").unwrap();
        let project = project_of(files);
        let main = first_name(files);
        let mut editor = Editor::with_capabilities(&project, capable_client());
        editor.open(main);

        let actions = actions(&mut editor, main, at);
        let Some(action) = actions.iter().find(|action| action["title"] == title) else {
            panic!("{case}has only {:?}", titles(&actions))
        };
        editor.apply(&action["edit"]);
        let changes = editor.changes();
        for (name, text) in files_in(&changes) {
            project.write(name, text);
        }

        // Hints may be left, but not the one that was to be mended.
        let mended = action["diagnostics"][0]["code"].as_str().unwrap_or("error");
        let mut left = project.check();
        left.retain(|finding| !finding.contains(" hint ") || finding.ends_with(mended));
        assert!(left.is_empty(), "{case}became\n{changes}with {left:?}");
        results += &format!("=== {title}\n{changes}");
    }
    expect_file!["fixes.expected.txt"].assert_eq(&results);
}

#[test]
fn a_fix_keeps_the_line_ends_of_its_file() {
    let project = project_of("--- a.rhai\nprint(1);\r\nm::f();\r\n--- m.rhai\nfn f() {}");
    let main = "a.rhai";
    let mut editor = Editor::with_capabilities(&project, capable_client());
    let action = actions(&mut editor, main, "$0m::").remove(0);
    editor.apply(&action["edit"]);
    assert_eq!(editor.text(main), "import \"m\" as m;\r\nprint(1);\r\nm::f();\r\n");
}

#[test]
fn a_client_that_cannot_create_files_is_not_asked_to() {
    let project = project_of("--- a.rhai\nimport \"m\";");
    let main = "a.rhai";
    let capabilities = json!({ "textDocument": { "codeAction": action_literals() } });
    let actions = actions(&mut Editor::with_capabilities(&project, capabilities), main, "$0\"m");
    assert_eq!(titles(&actions), ["Allow `unresolved-import` on this line"]);
}

#[test]
fn a_client_that_takes_no_literals_gets_commands_if_it_can_apply_edits() {
    let project = project_of("--- a.rhai\nm::f();\n--- m.rhai\nfn f() {}");
    let main = "a.rhai";
    assert!(actions(&mut Editor::start(&project), main, "$0m::").is_empty());

    let capabilities = json!({ "workspace": { "applyEdit": true } });
    let mut editor = Editor::with_capabilities(&project, capabilities);
    editor.open(main);
    let command = actions(&mut editor, main, "$0m::").remove(0);
    assert!(command.get("edit").is_none());
    let announced = editor.offered["executeCommandProvider"]["commands"].as_array().unwrap();
    assert!(announced.contains(&command["command"]));
    editor.server.request("workspace/executeCommand", command.clone());
    let request = editor.server.wait_for("workspace/applyEdit");
    editor.apply(&request["params"]["edit"]);
    assert_eq!(editor.text(main), "import \"m\" as m;\nm::f();\n");

    let refusal = editor.server.try_request("workspace/executeCommand", command).unwrap_err();
    assert!(refusal["message"].as_str().unwrap().contains("has changed"), "{refusal}");
}

fn actions(editor: &mut Editor, file: &str, at: &str) -> Vec<Value> {
    let position = editor.place(file, at).position;
    let range = json!({ "start": position, "end": position });
    let more = json!({ "range": range, "context": { "diagnostics": [] } });
    serde_json::from_value(editor.ask("codeAction", file, at, more)).unwrap()
}

fn titles(actions: &[Value]) -> Vec<&Value> {
    actions.iter().map(|action| &action["title"]).collect()
}
