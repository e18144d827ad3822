//! Comments in hover, completion and signature help.

use serde_json::{Value, json};

use crate::support::{Editor, Project};

const WRITTEN: &str = "Gives *Array<Item>*.";
const ESCAPED: &str = r"Gives \*Array\<Item\>\*.";

fn client_taking(format: &str) -> Value {
    let formats = json!({ "documentationFormat": [format] });
    json!({ "textDocument": {
        "hover": { "contentFormat": [format] },
        "completion": { "completionItem": formats },
        "signatureHelp": { "signatureInformation": formats },
    }})
}

/// What each of the three features says of the call `fetch(1)`.
fn docs(project: &Project, name: &str, format: &str) -> [String; 3] {
    let mut editor = Editor::with_capabilities(project, client_taking(format));
    let hover = editor.ask("hover", name, "$0fetch(1)", json!({}));
    let help = editor.ask("signatureHelp", name, "fetch($01)", json!({}));
    let items = editor.completions(name, "fet$0ch(1)");
    let item = json!(items.iter().find(|item| item.label == "fetch"));
    [&hover["contents"], &help["signatures"][0]["documentation"], &item["documentation"]]
        .map(|doc| doc.get("value").unwrap_or(doc).as_str().unwrap().to_owned())
}

#[test]
fn a_plain_comment_stays_text_and_a_doc_comment_is_markdown() {
    let scripts = [
        ("a.rhai", "// DOC\nfn fetch(a) {}\nfetch(1);", ESCAPED),
        ("a.rhai", "/// DOC\nfn fetch(a) {}\nfetch(1);", WRITTEN),
        ("a.luau", "-- DOC\nlocal function fetch(a) end\nfetch(1)", ESCAPED),
        ("a.luau", "--- DOC\nlocal function fetch(a) end\nfetch(1)", WRITTEN),
        ("a.behl", "/* DOC */\nfunction fetch(a) {}\nfetch(1);", ESCAPED),
        ("a.t", "% DOC\nprocedure fetch(a : int)\nend fetch\nfetch(1)", ESCAPED),
    ];
    for (name, text, markdown) in scripts {
        let project = Project::new(&[(name, &text.replace("DOC", WRITTEN))]);
        for (format, expected) in [("markdown", markdown), ("plaintext", WRITTEN)] {
            for doc in docs(&project, name, format) {
                assert!(doc.ends_with(expected), "{text} as {format}: {doc}");
            }
        }
    }
}

#[test]
fn a_definition_file_has_comments_of_both_kinds() {
    for (marks, expected) in [("//", ESCAPED), ("///", WRITTEN)] {
        let definitions = format!("module static;\n{marks} {WRITTEN}\nfn fetch(a: int);");
        let project = Project::new(&[("a.rhai", "fetch(1);"), ("host.d.rhai", &definitions)]);
        for doc in docs(&project, "a.rhai", "markdown") {
            assert!(doc.ends_with(expected), "{doc}");
        }
    }
}

#[test]
fn the_comment_of_a_module_leaves_its_exports_in_sight() {
    let headers = [("//! ```\n//! example\n", "```\nexample\n```"), ("// ```\n\n", r"\`\`\`")];
    for (header, shown) in headers {
        let lib = format!("{header}fn g() {{}}");
        let project = Project::new(&[("a.rhai", "import \"lib\";"), ("lib.rhai", &lib)]);
        let mut editor = Editor::with_capabilities(&project, client_taking("markdown"));
        let hover = editor.ask("hover", "a.rhai", "l$0ib", json!({}));
        let text = hover["contents"]["value"].as_str().unwrap();
        assert!(text.contains(&format!("\n\n{shown}\n\nExports:")), "{text}");
    }
}

#[test]
fn a_listing_of_exports_keeps_the_text_as_it_was_written() {
    let lib = format!("//! ```\n\n// {WRITTEN}\nfn fetch() {{}}");
    let outcome = Project::new(&[("lib.rhai", &lib)]).modlens(&["api", "--format", "json"]);
    let listing: Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!(listing["modules"][0]["doc"], "```");
    assert_eq!(listing["modules"][0]["exports"][0]["doc"], WRITTEN);
}
