//! Runs tower-lsp on standard input and output, and mends how it starts and ends.

use std::io;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::task::{Context, Poll};

use modlens_analysis::Snapshot;
use tokio::io::{AsyncRead, ReadBuf, Stdin};
use tower::ServiceExt;
use tower_lsp::jsonrpc::Request;
use tower_lsp::{LspService, Server};

use super::backend::Backend;

/// Edits and cancellations queue behind this many unfinished requests. tower-lsp's own limit is four.
const CONCURRENT_MESSAGES: usize = 128;

pub(crate) enum Ending {
    AfterShutdown,
    Abrupt,
}

/// Returns after `exit` or the end of the input, once the requests under way are answered.
pub(crate) fn serve() -> io::Result<Ending> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .thread_stack_size(Snapshot::STACK_SIZE)
        .build()?;
    let lifecycle = Arc::new(Lifecycle::default());
    let (service, socket) = LspService::new(Backend::new);
    let service = service.map_request({
        let lifecycle = lifecycle.clone();
        move |message| lifecycle.admit(message)
    });
    let input = Input { stdin: tokio::io::stdin(), lifecycle: lifecycle.clone() };
    let server =
        Server::new(input, tokio::io::stdout(), socket).concurrency_level(CONCURRENT_MESSAGES);
    runtime.block_on(server.serve(service));
    // Dropping the runtime would wait for a read of standard input that may never return.
    runtime.shutdown_background();
    Ok(if lifecycle.shut_down.load(Relaxed) { Ending::AfterShutdown } else { Ending::Abrupt })
}

#[derive(Default)]
struct Lifecycle {
    shut_down: AtomicBool,
    exited: AtomicBool,
}

impl Lifecycle {
    fn admit(&self, message: Request) -> Request {
        // tower-lsp never sees `exit`: it would drop the answers under way, then wait for more input.
        if message.method() == "exit" || self.exited.load(Relaxed) {
            self.exited.store(true, Relaxed);
            return Request::build("$/ignored").finish();
        }
        match (message.method(), message.id()) {
            // Clients send `null` or `{}` as its parameters, and tower-lsp refuses both.
            ("shutdown", Some(id)) => {
                self.shut_down.store(true, Relaxed);
                Request::build("shutdown").id(id.clone()).finish()
            }
            ("initialized", None) => {
                Request::build("initialized").params(serde_json::json!({})).finish()
            }
            _ => message,
        }
    }
}

/// Standard input, which ends at `exit`.
struct Input {
    stdin: Stdin,
    lifecycle: Arc<Lifecycle>,
}

impl AsyncRead for Input {
    fn poll_read(
        mut self: Pin<&mut Self>,
        cx: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        if self.lifecycle.exited.load(Relaxed) {
            return Poll::Ready(Ok(()));
        }
        Pin::new(&mut self.stdin).poll_read(cx, buffer)
    }
}
