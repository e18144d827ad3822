//! A client with buffers. A position is a snippet of the file with `$0` at the cursor; its first match counts.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::text::{self, Encoding};
use super::{Connection, Project, language_id, lsp};

pub(crate) struct Editor<'a> {
    /// For all that has no method here.
    pub(crate) server: Connection,
    /// The capabilities that the server announced.
    pub(crate) offered: Value,
    project: &'a Project,
    encoding: Encoding,
    buffers: BTreeMap<String, Buffer>,
    last_version: i32,
}

struct Buffer {
    text: String,
    version: i32,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Place {
    pub(crate) file: String,
    pub(crate) position: lsp::Position,
}

impl<'a> Editor<'a> {
    /// An editor with no optional capability, whose folder is the project.
    pub(crate) fn start(project: &'a Project) -> Editor<'a> {
        Editor::with_capabilities(project, json!({}))
    }

    pub(crate) fn with_capabilities(project: &'a Project, capabilities: Value) -> Editor<'a> {
        Editor::with_params(
            project,
            json!({ "rootUri": project.uri(""), "capabilities": capabilities }),
        )
    }

    /// With all the parameters of `initialize`.
    pub(crate) fn with_params(project: &'a Project, params: Value) -> Editor<'a> {
        let mut server = Connection::new(&mut project.command(&["lsp"]));
        let offered = server.request("initialize", params)["capabilities"].take();
        server.notify("initialized", json!({}));
        let encoding =
            if offered["positionEncoding"] == "utf-8" { Encoding::Utf8 } else { Encoding::Utf16 };
        Editor { server, offered, project, encoding, buffers: BTreeMap::new(), last_version: 0 }
    }

    pub(crate) fn open(&mut self, name: &str) {
        self.open_with(name, &self.project.read(name));
    }

    /// Opens a buffer that need not match the disk.
    pub(crate) fn open_with(&mut self, name: &str, text: &str) {
        let mut document = self.store(name, text);
        document["languageId"] = language_id(name).unwrap_or("plaintext").into();
        document["text"] = text.into();
        self.server.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub(crate) fn close(&mut self, name: &str) {
        self.buffers.remove(name);
        self.server.notify(
            "textDocument/didClose",
            json!({ "textDocument": { "uri": self.project.uri(name) } }),
        );
    }

    /// Sends the whole text.
    pub(crate) fn set_text(&mut self, name: &str, text: &str) {
        self.change(name, json!([{ "text": text }]), text);
    }

    /// Sends one incremental change, which replaces the first match of each old text in turn.
    pub(crate) fn edit(&mut self, name: &str, replacements: &[(&str, &str)]) {
        let mut text = self.text(name);
        let mut changes = Vec::new();
        for &(old, new) in replacements {
            let start = text::find(&text, old);
            let [from, to] =
                [start, start + old.len()].map(|offset| self.encoding.position(&text, offset));
            changes.push(json!({ "range": lsp::Range::new(from, to), "text": new }));
            text.replace_range(start..start + old.len(), new);
        }
        self.change(name, changes.into(), &text);
    }

    /// Sends `contentChanges` as given, after which the buffer holds `result`.
    pub(crate) fn change(&mut self, name: &str, changes: Value, result: &str) {
        let document = self.store(name, result);
        self.server.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }

    /// Applies the text edits of a `WorkspaceEdit` to buffers, opening those it needs, and returns their number.
    pub(crate) fn apply(&mut self, edit: &Value) -> usize {
        let mut by_file: BTreeMap<lsp::Url, Vec<lsp::TextEdit>> =
            parse::<Option<_>>(&edit["changes"]).unwrap_or_default();
        for change in edit["documentChanges"].as_array().into_iter().flatten() {
            if change["kind"] == "create" {
                self.open_with(&self.project.name(&parse(&change["uri"])), "");
                continue;
            }
            by_file
                .entry(parse(&change["textDocument"]["uri"]))
                .or_default()
                .extend(parse::<Vec<_>>(&change["edits"]));
        }
        for (uri, edits) in &mut by_file {
            let name = self.project.name(uri);
            let (before, mut text) = (self.text(&name), self.text(&name));
            edits.sort_by_key(|edit| edit.range.start);
            assert!(
                edits.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start),
                "edits overlap: {edit}"
            );
            edits.iter().rev().for_each(|edit| {
                text.replace_range(self.span(&before, edit.range), &edit.new_text)
            });
            if self.buffers.contains_key(&name) {
                self.set_text(&name, &text)
            } else {
                self.open_with(&name, &text)
            }
        }
        by_file.values().map(Vec::len).sum()
    }

    /// Of the buffer, or else of the file.
    pub(crate) fn text(&self, name: &str) -> String {
        self.buffers.get(name).map_or_else(|| self.project.read(name), |buffer| buffer.text.clone())
    }

    pub(crate) fn text_in(&self, name: &str, range: lsp::Range) -> String {
        let text = self.text(name);
        text[self.span(&text, range)].to_owned()
    }

    pub(crate) fn place(&self, name: &str, snippet: &str) -> Place {
        let text = self.text(name);
        Place {
            file: name.to_owned(),
            position: self.encoding.position(&text, text::find(&text, snippet)),
        }
    }

    /// The parameters of a request about a position.
    pub(crate) fn at(&self, name: &str, snippet: &str) -> Value {
        json!({ "textDocument": { "uri": self.project.uri(name) }, "position": self.place(name, snippet).position })
    }

    /// Requests `textDocument/{verb}` at a position, with the fields of `more` as further parameters.
    pub(crate) fn ask(&mut self, verb: &str, name: &str, snippet: &str, more: Value) -> Value {
        let mut params = self.at(name, snippet);
        params.as_object_mut().unwrap().extend(parse::<serde_json::Map<_, _>>(&more));
        self.server.request(&format!("textDocument/{verb}"), params)
    }

    /// Requests `textDocument/{verb}` for a whole file.
    pub(crate) fn ask_about(&mut self, verb: &str, name: &str) -> Value {
        let range = lsp::Range::new(lsp::Position::new(0, 0), lsp::Position::new(u32::MAX, 0));
        let params = json!({ "textDocument": { "uri": self.project.uri(name) }, "range": range });
        self.server.request(&format!("textDocument/{verb}"), params)
    }

    /// Each open buffer that differs from its file, under a `--- name` line.
    pub(crate) fn changes(&self) -> String {
        let is_changed = |name: &str, text: &str| {
            std::fs::read_to_string(self.project.path(name)).ok().as_deref() != Some(text)
        };
        let changed = self.buffers.iter().filter(|(name, buffer)| is_changed(name, &buffer.text));
        changed.map(|(name, buffer)| format!("--- {name}\n{}", buffer.text)).collect()
    }

    /// As in ``2 `name` ``, with the line from 1.
    pub(crate) fn show(&self, name: &str, range: &Value) -> String {
        let range: lsp::Range = parse(range);
        format!("{} `{}`", range.start.line + 1, self.text_in(name, range))
    }

    /// Where each answer starts.
    pub(crate) fn definition(&mut self, name: &str, snippet: &str) -> Vec<Place> {
        use lsp::GotoDefinitionResponse::{Array, Link, Scalar};
        let place =
            |uri, range: lsp::Range| Place { file: self.project.name(&uri), position: range.start };
        match parse(&self.server.request("textDocument/definition", self.at(name, snippet))) {
            None => Vec::new(),
            Some(Scalar(it)) => vec![place(it.uri, it.range)],
            Some(Array(all)) => all.into_iter().map(|it| place(it.uri, it.range)).collect(),
            Some(Link(all)) => {
                all.into_iter().map(|it| place(it.target_uri, it.target_selection_range)).collect()
            }
        }
    }

    pub(crate) fn completions(&mut self, name: &str, snippet: &str) -> Vec<lsp::CompletionItem> {
        match parse(&self.ask("completion", name, snippet, json!({}))) {
            None => Vec::new(),
            Some(lsp::CompletionResponse::Array(items)) => items,
            Some(lsp::CompletionResponse::List(list)) => list.items,
        }
    }

    /// Waits until a file's latest diagnostics satisfy `wanted`. For an open file they must be of its current text.
    pub(crate) fn diagnostics_when(
        &mut self,
        name: &str,
        wanted: impl Fn(&[lsp::Diagnostic]) -> bool,
    ) -> Vec<lsp::Diagnostic> {
        let (uri, version) =
            (self.project.uri(name), self.buffers.get(name).map(|buffer| buffer.version));
        self.server.wait_until(&format!("the expected diagnostics of {name}"), |all| {
            let published =
                all.iter().filter(|message| message["method"] == "textDocument/publishDiagnostics");
            let latest = published
                .map(|message| &message["params"])
                .rfind(|params| params["uri"] == uri.as_str())?;
            let latest: lsp::PublishDiagnosticsParams = parse(latest);
            let is_current = version.is_none() || latest.version == version;
            (is_current && wanted(&latest.diagnostics)).then_some(latest.diagnostics)
        })
    }

    /// Waits until a file's errors and warnings have just these codes, in order, and returns them.
    pub(crate) fn expect_faults(&mut self, name: &str, codes: &[&str]) -> Vec<lsp::Diagnostic> {
        let is_fault = |diagnostic: &&lsp::Diagnostic| {
            diagnostic.severity != Some(lsp::DiagnosticSeverity::HINT)
        };
        let found = self.diagnostics_when(name, |all| {
            all.iter().filter(is_fault).map(code_of).eq(codes.iter().copied())
        });
        found.iter().filter(is_fault).cloned().collect()
    }

    /// Returns the document's identifier, with its new version.
    fn store(&mut self, name: &str, text: &str) -> Value {
        self.last_version += 1;
        self.buffers
            .insert(name.to_owned(), Buffer { text: text.to_owned(), version: self.last_version });
        json!({ "uri": self.project.uri(name), "version": self.last_version })
    }

    fn span(&self, text: &str, range: lsp::Range) -> Range<usize> {
        self.encoding.offset(text, range.start)..self.encoding.offset(text, range.end)
    }
}

pub(crate) fn code_of(diagnostic: &lsp::Diagnostic) -> &str {
    match &diagnostic.code {
        Some(lsp::NumberOrString::String(code)) => code,
        _ => panic!("a diagnostic without a code: {diagnostic:?}"),
    }
}

fn parse<T: DeserializeOwned>(value: &Value) -> T {
    T::deserialize(value).unwrap_or_else(|error| panic!("{error}: {value}"))
}
