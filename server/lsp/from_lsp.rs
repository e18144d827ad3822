//! From the protocol's types to ours.

use modlens_analysis::{LineColumn, Position};
use tower_lsp::lsp_types as lsp;

use super::view::View;
use super::watched_disk::DiskEvent;

pub(super) fn position(view: &View, params: &lsp::TextDocumentPositionParams) -> Option<Position> {
    let file = view.file(&params.text_document.uri)?;
    let position = LineColumn { line: params.position.line, column: params.position.character };
    let offset = view.snapshot.source(file).lines().offset(position, view.capabilities().column_unit);
    Some(Position { file, offset })
}

pub(super) fn disk_event(event: lsp::FileEvent) -> Option<DiskEvent> {
    let path = super::uris::file_path(&event.uri)?;
    Some(DiskEvent { path, content_only: event.typ == lsp::FileChangeType::CHANGED })
}
