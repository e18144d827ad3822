//! Diagnostics for a client that asks for them.

use std::hash::BuildHasher;

use modlens_analysis::File;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tower_lsp::lsp_types as lsp;

use crate::lsp::to_lsp;
use crate::lsp::view::View;

pub(crate) fn of_document(
    view: &View,
    params: &lsp::DocumentDiagnosticParams,
) -> lsp::DocumentDiagnosticReportResult {
    let file = view.file(&params.text_document.uri);
    let report = match report(view, file, params.previous_result_id.as_deref()) {
        Report::Full(full) => {
            lsp::DocumentDiagnosticReport::Full(lsp::RelatedFullDocumentDiagnosticReport {
                related_documents: None,
                full_document_diagnostic_report: full,
            })
        }
        Report::Unchanged(unchanged) => lsp::DocumentDiagnosticReport::Unchanged(
            lsp::RelatedUnchangedDocumentDiagnosticReport {
                related_documents: None,
                unchanged_document_diagnostic_report: unchanged,
            },
        ),
    };
    report.into()
}

/// A file without faults is reported only if the client holds an earlier result for it.
pub(crate) fn of_workspace(
    view: &View,
    params: &lsp::WorkspaceDiagnosticParams,
) -> lsp::WorkspaceDiagnosticReportResult {
    let mut held = FxHashMap::default();
    let mut gone = Vec::new();
    for previous in &params.previous_result_ids {
        if let Some(file) = view.file(&previous.uri) {
            held.insert(file, previous);
        } else {
            gone.push(previous);
        }
    }
    let mut items = Vec::new();
    for &file in view.files_with_diagnostics().iter() {
        items.extend(workspace_item(view, Some(file), held.remove(&file)));
    }
    for (file, previous) in held {
        let is_open = view.documents().of(file).is_some();
        items.extend(workspace_item(view, is_open.then_some(file), Some(previous)));
    }
    for previous in gone {
        items.extend(workspace_item(view, None, Some(previous)));
    }
    lsp::WorkspaceDiagnosticReport { items }.into()
}

/// Without a `file`, it clears the `previous` result.
fn workspace_item(
    view: &View,
    file: Option<File>,
    previous: Option<&lsp::PreviousResultId>,
) -> Option<lsp::WorkspaceDocumentDiagnosticReport> {
    let uri = match previous {
        Some(previous) => previous.uri.clone(),
        None => view.uri(file?)?,
    };
    let document = file.and_then(|file| view.documents().of(file));
    let version = document.map(|document| document.version.into());
    let previous_id = previous.map(|previous| previous.value.as_str());
    Some(match report(view, file, previous_id) {
        Report::Full(full) => lsp::WorkspaceFullDocumentDiagnosticReport {
            uri,
            version,
            full_document_diagnostic_report: full,
        }
        .into(),
        Report::Unchanged(unchanged) => lsp::WorkspaceUnchangedDocumentDiagnosticReport {
            uri,
            version,
            unchanged_document_diagnostic_report: unchanged,
        }
        .into(),
    })
}

enum Report {
    Full(lsp::FullDocumentDiagnosticReport),
    Unchanged(lsp::UnchangedDocumentDiagnosticReport),
}

/// A result's id is a hash of it, so the server need not remember what it has said.
fn report(view: &View, file: Option<File>, previous: Option<&str>) -> Report {
    let items = file.map(|file| to_lsp::diagnostics(view, file)).unwrap_or_default();
    let hash = FxBuildHasher.hash_one(serde_json::json!(items).to_string());
    let result_id = format!("{hash:x}");
    if previous == Some(&result_id) {
        return Report::Unchanged(lsp::UnchangedDocumentDiagnosticReport { result_id });
    }
    Report::Full(lsp::FullDocumentDiagnosticReport { result_id: Some(result_id), items })
}
