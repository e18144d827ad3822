//! Requests that help with reading and typing at the cursor.

use modlens_analysis::{
    Completion, CompletionKind, File, HoverPart, InlayHint, InlayKind, Overload, SymbolKind,
};
use tower_lsp::lsp_types as lsp;

use crate::lsp::capabilities::Capabilities;
use crate::lsp::view::View;
use crate::lsp::{from_lsp, plain_text, to_lsp};

pub(crate) fn hover(view: &View, params: &lsp::HoverParams) -> Option<lsp::Hover> {
    let position = from_lsp::position(view, &params.text_document_position_params)?;
    let hover = view.snapshot.hover(position)?;
    let language = view.snapshot.language(position.file)?.id();
    let is_markdown = view.capabilities().markdown_hover;
    let parts = hover.parts.into_iter().map(|part| match part {
        HoverPart::Code(code) if is_markdown => code_block(language, &code),
        HoverPart::Markdown(text) if !is_markdown => plain_text::of_markdown(&text),
        HoverPart::Code(text) | HoverPart::Markdown(text) => text,
    });
    let value = parts.collect::<Vec<_>>().join("\n\n");
    let kind = if is_markdown { lsp::MarkupKind::Markdown } else { lsp::MarkupKind::PlainText };
    let contents = lsp::HoverContents::Markup(lsp::MarkupContent { kind, value });
    Some(lsp::Hover { contents, range: Some(to_lsp::range(view, position.file, hover.range)) })
}

fn code_block(language: &str, code: &str) -> String {
    let longest_run = code.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{language}\n{code}\n{fence}")
}

pub(crate) fn signature_help(
    view: &View,
    params: &lsp::SignatureHelpParams,
) -> Option<lsp::SignatureHelp> {
    let position = from_lsp::position(view, &params.text_document_position_params)?;
    let help = view.snapshot.signature_help(position)?;
    let active_parameter = help.overloads[help.active].active_parameter;
    let signatures = help.overloads.into_iter().map(|it| signature(view.capabilities(), it));
    Some(lsp::SignatureHelp {
        signatures: signatures.collect(),
        active_signature: Some(help.active as u32),
        active_parameter: Some(active_parameter as u32),
    })
}

fn signature(capabilities: &Capabilities, overload: Overload) -> lsp::SignatureInformation {
    let column = |offset: usize| capabilities.column_unit.length_of(&overload.label[..offset]);
    let mut parameters = Vec::new();
    for range in overload.parameters {
        let label = if capabilities.label_offsets {
            lsp::ParameterLabel::LabelOffsets([column(range.start), column(range.end)])
        } else {
            lsp::ParameterLabel::Simple(overload.label[range].to_owned())
        };
        parameters.push(lsp::ParameterInformation { label, documentation: None });
    }
    let active_parameter = overload.active_parameter as u32;
    lsp::SignatureInformation {
        parameters: Some(parameters),
        label: overload.label,
        documentation: documentation(overload.documentation, capabilities.markdown_signatures),
        active_parameter: capabilities.active_parameters.then_some(active_parameter),
    }
}

pub(crate) fn inlay_hints(
    view: &View,
    params: &lsp::InlayHintParams,
) -> Option<Vec<lsp::InlayHint>> {
    let file = view.file(&params.text_document.uri)?;
    let range = from_lsp::range(view, file, params.range);
    let hints = view.snapshot.inlay_hints(file, range);
    Some(hints.into_iter().map(|hint| inlay_hint(view, file, hint)).collect())
}

