//! Every question that a `Snapshot` takes, with answers as text that two workspaces can compare.
//! `rename`, `move_files`, `fixes` and `organize_imports` give a part of what `propose_*` do.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use modlens_analysis::{Change, File, Language, Position, Proposal, Snapshot, TextRange, TextSize};

/// One file in so many is asked for edits and about places, which takes far longer than the rest.
const IN_DEPTH: u8 = 4;
const PLACES: usize = 2;
/// Of two answers that differ, so many characters are shown on each side of the first difference.
const SHOWN: usize = 400;

/// By question.
pub(super) type Answers = BTreeMap<String, String>;

pub(super) struct Interview<'a> {
    snapshot: &'a Snapshot,
    /// A `File` prints as a number, which differs between workspaces. This gives its path.
    paths: BTreeMap<String, String>,
    subject: String,
    answers: Answers,
}

impl<'a> Interview<'a> {
    pub(super) fn new(snapshot: &'a Snapshot) -> Interview<'a> {
        Interview {
            snapshot,
            paths: BTreeMap::new(),
            subject: String::new(),
            answers: Answers::new(),
        }
    }

    /// Replaces the numbers of files in the answers. `paths` are all that may be files.
    pub(super) fn finish(mut self, paths: &[PathBuf]) -> Answers {
        for file in paths.iter().filter_map(|path| self.snapshot.file(path)) {
            self.learn(file);
            for library in self.snapshot.environment(file) {
                self.learn(library);
            }
        }
        let answers = std::mem::take(&mut self.answers);
        answers.into_iter().map(|(question, answer)| (question, self.with_paths(&answer))).collect()
    }

    pub(super) fn ask_about_folder(&mut self, folder: &Path) {
        let snapshot = self.snapshot;
        self.subject = folder.display().to_string();
        self.record("scripts_under", snapshot.scripts_under(folder));
        self.record("only_linked_under", snapshot.only_linked_under(folder));
        self.record("config_file", snapshot.config_file(folder));
        self.record("all_scripts", snapshot.all_scripts(None));
        self.record("search_symbols", snapshot.search_symbols("f"));
        let moves = [(folder.join("lib"), folder.join("new/lib"))];
        self.record_proposal("propose_move", snapshot.propose_move(&moves));
    }

    /// The same `seed` asks the same questions.
    pub(super) fn ask_about_file(&mut self, path: &Path, seed: u64) {
        self.subject = path.display().to_string();
        let file = self.snapshot.file(path);
        self.record("file", file);
        let Some(file) = file else { return };
        self.ask_about_text(file);
        self.ask_about_module(file);
        let mut random = Rng::with_seed(seed);
        if random.u8(..IN_DEPTH) != 0 {
            return;
        }
        self.ask_for_edits(file);
        let text = self.snapshot.source(file).text();
        for offset in random.choose_multiple(places_in(text), PLACES) {
            self.subject = format!("{} at {offset}", path.display());
            self.ask_about_place(Position { file, offset: TextSize::new(offset as u32) });
        }
    }

    fn ask_about_text(&mut self, file: File) {
        let snapshot = self.snapshot;
        let whole = self.whole(file);
        self.record("diagnostics", snapshot.diagnostics(file));
        self.record("source", (snapshot.source(file).text(), snapshot.source(file).fault()));
        self.record("display_name", snapshot.display_name(file));
        self.record("language", snapshot.language(file));
        self.record("config_file", snapshot.config_file(snapshot.path(file)));
        self.record("outline", snapshot.outline(file));
        self.record("folds", snapshot.folds(file));
        self.record("name_tokens", snapshot.name_tokens(file, whole));
        self.record("inlay_hints", snapshot.inlay_hints(file, whole));
        self.record("entry_points", snapshot.entry_points(file));
        self.record("runnable_text", snapshot.runnable_text(file));
    }

    fn ask_about_module(&mut self, file: File) {
        let snapshot = self.snapshot;
        self.record("api", snapshot.api(file));
        self.record("dependencies", snapshot.dependencies(file));
        self.record("links", snapshot.links(file));
        self.record("environment", snapshot.environment(file));
        self.record("all_scripts", snapshot.all_scripts(Some(file)));
        self.record("resolve_import", snapshot.resolve_import(file, "./b"));
        if snapshot.language(file) == Language::from_id("rhai") {
            self.record("why_host_is_needed", snapshot.why_host_is_needed(file, Some("beep")));
        }
        self.record_set("declarations_used", snapshot.declarations_used(file));
    }

    fn ask_for_edits(&mut self, file: File) {
        let snapshot = self.snapshot;
        self.record("format", snapshot.format(file, None, None));
        self.record("safe_fixes", snapshot.safe_fixes(file));
        match snapshot.propose_organized_imports(file) {
            Some(Ok(change)) => self.record_change("propose_organized_imports", change),
            other => self.record("propose_organized_imports", other),
        }
        let fixes = snapshot.propose_fixes(file, self.whole(file));
        for (number, mut proposed) in fixes.into_iter().enumerate() {
            let change = std::mem::take(&mut proposed.fix.change);
            self.record_change(&format!("change of fix {number}"), change);
            self.record(&format!("fix {number}"), proposed);
        }
        let from = snapshot.path(file);
        let to = from.with_file_name("new").join(from.file_name().unwrap());
        self.record_proposal("propose_move", snapshot.propose_move(&[(from.to_owned(), to)]));
    }

    fn ask_about_place(&mut self, position: Position) {
        let snapshot = self.snapshot;
        self.record("definition", snapshot.definition(position));
        self.record("completions", snapshot.completions(position));
        self.record("hover", snapshot.hover(position));
        self.record("signature_help", snapshot.signature_help(position));
        self.record("references", snapshot.references(position));
        self.record("highlights", snapshot.highlights(position));
        self.record("selections", snapshot.selections(position.file, &[position.offset]));
        self.record("incoming_calls", snapshot.incoming_calls(position));
        let functions = snapshot.functions_at(position);
        if let Some(function) = functions.first() {
            self.record(
                "outgoing_calls",
                snapshot.outgoing_calls(function.file, function.name_range),
            );
        }
        self.record("functions_at", functions);
        self.record("prepare_rename", snapshot.prepare_rename(position));
        match snapshot.propose_rename(position, "renamed") {
            Ok(proposal) => self.record_proposal("propose_rename", proposal),
            Err(reason) => self.record("propose_rename", reason),
        }
    }

    fn whole(&self, file: File) -> TextRange {
        TextRange::up_to(TextSize::of(self.snapshot.source(file).text()))
    }

    fn record(&mut self, question: &str, answer: impl Debug) {
        self.answers.insert(format!("{question} of {}", self.subject), format!("{answer:?}"));
    }

    /// An item to a line, and the order of lines does not count.
    fn record_set(&mut self, question: &str, items: Vec<impl Debug>) {
        let lines: Vec<String> = items.iter().map(|item| format!("{item:?}")).collect();
        self.answers.insert(format!("{question} of {}", self.subject), lines.join("\n"));
    }

    /// Its edits are in the order of their files' numbers.
    fn record_change(&mut self, question: &str, mut change: Change) {
        let edits = std::mem::take(&mut change.edits);
        self.record_set(&format!("edits of {question}"), edits.into_iter().collect());
        self.record(question, change);
    }

    fn record_proposal(&mut self, question: &str, mut proposal: Proposal) {
        let change = std::mem::take(&mut proposal.change);
        self.record_change(&format!("change of {question}"), change);
        self.record(question, proposal);
    }

    fn learn(&mut self, file: File) {
        self.paths.insert(format!("{file:?}"), self.snapshot.path(file).display().to_string());
    }

    fn with_paths(&self, answer: &str) -> String {
        let mut shown = String::new();
        let mut rest = answer;
        while let Some(start) = rest.find("File { [salsa id]") {
            let end = start + rest[start..].find('}').unwrap() + 1;
            shown += &rest[..start];
            shown += self.paths.get(&rest[start..end]).map_or("a built-in module", String::as_str);
            rest = &rest[end..];
        }
        shown += rest;
        let mut lines: Vec<&str> = shown.lines().collect();
        lines.sort_unstable();
        lines.join("\n")
    }
}

/// The offsets that follow a word or a separator.
pub(super) fn places_in(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    (1..=bytes.len()).filter(move |&offset| {
        let goes_on = bytes.get(offset).is_some_and(u8::is_ascii_alphabetic);
        let last = bytes[offset - 1];
        b".:/(".contains(&last) || (last.is_ascii_alphabetic() && !goes_on)
    })
}

/// The first answer that differs, if any.
pub(super) fn difference(running: &Answers, fresh: &Answers) -> Option<String> {
    let mut questions = running.keys().chain(fresh.keys());
    let question = questions.find(|it| running.get(*it) != fresh.get(*it))?;
    let running = running.get(question).map_or("nothing", String::as_str);
    let fresh = fresh.get(question).map_or("nothing", String::as_str);
    let alike = running.chars().zip(fresh.chars()).take_while(|(a, b)| a == b).count();
    let excerpt = |answer: &str| -> String {
        answer.chars().take(alike + SHOWN).skip(alike.saturating_sub(SHOWN)).collect()
    };
    Some(format!("{question} is stale\nrunning: {}\n  fresh: {}", excerpt(running), excerpt(fresh)))
}
