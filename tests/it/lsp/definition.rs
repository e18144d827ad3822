//! Go to definition. The rules of each language are in `tests/cases`.

use serde_json::json;

use super::{LIB, MAIN, project_with};
use crate::support::{Editor, lsp};

#[test]
fn names_qualifiers_and_import_strings_lead_somewhere() {
    let project = project_with("// The library.\nfn open() { let count = 1; count }\n");
    let mut editor = Editor::start(&project);
    editor.open("main.rhai");
    for cursor in ["m::$0open", "m::op$0en", "m::open$0"] {
        assert_eq!(
            editor.definition("main.rhai", cursor),
            [editor.place("lib.rhai", "fn $0open")],
            "{cursor}"
        );
    }
    assert_eq!(editor.definition("main.rhai", "$0m::open"), [editor.place("main.rhai", "as $0m")]);
    assert_eq!(editor.definition("main.rhai", "\"l$0ib\""), [editor.place("lib.rhai", "$0// The")]);
    assert_eq!(
        editor.definition("lib.rhai", "; $0count"),
        [editor.place("lib.rhai", "let $0count")]
    );
}

#[test]
fn the_answer_follows_an_unsaved_module() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    editor.open_with("lib.rhai", &format!("\n\n{LIB}"));
    assert_eq!(editor.definition("main.rhai", "m::$0open")[0].position, lsp::Position::new(2, 3));
}

#[test]
fn a_client_that_takes_links_gets_all_three_ranges() {
    let project = project_with(LIB);
    let mut editor = Editor::with_capabilities(
        &project,
        json!({ "textDocument": { "definition": { "linkSupport": true } } }),
    );
    let mut answer = editor.ask("definition", "main.rhai", "m::$0open", json!({}));
    let link: lsp::LocationLink = serde_json::from_value(answer[0].take()).unwrap();
    assert_eq!(editor.text_in("main.rhai", link.origin_selection_range.unwrap()), "open");
    assert_eq!(editor.text_in("lib.rhai", link.target_selection_range), "open");
    assert_eq!(editor.text_in("lib.rhai", link.target_range), LIB.trim_end());
}

#[test]
fn where_there_is_nothing_the_answer_is_empty() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    assert_eq!(editor.definition("main.rhai", "imp$0ort"), []);
    editor.open_with("notes.txt", MAIN);
    assert_eq!(editor.definition("notes.txt", "m::$0open"), []);
    for name in ["main.rhai", "missing.rhai"] {
        let position = lsp::Position::new(99, 99);
        let params = json!({ "textDocument": { "uri": project.uri(name) }, "position": position });
        assert_eq!(editor.server.request("textDocument/definition", params), json!(null), "{name}");
    }
}

#[cfg(unix)]
#[test]
fn answers_keep_the_clients_spelling_of_a_linked_folder() {
    let project = crate::support::Project::new(&[("real/main.rhai", MAIN), ("real/lib.rhai", LIB)]);
    std::os::unix::fs::symlink(project.path("real"), project.path("link")).unwrap();
    let mut editor = Editor::with_params(
        &project,
        json!({ "rootUri": project.uri("link"), "capabilities": {} }),
    );
    editor.open("link/main.rhai");
    assert_eq!(
        editor.definition("link/main.rhai", "m::$0open"),
        [editor.place("link/lib.rhai", "fn $0open")]
    );
}
