//! What is published, and for which files.

use serde_json::json;

use super::{LIB, MAIN, PRIVATE_LIB, project_with};
use crate::support::{Editor, Project, code_of, lsp};

#[test]
fn closed_files_are_checked_too() {
    let project = project_with(PRIVATE_LIB);
    project.write("deep/er/a b#é.rhai", "let = 1;\n");
    let mut editor = Editor::start(&project);
    editor.expect_faults("deep/er/a b#é.rhai", &["syntax-error"]);
    let fault = editor.expect_faults("main.rhai", &["private-member"]).remove(0);
    assert_eq!(editor.text_in("main.rhai", fault.range), "open");
    assert_eq!(fault.severity, Some(lsp::DiagnosticSeverity::ERROR));
    assert_eq!(fault.source.as_deref(), Some("modlens"));
    assert_eq!(fault.related_information, None, "the client did not ask for it");
}

#[test]
fn every_workspace_folder_is_checked() {
    let project = Project::new(&[("one/a.rhai", "let = 1;\n"), ("two/b.rhai", MAIN)]);
    let folders = ["one", "two"].map(|name| json!({ "uri": project.uri(name), "name": name }));
    let mut editor =
        Editor::with_params(&project, json!({ "workspaceFolders": folders, "capabilities": {} }));
    editor.expect_faults("one/a.rhai", &["syntax-error"]);
    editor.expect_faults("two/b.rhai", &["unresolved-import"]);
}

#[test]
fn an_editor_without_a_folder_gets_those_of_its_open_files() {
    let project = project_with(PRIVATE_LIB);
    let mut editor = Editor::with_params(&project, json!({ "rootUri": null, "capabilities": {} }));
    editor.open("main.rhai");
    editor.expect_faults("main.rhai", &["private-member"]);
    project.write("lib.rhai", LIB);
    editor.expect_faults("main.rhai", &[]);
}

#[test]
fn an_untitled_buffer_imports_from_the_folder() {
    let project = project_with(PRIVATE_LIB);
    let mut editor = Editor::start(&project);
    let document =
        json!({ "uri": "untitled:Untitled-1", "languageId": "rhai", "version": 1, "text": MAIN });
    editor.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let published = editor
        .server
        .wait_for_first("its diagnostics", |it| it["params"]["uri"] == document["uri"]);
    assert_eq!(published["params"]["diagnostics"][0]["code"], "private-member");
}

#[test]
fn editing_a_module_refreshes_open_and_closed_importers() {
    let project = project_with(LIB);
    project.write("far.rhai", "import \"middle\" as middle;\nprint(middle::lib::open());\n");
    project.write("middle.rhai", "import \"lib\" as lib;\n");
    let mut editor = Editor::start(&project);
    editor.open("main.rhai");
    editor.open("lib.rhai");
    editor.expect_faults("main.rhai", &[]);

    editor.edit("lib.rhai", &[("fn", "private fn")]);
    editor.expect_faults("main.rhai", &["private-member"]);
    editor.expect_faults("far.rhai", &["private-member"]);

    editor.edit("lib.rhai", &[("private ", "")]);
    editor.expect_faults("main.rhai", &[]);
    editor.expect_faults("far.rhai", &[]);
}

#[test]
fn open_files_come_before_closed_ones() {
    let project = Project::new(&[("a.rhai", MAIN), ("z.rhai", MAIN)]);
    let mut editor = Editor::start(&project);
    editor.open("z.rhai");
    editor.expect_faults("z.rhai", &["unresolved-import"]);
    editor.expect_faults("a.rhai", &["unresolved-import"]);
    editor.open_with("lib.rhai", LIB);
    editor.expect_faults("a.rhai", &[]);
    let published = editor.server.received("textDocument/publishDiagnostics");
    let latest = published
        .iter()
        .rfind(|message| message["params"]["uri"] == project.uri("z.rhai").as_str());
    assert_eq!(latest.unwrap()["params"]["diagnostics"], json!([]));
}

#[test]
fn a_capable_client_gets_the_other_place_and_faded_code() {
    let project = project_with(PRIVATE_LIB);
    let capable = json!({ "relatedInformation": true, "tagSupport": { "valueSet": [1] } });
    let mut editor = Editor::with_capabilities(
        &project,
        json!({ "textDocument": { "publishDiagnostics": capable } }),
    );
    let fault = editor.expect_faults("main.rhai", &["private-member"]).remove(0);
    assert_eq!(fault.related_information.unwrap()[0].location.uri, project.uri("lib.rhai"));

    editor.open_with("other.rhai", "import \"lib\" as m;\n");
    let hint = editor
        .diagnostics_when("other.rhai", |all| all.iter().map(code_of).eq(["unused-import"]))
        .remove(0);
    assert_eq!(hint.tags, Some(vec![lsp::DiagnosticTag::UNNECESSARY]));
}

#[test]
fn a_wrong_setting_is_shown_in_its_file_until_it_is_mended() {
    let project = Project::new(&[
        ("modlens.toml", "[rhai]\nstrikt = true\n"),
        ("main.rhai", "print(ghost);\n"),
    ]);
    let mut editor = Editor::start(&project);
    let fault = editor.expect_faults("modlens.toml", &["invalid-config"]).remove(0);
    assert_eq!(fault.range.start.line, 1);
    assert_eq!(editor.text_in("modlens.toml", fault.range), "strikt");
    assert!(fault.message.contains("unknown key `strikt`"), "{}", fault.message);

    project.write("modlens.toml", "[rhai]\nstrict = true\n");
    editor.expect_faults("modlens.toml", &[]);
    editor.expect_faults("main.rhai", &["undefined-name"]);
}

#[test]
fn files_that_become_excluded_or_ignored_lose_their_diagnostics() {
    let project = Project::new(&[("vendor/a.rhai", "let = 1;\n"), ("out/b.rhai", "let = 1;\n")]);
    let mut editor = Editor::start(&project);
    editor.expect_faults("vendor/a.rhai", &["syntax-error"]);
    editor.expect_faults("out/b.rhai", &["syntax-error"]);
    project.write("modlens.toml", "exclude = [\"vendor/**\"]\n");
    editor.expect_faults("vendor/a.rhai", &[]);
    project.write(".gitignore", "out/\n");
    editor.expect_faults("out/b.rhai", &[]);
}
