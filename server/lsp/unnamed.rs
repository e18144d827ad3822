//! Neovim calls a buffer without a name `file://`, which `Url` reads as `file:///`, the top of the
//! file system. So it goes by another URI inside the server, and gets its own back on the way out.

use futures::stream::{BoxStream, StreamExt};
use serde_json::Value;
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::{ClientSocket, Loopback};

use super::transport::with_params;

const OUTSIDE: &str = "file://";
const INSIDE: &str = "untitled:modlens-unnamed-buffer";

/// The fields that hold a URI, or a list that has one. A document's text may be `file://` too.
const URI_FIELDS: [&str; 5] = ["uri", "rootUri", "targetUri", "target", "arguments"];

/// What the server sends of its own accord.
pub(super) struct Outgoing(pub(super) ClientSocket);

pub(super) fn incoming(params: &mut Value) {
    respell(params, OUTSIDE, INSIDE);
}

pub(super) fn response(response: Response) -> Response {
    let (id, mut body) = response.into_parts();
    if let Ok(result) = &mut body {
        respell(result, INSIDE, OUTSIDE);
    }
    Response::from_parts(id, body)
}

impl Loopback for Outgoing {
    type RequestStream = BoxStream<'static, Request>;
    type ResponseSink = <ClientSocket as Loopback>::ResponseSink;

    fn split(self) -> (Self::RequestStream, Self::ResponseSink) {
        let (requests, responses) = self.0.split();
        let restore = |request| with_params(request, |_, it| respell(it, INSIDE, OUTSIDE));
        (requests.map(restore).boxed(), responses)
    }
}

fn respell(value: &mut Value, from: &str, to: &str) {
    match value {
        Value::Array(items) => {
            for item in items {
                respell(item, from, to);
            }
        }
        Value::Object(fields) => {
            // The keys of a workspace edit's `changes`.
            if let Some(edits) = fields.remove(from) {
                fields.insert(to.to_owned(), edits);
            }
            for (name, field) in fields {
                if URI_FIELDS.contains(&name.as_str()) {
                    respell_uri(field, from, to);
                }
                respell(field, from, to);
            }
        }
        _ => {}
    }
}

fn respell_uri(field: &mut Value, from: &str, to: &str) {
    let uri = match field {
        Value::Array(arguments) => arguments.first_mut(),
        uri => Some(uri),
    };
    if let Some(uri) = uri
        && uri == from
    {
        *uri = to.into();
    }
}
