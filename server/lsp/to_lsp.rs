//! From our types to the protocol's.

use modlens_analysis::{
    Completion, CompletionKind, Completions, Definition, Diagnostic, File, Location, Related, Severity, SymbolKind,
    Target, TextRange,
};
use tower_lsp::lsp_types as lsp;

use super::view::View;

pub(super) fn range(view: &View, file: File, range: TextRange) -> lsp::Range {
    let lines = view.snapshot.source(file).lines();
    let position = |offset| {
        let position = lines.line_column(offset, view.capabilities().column_unit);
        lsp::Position::new(position.line, position.column)
    };
    lsp::Range::new(position(range.start()), position(range.end()))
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
        related_information: shows_related.then(|| diagnostic.related.into_iter().filter_map(related).collect()),
        tags: is_faded.then(|| vec![lsp::DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

pub(super) fn definition(view: &View, file: File, definition: &Definition) -> lsp::GotoDefinitionResponse {
    if !view.capabilities().definition_links {
        let name = |target: &Target| location(view, Location { file: target.file, range: target.name });
        return lsp::GotoDefinitionResponse::Array(definition.targets.iter().filter_map(name).collect());
    }
    let link = |target: &Target| {
        Some(lsp::LocationLink {
            origin_selection_range: Some(range(view, file, definition.origin)),
            target_uri: view.uri(target.file)?,
            target_range: range(view, target.file, target.whole.cover(target.name)),
            target_selection_range: range(view, target.file, target.name),
        })
    };
    lsp::GotoDefinitionResponse::Link(definition.targets.iter().filter_map(link).collect())
}

pub(super) fn completions(view: &View, file: File, completions: Completions) -> lsp::CompletionResponse {
    let replace = range(view, file, completions.replace);
    let documentation = |value| {
        if view.capabilities().markdown_completions {
            lsp::Documentation::MarkupContent(lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value })
        } else {
            lsp::Documentation::String(value)
        }
    };
    let item = |item: Completion| lsp::CompletionItem {
        kind: Some(completion_kind(item.kind)),
        detail: item.detail,
        documentation: item.documentation.map(documentation),
        sort_text: Some(format!("{:02x}{}", item.rank, item.label)),
        text_edit: Some(lsp::TextEdit::new(replace, item.label.clone()).into()),
        label: item.label,
        ..Default::default()
    };
    lsp::CompletionResponse::Array(completions.items.into_iter().map(item).collect())
}

fn completion_kind(kind: CompletionKind) -> lsp::CompletionItemKind {
    use lsp::CompletionItemKind as Kind;
    match kind {
        CompletionKind::Keyword => Kind::KEYWORD,
        CompletionKind::File => Kind::FILE,
        CompletionKind::Folder => Kind::FOLDER,
        CompletionKind::Symbol(symbol) => match symbol {
            SymbolKind::Variable | SymbolKind::Parameter => Kind::VARIABLE,
            SymbolKind::Constant => Kind::CONSTANT,
            SymbolKind::Function => Kind::FUNCTION,
            SymbolKind::Method => Kind::METHOD,
            SymbolKind::Property => Kind::PROPERTY,
            SymbolKind::Field => Kind::FIELD,
            SymbolKind::Module => Kind::MODULE,
            SymbolKind::Class => Kind::CLASS,
            SymbolKind::Type => Kind::STRUCT,
            SymbolKind::EnumValue => Kind::ENUM_MEMBER,
        },
    }
}
