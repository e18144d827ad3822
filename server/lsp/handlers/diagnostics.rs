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
    let report = match report(
        view,
        view.file(&params.text_document.uri),
        params.previous_result_id.as_deref(),
    ) {
        Report::Full(full_document_diagnostic_report) => {
            lsp::DocumentDiagnosticReport::Full(lsp::RelatedFullDocumentDiagnosticReport {
                related_documents: None,
                full_document_diagnostic_report,
            })
        }
        Report::Unchanged(unchanged_document_diagnostic_report) => {
            lsp::DocumentDiagnosticReport::Unchanged(
                lsp::RelatedUnchangedDocumentDiagnosticReport {
                    related_documents: None,
                    unchanged_document_diagnostic_report,
                },
            )
        }
    };
    report.into()
}

/// A file without faults is reported only if the client holds an earlier result for it.
pub(crate) fn of_workspace(
    view: &View,
    params: &lsp::WorkspaceDiagnosticParams,
) -> lsp::WorkspaceDiagnosticReportResult {
    let held =
        params.previous_result_ids.iter().map(|previous| (view.file(&previous.uri), previous));
    let (mut gone, mut known) = (Vec::new(), FxHashMap::default());
    for (file, previous) in held {
        match file {
            Some(file) => _ = known.insert(file, previous),
            None => gone.push(previous),
        }
    }
    let mut files: Vec<(Option<File>, Option<&lsp::PreviousResultId>)> = view
        .files_with_diagnostics()
        .iter()
        .map(|&file| (Some(file), known.remove(&file)))
        .collect();
    files.extend(
        known
            .into_iter()
            .map(|(file, previous)| (view.documents().of(file).map(|_| file), Some(previous))),
    );
    files.extend(gone.into_iter().map(|previous| (None, Some(previous))));
    let items = files.into_iter().filter_map(|(file, previous)| {
        let uri = previous.map(|previous| previous.uri.clone()).or_else(|| view.uri(file?))?;
        let version =
            file.and_then(|file| view.documents().of(file)).map(|document| document.version.into());
        Some(match report(view, file, previous.map(|previous| previous.value.as_str())) {
            Report::Full(full_document_diagnostic_report) => {
                lsp::WorkspaceFullDocumentDiagnosticReport {
                    uri,
                    version,
                    full_document_diagnostic_report,
                }
                .into()
            }
            Report::Unchanged(unchanged_document_diagnostic_report) => {
                lsp::WorkspaceUnchangedDocumentDiagnosticReport {
                    uri,
                    version,
                    unchanged_document_diagnostic_report,
                }
                .into()
            }
        })
    });
    lsp::WorkspaceDiagnosticReport { items: items.collect() }.into()
}

enum Report {
    Full(lsp::FullDocumentDiagnosticReport),
    Unchanged(lsp::UnchangedDocumentDiagnosticReport),
}

/// A result's id is a hash of it, so the server need not remember what it has said.
fn report(view: &View, file: Option<File>, previous: Option<&str>) -> Report {
    let items = file.map(|file| to_lsp::diagnostics(view, file)).unwrap_or_default();
    let result_id = format!("{:x}", FxBuildHasher.hash_one(serde_json::json!(items).to_string()));
    if previous == Some(&result_id) {
        return Report::Unchanged(lsp::UnchangedDocumentDiagnosticReport { result_id });
    }
    Report::Full(lsp::FullDocumentDiagnosticReport { result_id: Some(result_id), items })
}
