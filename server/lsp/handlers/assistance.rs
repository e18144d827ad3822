//! Requests that help with reading and typing at the cursor.

use modlens_analysis::{Completion, CompletionKind, HoverPart, InlayKind, Overload, SymbolKind};
use tower_lsp::lsp_types as lsp;

use crate::lsp::view::View;
use crate::lsp::{from_lsp, to_lsp};

pub(crate) fn hover(view: &View, params: &lsp::HoverParams) -> Option<lsp::Hover> {
    let position = from_lsp::position(view, &params.text_document_position_params)?;
    let (hover, language) =
        (view.snapshot.hover(position)?, view.snapshot.language(position.file)?.id());
    let is_markdown = view.capabilities().markdown_hover;
    let parts = hover.parts.into_iter().map(|part| match part {
        HoverPart::Code(code) if is_markdown => {
            let longest_run = code.split(|it| it != '`').map(str::len).max().unwrap_or(0);
            let fence = "`".repeat(longest_run.max(2) + 1);
            format!("{fence}{language}\n{code}\n{fence}")
        }
        HoverPart::Code(text) | HoverPart::Markdown(text) => text,
    });
    let kind = if is_markdown { lsp::MarkupKind::Markdown } else { lsp::MarkupKind::PlainText };
    let contents = lsp::HoverContents::Markup(lsp::MarkupContent {
        kind,
        value: parts.collect::<Vec<_>>().join("\n\n"),
    });
    Some(lsp::Hover { contents, range: Some(to_lsp::range(view, position.file, hover.range)) })
}

pub(crate) fn signature_help(
    view: &View,
    params: &lsp::SignatureHelpParams,
) -> Option<lsp::SignatureHelp> {
    let help = view
        .snapshot
        .signature_help(from_lsp::position(view, &params.text_document_position_params)?)?;
    let capabilities = view.capabilities();
    let active_parameter = Some(help.overloads[help.active].active_parameter as u32);
    let signature = |overload: Overload| {
        let parameters = overload.parameters.into_iter().map(|range| {
            let column = |offset| capabilities.column_unit.length_of(&overload.label[..offset]);
            let label = match capabilities.label_offsets {
                true => lsp::ParameterLabel::LabelOffsets([column(range.start), column(range.end)]),
                false => lsp::ParameterLabel::Simple(overload.label[range].to_owned()),
            };
            lsp::ParameterInformation { label, documentation: None }
        });
        lsp::SignatureInformation {
            parameters: Some(parameters.collect()),
            label: overload.label,
            documentation: documentation(
                Some(overload.documentation),
                capabilities.markdown_signatures,
            ),
            active_parameter: capabilities
                .active_parameters
                .then_some(overload.active_parameter as u32),
        }
    };
    let signatures = help.overloads.into_iter().map(signature).collect();
    Some(lsp::SignatureHelp {
        signatures,
        active_signature: Some(help.active as u32),
        active_parameter,
    })
}

pub(crate) fn inlay_hints(
    view: &View,
    params: &lsp::InlayHintParams,
) -> Option<Vec<lsp::InlayHint>> {
    let file = view.file(&params.text_document.uri)?;
    let hints = view
        .snapshot
        .inlay_hints(file, from_lsp::range(view, file, params.range))
        .into_iter()
        .map(|hint| {
            let (kind, label) = match hint.kind {
                InlayKind::Parameter => (lsp::InlayHintKind::PARAMETER, format!("{}:", hint.text)),
                InlayKind::Type => (lsp::InlayHintKind::TYPE, format!(": {}", hint.text)),
            };
            lsp::InlayHint {
                position: to_lsp::position(view, file, hint.offset),
                label: label.into(),
                kind: Some(kind),
                padding_right: Some(hint.kind == InlayKind::Parameter),
                padding_left: None,
                text_edits: None,
                tooltip: None,
                data: None,
            }
        });
    Some(hints.collect())
}

pub(crate) fn completion(
    view: &View,
    params: &lsp::CompletionParams,
) -> Option<lsp::CompletionResponse> {
    let position = from_lsp::position(view, &params.text_document_position)?;
    let completions = view.snapshot.completions(position)?;
    // Trigger characters are there for members and paths. A division or a closing quote should open no menu.
    let is_triggered =
        params.context.as_ref().is_some_and(|context| context.trigger_character.is_some());
    if is_triggered
        && completions.items.iter().any(|item| matches!(item.kind, CompletionKind::Keyword))
    {
        return None;
    }
    let (replace, capabilities) =
        (to_lsp::range(view, position.file, completions.replace), view.capabilities());
    let item = |item: Completion| {
        let snippet = item
            .arguments
            .filter(|_| capabilities.snippets)
            .map(|arguments| call_snippet(&item.label, &arguments));
        let (path, edits) = item.import.unzip();
        let origin = path.map(|path| format!("import {path:?}"));
        lsp::CompletionItem {
            kind: Some(completion_kind(item.kind)),
            detail: [item.detail, origin.clone().filter(|_| !capabilities.label_details)]
                .into_iter()
                .flatten()
                .reduce(|a, b| format!("{a} ({b})")),
            label_details: origin
                .filter(|_| capabilities.label_details)
                .map(|it| lsp::CompletionItemLabelDetails { detail: None, description: Some(it) }),
            documentation: documentation(item.documentation, capabilities.markdown_completions),
            sort_text: Some(format!("{:02x}{}", item.rank, item.label)),
            // The letters typed are those of the member, and not of its qualifier.
            filter_text: item
                .label
                .rsplit_once([':', '.'])
                .filter(|_| {
                    item.kind != CompletionKind::File && item.kind != CompletionKind::Folder
                })
                .map(|(_, name)| name.to_owned()),
            insert_text_format: snippet.as_ref().map(|_| lsp::InsertTextFormat::SNIPPET),
            text_edit: Some(
                lsp::TextEdit::new(replace, snippet.unwrap_or_else(|| item.label.clone())).into(),
            ),
            additional_text_edits: edits.map(|edits| to_lsp::edits(view, position.file, edits)),
            label: item.label,
            ..Default::default()
        }
    };
    let items = completions.items.into_iter().map(item).collect();
    Some(lsp::CompletionResponse::List(lsp::CompletionList {
        is_incomplete: completions.is_partial,
        items,
    }))
}

fn call_snippet(name: &str, arguments: &[String]) -> String {
    let escaped = |text: &str| text.replace('\\', "\\\\").replace('$', "\\$").replace('}', "\\}");
    let stops = arguments.iter().zip(1..).map(|(name, number)| match name.as_str() {
        "" => format!("${number}"),
        name => format!("${{{number}:{}}}", escaped(name)),
    });
    format!("{}({})$0", escaped(name), stops.collect::<Vec<_>>().join(", "))
}

fn documentation(text: Option<String>, is_markdown: bool) -> Option<lsp::Documentation> {
    text.filter(|text| !text.is_empty()).map(|value| match is_markdown {
        true => lsp::Documentation::MarkupContent(lsp::MarkupContent {
            kind: lsp::MarkupKind::Markdown,
            value,
        }),
        false => lsp::Documentation::String(value),
    })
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
