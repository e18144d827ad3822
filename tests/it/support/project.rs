//! A temporary folder, and the executable run in it.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use tempfile::TempDir;

use super::{TIME_LIMIT, lsp};

pub(crate) struct Project {
    root: PathBuf,
    _folder: TempDir,
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// An item of `check --format json`.
#[derive(Debug, serde::Deserialize)]
pub(crate) struct Finding {
    pub(crate) path: String,
    pub(crate) line: usize,
    pub(crate) severity: String,
    pub(crate) code: String,
}

impl Project {
    pub(crate) fn new(files: &[(&str, &str)]) -> Project {
        let folder = TempDir::with_prefix("modlens").unwrap();
        let project =
            Project { root: dunce::canonicalize(folder.path()).unwrap(), _folder: folder };
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.root.join(name).components().collect()
    }

    pub(crate) fn uri(&self, name: &str) -> lsp::Url {
        lsp::Url::from_file_path(self.path(name)).unwrap()
    }

    /// The whole URI, for one that is no file of the project.
    pub(crate) fn name(&self, uri: &lsp::Url) -> String {
        let path = uri.to_file_path().unwrap_or_default();
        path.strip_prefix(&self.root)
            .map_or(uri.to_string(), |name| name.to_string_lossy().replace('\\', "/"))
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name))
            .unwrap_or_else(|error| panic!("cannot read {name}: {error}"))
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// A file, or a folder with all that is in it.
    pub(crate) fn remove(&self, name: &str) {
        let path = self.path(name);
        if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }.unwrap();
    }

    /// Runs the executable to its end, with no input.
    pub(crate) fn modlens(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(arguments), "")
    }

    /// For [`Outcome::of`], when a run needs input, variables or another working folder.
    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_modlens"));
        command
            .args(arguments)
            .current_dir(&self.root)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "RUST_BACKTRACE"] {
            command.env_remove(variable);
        }
        command
    }

    /// What `check` finds in the whole project, each as `main.rhai:2 error private-member`.
    pub(crate) fn check(&self) -> Vec<String> {
        self.modlens(&["check", "--format", "json"])
            .findings()
            .iter()
            .map(Finding::to_string)
            .collect()
    }
}

impl Outcome {
    /// Of a [`Project::command`]. A process that hangs is killed, and one that a signal ends fails the test.
    pub(crate) fn of(command: &mut Command, input: &str) -> Outcome {
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
        // The process need not read its input.
        thread::spawn(move || _ = stdin.write_all(input.as_bytes()));
        let streams =
            [read_all(child.stdout.take().unwrap()), read_all(child.stderr.take().unwrap())];
        let [stdout, stderr] = streams.map(|stream| {
            stream.recv_timeout(TIME_LIMIT).unwrap_or_else(|_| {
                _ = child.kill();
                _ = child.wait();
                panic!("{command:?} hung")
            })
        });
        let status = child.wait().unwrap();
        let status =
            status.code().unwrap_or_else(|| panic!("{command:?} ended with {status}: {stderr}"));
        Outcome { status, stdout, stderr }
    }

    /// All of it as one text, for a snapshot.
    pub(crate) fn transcript(&self) -> String {
        let streams = [("stdout", &self.stdout), ("stderr", &self.stderr)];
        let shown = streams.iter().filter(|(_, text)| !text.is_empty());
        let shown: String =
            shown.map(|(name, text)| format!("--- {name}\n{}\n", text.trim_end())).collect();
        format!("exit {}\n{shown}", self.status)
    }

    pub(crate) fn findings(&self) -> Vec<Finding> {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("{error}: {}", self.transcript()))
    }
}

impl std::fmt::Display for Finding {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{}:{} {} {}", self.path, self.line, self.severity, self.code)
    }
}

/// What an editor calls the language of a script.
pub(crate) fn language_id(name: &str) -> Option<&str> {
    match Path::new(name).extension()?.to_str()? {
        id @ ("rhai" | "luau" | "behl") => Some(id),
        "lua" => Some("luau"),
        "t" | "tu" => Some("turing"),
        _ => None,
    }
}

pub(super) fn read_all(mut stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        _ = sender.send(String::from_utf8_lossy(&bytes).into_owned());
    });
    receiver
}
