//! tower-lsp lets handlers overlap and runs them all on the task that reads. None of that may show.

use serde_json::{Value, json};

use super::error_codes::{CONTENT_MODIFIED, REQUEST_CANCELLED};
use super::{LIB, MAIN, PRIVATE_LIB, capable_client, project_with, watching_client};
use crate::support::{Editor, frame, notification};

const DEFINITION: &str = "textDocument/definition";

/// A module that takes far longer to analyse than a message takes to read.
fn large_lib() -> String {
    let function = |n| format!("fn f{n}(a) {{ let b = a + {n}; b * b }}\n");
    let functions: String = (0..20_000).map(function).collect();
    functions + LIB
}

#[test]
fn a_burst_of_edits_among_requests_keeps_its_order() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    editor.open("main.rhai");
    let mut name = "open".to_owned();
    let mut ids = Vec::new();
    for letter in ('a'..='z').cycle().take(300) {
        name.push(letter);
        editor.edit("main.rhai", &[("())", &format!("{letter}())"))]);
        ids.push(editor.server.send_request(DEFINITION, editor.at("main.rhai", "$0m::")));
    }
    let faults = editor.expect_faults("main.rhai", &["unknown-member"]);
    assert!(faults[0].message.contains(&name), "{}", faults[0].message);

    let last = ids.pop().unwrap();
    assert!(editor.server.response(last).is_ok(), "no edit followed the last request");
    let declaration = json!(editor.place("main.rhai", "as $0m").position);
    for id in ids {
        match editor.server.response(id) {
            Ok(places) => assert_eq!(places[0]["range"]["start"], declaration),
            Err(error) => assert_eq!(error["code"], CONTENT_MODIFIED),
        }
    }
}

#[test]
fn a_cancellation_and_an_edit_get_through_to_a_running_request() {
    let project = project_with(&large_lib());
    let cancellation = notification("$/cancelRequest", json!({ "id": "slow" }));
    let document = json!({ "uri": project.uri("main.rhai"), "version": 9 });
    let change = json!({ "textDocument": document, "contentChanges": [{ "text": "" }] });
    let edit = notification("textDocument/didChange", change);
    for (interruption, code) in [(cancellation, REQUEST_CANCELLED), (edit, CONTENT_MODIFIED)] {
        let mut editor = Editor::start(&project);
        editor.open("main.rhai");
        let params = editor.at("main.rhai", "m::$0open");
        let answer = overtaken(&mut editor, DEFINITION, params, interruption);
        assert_eq!(answer.unwrap_err()["code"], code);
    }
}

/// Sends a request and a notification in one write, so that the second overtakes the first.
fn overtaken(editor: &mut Editor, method: &str, params: Value, by: Value) -> Result<Value, Value> {
    let request = json!({ "jsonrpc": "2.0", "id": "slow", "method": method, "params": params });
    let frames = [request, by].map(|message| frame(message.to_string()));
    editor.server.send_bytes(frames.concat());
    editor.server.response("slow")
}

#[test]
fn after_an_edit_to_another_document_the_answer_is_of_its_new_text() {
    let project = project_with(&large_lib());
    let mut editor = Editor::with_capabilities(&project, capable_client());
    editor.open("main.rhai");
    editor.open("lib.rhai");
    let document = json!({ "uri": project.uri("lib.rhai"), "version": 9 });
    let changes = json!([{ "text": format!("\n\n{LIB}") }]);
    let change = json!({ "textDocument": document, "contentChanges": changes });
    let edit = notification("textDocument/didChange", change);
    let mut params = editor.at("main.rhai", "m::$0open");
    params["newName"] = "shut".into();

    let answer = overtaken(&mut editor, "textDocument/rename", params, edit).unwrap();
    let changes = answer["documentChanges"].as_array().unwrap();
    let in_lib = changes.iter().find(|it| it["textDocument"] == document).unwrap();
    assert_eq!(in_lib["edits"][0]["range"]["start"]["line"], 2);
}

#[test]
fn opening_or_closing_fails_a_request_only_if_the_text_changes() {
    let project = project_with(&large_lib());
    let uri = project.uri("main.rhai");
    let unsaved = format!("{MAIN}// unsaved");
    for (text, refusal) in [(MAIN, None), (&unsaved, Some(json!(CONTENT_MODIFIED)))] {
        let document = json!({ "uri": uri, "languageId": "rhai", "version": 1, "text": text });
        for method in ["textDocument/didOpen", "textDocument/didClose"] {
            let mut editor = Editor::start(&project);
            if method == "textDocument/didClose" {
                editor.open_with("main.rhai", text);
            }
            let params = editor.at("main.rhai", "m::$0open");
            let news = notification(method, json!({ "textDocument": document }));
            let answer = overtaken(&mut editor, DEFINITION, params, news);
            assert_eq!(answer.err().map(|error| error["code"].clone()), refusal, "{method}");
        }
    }
}

#[test]
fn a_client_that_is_slow_to_reply_holds_nothing_up() {
    let project = project_with(PRIVATE_LIB);
    let mut editor = Editor::with_capabilities(&project, watching_client());
    editor.server.answers_requests = false;
    let question = editor.server.wait_for("client/registerCapability");

    let params = editor.at("main.rhai", "$0m::open");
    let ids: Vec<u64> =
        (0..16).map(|_| editor.server.send_request(DEFINITION, params.clone())).collect();
    let (cancelled, kept) = ids.split_at(8);
    for id in cancelled {
        editor.server.notify("$/cancelRequest", json!({ "id": id }));
    }
    assert!(kept.iter().all(|&id| editor.server.response(id).is_ok()));
    editor.expect_faults("main.rhai", &["private-member"]);

    // A late reply panics tower-lsp if a cancelled handler was the one that asked.
    editor.server.send(json!({ "jsonrpc": "2.0", "id": question["id"], "result": null }));
    assert_eq!(editor.definition("main.rhai", "$0m::open"), [editor.place("main.rhai", "as $0m")]);
}
