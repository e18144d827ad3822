//! How the server starts and ends, and what it does with messages that it cannot take.

use serde_json::{Value, json};

use super::error_codes::{
    INVALID_PARAMS, INVALID_REQUEST, METHOD_NOT_FOUND, PARSE_ERROR, SERVER_NOT_INITIALIZED,
};
use super::{LIB, MAIN, project_with, watching_client};
use crate::support::{Connection, Editor, Project, frame, notification};

fn exit(server: &mut Connection) -> i32 {
    server.send(json!({ "jsonrpc": "2.0", "method": "exit" }));
    server.exit_status()
}

fn assert_still_answers(editor: &mut Editor) {
    assert_eq!(
        editor.definition("main.rhai", "m::$0open"),
        [editor.place("lib.rhai", "fn $0open")]
    );
}

#[test]
fn shutdown_takes_null_empty_or_no_parameters() {
    let project = Project::new(&[]);
    for params in [Some(Value::Null), Some(json!({})), None] {
        let mut server = Editor::start(&project).server;
        let mut request = json!({ "jsonrpc": "2.0", "id": "last", "method": "shutdown" });
        if let Some(params) = params {
            request["params"] = params;
        }
        server.send(request);
        assert_eq!(server.response("last"), Ok(Value::Null));
        assert_eq!(exit(&mut server), 0);
    }
}

#[test]
fn exit_ends_the_process_while_its_input_is_open_and_a_reply_is_owed() {
    let project = project_with(LIB);
    let mut server = Editor::with_capabilities(&project, watching_client()).server;
    server.answers_requests = false;
    server.wait_for("client/registerCapability");
    let shutdown = server.send_request("shutdown", Value::Null);
    assert_eq!(exit(&mut server), 0);
    assert_eq!(server.response(shutdown), Ok(Value::Null));
}

#[test]
fn ending_without_shutdown_is_a_failure() {
    let project = project_with(LIB);
    assert_eq!(exit(&mut Editor::start(&project).server), 1);
    let mut server = Editor::start(&project).server;
    server.close_input();
    assert_eq!(server.exit_status(), 1);
}

#[test]
fn requests_out_of_turn_are_refused() {
    let project = Project::new(&[]);
    let mut server = Connection::new(&mut project.command(&["lsp", "--stdio"]));
    let refusal = |server: &mut Connection, method| {
        server.try_request(method, json!({ "capabilities": {} })).unwrap_err()["code"].take()
    };
    assert_eq!(refusal(&mut server, "textDocument/definition"), SERVER_NOT_INITIALIZED);
    assert_eq!(
        server.request("initialize", json!({ "capabilities": {} }))["serverInfo"]["name"],
        "modlens"
    );
    assert_eq!(refusal(&mut server, "initialize"), INVALID_REQUEST);
    assert_eq!(refusal(&mut server, "no/suchMethod"), METHOD_NOT_FOUND);
    assert_eq!(refusal(&mut server, "textDocument/definition"), INVALID_PARAMS);
    server.request("shutdown", Value::Null);
    assert_eq!(refusal(&mut server, "textDocument/definition"), INVALID_REQUEST);
}

#[test]
fn a_message_that_cannot_be_read_is_refused_and_the_server_goes_on() {
    let project = project_with(LIB);
    let bodies = [
        ("{ \"id\": ", json!(null), PARSE_ERROR),
        ("", json!(null), PARSE_ERROR),
        ("{ \"id\": 77 }", json!(77), INVALID_REQUEST),
    ];
    for (body, id, code) in bodies {
        let mut editor = Editor::start(&project);
        editor.server.send_bytes(frame(body));
        assert_eq!(editor.server.response(id).unwrap_err()["code"], code, "{body}");
        assert_still_answers(&mut editor);
    }
}

#[test]
fn other_headers_and_stray_lines_are_passed_over() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    for bytes in [
        "Content-Type: application/vscode-jsonrpc; charset=utf-8\r\n",
        "X-Trace: 1\r\n",
        "\r\nhello\n\n",
    ] {
        editor.server.send_bytes(bytes);
        assert_still_answers(&mut editor);
    }
}

/// JavaScript strings can hold half a surrogate pair, and Vim's buffers any byte.
#[test]
fn text_that_is_not_unicode_keeps_its_columns() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    let text = MAIN.replace("print(m::open", "/* @ \\ud83c 🍵 */ print(m::shut");
    for broken in [&b"\\ud83c"[..], b"\\uDF75", b"\xff"] {
        editor.open_with("main.rhai", MAIN);
        let document = json!({ "uri": project.uri("main.rhai"), "version": -1 });
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        let message = notification("textDocument/didChange", params)
            .to_string()
            .replace('🍵', "\\ud83c\\udf75");
        let (before, after) = message.rsplit_once("/* @").unwrap();
        let body = [before.as_bytes(), b"/* ", broken, after.as_bytes()].concat();
        editor.server.send_bytes(frame(body));
        editor.change("main.rhai", json!([]), &text);
        let faults = editor.expect_faults("main.rhai", &["unknown-member"]);
        assert_eq!(editor.text_in("main.rhai", faults[0].range), "shut");
    }
}
