//! Formatting in the editor.

use serde_json::{Value, json};

use crate::support::{Editor, Project};

fn request(
    editor: &mut Editor,
    project: &Project,
    name: &str,
    range: Value,
) -> Result<Value, Value> {
    let method =
        if range.is_null() { "textDocument/formatting" } else { "textDocument/rangeFormatting" };
    let options = json!({ "tabSize": 2, "insertSpaces": true });
    let document = json!({ "uri": project.uri(name) });
    let params = json!({ "textDocument": document, "range": range, "options": options });
    editor.server.try_request(method, params)
}

#[test]
fn edits_are_small_and_follow_the_editor_unless_the_settings_say_otherwise() {
    let text = "let s=\"🍵\"+s;\r\nif s{1}\r\n";
    let project = Project::new(&[
        ("a.rhai", text),
        ("own/a.rhai", text),
        ("own/modlens.toml", "[format]\nindent = 3"),
    ]);
    let mut editor = Editor::start(&project);
    let second_line =
        json!({ "start": { "line": 1, "character": 0 }, "end": { "line": 2, "character": 0 } });
    for (name, range, expected) in [
        ("a.rhai", Value::Null, "let s = \"🍵\" + s;\r\nif s {\r\n  1\r\n}\r\n"),
        ("own/a.rhai", second_line, "let s=\"🍵\"+s;\r\nif s {\r\n   1\r\n}\r\n"),
    ] {
        let edits = request(&mut editor, &project, name, range).unwrap();
        let is_insertion = |edit: &Value| edit["range"]["start"] == edit["range"]["end"];
        assert!(edits.as_array().unwrap().iter().all(is_insertion));
        editor.apply_to(name, &edits);
        assert_eq!(editor.text(name), expected);
    }
}

#[test]
fn it_is_offered_for_rhai_alone_and_refused_with_the_reason() {
    let project = Project::new(&[("bad.rhai", "let = 1;"), ("a.luau", "local  a")]);
    let mut editor = Editor::with_capabilities(
        &project,
        json!({ "textDocument": { "formatting": { "dynamicRegistration": true } } }),
    );
    let registered = editor.server.wait_for("client/registerCapability");
    assert_eq!(
        registered["params"]["registrations"][0]["registerOptions"]["documentSelector"],
        json!([{ "language": "rhai" }])
    );
    assert_eq!(request(&mut editor, &project, "a.luau", Value::Null), Ok(Value::Null));
    let refusal = request(&mut editor, &project, "bad.rhai", Value::Null).unwrap_err();
    assert!(refusal["message"].as_str().unwrap().contains("syntax error on line 1"));
}
