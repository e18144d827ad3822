//! Requests about the shape of a whole file, or of the workspace.

use modlens_analysis::{
    File, Fold, FoldKind, Location, NameToken, OutlineItem, SymbolKind, TextRange, TextSize,
};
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

/// JSON readers limit nesting, often to 128 levels.
const MOST_SELECTION_LEVELS: usize = 100;

pub(crate) fn document_symbols(
    view: &View,
    params: &lsp::DocumentSymbolParams,
) -> Option<lsp::DocumentSymbolResponse> {
    let file = view.file(&params.text_document.uri)?;
    let items = view.snapshot.outline(file);
    if view.capabilities().nested_symbols {
        return Some(lsp::DocumentSymbolResponse::Nested(nested_symbols(view, &items)));
    }
    let flat = items.iter().filter_map(|item| {
        let holder = item.parent.map(|parent| &items[parent].name);
        flat_symbol(view, item, holder)
    });
    Some(lsp::DocumentSymbolResponse::Flat(flat.collect()))
}

fn nested_symbols(view: &View, items: &[OutlineItem]) -> Vec<lsp::DocumentSymbol> {
    let mut top_level = Vec::new();
    let mut children = vec![Vec::new(); items.len()];
    // Children come after their parent, so going backwards each list is whole when it is taken.
    for (index, item) in items.iter().enumerate().rev() {
        let mut own = std::mem::take(&mut children[index]);
        own.reverse();
        #[expect(deprecated, reason = "the field must be given")]
        let symbol = lsp::DocumentSymbol {
            name: item.name.clone(),
            detail: item.detail.clone(),
            kind: symbol_kind(view, item.kind),
            range: to_lsp::range(view, item.file, item.whole),
            selection_range: to_lsp::range(view, item.file, item.name_range),
            children: if own.is_empty() { None } else { Some(own) },
            tags: None,
            deprecated: None,
        };
        match item.parent {
            Some(parent) => children[parent].push(symbol),
            None => top_level.push(symbol),
        }
    }
    top_level.reverse();
    top_level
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
    let file = view.file(&params.text_document.uri)?;
    let folds = view.snapshot.folds(file);
    Some(folds.into_iter().take(view.capabilities().most_folds).map(folding_range).collect())
}

fn folding_range(fold: Fold) -> lsp::FoldingRange {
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
}

pub(crate) fn selection_ranges(
    view: &View,
    params: &lsp::SelectionRangeParams,
) -> Option<Vec<lsp::SelectionRange>> {
    let file = view.file(&params.text_document.uri)?;
    let offsets: Vec<TextSize> =
        params.positions.iter().map(|&position| from_lsp::offset(view, file, position)).collect();
    let selections = view.snapshot.selections(file, &offsets);
    selections.iter().map(|ranges| selection_chain(view, file, ranges)).collect()
}

/// `ranges` go from the outermost to the innermost.
fn selection_chain(view: &View, file: File, ranges: &[TextRange]) -> Option<lsp::SelectionRange> {
    let first_kept = ranges.len().saturating_sub(MOST_SELECTION_LEVELS);
    let mut chain = None;
    for &range in &ranges[first_kept..] {
        let parent = chain.map(Box::new);
        chain = Some(lsp::SelectionRange { range: to_lsp::range(view, file, range), parent });
    }
    chain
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
    let length = TextSize::of(view.snapshot.source(file).text());
    Some(tokens(view, file, TextRange::up_to(length)).into())
}

pub(crate) fn semantic_tokens_in_range(
    view: &View,
    params: &lsp::SemanticTokensRangeParams,
) -> Option<lsp::SemanticTokensRangeResult> {
    let file = view.file(&params.text_document.uri)?;
    Some(tokens(view, file, from_lsp::range(view, file, params.range)).into())
}

fn tokens(view: &View, file: File, within: TextRange) -> lsp::SemanticTokens {
    let names = view.snapshot.name_tokens(file, within);
    let mut data = Vec::with_capacity(names.len());
    let mut previous = lsp::Position::default();
    for token in names {
        let lsp::Range { start, end } = to_lsp::range(view, file, token.range);
        let counted_from = if start.line == previous.line { previous.character } else { 0 };
        data.push(lsp::SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character - counted_from,
            length: end.character - start.character,
            token_type: type_index(token.kind),
            token_modifiers_bitset: modifier_bits(&token),
        });
        previous = start;
    }
    lsp::SemanticTokens { result_id: None, data }
}

fn type_index(kind: SymbolKind) -> u32 {
    let token_type = match kind {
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
    TOKEN_TYPES.iter().position(|known| *known == token_type).unwrap_or(0) as u32
}

fn modifier_bits(token: &NameToken) -> u32 {
    // In the order of `TOKEN_MODIFIERS`.
    let modifiers = [token.is_declaration, token.is_readonly, token.is_built_in, token.is_exported];
    let mut bits = 0;
    for (bit, is_set) in modifiers.into_iter().enumerate() {
        bits |= u32::from(is_set) << bit;
    }
    bits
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
