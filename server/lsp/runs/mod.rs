//! The commands that run scripts. `docs/running.md` states their arguments and notifications.

mod child;
mod output;

use std::sync::Arc;

use parking_lot::Mutex;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::{Client, lsp_types as lsp};

use self::child::{Run, StopReason};
use super::session::Session;
use super::to_lsp;
use super::view::View;
use crate::run_protocol::{Buffer, Order};

pub(super) const COMMANDS: [&str; 3] = [RUN, RUN_FUNCTION, STOP];
const RUN: &str = "modlens.run";
const RUN_FUNCTION: &str = "modlens.runFunction";
const STOP: &str = "modlens.stop";

#[derive(Default)]
pub(super) struct Runs {
    /// Laid under each command's own options.
    defaults: Mutex<serde_json::Map<String, Value>>,
    started: Mutex<Started>,
}

#[derive(Default)]
struct Started {
    last_id: u64,
    runs: Vec<Arc<Run>>,
}

/// What a command asks to run.
struct Request<'a> {
    uri: lsp::Url,
    function: Option<&'a str>,
    options: Options,
}

/// A limit of 0 is none.
#[derive(Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Options {
    /// In seconds.
    timeout: f64,
    /// In MiB.
    max_memory: f64,
    max_output: f64,
    stdin: String,
}

impl Default for Options {
    fn default() -> Options {
        Options { timeout: 60.0, max_memory: 1024.0, max_output: 4.0, stdin: String::new() }
    }
}

impl Runs {
    /// From `initializationOptions` or changed settings.
    pub(super) fn configure(&self, settings: &Value) {
        let ours = settings.get("modlens").unwrap_or(settings);
        if let Some(defaults) = ours["run"].as_object() {
            self.defaults.lock().extend(defaults.clone());
        }
    }

    pub(super) fn is_enabled(&self) -> bool {
        self.defaults.lock().get("enabled") != Some(&Value::Bool(false))
    }

    pub(super) fn execute(
        &self,
        session: &Arc<Session>,
        client: &Client,
        params: lsp::ExecuteCommandParams,
    ) -> Result<Value> {
        if params.command == STOP {
            let id = argument(&params, 0).as_u64();
            return Ok(json!({ "stopped": self.stop(id) }));
        }
        if !self.is_enabled() {
            return Err(Error::invalid_params("running scripts is turned off"));
        }
        let request = self.read_request(&params)?;
        session.set_failure(None);
        let mut started = self.started.lock();
        started.last_id += 1;
        let id = started.last_id;
        let run = Run::start(id, session, client, request).map_err(|error| Error {
            message: format!("cannot start the run: {error}").into(),
            ..Error::internal_error()
        })?;
        started.runs.retain(|run| run.is_running());
        started.runs.push(run);
        Ok(json!({ "id": id }))
    }

    fn read_request<'a>(&self, params: &'a lsp::ExecuteCommandParams) -> Result<Request<'a>> {
        let function = match params.command.as_str() {
            RUN => None,
            RUN_FUNCTION => {
                let Some(name) = argument(params, 1).as_str() else {
                    return Err(Error::invalid_params("expected a function's name after the URI"));
                };
                Some(name)
            }
            other => return Err(Error::invalid_params(format!("there is no command `{other}`"))),
        };
        let Ok(uri) = lsp::Url::deserialize(argument(params, 0)) else {
            return Err(Error::invalid_params("expected a document's URI as the first argument"));
        };
        let options_index = if function.is_some() { 2 } else { 1 };
        let mut merged = self.defaults.lock().clone();
        if let Some(own) = argument(params, options_index).as_object() {
            merged.extend(own.clone());
        }
        let options = Options::deserialize(Value::Object(merged))
            .map_err(|error| Error::invalid_params(format!("bad options: {error}")))?;
        Ok(Request { uri, function, options })
    }

    /// One run, or all. Returns how many were running.
    pub(super) fn stop(&self, id: Option<u64>) -> usize {
        let mut stopped = 0;
        for run in &self.started.lock().runs {
            let is_meant = id.is_none_or(|id| id == run.id);
            if is_meant && run.stop(StopReason::Asked) {
                stopped += 1;
            }
        }
        stopped
    }
}

fn argument(params: &lsp::ExecuteCommandParams, index: usize) -> &Value {
    params.arguments.get(index).unwrap_or(&Value::Null)
}

fn order(session: &Session, input: String) -> Order {
    let buffers = session.documents.all().into_iter().map(|(path, document)| Buffer {
        path,
        text: document.text.to_string(),
        language: document.language.map(|language| language.id().to_owned()),
    });
    Order { roots: session.folders.paths(), buffers: buffers.collect(), input }
}

pub(super) fn lenses(view: &View, params: &lsp::CodeLensParams) -> Option<Vec<lsp::CodeLens>> {
    let uri = &params.text_document.uri;
    let file = view.file(uri)?;
    let lenses =
        view.snapshot.entry_points(file).into_iter().map(|(range, function)| lsp::CodeLens {
            range: to_lsp::range(view, file, range),
            command: Some(run_command(uri, function.as_deref())),
            data: None,
        });
    Some(lenses.collect())
}

fn run_command(uri: &lsp::Url, function: Option<&str>) -> lsp::Command {
    let Some(name) = function else {
        return lsp::Command::new("Run".to_owned(), RUN.to_owned(), Some(vec![json!(uri)]));
    };
    let arguments = vec![json!(uri), json!(name)];
    lsp::Command::new(format!("Run {name}"), RUN_FUNCTION.to_owned(), Some(arguments))
}
