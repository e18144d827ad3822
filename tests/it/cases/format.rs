//! Reads a `.cases` file.

use std::collections::BTreeSet;

use crate::support::language_id;

/// The sections that are not files.
const SPECIAL_SECTIONS: &[&str] = &["stdout", "stdin", "run-fails", "lsp"];

pub(super) struct Case {
    pub(super) name: String,
    /// In the order written.
    sections: Vec<Section>,
}

struct Section {
    name: String,
    text: String,
}

impl Case {
    pub(super) fn parse_all(text: &str) -> Vec<Case> {
        let mut cases: Vec<Case> = Vec::new();
        for line in text.lines() {
            if let Some(name) = line.strip_prefix("=== ") {
                cases.push(Case { name: name.to_owned(), sections: Vec::new() });
            } else if let Some(case) = cases.last_mut() {
                case.add_line(line);
            }
        }
        for section in cases.iter_mut().flat_map(|case| &mut case.sections) {
            section.trim_end();
        }
        cases
    }

    pub(super) fn section(&self, name: &str) -> Option<&str> {
        let section = self.sections.iter().find(|section| section.name == name)?;
        Some(&section.text)
    }

    /// Names and texts.
    pub(super) fn files(&self) -> Vec<(&str, &str)> {
        let files = self.sections.iter().filter(|section| is_file_name(&section.name));
        files.map(|file| (file.name.as_str(), file.text.as_str())).collect()
    }

    pub(super) fn scripts(&self) -> impl Iterator<Item = &str> {
        self.files().into_iter().map(|(name, _)| name).filter(|name| language_id(name).is_some())
    }

    pub(super) fn runs(&self) -> bool {
        self.section("stdout").is_some() || self.section("run-fails").is_some()
    }

    /// Each as `main.rhai:2 error private-member`.
    pub(super) fn markers(&self) -> BTreeSet<String> {
        let mut markers = BTreeSet::new();
        for (name, text) in self.files() {
            for (line, number) in text.lines().zip(1..) {
                let Some(marks) = marks(line) else { continue };
                for mark in marks.split(',') {
                    markers.insert(format!("{name}:{number} {}", mark.trim()));
                }
            }
        }
        markers
    }

    fn add_line(&mut self, line: &str) {
        if let Some(name) = section_name(line) {
            let is_known = is_file_name(name) || SPECIAL_SECTIONS.contains(&name);
            let is_new = self.section(name).is_none();
            assert!(is_known && is_new, "{}: `{line}` is unknown or repeated", self.name);
            self.sections.push(Section { name: name.to_owned(), text: String::new() });
        } else if let Some(section) = self.sections.last_mut() {
            section.text.push_str(line);
            section.text.push('\n');
        }
    }
}

impl Section {
    /// Drops the empty lines that part it from the next. A blank section becomes empty.
    fn trim_end(&mut self) {
        if self.text.trim().is_empty() {
            self.text.clear();
        } else {
            self.text = format!("{}\n", self.text.trim_end_matches('\n'));
        }
    }
}

/// Of a line that starts a section. A Luau comment may start with `--- ` too.
fn section_name(line: &str) -> Option<&str> {
    let name = line.strip_prefix("--- ")?;
    let is_one_word = !name.is_empty() && !name.contains([' ', '\t']);
    is_one_word.then_some(name)
}

fn is_file_name(section_name: &str) -> bool {
    section_name.contains('.')
}

/// What follows the `~` of a line's comment, as in `error private-member, hint unused-import`.
fn marks(line: &str) -> Option<&str> {
    let (_, marks) = ["//~ ", "--~ ", "%~ "].iter().find_map(|opener| line.split_once(opener))?;
    let has_severity = ["error ", "warning ", "hint "].iter().any(|it| marks.starts_with(it));
    has_severity.then_some(marks)
}
