//! Stories played to the executable, which is compared with a newly started one.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};
use std::{fs, thread};

use fastrand::Rng;
use serde_json::{Value, json};

use super::ROOT;
use super::folder::{Event, Folder, as_reported};
use super::questions::{Answers, difference, places_in};
use super::story::{Step, Story};
use crate::support::{Editor, Project, TIME_LIMIT, lsp, seeds};

const STORIES: usize = 4;
/// All files are asked for their diagnostics, and so many for all else.
const FILES_IN_DEPTH: usize = 3;
/// Between two looks at whether the server has caught up.
const PAUSE: Duration = Duration::from_millis(20);
/// The server sends this once it has checked the whole workspace.
const CAUGHT_UP: &str = "workspace/semanticTokens/refresh";
/// The code of a refusal, as of a rename.
const REQUEST_FAILED: i64 = -32803;

const ABOUT_A_FILE: &[&str] = &[
    "documentSymbol",
    "documentLink",
    "foldingRange",
    "semanticTokens/full",
    "inlayHint",
    "codeAction",
    "codeLens",
    "formatting",
];
const ABOUT_A_PLACE: &[&str] = &[
    "definition",
    "completion",
    "hover",
    "signatureHelp",
    "references",
    "documentHighlight",
    "selectionRange",
    "prepareCallHierarchy",
    "prepareRename",
    "rename",
];

#[derive(Clone, Copy, PartialEq)]
enum Watcher {
    Server,
    /// It reports nothing from outside its folder, or from the folders that it excludes.
    UsualClient,
    /// It reports everything, and the server may watch nothing.
    ClientAlone,
}

#[test]
fn a_server_that_watches_answers_as_a_fresh_one_would() {
    play_stories(Watcher::Server);
}

#[test]
fn a_server_whose_client_watches_answers_as_a_fresh_one_would() {
    play_stories(Watcher::UsualClient);
}

#[test]
fn a_server_that_only_hears_its_client_answers_as_a_fresh_one_would() {
    play_stories(Watcher::ClientAlone);
}

fn play_stories(watcher: Watcher) {
    for seed in seeds(STORIES) {
        let project = Project::secluded();
        let mut story = Story::new(seed);
        let mut run = Run {
            folder: Folder::at_start_of(&mut story, &project),
            editor: start(&project, watcher),
            story,
            random: Rng::with_seed(!seed),
            watcher,
            open: Vec::new(),
        };
        for chapter in run.story.chapters() {
            for step in chapter {
                run.go_on(step);
            }
            run.compare();
        }
    }
}

struct Run<'a> {
    editor: Editor<'a>,
    story: Story,
    random: Rng,
    folder: Folder<'a>,
    watcher: Watcher,
    /// The one changed last comes last.
    open: Vec<String>,
}

struct Request {
    method: String,
    params: Value,
}

