//! Requests that lead from one place to others.

use modlens_analysis::{Caller, Location, Position, Role, Target, TextRange};
use tower_lsp::lsp_types as lsp;

use crate::lsp::view::View;
use crate::lsp::{from_lsp, to_lsp};

pub(crate) fn definition(
    view: &View,
    params: &lsp::GotoDefinitionParams,
) -> Option<lsp::GotoDefinitionResponse> {
    let position = from_lsp::position(view, &params.text_document_position_params)?;
    let definition = view.snapshot.definition(position)?;
    if !view.capabilities().definition_links {
        let name = |target: &Target| {
            to_lsp::location(view, Location { file: target.file, range: target.name })
        };
        return Some(lsp::GotoDefinitionResponse::Array(
            definition.targets.iter().filter_map(name).collect(),
        ));
    }
    let link = |target: &Target| {
        Some(lsp::LocationLink {
            origin_selection_range: Some(to_lsp::range(view, position.file, definition.origin)),
            target_uri: view.uri(target.file)?,
            target_range: to_lsp::range(view, target.file, target.whole.cover(target.name)),
            target_selection_range: to_lsp::range(view, target.file, target.name),
        })
    };
    Some(lsp::GotoDefinitionResponse::Link(definition.targets.iter().filter_map(link).collect()))
}

pub(crate) fn references(view: &View, params: &lsp::ReferenceParams) -> Option<Vec<lsp::Location>> {
    let position = from_lsp::position(view, &params.text_document_position)?;
    let found = view.snapshot.references(position).into_iter();
    let wanted =
        found.filter(|it| params.context.include_declaration || it.role != Role::Declaration);
    Some(wanted.filter_map(|occurrence| to_lsp::location(view, occurrence.location)).collect())
}

pub(crate) fn highlights(
    view: &View,
    params: &lsp::DocumentHighlightParams,
) -> Option<Vec<lsp::DocumentHighlight>> {
    let position = from_lsp::position(view, &params.text_document_position_params)?;
    let highlights = view.snapshot.highlights(position).into_iter().map(|occurrence| {
        let kind = match occurrence.role {
            Role::Read => lsp::DocumentHighlightKind::READ,
            _ => lsp::DocumentHighlightKind::WRITE,
        };
        let range = to_lsp::range(view, position.file, occurrence.location.range);
        lsp::DocumentHighlight { range, kind: Some(kind) }
    });
    Some(highlights.collect())
}

pub(crate) fn links(
    view: &View,
    params: &lsp::DocumentLinkParams,
) -> Option<Vec<lsp::DocumentLink>> {
    let file = view.file(&params.text_document.uri)?;
    let links = view.snapshot.links(file).into_iter().map(|(range, target)| lsp::DocumentLink {
        range: to_lsp::range(view, file, range),
        target: view.uri(target),
        tooltip: None,
        data: None,
    });
    Some(links.collect())
}

pub(crate) fn prepare_call_hierarchy(
    view: &View,
    params: &lsp::CallHierarchyPrepareParams,
) -> Option<Vec<lsp::CallHierarchyItem>> {
    let position = from_lsp::position(view, &params.text_document_position_params)?;
    let functions = view.snapshot.functions_at(position);
    if functions.is_empty() {
        return None;
    }
    Some(functions.into_iter().filter_map(|function| item(view, function)).collect())
}

pub(crate) fn incoming_calls(
    view: &View,
    params: &lsp::CallHierarchyIncomingCallsParams,
) -> Option<Vec<lsp::CallHierarchyIncomingCall>> {
    let name = name_of(view, &params.item)?;
    if name.range.is_empty() {
        return None;
    }
    let position = Position { file: name.file, offset: name.range.start() };
    let calls = view.snapshot.incoming_calls(position);
    let call = |(caller, ranges): (Caller, Vec<TextRange>)| {
        let from_ranges =
            ranges.into_iter().map(|range| to_lsp::range(view, caller.file, range)).collect();
        Some(lsp::CallHierarchyIncomingCall { from: item(view, caller)?, from_ranges })
    };
    Some(calls.into_iter().filter_map(call).collect())
}

pub(crate) fn outgoing_calls(
    view: &View,
    params: &lsp::CallHierarchyOutgoingCallsParams,
) -> Option<Vec<lsp::CallHierarchyOutgoingCall>> {
    let name = name_of(view, &params.item)?;
    let calls = view.snapshot.outgoing_calls(name.file, name.range);
    let call = |(callee, ranges): (Caller, Vec<TextRange>)| {
        let from_ranges =
            ranges.into_iter().map(|range| to_lsp::range(view, name.file, range)).collect();
        Some(lsp::CallHierarchyOutgoingCall { to: item(view, callee)?, from_ranges })
    };
    Some(calls.into_iter().filter_map(call).collect())
}

fn item(view: &View, function: Caller) -> Option<lsp::CallHierarchyItem> {
    let is_top_level = function.whole.is_empty();
    Some(lsp::CallHierarchyItem {
        kind: if is_top_level { lsp::SymbolKind::FILE } else { to_lsp::symbol_kind(function.kind) },
        uri: view.uri(function.file)?,
        range: to_lsp::range(view, function.file, function.whole),
        selection_range: to_lsp::range(view, function.file, function.name_range),
        name: function.name,
        detail: function.detail,
        tags: None,
        data: None,
    })
}

fn name_of(view: &View, item: &lsp::CallHierarchyItem) -> Option<Location> {
    let file = view.file(&item.uri)?;
    Some(Location { file, range: from_lsp::range(view, file, item.selection_range) })
}
