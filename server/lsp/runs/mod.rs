//! The commands that run scripts. `docs/running.md` states their arguments and notifications.

mod child;

use std::sync::Arc;

use parking_lot::Mutex;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::{Client, lsp_types as lsp};

use self::child::Run;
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
    started: Mutex<(u64, Vec<Arc<Run>>)>,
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
        if let Some(defaults) = settings.get("modlens").unwrap_or(settings)["run"].as_object() {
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
        let argument = |index: usize| params.arguments.get(index).unwrap_or(&Value::Null);
        let (function, options) = match params.command.as_str() {
            STOP => return Ok(json!({ "stopped": self.stop(argument(0).as_u64()) })),
            _ if !self.is_enabled() => {
                return Err(Error::invalid_params("running scripts is turned off"));
            }
            RUN => (None, argument(1)),
            RUN_FUNCTION => (
                Some(argument(1).as_str().ok_or_else(|| {
                    Error::invalid_params("expected a function's name after the URI")
                })?),
                argument(2),
            ),
            other => return Err(Error::invalid_params(format!("there is no command `{other}`"))),
        };
        let uri = lsp::Url::deserialize(argument(0)).map_err(|_| {
            Error::invalid_params("expected a document's URI as the first argument")
        })?;
        let mut merged = self.defaults.lock().clone();
        merged.extend(options.as_object().cloned().unwrap_or_default());
        let options = Options::deserialize(Value::Object(merged))
            .map_err(|error| Error::invalid_params(format!("bad options: {error}")))?;
        session.set_failure(None);
        let mut started = self.started.lock();
        started.0 += 1;
        let run = Run::start(started.0, session, client, uri, function, options);
        let run = run.map_err(|error| Error {
            message: format!("cannot start the run: {error}").into(),
            ..Error::internal_error()
        })?;
        started.1.retain(|run| run.is_running());
        started.1.push(run);
        Ok(json!({ "id": started.0 }))
    }

    /// One run, or all. Returns how many were running.
    pub(super) fn stop(&self, id: Option<u64>) -> usize {
        self.started
            .lock()
            .1
            .iter()
            .filter(|run| id.is_none_or(|id| id == run.id) && run.stop("stopped"))
            .count()
    }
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
    let (uri, file) = (&params.text_document.uri, view.file(&params.text_document.uri)?);
    let lenses = view.snapshot.entry_points(file).into_iter().map(|(range, function)| {
        let (title, command, arguments) = match function {
            Some(name) => (format!("Run {name}"), RUN_FUNCTION, vec![json!(uri), json!(name)]),
            None => ("Run".to_owned(), RUN, vec![json!(uri)]),
        };
        lsp::CodeLens {
            range: to_lsp::range(view, file, range),
            command: Some(lsp::Command::new(title, command.to_owned(), Some(arguments))),
            data: None,
        }
    });
    Some(lenses.collect())
}
