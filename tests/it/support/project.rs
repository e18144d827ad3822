//! A temporary folder, and the executable run in it.

use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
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
        let root = dunce::canonicalize(folder.path()).unwrap();
        let project = Project { root, _folder: folder };
        for (name, text) in files {
            project.write(name, text);
        }
        project
    }

    /// An empty one, with nothing but itself in the five folders above it.
    pub(crate) fn secluded() -> Project {
        let mut project = Project::new(&[]);
        project.root = project.path("1/2/3/4/5");
        fs::create_dir_all(&project.root).unwrap();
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
        match path.strip_prefix(&self.root) {
            Ok(name) => name.to_string_lossy().replace('\\', "/"),
            Err(_) => uri.to_string(),
        }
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
        if path.is_dir() {
            fs::remove_dir_all(path).unwrap();
        } else {
            fs::remove_file(path).unwrap();
        }
    }

    /// Runs the executable to its end, with no input.
    pub(crate) fn modlens(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.command(arguments), "")
    }

    /// The same, from a folder of the project.
    pub(crate) fn modlens_in(&self, folder: &str, arguments: &[&str]) -> Outcome {
        Outcome::of(self.command(arguments).current_dir(self.path(folder)), "")
    }

    /// For [`Outcome::of`], when a run needs input or variables.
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
        let findings = self.modlens(&["check", "--format", "json"]).findings();
        findings.iter().map(Finding::to_string).collect()
    }
}

impl Outcome {
    /// Of a [`Project::command`]. A process that hangs is killed, and one that a signal ends fails
    /// the test.
    pub(crate) fn of(command: &mut Command, input: &str) -> Outcome {
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let input = input.to_owned();
        thread::spawn(move || {
            // The process need not read its input.
            _ = stdin.write_all(input.as_bytes());
        });
        let stdout_reader = read_all(child.stdout.take().unwrap());
        let stderr_reader = read_all(child.stderr.take().unwrap());
        let stdout = text_or_kill(&stdout_reader, &mut child, command);
        let stderr = text_or_kill(&stderr_reader, &mut child, command);
        let ending = child.wait().unwrap();
        let Some(status) = ending.code() else {
            panic!("{command:?} ended with {ending}: {stderr}")
        };
        Outcome { status, stdout, stderr }
    }

    /// All of it as one text, for a snapshot.
    pub(crate) fn transcript(&self) -> String {
        let mut transcript = format!("exit {}\n", self.status);
        for (name, text) in [("stdout", &self.stdout), ("stderr", &self.stderr)] {
            if !text.is_empty() {
                transcript += &format!("--- {name}\n{}\n", text.trim_end());
            }
        }
        transcript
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

fn text_or_kill(reader: &Receiver<String>, child: &mut Child, command: &Command) -> String {
    let Ok(text) = reader.recv_timeout(TIME_LIMIT) else {
        _ = child.kill();
        _ = child.wait();
        panic!("{command:?} hung")
    };
    text
}

/// Reads on a thread, and sends the text once the stream has ended.
pub(super) fn read_all(mut stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        _ = sender.send(String::from_utf8_lossy(&bytes).into_owned());
    });
    receiver
}
