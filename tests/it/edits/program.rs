//! A generated program, and what both generators share.

use std::collections::BTreeMap;
use std::fmt;

use fastrand::Rng;

use crate::support::{Outcome, Project};

/// Where modules are put, without an extension. Some are named like the programs' own names.
pub(super) const MODULE_PATHS: &[&str] =
    &["alpha", "util", "lib/beta", "lib/util", "lib/deep/gamma", "other/tools"];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Program {
    pub(super) entry: String,
    pub(super) files: BTreeMap<String, String>,
}

/// What a generator makes. It need not run cleanly; the driver asks again until one does.
pub(super) struct Draft {
    pub(super) program: Program,
    /// Statements that have a fault, each of which can be added to the end of the entry script.
    pub(super) faults: Vec<String>,
}

impl Program {
    pub(super) fn on_disk(&self) -> Project {
        let project = Project::new(&[]);
        for (name, text) in &self.files {
            project.write(name, text);
        }
        project
    }

    pub(super) fn run(&self) -> Outcome {
        self.on_disk().modlens(&["run", &self.entry])
    }

    pub(super) fn scripts(&self) -> Vec<&str> {
        let is_script = |name: &&str| name.ends_with(".rhai") || name.ends_with(".luau");
        self.files.keys().map(String::as_str).filter(is_script).collect()
    }

    /// Sometimes keeps one script out of the walk over the project.
    pub(super) fn hide_a_script(&mut self, rng: &mut Rng) {
        let script = pick(rng, &self.scripts());
        match rng.u8(..8) {
            0 => self.files.insert("modlens.toml".into(), format!("exclude = [\"{script}\"]\n")),
            1 => self.files.insert(".gitignore".into(), format!("/{script}\n")),
            _ => None,
        };
    }

    /// With a file, or a folder and all that is in it, moved.
    pub(super) fn moved(&self, from: &str, to: &str) -> Program {
        let after = |name: &str| match name.strip_prefix(from) {
            Some(rest) if rest.is_empty() || rest.starts_with('/') => format!("{to}{rest}"),
            _ => name.to_owned(),
        };
        let files = self.files.iter().map(|(name, text)| (after(name), text.clone())).collect();
        Program { entry: after(&self.entry), files }
    }
}

impl fmt::Display for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, text) in &self.files {
            writeln!(formatter, "--- {name}\n{}", text.trim_end())?;
        }
        Ok(())
    }
}

pub(super) fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

pub(super) fn one_in(rng: &mut Rng, count: u8) -> bool {
    rng.u8(..count) == 0
}

/// The way from the folder of `importer` to `module`. It starts with `./` or `../`.
pub(super) fn relative_path(importer: &str, module: &str) -> String {
    let mut folders: Vec<&str> = importer.split('/').collect();
    folders.pop();
    let steps: Vec<&str> = module.split('/').collect();
    let pairs = folders.iter().zip(&steps[..steps.len() - 1]);
    let shared = pairs.take_while(|(folder, step)| folder == step).count();
    let up = "../".repeat(folders.len() - shared);
    let start = if up.is_empty() { "./" } else { &up };
    format!("{start}{}", steps[shared..].join("/"))
}

/// Mostly one statement to a line. `comment` starts a comment.
pub(super) fn lay_out(rng: &mut Rng, statements: &[String], comment: &str) -> String {
    let mut text = String::new();
    for statement in statements {
        text += statement;
        match rng.u8(..16) {
            0 | 1 => text.push(' '),
            2 => text += &format!(" {comment} note\n"),
            3 => text += &format!("\n{comment} note\n"),
            _ => text.push('\n'),
        }
    }
    text
}
