//! Clients of earlier and later versions of the protocol.

use serde_json::json;

use super::{LIB, project_with};
use crate::support::{Connection, Editor};

#[test]
fn unknown_values_are_passed_over_and_the_known_ones_beside_them_count() {
    let project = project_with(LIB);
    let formats = json!(["html", "markdown", "latex"]);
    let capabilities = json!({
        "general": { "positionEncodings": ["utf-7", "utf-8"] },
        "workspace": {
            "workspaceEdit": {
                "documentChanges": true,
                "resourceOperations": ["copy", "create"],
                "failureHandling": "retry",
            },
        },
        "textDocument": {
            "hover": { "contentFormat": formats },
            "completion": { "completionItem": { "documentationFormat": formats } },
            "signatureHelp": { "signatureInformation": { "documentationFormat": formats } },
            "foldingRange": { "foldingRangeKind": { "valueSet": ["custom", "comment"] } },
            "documentSymbol": { "symbolKind": { "valueSet": [1, 999] } },
            "publishDiagnostics": { "tagSupport": { "valueSet": [99, 1] } },
        },
    });
    let params =
        json!({ "rootUri": project.uri(""), "trace": "compact", "capabilities": capabilities });
    let mut editor = Editor::with_params(&project, params);
    assert_eq!(editor.offered["positionEncoding"], "utf-8");
    let hover = editor.ask("hover", "main.rhai", "m::$0open", json!({}));
    assert_eq!(hover["contents"]["kind"], "markdown");
    let edit = editor.ask("rename", "main.rhai", "m::$0open", json!({ "newName": "shut" }));
    assert!(edit["documentChanges"].is_array(), "{edit}");
}

#[test]
fn unknown_values_fail_no_later_message() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    editor.server.notify("$/setTrace", json!({ "value": "compact" }));
    let shown = json!({ "label": "f()", "documentation": { "kind": "html", "value": "" } });
    let context = json!({ "context": {
        "triggerKind": 99,
        "isRetrigger": true,
        "activeSignatureHelp": { "signatures": [shown] },
    }});
    let help = editor.ask("signatureHelp", "main.rhai", "open($0", context);
    assert_eq!(help["signatures"][0]["label"], "open()");
    let context = json!({ "context": { "triggerKind": 99 } });
    let completions = editor.ask("completion", "main.rhai", "m::$0", context);
    assert_eq!(completions["items"][0]["label"], "open");
}

#[test]
fn the_id_of_the_client_may_be_passed() {
    let project = project_with(LIB);
    for arguments in [&["lsp", "--clientProcessId=1"][..], &["lsp", "--clientProcessId", "1"]] {
        let mut server = Connection::new(&mut project.command(arguments));
        let answer = server.request("initialize", json!({ "capabilities": {} }));
        assert_eq!(answer["serverInfo"]["name"], "modlens");
    }
}
