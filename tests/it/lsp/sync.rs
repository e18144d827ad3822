//! The server's copy of a buffer, and positions in it.

use serde_json::{Value, json};

use super::{LIB, MAIN, PRIVATE_LIB, project_with};
use crate::support::{Editor, Project, lsp};

const WIDE: &str = "import \"lib\" as m;\nprint(\"é🍵\" + m::shut());\n";

fn editor_offering<'a>(project: &'a Project, encodings: &[&str]) -> Editor<'a> {
    Editor::with_capabilities(project, json!({ "general": { "positionEncodings": encodings } }))
}

fn change(start: (u32, u32), end: (u32, u32), text: &str) -> Value {
    let [start, end] = [start, end].map(|(line, column)| lsp::Position::new(line, column));
    json!({ "range": { "start": start, "end": end }, "text": text })
}

/// The fault lies on `name` only if the server's text agrees with the editor's up to there.
fn assert_unknown_member(editor: &mut Editor, name: &str) {
    let faults = editor.expect_faults("main.rhai", &["unknown-member"]);
    assert_eq!(editor.text_in("main.rhai", faults[0].range), name);
    assert!(faults[0].message.contains(&format!("`{name}")), "{faults:?}");
}

#[test]
fn whole_texts_and_ranges_mix() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    assert_eq!(
        editor.offered["textDocumentSync"]["change"],
        json!(lsp::TextDocumentSyncKind::INCREMENTAL)
    );
    editor.open("main.rhai");
    editor.set_text("main.rhai", WIDE);
    assert_unknown_member(&mut editor, "shut");
    editor.edit("main.rhai", &[("shut", "open")]);
    editor.expect_faults("main.rhai", &[]);
    let changes = json!([{ "text": MAIN }, change((1, 9), (1, 13), "lock")]);
    editor.change("main.rhai", changes, &MAIN.replace("open", "lock"));
    assert_unknown_member(&mut editor, "lock");
}

#[test]
fn each_edit_of_a_change_sees_those_before_it() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    editor.open("main.rhai");
    editor.edit(
        "main.rhai",
        &[("import", "// a\n// b\nimport"), ("open", "shut"), ("b\n", "\n\n"), ("hu", "hou")],
    );
    assert_unknown_member(&mut editor, "shout");
}

#[test]
fn lines_end_at_lf_crlf_and_cr_only() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    for ending in ["\n", "\r\n", "\r"] {
        let text = format!("/* \u{2028} \u{85} \u{c} */{ending}{}", MAIN.replace('\n', ending));
        editor.open_with("main.rhai", &text);
        editor.edit("main.rhai", &[("open", "shut")]);
        assert_unknown_member(&mut editor, "shut");
        editor.edit("main.rhai", &[(&format!("m;{ending}"), "m; "), ("shut", "lock")]);
        assert_unknown_member(&mut editor, "lock");
        editor.close("main.rhai");
    }
}

#[test]
fn columns_count_in_the_agreed_encoding() {
    let project = project_with("/* 🍵 */ fn open() { 1 }\n");
    let offers = [
        (&[][..], "utf-16", 17, 12),
        (&["utf-16"], "utf-16", 17, 12),
        (&["utf-16", "utf-8"], "utf-8", 20, 14),
    ];
    for (encodings, agreed, use_column, declaration_column) in offers {
        let mut editor = editor_offering(&project, encodings);
        assert_eq!(editor.offered["positionEncoding"], agreed);
        editor.open_with("main.rhai", WIDE);
        let faults = editor.expect_faults("main.rhai", &["unknown-member"]);
        assert_eq!(faults[0].range.start, lsp::Position::new(1, use_column));

        editor.edit("main.rhai", &[("🍵", "𝄞🍵𝄞"), ("é𝄞", ""), ("shut", "lock")]);
        assert_unknown_member(&mut editor, "lock");
        editor.edit("main.rhai", &[("lock", "open")]);
        assert_eq!(
            editor.definition("main.rhai", "m::$0open")[0].position,
            lsp::Position::new(0, declaration_column)
        );
    }
}

#[test]
fn positions_that_do_not_exist_are_clamped() {
    let project = project_with(LIB);
    for encoding in ["utf-8", "utf-16"] {
        let mut editor = editor_offering(&project, &[encoding]);
        editor.open_with("main.rhai", "import \"lib\" as m\r\n/*🍵*/");
        let past_the_line = change((0, 999), (0, 999), ";");
        let inside_a_character = change((1, 3), (1, 3), "x");
        let past_the_text = change((999, 0), (u32::MAX, u32::MAX), "m::shut();");
        let changes = json!([past_the_line, inside_a_character, past_the_text]);
        editor.change("main.rhai", changes, "import \"lib\" as m;\r\n/*x🍵*/m::shut();");
        assert_unknown_member(&mut editor, "shut");
    }
}

#[test]
fn a_buffer_wins_over_the_disk_until_it_is_closed() {
    let project = project_with(PRIVATE_LIB);
    let mut editor = Editor::start(&project);
    editor.expect_faults("main.rhai", &["private-member"]);
    editor.open_with("lib.rhai", "fn open() { 1 }\nlet = 2;\n");
    editor.expect_faults("lib.rhai", &["syntax-error"]);
    editor.expect_faults("main.rhai", &[]);
    editor.close("lib.rhai");
    editor.expect_faults("lib.rhai", &[]);
    editor.expect_faults("main.rhai", &["private-member"]);
}

#[test]
fn a_buffer_that_was_never_saved_can_be_imported() {
    let project = Project::new(&[("main.rhai", MAIN)]);
    let mut editor = Editor::start(&project);
    editor.expect_faults("main.rhai", &["unresolved-import"]);
    editor.open_with("lib.rhai", LIB);
    editor.expect_faults("main.rhai", &[]);
    editor.close("lib.rhai");
    editor.expect_faults("main.rhai", &["unresolved-import"]);
}

#[test]
fn an_edit_to_a_closed_document_is_ignored() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    let declaration = editor.place("lib.rhai", "fn $0open");
    editor.set_text("lib.rhai", "");
    assert_eq!(editor.definition("main.rhai", "m::$0open"), [declaration]);
}
