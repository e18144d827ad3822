//! Completion. The rules of each language are in `tests/cases`.

use serde_json::json;

use crate::support::lsp::{self, CompletionItem, CompletionItemKind as Kind};
use crate::support::{Editor, Project};

const SHAPES: &str = r#"import "units/metric" as metric;
/// Surface of a rectangle.
fn area(w, h) { w * h * hidden() }
private fn hidden() { 1 }
export const SIDES = 4;
let scratch = 0;
"#;

fn project() -> Project {
    Project::new(&[
        ("shapes.rhai", SHAPES),
        ("units/metric.rhai", "export const METRE = 1;\n"),
        ("notes.txt", ""),
    ])
}

/// At the `$0` of a new `main.rhai`, sorted by label.
fn complete(editor: &mut Editor, text: &str) -> Vec<CompletionItem> {
    editor.open_with("main.rhai", &text.replace("$0", ""));
    let mut items = editor.completions("main.rhai", text);
    items.sort_by(|a, b| a.label.cmp(&b.label));
    items
}

fn labels(items: &[CompletionItem]) -> Vec<&str> {
    items.iter().map(|item| item.label.as_str()).collect()
}

fn item<'a>(items: &'a [CompletionItem], label: &str) -> &'a CompletionItem {
    let found = items.iter().find(|item| item.label == label);
    found.unwrap_or_else(|| panic!("no `{label}` in {:?}", labels(items)))
}

/// The text of `main.rhai` once the item is accepted.
fn accept(editor: &mut Editor, item: &CompletionItem) -> String {
    editor.apply_to("main.rhai", &json!([item.text_edit]));
    editor.text("main.rhai")
}

#[test]
fn a_qualifier_offers_only_exports_with_signature_and_documentation() {
    let project = project();
    let items = complete(&mut Editor::start(&project), "import \"shapes\" as m;\nm::$0");
    assert_eq!(labels(&items), ["SIDES", "area", "metric"]);
    let kinds: Vec<Kind> = items.iter().map(|item| item.kind.unwrap()).collect();
    assert_eq!(kinds, [Kind::CONSTANT, Kind::FUNCTION, Kind::MODULE]);
    assert!(items[1].detail.as_ref().unwrap().contains("area(w, h)"), "{:?}", items[1]);
    assert_eq!(
        items[1].documentation,
        Some(lsp::Documentation::String("Surface of a rectangle.".to_owned()))
    );
}

#[test]
fn documentation_is_markdown_for_a_client_that_takes_it() {
    let project = project();
    let completion = json!({ "completionItem": { "documentationFormat": ["markdown"] } });
    let mut editor = Editor::with_capabilities(
        &project,
        json!({ "textDocument": { "completion": completion } }),
    );
    let items = complete(&mut editor, "import \"shapes\" as m;\nprint(m::$0");
    let expected = json!({ "kind": "markdown", "value": "Surface of a rectangle." });
    assert_eq!(json!(item(&items, "area").documentation), expected);
}

#[test]
fn a_sub_module_offers_its_own_exports_in_place_of_what_was_typed() {
    let project = project();
    let mut editor = Editor::start(&project);
    let items = complete(&mut editor, "import \"shapes\" as m; print(\"🍵\" + m::metric::ME$0);");
    assert_eq!(labels(&items), ["METRE"]);
    assert_eq!(
        accept(&mut editor, &items[0]),
        "import \"shapes\" as m; print(\"🍵\" + m::metric::METRE);"
    );
}

#[test]
fn an_import_at_the_place_of_the_name_is_part_of_the_one_edit() {
    let project = project();
    let mut editor = Editor::start(&project);
    let items = complete(&mut editor, "are$0");
    let area = item(&items, "shapes::area");
    assert_eq!(area.additional_text_edits, Some(Vec::new()));
    assert_eq!(area.filter_text.as_deref(), Some("area"));
    assert_eq!(accept(&mut editor, area), "import \"shapes\" as shapes;\nshapes::area");

    let items = complete(&mut editor, "print(are$0");
    assert_eq!(item(&items, "shapes::area").additional_text_edits.as_ref().unwrap().len(), 1);
}

#[test]
fn a_statement_offers_keywords_names_in_scope_and_built_ins() {
    let project = project();
    let items = complete(
        &mut Editor::start(&project),
        "import \"shapes\" as m;\nlet early = 1;\n$0\nlet late = 2;\n",
    );
    let kinds = [
        ("while", Kind::KEYWORD),
        ("early", Kind::VARIABLE),
        ("m", Kind::MODULE),
        ("print", Kind::FUNCTION),
    ];
    for (label, kind) in kinds {
        assert_eq!(item(&items, label).kind, Some(kind), "{label}");
    }
    assert!(!labels(&items).contains(&"late"));
    assert!(item(&items, "early").sort_text < item(&items, "abs").sort_text);
}

#[test]
fn an_import_string_offers_scripts_and_folders() {
    let project = project();
    let mut editor = Editor::start(&project);
    let items = complete(&mut editor, "import \"$0\" as m;");
    let offered: Vec<_> =
        items.iter().map(|item| (item.label.trim_end_matches('/'), item.kind.unwrap())).collect();
    assert_eq!(offered, [("shapes", Kind::FILE), ("units", Kind::FOLDER)]);

    for (typed, accepted) in [("me$0\" as m;", "metric\" as m;"), ("$0", "metric")] {
        let items = complete(&mut editor, &format!("import \"units/{typed}"));
        assert_eq!(
            accept(&mut editor, item(&items, "metric")),
            format!("import \"units/{accepted}")
        );
    }
}

#[test]
fn trigger_characters_open_a_menu_only_for_members_and_paths() {
    let project = project();
    let mut editor = Editor::start(&project);
    editor.open_with(
        "main.rhai",
        "import \"units/metric\" as m;\nlet half = m::METRE / 2;\nlet map = #{ a: \"b\" };\n",
    );
    let places = [
        ("m::$0", ":", true),
        ("units/$0", "/", true),
        (" /$0 2", "/", false),
        ("a:$0", ":", false),
        ("\"b\"$0", "\"", false),
        ("\"$0b", "\"", false),
    ];
    for (snippet, character, opens) in places {
        let triggers = &editor.offered["completionProvider"]["triggerCharacters"];
        assert!(triggers.as_array().unwrap().contains(&json!(character)));
        let context = json!({ "context": { "triggerKind": 2, "triggerCharacter": character } });
        let answer = editor.ask("completion", "main.rhai", snippet, context);
        assert_eq!(answer["items"].get(0).is_some(), opens, "{snippet}");
    }
}
