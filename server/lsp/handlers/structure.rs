//! Requests about the shape of a whole file, or of the workspace.

use modlens_analysis::{File, FoldKind, Location, OutlineItem, SymbolKind, TextRange, TextSize};
use tower_lsp::lsp_types::{
    self as lsp, SemanticTokenModifier as Modifier, SemanticTokenType as Type,
};

use crate::lsp::view::View;
use crate::lsp::{from_lsp, to_lsp};

const TOKEN_TYPES: [Type; 9] = [
    Type::VARIABLE,
    Type::PARAMETER,
    Type::FUNCTION,
    Type::METHOD,
    Type::PROPERTY,
    Type::NAMESPACE,
    Type::CLASS,
    Type::TYPE,
    Type::ENUM_MEMBER,
];
const TOKEN_MODIFIERS: [Modifier; 4] = [
    Modifier::DECLARATION,
    Modifier::READONLY,
    Modifier::DEFAULT_LIBRARY,
    Modifier::new("exported"),
];

pub(crate) fn document_symbols(
    view: &View,
    params: &lsp::DocumentSymbolParams,
) -> Option<lsp::DocumentSymbolResponse> {
    let items = view.snapshot.outline(view.file(&params.text_document.uri)?);
    if !view.capabilities().nested_symbols {
        let flat = items.iter().filter_map(|item| {
            flat_symbol(view, item, item.parent.map(|parent| &items[parent].name))
        });
        return Some(lsp::DocumentSymbolResponse::Flat(flat.collect()));
    }
    // The last list is that of the top level. Children come after their parent, so each list is whole when it is taken.
    let mut children = vec![Vec::new(); items.len() + 1];
    for (index, item) in items.iter().enumerate().rev() {
        let own: Vec<_> = std::mem::take(&mut children[index]).into_iter().rev().collect();
        #[expect(deprecated, reason = "the field must be given")]
        children[item.parent.unwrap_or(items.len())].push(lsp::DocumentSymbol {
            name: item.name.clone(),
            detail: item.detail.clone(),
            kind: symbol_kind(view, item.kind),
            range: to_lsp::range(view, item.file, item.whole),
            selection_range: to_lsp::range(view, item.file, item.name_range),
            children: (!own.is_empty()).then_some(own),
            tags: None,
            deprecated: None,
        });
    }
    Some(lsp::DocumentSymbolResponse::Nested(children.pop()?.into_iter().rev().collect()))
}

pub(crate) fn workspace_symbols(
    view: &View,
    params: &lsp::WorkspaceSymbolParams,
) -> Option<Vec<lsp::SymbolInformation>> {
    let found = view.snapshot.search_symbols(&params.query);
    Some(found.iter().filter_map(|(item, holder)| flat_symbol(view, item, Some(holder))).collect())
}

pub(crate) fn folding_ranges(
    view: &View,
    params: &lsp::FoldingRangeParams,
) -> Option<Vec<lsp::FoldingRange>> {
    let folds =
        view.snapshot.folds(view.file(&params.text_document.uri)?).into_iter().map(|fold| {
            lsp::FoldingRange {
                start_line: fold.first_line,
                end_line: fold.last_line,
                kind: match fold.kind {
                    FoldKind::Code => None,
                    FoldKind::Comment => Some(lsp::FoldingRangeKind::Comment),
                    FoldKind::Imports => Some(lsp::FoldingRangeKind::Imports),
                },
                ..Default::default()
            }
        });
    Some(folds.take(view.capabilities().most_folds).collect())
}

