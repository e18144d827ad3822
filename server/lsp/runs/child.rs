//! One run: a child process, and the passing on of what it writes.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::Arc;
use std::thread::{self, JoinHandle};

use parking_lot::Mutex;
use serde_json::{Value, json};
use tokio::sync::mpsc::Receiver;
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::{Client, lsp_types as lsp};

use super::output::{self, CHUNK_SIZE, CHUNKS_IN_FLIGHT, Chunk, Stream};
use super::{Options, Request, order};
use crate::limits::BYTES_PER_MIB;
use crate::lsp::session::Session;
use crate::run_protocol::REPORT_MARK;

/// In bytes. Past it, what follows the mark counts as output.
const LONGEST_REPORT: usize = CHUNK_SIZE * CHUNKS_IN_FLIGHT;

pub(super) struct Run {
    pub(super) id: u64,
    child: Mutex<Child>,
    /// Why we ended it.
    reason: Mutex<Option<StopReason>>,
}

#[derive(Clone, Copy)]
pub(super) enum StopReason {
    Asked,
    OutputLimit,
}

macro_rules! notifications {
    ($($name:ident $method:literal,)*) => {$(
        enum $name {}

        impl Notification for $name {
            type Params = Value;
            const METHOD: &str = $method;
        }
    )*};
}

notifications! {
    Started "modlens/runStarted",
    Output "modlens/runOutput",
    Finished "modlens/runFinished",
}

impl Run {
    pub(super) fn start(
        id: u64,
        session: &Arc<Session>,
        client: &Client,
        request: Request<'_>,
    ) -> io::Result<Arc<Run>> {
        let mut child = command(session, &request)?.spawn()?;
        let input = child.stdin.take();
        let chunks = output::read(&mut child)?;
        let Request { uri, function, options } = request;
        let most_output = most_output(&options);
        let order = serde_json::to_string(&order(session, options.stdin))?;
        let lifeline = send_order(input, order + "\n")?;

        let run = Arc::new(Run { id, child: Mutex::new(child), reason: Mutex::new(None) });
        let started = json!({ "id": id, "uri": uri, "function": function });
        let edits_at_start = session.edit_count();
        tokio::spawn({
            let run = run.clone();
            let session = session.clone();
            let client = client.clone();
            async move {
                client.send_notification::<Started>(started).await;
                let report = run.relay(&session, &client, chunks, most_output).await;
                // After an edit its places would be wrong.
                if let Ok(report) = serde_json::from_str(&report)
                    && session.edit_count() == edits_at_start
                {
                    session.set_failure(Some(report));
                }
                run.finish(&session, &client).await;
                drop(lifeline);
            }
        });
        Ok(run)
    }

    pub(super) fn is_running(&self) -> bool {
        self.child.lock().try_wait().is_ok_and(|status| status.is_none())
    }

    /// Returns whether it was running.
    pub(super) fn stop(&self, reason: StopReason) -> bool {
        let is_stopped = self.is_running() && self.child.lock().kill().is_ok();
        self.reason.lock().get_or_insert(reason);
        is_stopped
    }

    /// Until both streams end. Returns the child's report, if it made one.
    async fn relay(
        &self,
        session: &Session,
        client: &Client,
        mut chunks: Receiver<Chunk>,
        mut room: usize,
    ) -> String {
        let mut report: Option<String> = None;
        while let Some(Chunk { stream, mut text }) = chunks.recv().await {
            if stream == Stream::Stderr {
                divert_report(&mut text, &mut report);
            }
            if text.len() > room {
                text.truncate(text.floor_char_boundary(room));
                self.stop(StopReason::OutputLimit);
            }
            room -= text.len();
            if text.is_empty() {
                continue;
            }
            if !session.capabilities.shows_runs {
                let line = text.strip_suffix('\n').unwrap_or(&text);
                client.log_message(lsp::MessageType::LOG, line).await;
            }
            let params = json!({ "id": self.id, "stream": stream, "text": text });
            client.send_notification::<Output>(params).await;
        }
        report.unwrap_or_default()
    }

    async fn finish(&self, session: &Session, client: &Client) {
        // Its streams have ended, so this does not wait long.
        let code = self.child.lock().wait().ok().and_then(|status| status.code());
        let reason = *self.reason.lock();
        let message = match (reason, code) {
            (Some(StopReason::OutputLimit), _) => {
                "The run was stopped at its limit of output.".to_owned()
            }
            (_, Some(0)) => "The run has ended.".to_owned(),
            (Some(_), _) => "The run was stopped.".to_owned(),
            (None, Some(code)) => format!("The run failed with status {code}."),
            (None, None) => "The run crashed.".to_owned(),
        };
        if !session.capabilities.shows_runs {
            client.log_message(lsp::MessageType::INFO, &message).await;
        }
        let params = json!({ "id": self.id, "exitCode": code, "message": message });
        client.send_notification::<Finished>(params).await;
    }
}

fn command(session: &Session, request: &Request<'_>) -> io::Result<Command> {
    let path = session.folders.path(&request.uri);
    let Options { timeout, max_memory, .. } = request.options;
    let mut command = Command::new(std::env::current_exe()?);
    command.args(["run", "--from-editor"]);
    if let Some(name) = request.function {
        command.arg(format!("--function={name}"));
    }
    if timeout > 0.0 {
        command.arg(format!("--timeout={timeout}"));
    }
    if max_memory > 0.0 {
        command.arg(format!("--max-memory={max_memory}"));
    }
    command.arg(&path);
    if let Some(folder) = working_folder(session, &path) {
        command.current_dir(folder);
    }
    command.env("NO_COLOR", "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    Ok(command)
}

/// The editor's folder that holds the script, or else the script's own.
fn working_folder(session: &Session, script: &Path) -> Option<PathBuf> {
    let roots = session.folders.paths().into_iter().filter(|root| script.starts_with(root));
    let own = script.parent().map(Path::to_owned);
    roots.chain(own).find(|folder| folder.is_dir())
}

/// In bytes.
fn most_output(options: &Options) -> usize {
    if options.max_output > 0.0 {
        (options.max_output * BYTES_PER_MIB) as usize
    } else {
        usize::MAX
    }
}

/// The handle keeps the pipe open, and so the child alive, until it is dropped.
fn send_order(
    mut input: Option<ChildStdin>,
    order: String,
) -> io::Result<JoinHandle<Option<ChildStdin>>> {
    thread::Builder::new().spawn(move || {
        if let Some(input) = &mut input {
            // A child that has ended already is reported when its streams end.
            _ = input.write_all(order.as_bytes());
        }
        input
    })
}

/// Moves what belongs to the child's report out of a chunk of its standard error.
fn divert_report(text: &mut String, report: &mut Option<String>) {
    if let Some(mark) = text.find(REPORT_MARK) {
        *report = Some(text[mark + REPORT_MARK.len_utf8()..].to_owned());
        text.truncate(mark);
    } else if let Some(report) = report
        && report.len() < LONGEST_REPORT
    {
        report.push_str(text);
        text.clear();
    }
}
