//! The features that read code, each on one program that is written in all four languages.

use expect_test::{ExpectFile, expect_file};
use serde_json::{Value, json};

use super::{capable_client, project_of};
use crate::support::{Editor, Project, lsp};

const RHAI: &str = r#"--- main.rhai
import "shapes" as shapes;
fn report(size) {
    print("é🍵" + shapes::area(size, 2));
}
report(shapes::SIDES);
Fn("report").call(shapes::area(1, 
--- shapes.rhai
//! Measures.

export const SIDES = 4;
/// The surface
/// of a rectangle.
fn area(width, height) {
    scale(width * height)
}
fn area(side) { area(side, side) }
private fn scale(n) { n }
--- lib/tools.rhai
fn hammer(nail) {}
"#;

const LUAU: &str = r#"--- main.luau
local shapes = require("./shapes")
local function report(size)
    print("é🍵" .. shapes.area(size, 2))
end
report(shapes.SIDES)
print(shapes.area(1, 
--- shapes.luau
-- Measures.

local function scale(n) return n end
local M = { SIDES = 4 }
-- The surface
-- of a rectangle.
function M.area(width: number, height: number): number
    return scale(width * height)
end
return table.freeze(M)
--- lib/tools.luau
export function hammer(nail) end
"#;

const BEHL: &str = r#"--- main.behl
const shapes = import("shapes");
function report(size) {
    print("é🍵" + shapes.area(size, 2));
}
report(shapes.SIDES);
print(shapes.area(1, 
--- shapes.behl
// Measures.
module;
export const SIDES = 4;
function scale(n) { return n; }
// The surface
// of a rectangle.
export function area(width, height) {
    return scale(width * height);
}
--- lib/tools.behl
module;
export function hammer(nail) {}
"#;

const TURING: &str = r#"--- main.t
import shapes
proc report (size : int)
    put "é🍵", shapes.area(size, 2)
end report
report(shapes.SIDES)
put shapes.area(1, 
--- shapes.tu
% Measures.
unit
module shapes
    export SIDES, area
    const SIDES := 4
    fcn scale (n : int) : int result n end scale
    % The surface
    % of a rectangle.
    fcn area (width, height : int) : int
        result scale (width * height)
    end area
end shapes
--- lib/tools.tu
unit module tools export hammer proc hammer (nail : int) end hammer end tools
"#;

#[test]
fn rhai() {
    tour(RHAI, "shapes.rhai", expect_file!["features/rhai.txt"]);
}

#[test]
fn luau() {
    tour(LUAU, "shapes.luau", expect_file!["features/luau.txt"]);
}

#[test]
fn behl() {
    tour(BEHL, "shapes.behl", expect_file!["features/behl.txt"]);
}

#[test]
fn turing() {
    tour(TURING, "shapes.tu", expect_file!["features/turing.txt"]);
}

#[test]
fn a_receiver_counts_as_the_language_passes_it() {
    for (text, parameter) in [
        ("--- a.rhai\n\"ab\".sub_string(3, $0)", "len"),
        ("--- a.rhai\nfn grow(by, times) {}\n1.grow(3, $0)", "times"),
        ("--- a.luau\nlocal T = {}\nfunction T.f(self, a) end\nT:f($0)", "a"),
        ("--- a.luau\nlocal T = {}\nfunction T:f(a, b) end\nT.f(T, $0)", "a"),
    ] {
        let plain = text.replace("$0", "");
        let (project, main) = project_of(&plain);
        let help = Editor::start(&project).ask(
            "signatureHelp",
            main,
            text.lines().last().unwrap(),
            json!({}),
        );
        let signature = &help["signatures"][help["activeSignature"].as_u64().unwrap() as usize];
        let label =
            signature["parameters"][help["activeParameter"].as_u64().unwrap() as usize]["label"]
                .as_str()
                .unwrap();
        assert_eq!(label.split(':').next(), Some(parameter), "{text}");
    }
}

#[test]
fn a_plain_client_gets_plain_answers() {
    let (project, main) = project_of(RHAI);
    let mut editor = Editor::start(&project);
    assert_eq!(editor.ask("hover", main, "$0area", json!({}))["contents"]["kind"], "plaintext");
    assert_eq!(
        editor.ask_about("documentSymbol", main)[0]["location"]["uri"],
        project.uri(main).as_str()
    );
    assert!(
        editor
            .completions(main, "report(shapes::$0")
            .iter()
            .all(|item| item.insert_text_format.is_none())
    );
    assert!(
        editor.ask("rename", main, "$0area", json!({ "newName": "surface" }))["changes"]
            .is_object()
    );
    assert_eq!(editor.offered["renameProvider"], true);
}

/// Only the main file is open, and its last line is half typed.
fn tour(files: &str, module: &str, expected: ExpectFile) {
    let (project, main) = project_of(files);
    let mut editor = Editor::with_capabilities(&project, capable_client());
    editor.open(main);
    let mut tour = Tour { project: &project, editor, main, lines: Vec::new() };
    tour.reading();
    tour.navigation(module);
    tour.structure(module);
    tour.completion();
    expected.assert_eq(&(tour.lines.join("\n") + "\n"));
}

struct Tour<'a> {
    project: &'a Project,
    editor: Editor<'a>,
    main: &'a str,
    lines: Vec<String>,
}

impl Tour<'_> {
    fn reading(&mut self) {
        for at in ["$0area(size", "report(s$0hapes", "area($0size"] {
            let hover = self.editor.ask("hover", self.main, at, json!({}));
            self.lines.push(format!("# hover {at}\n{}", text(&hover["contents"]["value"])));
        }
        for at in ["area($0size", "area(1, $0"] {
            let help = self.editor.ask("signatureHelp", self.main, at, json!({}));
            let labels: Vec<&str> =
                each(&help["signatures"]).map(|signature| text(&signature["label"])).collect();
            self.lines.push(format!(
                "# signatures {at}: {labels:?}, {} and {} active",
                help["activeSignature"], help["activeParameter"]
            ));
        }
        self.list("inlay hints", |tour| tour.editor.ask_about("inlayHint", tour.main), |tour, hint| {
            let end = json!({ "line": hint["position"]["line"], "character": hint["position"]["character"].as_u64().unwrap() + 1 });
            format!("{} before {}", text(&hint["label"]), tour.editor.show(tour.main, &json!({ "start": hint["position"], "end": end })))
        });
    }

    fn navigation(&mut self, module: &str) {
        let context = json!({ "context": { "includeDeclaration": true } });
        self.list(
            "references",
            |tour| tour.editor.ask("references", tour.main, "$0area(size", context),
            Tour::location,
        );
        self.list(
            "highlights",
            |tour| tour.editor.ask("documentHighlight", tour.main, "$0report(shapes", json!({})),
            |tour, it| format!("{} kind {}", tour.editor.show(tour.main, &it["range"]), it["kind"]),
        );
        self.list(
            "links",
            |tour| tour.editor.ask_about("documentLink", tour.main),
            |tour, link| {
                format!(
                    "{} to {}",
                    tour.editor.show(tour.main, &link["range"]),
                    tour.name(&link["target"])
                )
            },
        );
        for (file, at) in [(self.main, "$0report(shapes"), (module, "$0area")] {
            let item = self.editor.ask("prepareCallHierarchy", file, at, json!({}))[0].take();
            for (way, other) in [("incoming", "from"), ("outgoing", "to")] {
                let calls = |tour: &mut Self| {
                    tour.editor
                        .server
                        .request(&format!("callHierarchy/{way}Calls"), json!({ "item": item }))
                };
                self.list(&format!("{way} calls of {}", item["name"]), calls, |_, call| {
                    format!(
                        "{} × {}",
                        text(&call[other]["name"]),
                        each(&call["fromRanges"]).count()
                    )
                });
            }
        }
    }

    fn structure(&mut self, module: &str) {
        fn outline(symbol: &Value) -> String {
            let children: Vec<String> = each(&symbol["children"]).map(outline).collect();
            format!(
                "{}{}",
                text(&symbol["name"]),
                if children.is_empty() { String::new() } else { format!("{children:?}") }
            )
        }
        self.list(
            "symbols",
            |tour| tour.editor.ask_about("documentSymbol", module),
            |_, symbol| outline(symbol),
        );
        self.list(
            "search",
            |tour| tour.editor.server.request("workspace/symbol", json!({ "query": "HMr" })),
            |tour, it| tour.location(&it["location"]),
        );
        self.list(
            "folds",
            |tour| tour.editor.ask_about("foldingRange", module),
            |_, fold| {
                format!(
                    "{}-{} {}",
                    fold["startLine"],
                    fold["endLine"],
                    fold["kind"].as_str().unwrap_or("code")
                )
            },
        );
        let position = self.editor.place(self.main, "area(s$0ize").position;
        let selection =
            self.editor.ask("selectionRange", self.main, "", json!({ "positions": [position] }));
        let ranges = std::iter::successors(Some(&selection[0]), |it| it.get("parent")).take(4);
        let ranges: Vec<String> =
            ranges.map(|it| self.editor.show(self.main, &it["range"])).collect();
        self.lines.push(format!("# selections: {}", ranges.join(", ")));
        self.semantic_tokens();
    }

    fn semantic_tokens(&mut self) {
        let data: Vec<u32> = serde_json::from_value(
            self.editor.ask_about("semanticTokens/full", self.main)["data"].take(),
        )
        .unwrap();
        assert_eq!(self.editor.ask_about("semanticTokens/range", self.main)["data"], json!(data));
        let (legend, mut at) =
            (&self.editor.offered["semanticTokensProvider"]["legend"], lsp::Position::default());
        self.lines.push("# semantic tokens".to_owned());
        for token in data.chunks(5) {
            at = lsp::Position::new(
                at.line + token[0],
                token[1] + if token[0] == 0 { at.character } else { 0 },
            );
            let range = lsp::Range::new(at, lsp::Position::new(at.line, at.character + token[2]));
            let modifiers = each(&legend["tokenModifiers"])
                .zip(0..)
                .filter(|(_, bit)| token[4] >> bit & 1 == 1)
                .map(|(it, _)| text(it));
            let words: Vec<&str> = [text(&legend["tokenTypes"][token[3] as usize])]
                .into_iter()
                .chain(modifiers)
                .collect();
            self.lines.push(format!(
                "{} {}",
                self.editor.show(self.main, &json!(range)),
                words.join(" ")
            ));
        }
    }

    /// Of a module that is not imported: by a member's first letters, and after the module's name.
    fn completion(&mut self) {
        let (original, separator) =
            (self.editor.text(self.main), if self.main.ends_with("rhai") { "::" } else { "." });
        let whole_lines = &original[..=original.trim_end().rfind('\n').unwrap()];
        for typed in ["ham".to_owned(), format!("tools{separator}")] {
            self.editor.set_text(self.main, &format!("{whole_lines}{typed}\n"));
            let items = self.editor.completions(self.main, &format!("\n{typed}$0"));
            let item = json!(items.iter().find(|item| item.label.ends_with("hammer")).unwrap());
            self.editor.apply(
                &json!({ "changes": { self.project.uri(self.main): item["additionalTextEdits"] } }),
            );
            let head: Vec<String> =
                self.editor.text(self.main).lines().take(2).map(str::to_owned).collect();
            self.lines.push(format!(
                "# complete {typed}: {}\n{}",
                text(&item["textEdit"]["newText"]),
                head.join("\n")
            ));
        }
    }

    fn list(
        &mut self,
        title: &str,
        ask: impl FnOnce(&mut Self) -> Value,
        show: impl Fn(&Self, &Value) -> String,
    ) {
        let answer = ask(self);
        let items: Vec<String> = each(&answer).map(|item| show(self, item)).collect();
        self.lines.push(format!("# {title}: {}", items.join(", ")));
    }

    fn location(&self, location: &Value) -> String {
        let name = self.name(&location["uri"]);
        format!("{name}:{}", self.editor.show(&name, &location["range"]))
    }

    fn name(&self, uri: &Value) -> String {
        self.project.name(&text(uri).parse().unwrap())
    }
}

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}
