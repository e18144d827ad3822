//! Reads a `.cases` file.

use std::collections::BTreeSet;

use crate::support::language_id;

pub(super) struct Case {
    pub(super) name: String,
    /// Names and texts, in the order written.
    sections: Vec<(String, String)>,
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
        for (_, text) in cases.iter_mut().flat_map(|case| &mut case.sections) {
            *text = if text.trim().is_empty() {
                String::new()
            } else {
                format!("{}\n", text.trim_end_matches('\n'))
            };
        }
        cases
    }

    pub(super) fn section(&self, name: &str) -> Option<&str> {
        self.sections.iter().find(|(it, _)| it == name).map(|(_, text)| text.as_str())
    }

    pub(super) fn files(&self) -> Vec<(&str, &str)> {
        let files = self.sections.iter().filter(|(name, _)| name.contains('.'));
        files.map(|(name, text)| (name.as_str(), text.as_str())).collect()
    }

    pub(super) fn scripts(&self) -> impl Iterator<Item = &str> {
        self.files().into_iter().map(|(name, _)| name).filter(|name| language_id(name).is_some())
    }

    pub(super) fn runs(&self) -> bool {
        self.section("stdout").or(self.section("run-fails")).is_some()
    }

    /// Each as `main.rhai:2 error private-member`.
    pub(super) fn markers(&self) -> BTreeSet<String> {
        let mut markers = BTreeSet::new();
        for (name, text) in self.files() {
            for (line, number) in text.lines().zip(1..) {
                let marks = marks(line).into_iter().flat_map(|marks| marks.split(','));
                markers.extend(marks.map(|mark| format!("{name}:{number} {}", mark.trim())));
            }
        }
        markers
    }

    fn add_line(&mut self, line: &str) {
        if let Some(name) =
            line.strip_prefix("--- ").filter(|name| !name.is_empty() && !name.contains([' ', '\t']))
        {
            let is_known =
                name.contains('.') || ["stdout", "stdin", "run-fails", "lsp"].contains(&name);
            assert!(
                is_known && self.section(name).is_none(),
                "{}: `{line}` is unknown or repeated",
                self.name
            );
            self.sections.push((name.to_owned(), String::new()));
        } else if let Some((_, text)) = self.sections.last_mut() {
            text.extend([line, "\n"]);
        }
    }
}

fn marks(line: &str) -> Option<&str> {
    let (_, marks) = ["//~ ", "--~ ", "%~ "].iter().find_map(|opener| line.split_once(opener))?;
    ["error ", "warning ", "hint "]
        .iter()
        .any(|severity| marks.starts_with(severity))
        .then_some(marks)
}
