//! Changes as workspace edits, with what is doubtful marked for the user to confirm.

use std::collections::{BTreeMap, HashMap};

use modlens_analysis::{Change, Edit, File, Proposal};
use tower_lsp::lsp_types::{self as lsp, OneOf};

use super::to_lsp;
use super::view::View;

/// The annotation of the edits that would be sure, but for a doubt that no edit can settle.
const WHOLE_CHANGE: &str = "whole";

type MaybeAnnotated = OneOf<lsp::TextEdit, lsp::AnnotatedTextEdit>;

struct MarkedEdit {
    edit: Edit,
    annotation: Option<String>,
}

/// None if the client cannot make such a change.
pub(super) fn of_change(view: &View, change: Change) -> Option<lsp::WorkspaceEdit> {
    if change.creates.is_none() && !view.capabilities().versioned_edits {
        let mut by_uri = HashMap::new();
        for (file, edits) in change.edits {
            by_uri.insert(view.uri(file)?, to_lsp::edits(view, file, edits));
        }
        return Some(lsp::WorkspaceEdit::new(by_uri));
    }

    let mut operations = Vec::new();
    if let Some((path, text)) = change.creates {
        if !view.capabilities().creates_files {
            return None;
        }
        let uri = view.uri_of_path(&path)?;
        let creation = lsp::CreateFile { uri: uri.clone(), options: None, annotation_id: None };
        operations.push(lsp::DocumentChangeOperation::Op(lsp::ResourceOp::Create(creation)));
        if !text.is_empty() {
            let edit = lsp::TextEdit::new(lsp::Range::default(), text);
            operations.push(document_edit(uri, None, vec![OneOf::Left(edit)]));
        }
    }
    operations.extend(document_edits(view, marked(change.edits, None))?);
    let document_changes = Some(lsp::DocumentChanges::Operations(operations));
    Some(lsp::WorkspaceEdit { document_changes, ..Default::default() })
}

/// For a client that takes change annotations.
pub(super) fn with_confirmation(view: &View, proposal: Proposal) -> Option<lsp::WorkspaceEdit> {
    let mut annotations = HashMap::new();
    let without_edit = proposal.doubts.iter().filter(|doubt| doubt.edit.is_none());
    let reasons: Vec<&str> = without_edit.map(|doubt| doubt.reason.as_str()).collect();
    let mut of_sure_edits = None;
    if let Some(first) = reasons.first() {
        annotations.insert(WHOLE_CHANGE.to_owned(), confirmation(first, &reasons[1..]));
        of_sure_edits = Some(WHOLE_CHANGE);
    }

    let mut by_file = marked(proposal.change.edits, of_sure_edits);
    for (number, doubt) in proposal.doubts.into_iter().enumerate() {
        let Some(edit) = doubt.edit else { continue };
        let id = number.to_string();
        annotations.insert(id.clone(), confirmation(&doubt.reason, &[]));
        let edit = MarkedEdit { edit, annotation: Some(id) };
        by_file.entry(doubt.location.file).or_default().push(edit);
    }
    Some(lsp::WorkspaceEdit {
        changes: None,
        document_changes: Some(lsp::DocumentChanges::Operations(document_edits(view, by_file)?)),
        change_annotations: Some(annotations),
    })
}

fn confirmation(reason: &str, further_reasons: &[&str]) -> lsp::ChangeAnnotation {
    lsp::ChangeAnnotation {
        label: reason.to_owned(),
        needs_confirmation: Some(true),
        description: Some(further_reasons.join("; ")).filter(|text| !text.is_empty()),
    }
}

fn marked(
    edits: BTreeMap<File, Vec<Edit>>,
    annotation: Option<&str>,
) -> BTreeMap<File, Vec<MarkedEdit>> {
    let mark = |edit| MarkedEdit { edit, annotation: annotation.map(str::to_owned) };
    edits.into_iter().map(|(file, edits)| (file, edits.into_iter().map(mark).collect())).collect()
}

/// In the order of their paths.
fn document_edits(
    view: &View,
    by_file: BTreeMap<File, Vec<MarkedEdit>>,
) -> Option<Vec<lsp::DocumentChangeOperation>> {
    let mut files: Vec<(File, Vec<MarkedEdit>)> = by_file.into_iter().collect();
    files.sort_by_key(|(file, _)| view.snapshot.path(*file));
    let mut operations = Vec::new();
    for (file, mut edits) in files {
        edits.sort_by_key(|it| it.edit.range.start());
        let edits = edits.into_iter().map(|it| text_edit(view, file, it)).collect();
        let version = view.documents().of(file).map(|document| document.version);
        operations.push(document_edit(view.uri(file)?, version, edits));
    }
    Some(operations)
}

fn text_edit(
    view: &View,
    file: File,
    MarkedEdit { edit, annotation }: MarkedEdit,
) -> MaybeAnnotated {
    let text_edit = lsp::TextEdit::new(to_lsp::range(view, file, edit.range), edit.text);
    match annotation {
        Some(annotation_id) => OneOf::Right(lsp::AnnotatedTextEdit { text_edit, annotation_id }),
        None => OneOf::Left(text_edit),
    }
}

fn document_edit(
    uri: lsp::Url,
    version: Option<i32>,
    edits: Vec<MaybeAnnotated>,
) -> lsp::DocumentChangeOperation {
    let text_document = lsp::OptionalVersionedTextDocumentIdentifier { uri, version };
    lsp::DocumentChangeOperation::Edit(lsp::TextDocumentEdit { text_document, edits })
}