pub(crate) fn selection_ranges(
    view: &View,
    params: &lsp::SelectionRangeParams,
) -> Option<Vec<lsp::SelectionRange>> {
    // JSON readers limit nesting, often to 128 levels.
    const MOST_LEVELS: usize = 100;
    let file = view.file(&params.text_document.uri)?;
    let offsets: Vec<TextSize> =
        params.positions.iter().map(|&position| from_lsp::offset(view, file, position)).collect();
    let chain = |ranges: Vec<TextRange>| {
        ranges[ranges.len().saturating_sub(MOST_LEVELS)..].iter().fold(
            None,
            |parent: Option<lsp::SelectionRange>, &range| {
                Some(lsp::SelectionRange {
                    range: to_lsp::range(view, file, range),
                    parent: parent.map(Box::new),
                })
            },
        )
    };
    view.snapshot.selections(file, &offsets).into_iter().map(chain).collect()
}

pub(crate) fn token_legend() -> lsp::SemanticTokensLegend {
    lsp::SemanticTokensLegend {
        token_types: TOKEN_TYPES.into(),
        token_modifiers: TOKEN_MODIFIERS.into(),
    }
}

pub(crate) fn semantic_tokens(
    view: &View,
    params: &lsp::SemanticTokensParams,
) -> Option<lsp::SemanticTokensResult> {
    let file = view.file(&params.text_document.uri)?;
    Some(
        tokens(view, file, TextRange::up_to(TextSize::of(view.snapshot.source(file).text())))
            .into(),
    )
}

pub(crate) fn semantic_tokens_in_range(
    view: &View,
    params: &lsp::SemanticTokensRangeParams,
) -> Option<lsp::SemanticTokensRangeResult> {
    let file = view.file(&params.text_document.uri)?;
    Some(tokens(view, file, from_lsp::range(view, file, params.range)).into())
}

fn tokens(view: &View, file: File, within: TextRange) -> lsp::SemanticTokens {
    let mut previous = lsp::Position::default();
    let data = view.snapshot.name_tokens(file, within).into_iter().map(|token| {
        let lsp::Range { start, end } = to_lsp::range(view, file, token.range);
        let previous = std::mem::replace(&mut previous, start);
        let kind = match token.kind {
            SymbolKind::Variable | SymbolKind::Constant => Type::VARIABLE,
            SymbolKind::Parameter => Type::PARAMETER,
            SymbolKind::Function => Type::FUNCTION,
            SymbolKind::Method => Type::METHOD,
            SymbolKind::Property | SymbolKind::Field => Type::PROPERTY,
            SymbolKind::Module => Type::NAMESPACE,
            SymbolKind::Class => Type::CLASS,
            SymbolKind::Type => Type::TYPE,
            SymbolKind::EnumValue => Type::ENUM_MEMBER,
        };
        let modifiers =
            [token.is_declaration, token.is_readonly, token.is_built_in, token.is_exported];
        lsp::SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character
                - if start.line == previous.line { previous.character } else { 0 },
            length: end.character - start.character,
            token_type: TOKEN_TYPES.iter().position(|known| *known == kind).unwrap_or(0) as u32,
            token_modifiers_bitset: modifiers
                .into_iter()
                .zip(0..)
                .map(|(is_set, bit)| u32::from(is_set) << bit)
                .sum(),
        }
    });
    lsp::SemanticTokens { result_id: None, data: data.collect() }
}

#[expect(deprecated, reason = "the field must be given")]
fn flat_symbol(
    view: &View,
    item: &OutlineItem,
    holder: Option<&String>,
) -> Option<lsp::SymbolInformation> {
    Some(lsp::SymbolInformation {
        name: item.name.clone(),
        kind: symbol_kind(view, item.kind),
        location: to_lsp::location(view, Location { file: item.file, range: item.name_range })?,
        container_name: holder.cloned(),
        tags: None,
        deprecated: None,
    })
}

/// The protocol's first version lacks two of our kinds.
fn symbol_kind(view: &View, kind: SymbolKind) -> lsp::SymbolKind {
    to_lsp::symbol_kind(match kind {
        SymbolKind::Type if !view.capabilities().later_symbol_kinds => SymbolKind::Class,
        SymbolKind::EnumValue if !view.capabilities().later_symbol_kinds => SymbolKind::Constant,
        kind => kind,
    })
}
