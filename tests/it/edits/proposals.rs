//! Asks the executable for edits to one program, and applies each to a copy of it.

use std::collections::BTreeMap;

use fastrand::Rng;
use serde_json::{Value, json};

use super::program::{Program, one_in, pick};
use crate::support::{Editor, Project, lsp};

/// For one program.
const RENAMES: usize = 16;
const MOVES: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    RenameToFreshName,
    RenameToPoolName,
    MoveFile,
    MoveFolder,
    CheckFix,
    OrganizeImports,
    QuickFix,
    FixOfInjectedFault,
}

pub(super) struct Proposal {
    pub(super) kind: Kind,
    pub(super) title: String,
    /// None if it was refused.
    pub(super) result: Option<Program>,
}

pub(super) struct Session<'a> {
    program: &'a Program,
    project: &'a Project,
    editor: Editor<'a>,
    proposals: Vec<Proposal>,
}

/// A place where one of the pool's names stands: in code, in a string or in a path.
#[derive(Clone, Copy)]
struct Word<'a> {
    file: &'a str,
    position: lsp::Position,
    name: &'a str,
}

impl<'a> Session<'a> {
    pub(super) fn start(program: &'a Program, project: &'a Project) -> Session<'a> {
        let literals = json!({ "codeActionKind": { "valueSet": [] } });
        let capabilities =
            json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": literals } } });
        let editor = Editor::with_capabilities(project, capabilities);
        Session { program, project, editor, proposals: Vec::new() }
    }

    /// Ends the server, whose messages would bury a failure's report.
    pub(super) fn finish(self) -> Vec<Proposal> {
        self.proposals
    }

    pub(super) fn rename(&mut self, rng: &mut Rng, names: &[&str]) {
        let words = words_in(self.program, names);
        for Word { file, position, name } in rng.choose_multiple(words, RENAMES) {
            let is_fresh = one_in(rng, 3);
            let kind = if is_fresh { Kind::RenameToFreshName } else { Kind::RenameToPoolName };
            let new_name = if is_fresh { "fresh" } else { pick(rng, names) };
            let document = json!({ "uri": self.project.uri(file) });
            let params =
                json!({ "textDocument": document, "position": position, "newName": new_name });
            let answer = self.editor.server.try_request("textDocument/rename", params);
            let result = answer.ok().map(|edit| self.edited(&edit));
            let place = format!("{file}:{}:{}", position.line + 1, position.character + 1);
            let title = format!("rename `{name}` at {place} to `{new_name}`");
            self.proposals.push(Proposal { kind, title, result });
        }
    }

    pub(super) fn move_files(&mut self, rng: &mut Rng) {
        for _ in 0..MOVES {
            let script = pick(rng, &self.program.scripts());
            let (_, extension) = script.rsplit_once('.').unwrap();
            let folder = pick(rng, &["", "lib/", "lib/deep/", "new/", "util/"]);
            let stem = pick(rng, &["moved", "util", "alpha", "tools", "init", "missing"]);
            // It would be required by the name of the project's folder, which each copy changes.
            if folder.is_empty() && stem == "init" {
                continue;
            }
            self.move_path(Kind::MoveFile, script, &format!("{folder}{stem}.{extension}"));
        }
        let mut folders = Vec::new();
        for script in self.program.scripts() {
            folders.extend(script.match_indices('/').map(|(end, _)| &script[..end]));
        }
        if let Some(folder) = rng.choice(folders) {
            let to = pick(rng, &["moved", "new/place", "other/lib", "lib/inner", "util"]);
            self.move_path(Kind::MoveFolder, folder, to);
        }
    }

    fn move_path(&mut self, kind: Kind, from: &str, to: &str) {
        if self.project.path(to).exists() || to.starts_with(&format!("{from}/")) {
            return;
        }
        let warnings = self.editor.server.received("window/showMessage").len();
        let moved = json!({ "oldUri": self.project.uri(from), "newUri": self.project.uri(to) });
        let params = json!({ "files": [moved] });
        let edit = self.editor.server.request("workspace/willRenameFiles", params);
        // A warning is sent before the answer, but may be written just after it.
        self.editor.ask_about("foldingRange", &self.program.entry);
        let is_accepted = self.editor.server.received("window/showMessage").len() == warnings;
        let result = is_accepted.then(|| self.edited(&edit).moved(from, to));
        self.proposals.push(Proposal { kind, title: format!("move {from} to {to}"), result });
    }

    pub(super) fn check_fix(&mut self) {
        let project = self.program.on_disk();
        project.modlens(&["check", "--fix"]);
        let mut fixed = self.program.clone();
        for (name, text) in &mut fixed.files {
            *text = project.read(name);
        }
        let title = "check --fix".to_owned();
        self.proposals.push(Proposal { kind: Kind::CheckFix, title, result: Some(fixed) });
    }

    /// Organising, and the quick fixes that have no caveat in their titles.
    pub(super) fn act_on_every_script(&mut self) {
        for file in self.program.scripts() {
            let range = lsp::Range::new(lsp::Position::new(0, 0), lsp::Position::new(u32::MAX, 0));
            self.act(Kind::OrganizeImports, file, range);
            self.act(Kind::QuickFix, file, range);
        }
    }

    /// The fault is on the entry script's last line.
    pub(super) fn fix_injected_fault(&mut self) {
        let entry = &self.program.entry;
        let line = self.program.files[entry].lines().count() as u32 - 1;
        let start = lsp::Position::new(line, "print(".len() as u32);
        let range = lsp::Range::new(start, lsp::Position::new(line + 1, 0));
        self.act(Kind::FixOfInjectedFault, entry, range);
    }

    fn act(&mut self, kind: Kind, file: &str, range: lsp::Range) {
        let only =
            if kind == Kind::OrganizeImports { "source.organizeImports" } else { "quickfix" };
        let params = json!({
            "textDocument": { "uri": self.project.uri(file) },
            "range": range,
            "context": { "diagnostics": [], "only": [only] },
        });
        let actions = self.editor.server.request("textDocument/codeAction", params);
        for action in actions.as_array().into_iter().flatten() {
            let title = action["title"].as_str().unwrap();
            // One comment is much like another, and they would hide a lack of real fixes.
            if title.starts_with("Allow ") {
                continue;
            }
            let has_caveat = title.ends_with(')');
            let result = (!has_caveat).then(|| self.edited(&action["edit"]));
            self.proposals.push(Proposal { kind, title: format!("{title}, in {file}"), result });
        }
    }

    /// The programs are ASCII, so a column is a byte.
    fn edited(&self, edit: &Value) -> Program {
        let changes: Option<BTreeMap<lsp::Url, Vec<lsp::TextEdit>>> =
            serde_json::from_value(edit["changes"].clone()).unwrap();
        let mut program = self.program.clone();
        for (uri, mut edits) in changes.unwrap_or_default() {
            let text = program.files.get_mut(&self.project.name(&uri)).unwrap();
            edits.sort_by_key(|edit| edit.range.start);
            for edit in edits.iter().rev() {
                let range = offset(text, edit.range.start)..offset(text, edit.range.end);
                text.replace_range(range, &edit.new_text);
            }
        }
        program
    }
}

fn offset(text: &str, position: lsp::Position) -> usize {
    let lines_before = text.split_inclusive('\n').take(position.line as usize);
    lines_before.map(str::len).sum::<usize>() + position.character as usize
}

fn words_in<'a>(program: &'a Program, names: &[&str]) -> Vec<Word<'a>> {
    let mut words = Vec::new();
    for file in program.scripts() {
        for (line, text) in program.files[file].lines().enumerate() {
            let mut column = 0;
            for name in text.split(|it: char| !it.is_ascii_alphanumeric() && it != '_') {
                if names.contains(&name) {
                    let position = lsp::Position::new(line as u32, column as u32);
                    words.push(Word { file, position, name });
                }
                column += name.len() + 1;
            }
        }
    }
    words
}
