//! Shows the client how far the first check of the workspace has come.

use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};
use tower_lsp::lsp_types::notification::Progress as Notification;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::{Client, lsp_types as lsp};

/// It shows from the first report until it is dropped.
pub(super) struct Progress(UnboundedSender<Count>);

/// Of files.
struct Count {
    done: usize,
    all: usize,
}

impl Progress {
    pub(super) fn start(client: Client) -> Progress {
        let (sender, counts) = unbounded_channel();
        tokio::spawn(show(client, counts));
        Progress(sender)
    }

    pub(super) fn report(&self, done: usize, all: usize) {
        // The client may have refused to show it.
        _ = self.0.send(Count { done, all });
    }
}

async fn show(client: Client, mut counts: UnboundedReceiver<Count>) {
    if counts.recv().await.is_none() {
        return;
    }
    let token = lsp::ProgressToken::String("modlens/indexing".to_owned());
    let creation = lsp::WorkDoneProgressCreateParams { token: token.clone() };
    if client.send_request::<WorkDoneProgressCreate>(creation).await.is_err() {
        return;
    }
    let send = |step| {
        client.send_notification::<Notification>(lsp::ProgressParams {
            token: token.clone(),
            value: lsp::ProgressParamsValue::WorkDone(step),
        })
    };
    let begin = lsp::WorkDoneProgressBegin {
        title: "Indexing".to_owned(),
        percentage: Some(0),
        ..Default::default()
    };
    send(lsp::WorkDoneProgress::Begin(begin)).await;
    let mut furthest = 0;
    while let Some(Count { done, all }) = counts.recv().await {
        // An edit starts the count again, but not the work.
        if done <= furthest {
            continue;
        }
        furthest = done;
        let report = lsp::WorkDoneProgressReport {
            message: Some(format!("{done} of {all} files")),
            percentage: Some((100 * done / all) as u32),
            cancellable: None,
        };
        send(lsp::WorkDoneProgress::Report(report)).await;
    }
    send(lsp::WorkDoneProgress::End(Default::default())).await;
}