impl Run<'_> {
    fn go_on(&mut self, step: Step) {
        // The step overtakes this, or not.
        let ids = send(&mut self.editor, &[workspace_diagnostics()]);
        if self.random.u8(..3) == 0 {
            self.story.note("the workspace is checked");
            self.editor.server.response(ids[0]).unwrap();
        }
        self.take(step);
    }

    fn take(&mut self, step: Step) {
        self.story.note(format!("{step:?}"));
        match step {
            Step::Type { name, text } => {
                if self.open.contains(&name) {
                    self.editor.set_text(&name, &text);
                } else {
                    self.editor.open_with(&name, &text);
                }
                self.open.retain(|open| *open != name);
                self.open.push(name);
            }
            Step::Close { name } => {
                self.editor.close(&name);
                self.open.retain(|open| *open != name);
            }
            Step::Disk(step) => {
                let events = self.folder.take(&step);
                self.report(&events);
            }
        }
    }

    fn report(&mut self, events: &[Event]) {
        let root = self.folder.project.path(ROOT);
        let is_excluded =
            |event: &Event| event.path.iter().any(|name| name == "node_modules" || name == "build");
        let mut events = as_reported(events, &mut self.random);
        match self.watcher {
            Watcher::Server => return,
            Watcher::UsualClient => {
                events.retain(|it| it.path.starts_with(&root) && !is_excluded(it))
            }
            Watcher::ClientAlone => {}
        }
        self.story.note(format!("news of {events:?}"));
        let mut changes = Vec::new();
        for event in events {
            let uri = lsp::Url::from_file_path(event.path).unwrap();
            changes.push(lsp::FileEvent::new(uri, event.change));
        }
        self.editor.server.notify("workspace/didChangeWatchedFiles", json!({ "changes": changes }));
    }

    /// Watchers and pushed diagnostics take their time, so it asks until the answers agree.
    fn compare(&mut self) {
        self.story.note("comparison");
        let mut fresh = start(self.folder.project, Watcher::Server);
        for name in &self.open {
            fresh.open_with(name, &self.editor.text(name));
        }
        let requests = self.requests();
        let expected = answers(&mut fresh, &requests);
        for (question, answer) in &expected {
            assert!(!answer.starts_with("{\"failure\""), "{question}: {answer}");
        }
        let deadline = Instant::now() + TIME_LIMIT;
        while let Some(found) = difference(&answers(&mut self.editor, &requests), &expected) {
            // What a client reports counts from its next request on.
            assert!(self.watcher != Watcher::ClientAlone && Instant::now() < deadline, "{found}");
            thread::sleep(PAUSE);
        }
        fresh.server.wait_for(CAUGHT_UP);
        while let Some(found) = difference(&pushed(&mut self.editor), &pushed(&mut fresh)) {
            assert!(Instant::now() < deadline, "{found}");
            thread::sleep(PAUSE);
        }
    }

    fn requests(&mut self) -> Vec<Request> {
        let project = self.folder.project;
        let mut names: BTreeSet<String> = self.story.names().cloned().collect();
        for path in self.folder.files() {
            names.insert(project.name(&lsp::Url::from_file_path(path).unwrap()));
        }
        let moved = json!({ "oldUri": project.uri("app/lib"), "newUri": project.uri("app/new") });
        let mut requests = vec![
            workspace_diagnostics(),
            Request::new("workspace/symbol", json!({ "query": "" })),
            Request::new("workspace/willRenameFiles", json!({ "files": [moved] })),
        ];
        for name in &names {
            let params = json!({ "textDocument": { "uri": project.uri(name) } });
            requests.push(Request::new("textDocument/diagnostic", params));
        }
        for name in self.random.choose_multiple(&names, FILES_IN_DEPTH) {
            let params = self.params_about(name);
            for verb in ABOUT_A_FILE.iter().chain(ABOUT_A_PLACE) {
                requests.push(Request::new(&format!("textDocument/{verb}"), params.clone()));
            }
        }
        requests
    }

    /// Those of every request at once, for a random place in the file.
    fn params_about(&mut self, name: &str) -> Value {
        let mut text = fs::read_to_string(self.folder.project.path(name)).unwrap_or_default();
        if self.open.iter().any(|open| open == name) {
            text = self.editor.text(name);
        }
        let places: Vec<usize> = places_in(&text).collect();
        let before = &text[..self.random.choice(places).unwrap_or(0)];
        let line_start = before.rfind('\n').map_or(0, |end| end + 1);
        let position =
            json!({ "line": before.matches('\n').count(), "character": before.len() - line_start });
        json!({
            "textDocument": { "uri": self.folder.project.uri(name) },
            "position": position,
            "positions": [position],
            "range": lsp::Range::new(lsp::Position::new(0, 0), lsp::Position::new(u32::MAX, 0)),
            "context": {
                "includeDeclaration": true,
                "diagnostics": [],
                "triggerKind": 1,
                "isRetrigger": false,
            },
            "options": { "tabSize": 4, "insertSpaces": true },
            "newName": "renamed",
        })
    }
}

impl Request {
    fn new(method: &str, params: Value) -> Request {
        Request { method: method.to_owned(), params }
    }
}

fn workspace_diagnostics() -> Request {
    Request::new("workspace/diagnostic", json!({ "previousResultIds": [] }))
}

fn start(project: &Project, watcher: Watcher) -> Editor<'_> {
    let mut command = project.command(&["lsp"]);
    if watcher == Watcher::ClientAlone {
        command.env("MODLENS_MAX_WATCHES", "0");
    }
    let capabilities = json!({
        "workspace": {
            "didChangeWatchedFiles": { "dynamicRegistration": watcher != Watcher::Server },
            "workspaceEdit": { "documentChanges": true, "resourceOperations": ["create"] },
            "semanticTokens": { "refreshSupport": true },
        },
        "textDocument": {
            "publishDiagnostics": { "relatedInformation": true },
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
        },
    });
    let params = json!({ "rootUri": project.uri(ROOT), "capabilities": capabilities });
    Editor::with_command(project, &mut command, params)
}

fn send(editor: &mut Editor, requests: &[Request]) -> Vec<u64> {
    requests.iter().map(|it| editor.server.send_request(&it.method, it.params.clone())).collect()
}

fn answers(editor: &mut Editor, requests: &[Request]) -> Answers {
    let mut answers = Answers::new();
    for (request, id) in requests.iter().zip(send(editor, requests)) {
        let mut answer = match editor.server.response(id) {
            Ok(result) => result,
            Err(error) if error["code"] == REQUEST_FAILED => error,
            Err(error) => json!({ "failure": error }),
        };
        let question = format!("{} of {}", request.method, request.params);
        remove_versions(&mut answer);
        answers.insert(question, answer.to_string());
    }
    answers
}

/// The diagnostics that the editor shows, by file.
fn pushed(editor: &mut Editor) -> Answers {
    // Messages are only read while an answer is awaited.
    editor.server.request("workspace/symbol", json!({ "query": "nothing" }));
    let mut shown = Answers::new();
    for message in editor.server.received("textDocument/publishDiagnostics") {
        let question = format!("what was pushed for {}", message["params"]["uri"]);
        shown.insert(question, message["params"]["diagnostics"].to_string());
    }
    shown.retain(|_, diagnostics| diagnostics != "[]");
    shown
}

/// A document's version counts its edits.
fn remove_versions(answer: &mut Value) {
    match answer {
        Value::Array(items) => {
            for item in items {
                remove_versions(item);
            }
        }
        Value::Object(fields) => {
            fields.remove("version");
            for field in fields.values_mut() {
                remove_versions(field);
            }
        }
        _ => {}
    }
}
