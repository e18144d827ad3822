//! The language server.
//!
//! One task reads messages and applies each change to the [`session::Session`] at once, in order.
//! Requests and diagnostics are worked out on other threads, each on a [`view::View`] that the next
//! change cancels.

mod backend;
mod capabilities;
mod config_notices;
mod documents;
mod from_lsp;
mod handlers;
mod inbox;
mod offer;
mod plain_text;
mod progress;
mod publisher;
mod question;
mod runs;
mod session;
mod to_lsp;
mod tolerance;
mod transport;
mod unnamed;
mod uris;
mod view;
mod watcher;
mod workspace_edits;

pub(crate) use self::transport::{Ending, serve};
