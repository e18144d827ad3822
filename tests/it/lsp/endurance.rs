//! Floods and upheavals.

use serde_json::json;

use super::error_codes::METHOD_NOT_FOUND;
use super::{LIB, MAIN, PRIVATE_LIB, project_with};
use crate::support::{Editor, Project};

#[test]
fn ten_thousand_pipelined_edits_and_cancellations_leave_the_right_state() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    editor.open("main.rhai");
    let at = editor.at("main.rhai", "m::$0open");
    let mut last = 0;
    for turn in 0..10_000 {
        editor.set_text("main.rhai", &format!("{MAIN}// {turn}"));
        last = editor.server.send_request("textDocument/hover", at.clone());
        editor.server.notify("$/cancelRequest", json!({ "id": last }));
    }
    editor.set_text("main.rhai", &format!("{MAIN}m::gone();"));
    _ = editor.server.response(last);
    editor.expect_faults("main.rhai", &["unknown-member"]);
    assert_eq!(editor.definition("main.rhai", "m::$0open")[0].file, "lib.rhai");
}

#[test]
fn a_switch_of_branches_that_rewrites_every_file_is_followed() {
    const FOLDERS: usize = 200;
    let project = Project::new(&[]);
    let check_out = |lib: &str| {
        for folder in 0..FOLDERS {
            project.write(&format!("src/{folder}/main.rhai"), MAIN.replace("\"lib", "\"./lib"));
            project.write(&format!("src/{folder}/lib.rhai"), lib);
        }
    };
    check_out(LIB);
    let mut editor = Editor::start(&project);
    for (lib, codes) in
        [(PRIVATE_LIB, &["private-member"][..]), (LIB, &[]), (PRIVATE_LIB, &["private-member"])]
    {
        project.remove("src");
        check_out(lib);
        for folder in 0..FOLDERS {
            editor.expect_faults(&format!("src/{folder}/main.rhai"), codes);
        }
    }
}

#[test]
fn odd_spellings_of_a_uri_and_unknown_methods_do_no_harm() {
    let project = Project::new(&[("é 1/main.rhai", MAIN), ("é 1/lib.rhai", LIB)]);
    let mut editor = Editor::start(&project);
    let refusal = editor.server.try_request("textDocument/unheardOf", json!({})).unwrap_err();
    assert_eq!(refusal["code"], METHOD_NOT_FOUND);
    let spelled =
        project.uri("é 1/main.rhai").as_str().replace("%C3%A9", "%c3%a9").replace("main", "%6Dain");
    let mut definition = |uri: &str| {
        let params =
            json!({ "textDocument": { "uri": uri }, "position": { "line": 1, "character": 10 } });
        editor.server.request("textDocument/definition", params).to_string()
    };
    assert!(definition(&spelled).contains("lib.rhai"));
    assert_eq!(definition("file:///c%3A/Users/me/absent.rhai"), "null");
    let uri = "file:///c%3A/Users/me/new.rhai";
    let document = json!({ "uri": uri, "languageId": "rhai", "version": 1, "text": "let = 1;" });
    editor.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let report = editor.server.wait_for_first("its diagnostics", |it| it["params"]["uri"] == uri);
    assert_eq!(report["params"]["diagnostics"][0]["code"], "syntax-error");
}
