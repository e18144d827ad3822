//! From our types to the protocol's.

use modlens_analysis::{
    Diagnostic, Edit, File, Location, Related, Severity, SymbolKind, TextRange, TextSize,
};
//DROP
//DROP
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
