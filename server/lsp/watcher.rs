//! Passes changes on disk to the session.
//!
//! The server watches for itself even if the client does: a client leaves out what is outside its
//! folders or excluded in its settings, and does not say what that is. The client's events help
//! where the system sends us none.

use std::io;
use std::sync::Arc;

use tokio::runtime::Handle;
use tower_lsp::{Client, lsp_types as lsp};

use super::session::Session;

pub(super) fn start(session: Arc<Session>, client: Client) -> io::Result<()> {
    let runtime = Handle::current();
    crate::spawn("watcher", move || {
        loop {
            let news = session.disk.next_news();
            if let Some(reason) = news.shortage {
                runtime.spawn(warn(client.clone(), reason));
            }
            if news.has_lost_events {
                session.forget_disk();
            } else {
                session.paths_changed(&news.changed);
            }
        }
    })?;
    Ok(())
}

/// Awaits the client, so it needs a task of its own.
pub(super) async fn register(client: Client) {
    let registration = lsp::Registration {
        id: "watched-files".to_owned(),
        method: "workspace/didChangeWatchedFiles".to_owned(),
        // Everything, because `modlens.toml` can add extensions, and a deleted folder has none.
        register_options: Some(serde_json::json!({ "watchers": [{ "globPattern": "**/*" }] })),
    };
    if let Err(error) = client.register_capability(vec![registration]).await {
        tracing::warn!("the client will not watch files: {error}");
    }
}

async fn warn(client: Client, reason: String) {
    let message = format!("modlens may miss changes made outside the editor: {reason}");
    tracing::warn!("{message}");
    client.show_message(lsp::MessageType::WARNING, message).await;
}
