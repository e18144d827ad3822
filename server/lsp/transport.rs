//! Runs tower-lsp on standard input and output, and mends how it starts and ends.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use modlens_analysis::Snapshot;
use serde_json::{Value, json};
use tokio::io::BufReader;
use tower::ServiceExt;
use tower_lsp::jsonrpc::{Error, Request};
use tower_lsp::{LspService, Server};

use super::backend::Backend;
use super::{inbox, tolerance, unnamed};

/// Edits and cancellations queue behind this many unfinished requests. tower-lsp's own limit is
/// four.
const CONCURRENT_MESSAGES: usize = 128;
/// In bytes. Each read of standard input is a round trip to another thread.
const BUFFER_SIZE: usize = 64 << 10;

pub(crate) enum Ending {
    AfterShutdown,
    Abrupt,
}

/// Returns after `exit` or the end of the input, once the requests under way are answered.
pub(crate) fn serve() -> io::Result<Ending> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .thread_stack_size(Snapshot::STACK_SIZE)
        .build()?;
    let refuse = |_: &Backend, error: Error| std::future::ready(Err::<(), _>(error));
    let (service, socket) =
        LspService::build(Backend::new).custom_method(inbox::UNREADABLE, refuse).finish();
    let shut_down = Arc::new(AtomicBool::new(false));
    let service = service.map_request({
        let shut_down = shut_down.clone();
        move |message| admit(message, &shut_down)
    });
    let service = service.map_response(|response: Option<_>| response.map(unnamed::response));
    let socket = unnamed::Outgoing(socket);
    let (messages, input) = tokio::io::duplex(BUFFER_SIZE);
    runtime.spawn(async {
        let stdin = BufReader::with_capacity(BUFFER_SIZE, tokio::io::stdin());
        if let Err(error) = inbox::forward(stdin, messages).await {
            tracing::error!("cannot read from the client: {error}");
        }
    });
    let server =
        Server::new(input, unbuffered_stdout()?, socket).concurrency_level(CONCURRENT_MESSAGES);
    runtime.block_on(server.serve(service));
    // Dropping the runtime would wait for a read of standard input that may never return.
    runtime.shutdown_background();
    Ok(if shut_down.load(Relaxed) { Ending::AfterShutdown } else { Ending::Abrupt })
}

/// Rust's own handle is buffered by lines, and would send each header apart from its body.
fn unbuffered_stdout() -> io::Result<tokio::fs::File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?;
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned()?;
    Ok(std::fs::File::from(handle).into())
}

fn admit(message: Request, shut_down: &AtomicBool) -> Request {
    match (message.method(), message.id()) {
        // Clients send `null` or `{}` as its parameters, and tower-lsp refuses both.
        ("shutdown", Some(id)) => {
            shut_down.store(true, Relaxed);
            Request::build("shutdown").id(id.clone()).finish()
        }
        ("initialized", None) => Request::build("initialized").params(json!({})).finish(),
        _ => with_params(message, |method, params| {
            unnamed::incoming(params);
            tolerance::mend(method, params);
        }),
    }
}

/// `change` is given the method and the parameters, if there are any.
pub(super) fn with_params(message: Request, change: impl FnOnce(&str, &mut Value)) -> Request {
    let (method, id, params) = message.into_parts();
    let mut builder = Request::build(method.clone());
    if let Some(id) = id {
        builder = builder.id(id);
    }
    if let Some(mut params) = params {
        change(&method, &mut params);
        builder = builder.params(params);
    }
    builder.finish()
}