fn inlay_hint(view: &View, file: File, hint: InlayHint) -> lsp::InlayHint {
    let label = match hint.kind {
        InlayKind::Parameter => format!("{}:", hint.text),
        InlayKind::Type => format!(": {}", hint.text),
    };
    let kind = match hint.kind {
        InlayKind::Parameter => lsp::InlayHintKind::PARAMETER,
        InlayKind::Type => lsp::InlayHintKind::TYPE,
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
}

pub(crate) fn completion(
    view: &View,
    params: &lsp::CompletionParams,
) -> Option<lsp::CompletionResponse> {
    let position = from_lsp::position(view, &params.text_document_position)?;
    let completions = view.snapshot.completions(position)?;
    // Trigger characters are there for members and paths. A division or a closing quote should open
    // no menu.
    let is_triggered =
        params.context.as_ref().is_some_and(|context| context.trigger_character.is_some());
    if is_triggered && completions.items.iter().any(|it| it.kind == CompletionKind::Keyword) {
        return None;
    }
    let replace = to_lsp::range(view, position.file, completions.replace);
    let items =
        completions.items.into_iter().map(|it| completion_item(view, position.file, replace, it));
    Some(lsp::CompletionResponse::List(lsp::CompletionList {
        is_incomplete: completions.is_partial,
        items: items.collect(),
    }))
}

fn completion_item(
    view: &View,
    file: File,
    replace: lsp::Range,
    completion: Completion,
) -> lsp::CompletionItem {
    let capabilities = view.capabilities();
    let Completion { label, kind, rank, .. } = completion;
    let mut item = lsp::CompletionItem {
        kind: Some(completion_kind(kind)),
        detail: completion.detail,
        sort_text: Some(format!("{rank:02x}{label}")),
        filter_text: filter_text(&label, kind),
        ..Default::default()
    };
    if let Some(text) = completion.documentation {
        item.documentation = documentation(text, capabilities.markdown_completions);
    }

    let mut import_edits = Vec::new();
    let mut prefix = String::new();
    for edit in completion.import.iter().flat_map(|(_, edits)| edits) {
        let range = to_lsp::range(view, file, edit.range);
        // No other edit may start where the main one does, so such an import becomes part of it.
        if range.start == replace.start && edit.range.is_empty() {
            prefix.push_str(&edit.text);
        } else {
            import_edits.push(lsp::TextEdit::new(range, edit.text.clone()));
        }
    }
    let new_text = match completion.arguments {
        Some(arguments) if capabilities.snippets => {
            item.insert_text_format = Some(lsp::InsertTextFormat::SNIPPET);
            [snippet_text(&prefix), call_snippet(&label, &arguments)].concat()
        }
        // Neovim inserts several lines only as a snippet.
        None if capabilities.snippets && !prefix.is_empty() => {
            item.insert_text_format = Some(lsp::InsertTextFormat::SNIPPET);
            snippet_text(&format!("{prefix}{label}"))
        }
        _ => format!("{prefix}{label}"),
    };
    item.text_edit = Some(lsp::TextEdit::new(replace, new_text).into());
    item.label = label;

    if let Some((path, _)) = completion.import {
        item.additional_text_edits = Some(import_edits);
        let origin = format!("import {path:?}");
        if capabilities.label_details {
            item.label_details =
                Some(lsp::CompletionItemLabelDetails { detail: None, description: Some(origin) });
        } else if let Some(detail) = &item.detail {
            item.detail = Some(format!("{detail} ({origin})"));
        } else {
            item.detail = Some(origin);
        }
    }
    item
}

/// The letters typed are those of the member, and not of its qualifier.
fn filter_text(label: &str, kind: CompletionKind) -> Option<String> {
    if matches!(kind, CompletionKind::File | CompletionKind::Folder) {
        return None;
    }
    let (_, member) = label.rsplit_once([':', '.'])?;
    Some(member.to_owned())
}

fn call_snippet(name: &str, arguments: &[String]) -> String {
    let stops = arguments.iter().zip(1..).map(|(name, number)| match name.as_str() {
        "" => format!("${number}"),
        name => format!("${{{number}:{}}}", snippet_text(name)),
    });
    format!("{}({})$0", snippet_text(name), stops.collect::<Vec<_>>().join(", "))
}

fn snippet_text(text: &str) -> String {
    text.replace('\\', "\\\\").replace('$', "\\$").replace('}', "\\}")
}

fn documentation(text: String, is_markdown: bool) -> Option<lsp::Documentation> {
    if text.is_empty() {
        return None;
    }
    if !is_markdown {
        return Some(lsp::Documentation::String(plain_text::of_markdown(&text)));
    }
    let content = lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value: text };
    Some(lsp::Documentation::MarkupContent(content))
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
