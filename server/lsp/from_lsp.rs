//! From the protocol's types to ours.

use modlens_analysis::{File, LineColumn, Position, TextRange, TextSize};
use tower_lsp::lsp_types as lsp;

use super::view::View;
use crate::watch::DiskEvent;

pub(super) fn position(view: &View, params: &lsp::TextDocumentPositionParams) -> Option<Position> {
    let file = view.file(&params.text_document.uri)?;
    Some(Position { file, offset: offset(view, file, params.position) })
}

pub(super) fn offset(view: &View, file: File, position: lsp::Position) -> TextSize {
    let position = LineColumn { line: position.line, column: position.character };
    view.snapshot.source(file).lines().offset(position, view.capabilities().column_unit)
}

pub(super) fn range(view: &View, file: File, range: lsp::Range) -> TextRange {
    let start = offset(view, file, range.start);
    let end = offset(view, file, range.end);
    TextRange::empty(start).cover_offset(end)
}

pub(super) fn disk_event(event: lsp::FileEvent) -> Option<DiskEvent> {
    let path = super::uris::file_path(&event.uri)?;
    Some(DiskEvent { path, content_only: event.typ == lsp::FileChangeType::CHANGED })
}
