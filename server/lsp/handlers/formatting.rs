//! Formatting of documents and ranges.

use modlens_analysis::{Indent, Language};
use serde_json::json;
use tower_lsp::jsonrpc::Result;
use tower_lsp::{Client, lsp_types as lsp};

use super::refusal;
use crate::lsp::view::View;
use crate::lsp::{from_lsp, to_lsp, uris};

const WIDEST_INDENT: u32 = 16;

type Edits = Result<Option<Vec<lsp::TextEdit>>>;

pub(crate) fn of_document(view: &View, params: &lsp::DocumentFormattingParams) -> Edits {
    edits(view, &params.text_document.uri, None, &params.options)
}

pub(crate) fn of_range(view: &View, params: &lsp::DocumentRangeFormattingParams) -> Edits {
    edits(view, &params.text_document.uri, Some(params.range), &params.options)
}

/// Offers a method only for the languages that have a formatter, so that the user's own serves the
/// others.
pub(crate) async fn register(client: Client, method: &'static str) {
    let languages = Language::ALL.iter().filter(|language| language.has_formatter());
    let selector: Vec<_> = languages.map(|language| json!({ "language": language.id() })).collect();
    let register_options = Some(json!({ "documentSelector": selector }));
    let registration =
        lsp::Registration { id: method.to_owned(), method: method.to_owned(), register_options };
    if let Err(error) = client.register_capability(vec![registration]).await {
        tracing::warn!("the client refused {method}: {error}");
    }
}

fn edits(
    view: &View,
    uri: &lsp::Url,
    range: Option<lsp::Range>,
    options: &lsp::FormattingOptions,
) -> Edits {
    if !uris::takes_edits(uri) {
        return Ok(None);
    }
    let has_formatter =
        |&file: &_| view.snapshot.language(file).is_some_and(Language::has_formatter);
    let Some(file) = view.file(uri).filter(has_formatter) else { return Ok(None) };
    let indent = if options.insert_spaces {
        Indent::Spaces(options.tab_size.clamp(1, WIDEST_INDENT) as usize)
    } else {
        Indent::Tab
    };
    let range = range.map(|range| from_lsp::range(view, file, range));
    let edits = view
        .snapshot
        .format(file, range, Some(indent))
        .map_err(|reason| refusal("format this file", &reason))?;
    Ok(Some(to_lsp::edits(view, file, edits)))
}
