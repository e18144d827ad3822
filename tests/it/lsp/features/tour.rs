//! Asks for each feature in turn, and writes the answers down in a few words.

use expect_test::ExpectFile;
use serde_json::{Value, json};

use crate::lsp::{capable_client, first_name, project_of};
use crate::support::{Editor, Project, lsp};

const SHOWN_SELECTIONS: usize = 4;

/// Only the main file is open, and its last line is half typed.
pub(super) fn tour(files: &str, module: &str, expected: ExpectFile) {
    let project = project_of(files);
    let main = first_name(files);
    let mut editor = Editor::with_capabilities(&project, capable_client());
    editor.open(main);
    let mut tour = Tour { project: &project, editor, main, module, lines: Vec::new() };
    tour.hovers();
    tour.signatures();
    tour.inlay_hints();
    tour.references();
    tour.highlights();
    tour.links();
    tour.calls(main, "$0report(shapes");
    tour.calls(module, "$0area");
    tour.symbols();
    tour.folds();
    tour.selections();
    tour.semantic_tokens();
    tour.completion();
    expected.assert_eq(&(tour.lines.join("\n") + "\n"));
}

struct Tour<'a> {
    project: &'a Project,
    editor: Editor<'a>,
    main: &'a str,
    /// The file that `main` imports.
    module: &'a str,
    lines: Vec<String>,
}

