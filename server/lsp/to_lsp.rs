//! From our types to the protocol's.

use modlens_analysis::{
    Change, Diagnostic, Edit, File, Location, Related, Severity, SymbolKind, TextRange, TextSize,
};
use tower_lsp::lsp_types as lsp;

use super::view::View;

pub(super) fn position(view: &View, file: File, offset: TextSize) -> lsp::Position {
    let position =
        view.snapshot.source(file).lines().line_column(offset, view.capabilities().column_unit);
    lsp::Position::new(position.line, position.column)
}

pub(super) fn range(view: &View, file: File, range: TextRange) -> lsp::Range {
    lsp::Range::new(position(view, file, range.start()), position(view, file, range.end()))
}

pub(super) fn location(view: &View, location: Location) -> Option<lsp::Location> {
    Some(lsp::Location::new(view.uri(location.file)?, range(view, location.file, location.range)))
}

pub(super) fn diagnostic(view: &View, file: File, diagnostic: Diagnostic) -> lsp::Diagnostic {
    let capabilities = view.capabilities();
    let related = |related: Related| {
        Some(lsp::DiagnosticRelatedInformation {
            location: location(view, related.location)?,
            message: related.message,
        })
    };
    let shows_related = capabilities.related_information && !diagnostic.related.is_empty();
    let is_faded = capabilities.unnecessary_tag && diagnostic.code.marks_unused_code();
    lsp::Diagnostic {
        range: range(view, file, diagnostic.range),
        severity: Some(match diagnostic.severity {
            Severity::Error => lsp::DiagnosticSeverity::ERROR,
            Severity::Warning => lsp::DiagnosticSeverity::WARNING,
            Severity::Hint => lsp::DiagnosticSeverity::HINT,
        }),
        code: Some(lsp::NumberOrString::String(diagnostic.code.name().to_owned())),
        source: Some("modlens".to_owned()),
        message: match diagnostic.help {
            Some(help) => format!("{}\nhelp: {help}", diagnostic.message),
            None => diagnostic.message,
        },
        related_information: shows_related
            .then(|| diagnostic.related.into_iter().filter_map(related).collect()),
        tags: is_faded.then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

pub(super) fn diagnostics(view: &View, file: File) -> Vec<lsp::Diagnostic> {
    view.diagnostics(file).into_iter().map(|found| diagnostic(view, file, found)).collect()
}

pub(super) fn edits(view: &View, file: File, edits: Vec<Edit>) -> Vec<lsp::TextEdit> {
    edits
        .into_iter()
        .map(|edit| lsp::TextEdit::new(range(view, file, edit.range), edit.text))
        .collect()
}

/// None if the client cannot make such a change.
pub(super) fn workspace_edit(view: &View, change: Change) -> Option<lsp::WorkspaceEdit> {
    let by_file = change.edits.into_iter().map(|(file, changed)| {
        Some((
            view.uri(file)?,
            view.documents().of(file).map(|document| document.version),
            edits(view, file, changed),
        ))
    });
    let mut by_file: Vec<_> = by_file.collect::<Option<_>>()?;
    let mut operations = Vec::new();
    if let Some((path, text)) = change.creates {
        let uri = view.uri_of_path(&path).filter(|_| view.capabilities().creates_files)?;
        let creation = lsp::CreateFile { uri: uri.clone(), options: None, annotation_id: None };
        operations.push(lsp::DocumentChangeOperation::Op(lsp::ResourceOp::Create(creation)));
        by_file.extend(
            (!text.is_empty())
                .then(|| (uri, None, vec![lsp::TextEdit::new(lsp::Range::default(), text)])),
        );
    } else if !view.capabilities().versioned_edits {
        return Some(lsp::WorkspaceEdit::new(
            by_file.into_iter().map(|(uri, _, edits)| (uri, edits)).collect(),
        ));
    }
    operations.extend(by_file.into_iter().map(|(uri, version, edits)| {
        let text_document = lsp::OptionalVersionedTextDocumentIdentifier { uri, version };
        lsp::DocumentChangeOperation::Edit(lsp::TextDocumentEdit {
            text_document,
            edits: edits.into_iter().map(lsp::OneOf::Left).collect(),
        })
    }));
    Some(lsp::WorkspaceEdit {
        document_changes: Some(lsp::DocumentChanges::Operations(operations)),
        ..Default::default()
    })
}

pub(super) fn symbol_kind(kind: SymbolKind) -> lsp::SymbolKind {
    match kind {
        SymbolKind::Variable | SymbolKind::Parameter => lsp::SymbolKind::VARIABLE,
        SymbolKind::Constant => lsp::SymbolKind::CONSTANT,
        SymbolKind::Function => lsp::SymbolKind::FUNCTION,
        SymbolKind::Method => lsp::SymbolKind::METHOD,
        SymbolKind::Property => lsp::SymbolKind::PROPERTY,
        SymbolKind::Field => lsp::SymbolKind::FIELD,
        SymbolKind::Module => lsp::SymbolKind::MODULE,
        SymbolKind::Class => lsp::SymbolKind::CLASS,
        SymbolKind::Type => lsp::SymbolKind::STRUCT,
        SymbolKind::EnumValue => lsp::SymbolKind::ENUM_MEMBER,
    }
}
