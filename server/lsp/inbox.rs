//! Reads the client's messages ahead of tower-lsp, which stops serving at the first one that it
//! cannot decode.

use std::io;

use serde::Deserialize;
use serde_json::{Value, json};
use tokio::io::{AsyncBufRead, AsyncBufReadExt, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tower_lsp::jsonrpc::{Error, Id, Request};

/// The method of the request that stands in for an unreadable message. Its parameter is the error
/// to answer with.
pub(super) const UNREADABLE: &str = "modlens/unreadable";

/// Passes on messages that tower-lsp can decode, until `exit` or the end of the input.
pub(super) async fn forward(
    mut from: impl AsyncBufRead + Unpin,
    mut to: impl AsyncWrite + Unpin,
) -> io::Result<()> {
    while let Some(body) = read_body(&mut from).await? {
        let message = decode(&body);
        // tower-lsp never sees `exit`: it would drop the answers under way, then wait for more
        // input.
        if message["method"] == "exit" {
            break;
        }
        let body = message.to_string();
        let framed = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        to.write_all(framed.as_bytes()).await?;
    }
    Ok(())
}

/// Every line but the length is passed over, so the reading finds the next message after stray
/// output.
async fn read_body(input: &mut (impl AsyncBufRead + Unpin)) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line).await? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse::<u64>().ok();
        } else if let Some(length) = length
            && line.trim().is_empty()
        {
            let mut body = Vec::new();
            let read = input.take(length).read_to_end(&mut body).await?;
            return Ok((read as u64 == length).then_some(body));
        }
    }
}

fn decode(body: &[u8]) -> Value {
    let parsed = serde_json::from_slice(body).or_else(|_| serde_json::from_str(&as_unicode(body)));
    let message: Value = match parsed {
        Ok(message) => message,
        Err(cause) => return refusal(Id::Null, Error::parse_error(), &cause),
    };
    // A response passes too: to tower-lsp it is a request without a method.
    if let Err(cause) = Request::deserialize(&message) {
        let id = Id::deserialize(&message["id"]).unwrap_or(Id::Null);
        return refusal(id, Error::invalid_request(), &cause);
    }
    message
}

fn refusal(id: Id, error: Error, cause: &serde_json::Error) -> Value {
    tracing::warn!("cannot read a message: {cause}");
    let error = Error { message: format!("{}: {cause}", error.message).into(), ..error };
    let request = Request::build(UNREADABLE).id(id).params(json!(error)).finish();
    json!(request)
}

/// Editors do send stray bytes and halves of surrogate pairs. Each gives way to a character that
/// takes as many columns.
fn as_unicode(body: &[u8]) -> String {
    let mut text = String::new();
    for chunk in body.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&"?".repeat(chunk.invalid().len()));
    }
    let mut next = 0;
    while let Some(rest) = text.get(next..)
        && let Some(distance) = rest.find('\\')
    {
        let at = next + distance;
        next = match (escaped_unit(&text, at), escaped_unit(&text, at + ESCAPE_LENGTH)) {
            // A whole pair.
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => at + 2 * ESCAPE_LENGTH,
            (Some(0xD800..=0xDFFF), _) => {
                text.replace_range(at..at + ESCAPE_LENGTH, REPLACEMENT);
                at + ESCAPE_LENGTH
            }
            _ => at + 2,
        };
    }
    text
}

const REPLACEMENT: &str = "\\uFFFD";
const ESCAPE_LENGTH: usize = REPLACEMENT.len();

fn escaped_unit(text: &str, at: usize) -> Option<u16> {
    let digits = text.get(at..at + ESCAPE_LENGTH)?.strip_prefix("\\u")?;
    u16::from_str_radix(digits, 16).ok()
}