impl Tour<'_> {
    fn hovers(&mut self) {
        for at in ["$0area(size", "report(s$0hapes", "area($0size"] {
            let hover = self.editor.ask("hover", self.main, at, json!({}));
            self.lines.push(format!("# hover {at}\n{}", text(&hover["contents"]["value"])));
        }
    }

    fn signatures(&mut self) {
        for at in ["area($0size", "area(1, $0"] {
            let help = self.editor.ask("signatureHelp", self.main, at, json!({}));
            let labels: Vec<&str> =
                each(&help["signatures"]).map(|it| text(&it["label"])).collect();
            let active = format!("{} and {}", help["activeSignature"], help["activeParameter"]);
            self.lines.push(format!("# signatures {at}: {labels:?}, {active} active"));
        }
    }

    fn inlay_hints(&mut self) {
        let hints = self.editor.ask_about("inlayHint", self.main);
        self.list("inlay hints", &hints, |tour, hint| {
            let start: lsp::Position = serde_json::from_value(hint["position"].clone()).unwrap();
            let next_character = tour.show_span(start, 1);
            format!("{} before {next_character}", text(&hint["label"]))
        });
    }

    fn references(&mut self) {
        let context = json!({ "context": { "includeDeclaration": true } });
        let references = self.editor.ask("references", self.main, "$0area(size", context);
        self.list("references", &references, Tour::location);
    }

    fn highlights(&mut self) {
        let highlights =
            self.editor.ask("documentHighlight", self.main, "$0report(shapes", json!({}));
        self.list("highlights", &highlights, |tour, highlight| {
            let place = tour.editor.show(tour.main, &highlight["range"]);
            format!("{place} kind {}", highlight["kind"])
        });
    }

    fn links(&mut self) {
        let links = self.editor.ask_about("documentLink", self.main);
        self.list("links", &links, |tour, link| {
            let place = tour.editor.show(tour.main, &link["range"]);
            format!("{place} to {}", tour.name(&link["target"]))
        });
    }

    fn calls(&mut self, file: &str, at: &str) {
        let item = self.editor.ask("prepareCallHierarchy", file, at, json!({}))[0].take();
        for (direction, other_end) in [("incoming", "from"), ("outgoing", "to")] {
            let method = format!("callHierarchy/{direction}Calls");
            let calls = self.editor.server.request(&method, json!({ "item": item }));
            self.list(&format!("{direction} calls of {}", item["name"]), &calls, |_, call| {
                let count = each(&call["fromRanges"]).count();
                format!("{} × {count}", text(&call[other_end]["name"]))
            });
        }
    }

    fn symbols(&mut self) {
        let symbols = self.editor.ask_about("documentSymbol", self.module);
        self.list("symbols", &symbols, |_, symbol| outline(symbol));
        let found = self.editor.server.request("workspace/symbol", json!({ "query": "HMr" }));
        self.list("search", &found, |tour, symbol| tour.location(&symbol["location"]));
    }

    fn folds(&mut self) {
        let folds = self.editor.ask_about("foldingRange", self.module);
        self.list("folds", &folds, |_, fold| {
            let kind = fold["kind"].as_str().unwrap_or("code");
            format!("{}-{} {kind}", fold["startLine"], fold["endLine"])
        });
    }

    fn selections(&mut self) {
        let position = self.editor.place(self.main, "area(s$0ize").position;
        let answer =
            self.editor.ask("selectionRange", self.main, "", json!({ "positions": [position] }));
        let outwards = std::iter::successors(Some(&answer[0]), |it| it.get("parent"));
        let ranges: Vec<String> = outwards
            .take(SHOWN_SELECTIONS)
            .map(|it| self.editor.show(self.main, &it["range"]))
            .collect();
        self.lines.push(format!("# selections: {}", ranges.join(", ")));
    }

    fn semantic_tokens(&mut self) {
        let mut full = self.editor.ask_about("semanticTokens/full", self.main);
        let data: Vec<u32> = serde_json::from_value(full["data"].take()).unwrap();
        assert_eq!(self.editor.ask_about("semanticTokens/range", self.main)["data"], json!(data));

        self.lines.push("# semantic tokens".to_owned());
        let legend = &self.editor.offered["semanticTokensProvider"]["legend"];
        let mut start = lsp::Position::default();
        for token in data.chunks(5) {
            let [line_step, column_step, length, kind, modifiers] = token.try_into().unwrap();
            if line_step > 0 {
                start = lsp::Position::new(start.line + line_step, 0);
            }
            start.character += column_step;

            let mut words = vec![text(&legend["tokenTypes"][kind as usize])];
            for (bit, modifier) in each(&legend["tokenModifiers"]).enumerate() {
                if modifiers & (1 << bit) != 0 {
                    words.push(text(modifier));
                }
            }
            self.lines.push(format!("{} {}", self.show_span(start, length), words.join(" ")));
        }
    }

    /// Of a module that is not imported: by a member's first letters, and after the module's name.
    fn completion(&mut self) {
        let original = self.editor.text(self.main);
        let whole_lines = &original[..=original.trim_end().rfind('\n').unwrap()];
        let separator = if self.main.ends_with("rhai") { "::" } else { "." };
        for typed in ["ham".to_owned(), format!("tools{separator}")] {
            self.editor.set_text(self.main, &format!("{whole_lines}{typed}\n"));
            let items = self.editor.completions(self.main, &format!("\n{typed}$0"));
            let item = json!(items.iter().find(|item| item.label.ends_with("hammer")).unwrap());
            self.editor.apply_to(self.main, &item["additionalTextEdits"]);

            let inserted = text(&item["textEdit"]["newText"]);
            let with_import = self.editor.text(self.main);
            let head: Vec<&str> = with_import.lines().take(2).collect();
            self.lines.push(format!("# complete {typed}: {inserted}\n{}", head.join("\n")));
        }
    }

    fn list(&mut self, title: &str, answer: &Value, show: impl Fn(&Self, &Value) -> String) {
        let items: Vec<String> = each(answer).map(|item| show(self, item)).collect();
        self.lines.push(format!("# {title}: {}", items.join(", ")));
    }

    /// A part of one line of the main file.
    fn show_span(&self, start: lsp::Position, length: u32) -> String {
        let end = lsp::Position::new(start.line, start.character + length);
        self.editor.show(self.main, &json!(lsp::Range::new(start, end)))
    }

    fn location(&self, location: &Value) -> String {
        let name = self.name(&location["uri"]);
        format!("{name}:{}", self.editor.show(&name, &location["range"]))
    }

    fn name(&self, uri: &Value) -> String {
        self.project.name(&text(uri).parse().unwrap())
    }
}

/// A symbol's name, and then its children in brackets.
fn outline(symbol: &Value) -> String {
    let name = text(&symbol["name"]);
    let children: Vec<String> = each(&symbol["children"]).map(outline).collect();
    if children.is_empty() { name.to_owned() } else { format!("{name}{children:?}") }
}

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is no string"))
}
