//! Quick fixes and source actions. `fixes.txt` names each by its title and the cursor; it is applied, and must leave no fault.

use expect_test::expect_file;
use serde_json::{Value, json};

use super::{capable_client, project_of};
use crate::support::Editor;

#[test]
fn each_fix_mends_its_fault() {
    let mut results = String::new();
    for case in include_str!("fixes.txt").split("=== ").skip(1) {
        let (heading, files) = case.split_once('\n').unwrap();
        let ((title, at), (project, main)) =
            (heading.split_once(" @ ").unwrap(), project_of(files));
        let mut editor = Editor::with_capabilities(&project, capable_client());
        editor.open(main);
        let actions = actions(&mut editor, main, at);
        let titles: Vec<&Value> = actions.iter().map(|action| &action["title"]).collect();
        let action = actions
            .iter()
            .find(|action| action["title"] == title)
            .unwrap_or_else(|| panic!("{case}has only {titles:?}"));
        editor.apply(&action["edit"]);
        let changes = editor.changes();
        for (name, text) in changes.split("--- ").skip(1).map(|file| file.split_once('\n').unwrap())
        {
            project.write(name, text);
        }
        let mended = action["diagnostics"][0]["code"].as_str().unwrap_or("error");
        let left: Vec<String> = project
            .check()
            .into_iter()
            .filter(|it| !it.contains(" hint ") || it.ends_with(mended))
            .collect();
        assert!(left.is_empty(), "{case}became\n{changes}with {left:?}");
        results.extend([format!("=== {title}\n"), changes]);
    }
    expect_file!["fixes.expected.txt"].assert_eq(&results);
}

#[test]
fn a_fix_keeps_the_line_ends_of_its_file() {
    let (project, main) = project_of("--- a.rhai\nprint(1);\r\nm::f();\r\n--- m.rhai\nfn f() {}");
    let mut editor = Editor::start(&project);
    let action = actions(&mut editor, main, "$0m::").remove(0);
    editor.apply(&action["edit"]);
    assert_eq!(editor.text(main), "import \"m\" as m;\r\nprint(1);\r\nm::f();\r\n");
}

#[test]
fn a_client_that_cannot_create_files_is_not_asked_to() {
    let (project, main) = project_of("--- a.rhai\nimport \"m\";");
    let titles: Vec<Value> = actions(&mut Editor::start(&project), main, "$0\"m")
        .iter()
        .map(|it| it["title"].clone())
        .collect();
    assert_eq!(titles, ["Allow `unresolved-import` on this line"]);
}

fn actions(editor: &mut Editor, file: &str, at: &str) -> Vec<Value> {
    let position = editor.place(file, at).position;
    let more = json!({ "range": { "start": position, "end": position }, "context": { "diagnostics": [] } });
    serde_json::from_value(editor.ask("codeAction", file, at, more)).unwrap()
}
