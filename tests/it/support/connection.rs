//! JSON-RPC with a `modlens lsp` process.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Instant;

use serde_json::{Value, json};

use super::TIME_LIMIT;
use super::project::read_all;

/// A failing test prints this many of the server's last messages, each cut to this length.
const SHOWN_MESSAGES: usize = 8;
const SHOWN_LENGTH: usize = 600;

/// Dropping it kills the server. A failing test then prints the server's log and last messages.
pub(crate) struct Connection {
    /// Unless this is turned off, each request of the server is answered with `null`.
    pub(crate) answers_requests: bool,
    child: Child,
    outbox: Option<Sender<Vec<u8>>>,
    inbox: Receiver<Value>,
    log: Receiver<String>,
    received: Vec<Value>,
    last_id: u64,
}

impl Connection {
    /// To a [`Project::command`](super::Project::command). Nothing is sent yet.
    pub(crate) fn new(command: &mut Command) -> Connection {
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        // On threads, so that a server that hangs cannot block the test.
        let outbox = spawn_writer(child.stdin.take().unwrap());
        let inbox = spawn_reader(child.stdout.take().unwrap());
        let log = read_all(child.stderr.take().unwrap());
        Connection {
            answers_requests: true,
            child,
            outbox: Some(outbox),
            inbox,
            log,
            received: Vec::new(),
            last_id: 0,
        }
    }

    /// Returns the result, and fails the test on an error.
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.try_request(method, params);
        response.unwrap_or_else(|error| panic!("{method} was refused: {error}"))
    }

    /// Returns the result or the error.
    pub(crate) fn try_request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        let id = self.send_request(method, params);
        self.response(id)
    }

    /// Returns the id to ask [`Connection::response`] for.
    pub(crate) fn send_request(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        let id = self.last_id;
        self.send(json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
        id
    }

    /// Waits for the result or the error.
    pub(crate) fn response(&mut self, id: impl Into<Value>) -> Result<Value, Value> {
        let id = id.into();
        let is_response =
            |message: &&Value| message.get("id") == Some(&id) && message.get("method").is_none();
        let what = format!("response {id}");
        let response = self.wait_until(&what, |all| all.iter().rfind(is_response).cloned());
        match response.get("result") {
            Some(result) => Ok(result.clone()),
            None => Err(response["error"].clone()),
        }
    }

    pub(crate) fn notify(&self, method: &str, params: Value) {
        self.send(notification(method, params));
    }

    pub(crate) fn send(&self, message: Value) {
        self.send_bytes(frame(message.to_string()));
    }

    pub(crate) fn send_bytes(&self, bytes: impl Into<Vec<u8>>) {
        let outbox = self.outbox.as_ref().expect("the input is closed");
        // A server that has ended shows at the next wait.
        _ = outbox.send(bytes.into());
    }

    pub(crate) fn close_input(&mut self) {
        self.outbox = None;
    }

    /// The server's requests or notifications of this method so far, as whole messages.
    pub(crate) fn received(&self, method: &str) -> Vec<&Value> {
        self.received.iter().filter(|message| message["method"] == method).collect()
    }

    /// The server's first request or notification of this method.
    pub(crate) fn wait_for(&mut self, method: &str) -> Value {
        self.wait_for_first(method, |message| message["method"] == method)
    }

    /// The server's first message that is `wanted`.
    pub(crate) fn wait_for_first(&mut self, what: &str, wanted: impl Fn(&Value) -> bool) -> Value {
        self.wait_until(what, |all| all.iter().find(|message| wanted(message)).cloned())
    }

    /// Reads until `found`, which is given every message so far, finds something.
    pub(crate) fn wait_until<T>(&mut self, what: &str, found: impl Fn(&[Value]) -> Option<T>) -> T {
        let deadline = Instant::now() + TIME_LIMIT;
        loop {
            if let Some(found) = found(&self.received) {
                return found;
            }
            assert!(self.receive(what, deadline), "the server ended before {what}");
        }
    }

    /// Waits for the server to end by itself.
    pub(crate) fn exit_status(&mut self) -> i32 {
        let deadline = Instant::now() + TIME_LIMIT;
        while self.receive("the server's end", deadline) {}
        self.child.wait().unwrap().code().expect("a signal ended the server")
    }

    /// False once the server has ended.
    fn receive(&mut self, what: &str, deadline: Instant) -> bool {
        let time_left = deadline.saturating_duration_since(Instant::now());
        let message = match self.inbox.recv_timeout(time_left) {
            Ok(message) => message,
            Err(RecvTimeoutError::Disconnected) => return false,
            Err(RecvTimeoutError::Timeout) => panic!("waited in vain for {what}"),
        };
        let is_request = message.get("id").is_some() && message.get("method").is_some();
        if is_request && self.answers_requests && self.outbox.is_some() {
            self.send(json!({ "jsonrpc": "2.0", "id": message["id"], "result": null }));
        }
        self.received.push(message);
        true
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
        let log = self.log.recv_timeout(TIME_LIMIT).unwrap_or_default();
        if thread::panicking() {
            let first_shown = self.received.len().saturating_sub(SHOWN_MESSAGES);
            for message in &self.received[first_shown..] {
                eprintln!("received: {:.SHOWN_LENGTH$}", message.to_string());
            }
            eprintln!("server log: {log}");
        } else {
            // The server survives most panics, so no other assertion need notice one.
            assert!(!log.contains("panicked at"), "the server panicked: {log}");
        }
    }
}

pub(crate) fn notification(method: &str, params: Value) -> Value {
    json!({ "jsonrpc": "2.0", "method": method, "params": params })
}

/// A body with its header.
pub(crate) fn frame(body: impl AsRef<[u8]>) -> Vec<u8> {
    let body = body.as_ref();
    let header = format!("Content-Length: {}\r\n\r\n", body.len());
    [header.as_bytes(), body].concat()
}

/// Dropping the sender closes the server's input.
fn spawn_writer(mut stdin: ChildStdin) -> Sender<Vec<u8>> {
    let (sender, receiver) = mpsc::channel::<Vec<u8>>();
    thread::spawn(move || {
        for bytes in receiver {
            if stdin.write_all(&bytes).is_err() {
                break;
            }
        }
    });
    sender
}

fn spawn_reader(stdout: ChildStdout) -> Receiver<Value> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut stdout = BufReader::new(stdout);
        while let Some(message) = read_message(&mut stdout) {
            if sender.send(message).is_err() {
                break;
            }
        }
    });
    receiver
}

fn read_message(stream: &mut impl BufRead) -> Option<Value> {
    let headers: Vec<String> =
        stream.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = headers
        .first()?
        .strip_prefix("Content-Length: ")
        .expect("standard output holds only messages");
    let mut body = vec![0; length.parse().ok()?];
    stream.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).expect("a message is JSON"))
}
