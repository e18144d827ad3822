//! One run: a child process, and the passing on of what it writes.

use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::thread;

use parking_lot::Mutex;
use serde_json::{Value, json};
use tokio::sync::mpsc::{self, Receiver, Sender};
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::{Client, lsp_types as lsp};

use super::{Options, order};
use crate::lsp::session::Session;
use crate::run_protocol::REPORT_MARK;

/// In bytes.
const CHUNK: usize = 64 << 10;
/// A script that prints faster than the client reads is made to wait.
const CHUNKS_IN_FLIGHT: usize = 4;

pub(super) struct Run {
    pub(super) id: u64,
    child: Mutex<Child>,
    /// Why we ended it.
    reason: Mutex<Option<&'static str>>,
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
        uri: lsp::Url,
        function: Option<&str>,
        options: Options,
    ) -> io::Result<Arc<Run>> {
        let (path, mut command) =
            (session.folders.path(&uri), Command::new(std::env::current_exe()?));
        command
            .args(["run", "--from-editor"])
            .args(function.map(|name| format!("--function={name}")));
        let limits = [("timeout", options.timeout), ("max-memory", options.max_memory)];
        command
            .args(
                limits
                    .iter()
                    .filter(|(_, limit)| *limit > 0.0)
                    .map(|(flag, limit)| format!("--{flag}={limit}")),
            )
            .arg(&path);
        let folders = session.folders.paths().into_iter().filter(|folder| path.starts_with(folder));
        folders
            .chain(path.parent().map(Into::into))
            .find(|folder| folder.is_dir())
            .map(|folder| command.current_dir(folder));
        let mut child = command
            .env("NO_COLOR", "1")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let ((sender, chunks), mut input) = (mpsc::channel(CHUNKS_IN_FLIGHT), child.stdin.take());
        forward("stdout", child.stdout.take(), sender.clone())?;
        forward("stderr", child.stderr.take(), sender)?;
        let order = format!("{}\n", serde_json::to_string(&order(session, options.stdin))?);
        // The handle keeps the pipe open, and so the child alive, until it is dropped.
        let lifeline = thread::Builder::new().spawn(move || {
            (input.as_mut().map(|input| input.write_all(order.as_bytes())), input)
        })?;
        let run = Arc::new(Run { id, child: Mutex::new(child), reason: Mutex::new(None) });
        let (this, session, client, started) = (
            run.clone(),
            session.clone(),
            client.clone(),
            json!({ "id": id, "uri": uri, "function": function }),
        );
        let most_output = if options.max_output > 0.0 {
            (options.max_output * f64::from(1 << 20)) as usize
        } else {
            usize::MAX
        };
        let edits = session.edit_count();
        tokio::spawn(async move {
            client.send_notification::<Started>(started).await;
            let report = this.relay(&session, &client, chunks, most_output).await;
            // After an edit its places would be wrong.
            if let Some(report) =
                serde_json::from_str(&report).ok().filter(|_| session.edit_count() == edits)
            {
                session.set_failure(Some(report));
            }
            this.finish(&session, &client).await;
            drop(lifeline);
        });
        Ok(run)
    }

    pub(super) fn is_running(&self) -> bool {
        self.child.lock().try_wait().is_ok_and(|status| status.is_none())
    }

    /// Returns whether it was running.
    pub(super) fn stop(&self, reason: &'static str) -> bool {
        let is_stopped = self.is_running() && self.child.lock().kill().is_ok();
        self.reason.lock().get_or_insert(reason);
        is_stopped
    }

    /// Until both streams end. Returns the child's report, if it made one.
    async fn relay(
        &self,
        session: &Session,
        client: &Client,
        mut chunks: Receiver<(&'static str, String)>,
        mut room: usize,
    ) -> String {
        let mut report: Option<String> = None;
        while let Some((stream, mut text)) = chunks.recv().await {
            match (&mut report, text.find(REPORT_MARK)) {
                _ if stream == "stdout" => {}
                (_, Some(mark)) => report = Some(text.split_off(mark).split_off(1)),
                (Some(report), None) if report.len() < CHUNK * CHUNKS_IN_FLIGHT => {
                    report.push_str(&std::mem::take(&mut text))
                }
                _ => {}
            }
            if text.len() > room {
                text.truncate(text.floor_char_boundary(room));
                self.stop("output");
            }
            room -= text.len();
            if text.is_empty() {
                continue;
            }
            if !session.capabilities.shows_runs {
                client
                    .log_message(lsp::MessageType::LOG, text.strip_suffix('\n').unwrap_or(&text))
                    .await;
            }
            client
                .send_notification::<Output>(
                    json!({ "id": self.id, "stream": stream, "text": text }),
                )
                .await;
        }
        report.unwrap_or_default()
    }

    async fn finish(&self, session: &Session, client: &Client) {
        // Its streams have ended, so this does not wait long.
        let code = self.child.lock().wait().ok().and_then(|status| status.code());
        let reason = *self.reason.lock();
        let message = match (reason, code) {
            (Some("output"), _) => "The run was stopped at its limit of output.".to_owned(),
            (_, Some(0)) => "The run has ended.".to_owned(),
            (Some(_), _) => "The run was stopped.".to_owned(),
            (None, Some(code)) => format!("The run failed with status {code}."),
            (None, None) => "The run crashed.".to_owned(),
        };
        if !session.capabilities.shows_runs {
            client.log_message(lsp::MessageType::INFO, &message).await;
        }
        client
            .send_notification::<Finished>(
                json!({ "id": self.id, "exitCode": code, "message": message }),
            )
            .await;
    }
}

/// A character that a read has cut in two waits for its rest.
fn forward(
    name: &'static str,
    stream: Option<impl Read + Send + 'static>,
    chunks: Sender<(&'static str, String)>,
) -> io::Result<()> {
    let mut stream = stream.ok_or(io::ErrorKind::BrokenPipe)?;
    let pump = move || {
        let (mut buffer, mut kept) = (vec![0; CHUNK], 0);
        while let Ok(count @ 1..) = stream.read(&mut buffer[kept..]) {
            let bytes = &buffer[..kept + count];
            let cut = bytes.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
            if chunks
                .blocking_send((
                    name,
                    String::from_utf8_lossy(&bytes[..bytes.len() - cut]).into_owned(),
                ))
                .is_err()
            {
                return;
            }
            buffer.copy_within(kept + count - cut..kept + count, 0);
            kept = cut;
            // Lines that come close together go as one notification.
            thread::sleep(std::time::Duration::from_millis(5));
        }
    };
    thread::Builder::new().spawn(pump).map(drop)
}
