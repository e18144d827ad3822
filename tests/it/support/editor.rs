//! A client with buffers.
//!
//! A position is a snippet of the file with `$0` at the cursor; its first match counts.

use std::collections::BTreeMap;
use std::ops::Range;
use std::process::Command;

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
        let params = json!({ "rootUri": project.uri(""), "capabilities": capabilities });
        Editor::with_params(project, params)
    }

    /// With all the parameters of `initialize`.
    pub(crate) fn with_params(project: &'a Project, params: Value) -> Editor<'a> {
        Editor::with_command(project, &mut project.command(&["lsp"]), params)
    }

    /// For a server that needs variables.
    pub(crate) fn with_command(
        project: &'a Project,
        command: &mut Command,
        params: Value,
    ) -> Editor<'a> {
        let mut server = Connection::new(command);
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
        let params = json!({ "textDocument": self.document(name) });
        self.server.notify("textDocument/didClose", params);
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
            let end = start + old.len();
            let from = self.encoding.position(&text, start);
            let to = self.encoding.position(&text, end);
            changes.push(json!({ "range": lsp::Range::new(from, to), "text": new }));
            text.replace_range(start..end, new);
        }
        self.change(name, changes.into(), &text);
    }

    /// Sends `contentChanges` as given, after which the buffer holds `result`.
    pub(crate) fn change(&mut self, name: &str, changes: Value, result: &str) {
        let document = self.store(name, result);
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.server.notify("textDocument/didChange", params);
    }

    /// Applies the text edits of a `WorkspaceEdit` to buffers, opening those it needs, and returns
    /// their number.
    pub(crate) fn apply(&mut self, edit: &Value) -> usize {
        let changes: Option<BTreeMap<lsp::Url, Vec<lsp::TextEdit>>> = parse(&edit["changes"]);
        let mut by_file = changes.unwrap_or_default();
        for change in edit["documentChanges"].as_array().into_iter().flatten() {
            if change["kind"] == "create" {
                let name = self.project.name(&parse(&change["uri"]));
                self.open_with(&name, "");
            } else {
                let uri = parse(&change["textDocument"]["uri"]);
                let edits: Vec<lsp::TextEdit> = parse(&change["edits"]);
                by_file.entry(uri).or_default().extend(edits);
            }
        }
        for (uri, edits) in &mut by_file {
            edits.sort_by_key(|edit| edit.range.start);
            let are_apart = edits.windows(2).all(|pair| pair[0].range.end <= pair[1].range.start);
            assert!(are_apart, "edits overlap: {edit}");
            self.apply_sorted(&self.project.name(uri), edits);
        }
        by_file.values().map(Vec::len).sum()
    }

    /// Applies a list of `TextEdit`s to one file.
    pub(crate) fn apply_to(&mut self, name: &str, edits: &Value) {
        self.apply(&json!({ "changes": { self.project.uri(name).as_str(): edits } }));
    }

    /// Of the buffer, or else of the file.
    pub(crate) fn text(&self, name: &str) -> String {
        match self.buffers.get(name) {
            Some(buffer) => buffer.text.clone(),
            None => self.project.read(name),
        }
    }

    pub(crate) fn text_in(&self, name: &str, range: lsp::Range) -> String {
        let text = self.text(name);
        text[self.span(&text, range)].to_owned()
    }

    pub(crate) fn place(&self, name: &str, snippet: &str) -> Place {
        let text = self.text(name);
        let offset = text::find(&text, snippet);
        Place { file: name.to_owned(), position: self.encoding.position(&text, offset) }
    }

    /// The parameters of a request about a position.
    pub(crate) fn at(&self, name: &str, snippet: &str) -> Value {
        let position = self.place(name, snippet).position;
        json!({ "textDocument": self.document(name), "position": position })
    }

    /// Requests `textDocument/{verb}` at a position, with the fields of `more` as further
    /// parameters.
    pub(crate) fn ask(&mut self, verb: &str, name: &str, snippet: &str, more: Value) -> Value {
        let mut params = self.at(name, snippet);
        let more: serde_json::Map<String, Value> = parse(&more);
        params.as_object_mut().unwrap().extend(more);
        self.server.request(&format!("textDocument/{verb}"), params)
    }

    /// Requests `textDocument/{verb}` for a whole file.
    pub(crate) fn ask_about(&mut self, verb: &str, name: &str) -> Value {
        let range = lsp::Range::new(lsp::Position::new(0, 0), lsp::Position::new(u32::MAX, 0));
        let params = json!({ "textDocument": self.document(name), "range": range });
        self.server.request(&format!("textDocument/{verb}"), params)
    }

    /// Each open buffer that differs from its file, under a `--- name` line.
    pub(crate) fn changes(&self) -> String {
        let mut changes = String::new();
        for (name, buffer) in &self.buffers {
            let saved = std::fs::read_to_string(self.project.path(name));
            if !saved.is_ok_and(|saved| saved == buffer.text) {
                changes += &format!("--- {name}\n{}", buffer.text);
            }
        }
        changes
    }

    /// As in ``2 `name` ``, with the line from 1.
    pub(crate) fn show(&self, name: &str, range: &Value) -> String {
        let range: lsp::Range = parse(range);
        format!("{} `{}`", range.start.line + 1, self.text_in(name, range))
    }

    /// Where each answer starts.
    pub(crate) fn definition(&mut self, name: &str, snippet: &str) -> Vec<Place> {
        use lsp::GotoDefinitionResponse::{Array, Link, Scalar};
        let answer = self.server.request("textDocument/definition", self.at(name, snippet));
        let place =
            |uri, range: lsp::Range| Place { file: self.project.name(&uri), position: range.start };
        let of_location = |it: lsp::Location| place(it.uri, it.range);
        let of_link = |it: lsp::LocationLink| place(it.target_uri, it.target_selection_range);
        match parse(&answer) {
            None => Vec::new(),
            Some(Scalar(location)) => vec![of_location(location)],
            Some(Array(locations)) => locations.into_iter().map(of_location).collect(),
            Some(Link(links)) => links.into_iter().map(of_link).collect(),
        }
    }

    pub(crate) fn completions(&mut self, name: &str, snippet: &str) -> Vec<lsp::CompletionItem> {
        match parse(&self.ask("completion", name, snippet, json!({}))) {
            None => Vec::new(),
            Some(lsp::CompletionResponse::Array(items)) => items,
            Some(lsp::CompletionResponse::List(list)) => list.items,
        }
    }

    /// Waits until a file's latest diagnostics satisfy `wanted`. For an open file they must be of
    /// its current text.
    pub(crate) fn diagnostics_when(
        &mut self,
        name: &str,
        wanted: impl Fn(&[lsp::Diagnostic]) -> bool,
    ) -> Vec<lsp::Diagnostic> {
        let uri = self.project.uri(name);
        let version = self.buffers.get(name).map(|buffer| buffer.version);
        let is_report = |message: &&Value| {
            message["method"] == "textDocument/publishDiagnostics"
                && message["params"]["uri"] == uri.as_str()
        };
        self.server.wait_until(&format!("the expected diagnostics of {name}"), |all| {
            let report = all.iter().rfind(is_report)?;
            let latest: lsp::PublishDiagnosticsParams = parse(&report["params"]);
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

    /// The edits are in order, and do not overlap.
    fn apply_sorted(&mut self, name: &str, edits: &[lsp::TextEdit]) {
        let before = self.text(name);
        let mut text = before.clone();
        for edit in edits.iter().rev() {
            text.replace_range(self.span(&before, edit.range), &edit.new_text);
        }
        if self.buffers.contains_key(name) {
            self.set_text(name, &text);
        } else {
            self.open_with(name, &text);
        }
    }

    /// A `TextDocumentIdentifier`.
    fn document(&self, name: &str) -> Value {
        json!({ "uri": self.project.uri(name) })
    }

    /// Returns the document's identifier, with its new version.
    fn store(&mut self, name: &str, text: &str) -> Value {
        self.last_version += 1;
        let buffer = Buffer { text: text.to_owned(), version: self.last_version };
        self.buffers.insert(name.to_owned(), buffer);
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
