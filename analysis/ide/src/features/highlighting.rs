//! Semantic tokens: what each name stands for. Everything else is left to the editor's grammar.

use modlens_base::files::File;
use modlens_semantics::db::Db;
use modlens_semantics::model::{Access, Flags, Namespaces, Reference, Symbol, SymbolKind};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::TextRange;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NameToken {
    pub range: TextRange,
    pub kind: SymbolKind,
    pub is_declaration: bool,
    pub is_readonly: bool,
    pub is_built_in: bool,
    pub is_exported: bool,
}

/// In order. Each lies on one line.
pub fn names(db: &dyn Db, file: File, within: TextRange) -> Vec<NameToken> {
    let resolver = Resolver::new(db, file);
    let model = resolver.model;
    let is_wanted = |range: TextRange| {
        !range.is_empty()
            && range.intersect(within).is_some()
            && !resolver.text()[range].contains(['\r', '\n'])
    };
    let mut tokens = Vec::new();
    for (id, decl) in model.decls() {
        let range = model.site(id).name;
        if !decl.flags.contains(Flags::IMPLICIT) && is_wanted(range) {
            let token = symbol_token(&resolver, range, resolver.own(id));
            tokens.push(NameToken { is_declaration: true, ..token });
        }
    }
    for reference in &model.references {
        if reference.is_written()
            && is_wanted(reference.range)
            && let Some(token) = reference_token(&resolver, reference)
        {
            tokens.push(token);
        }
    }
    tokens.sort_by_key(|token| token.range.start());
    tokens.dedup_by_key(|token| token.range.start());
    tokens
}

fn reference_token(resolver: &Resolver<'_>, reference: &Reference) -> Option<NameToken> {
    if let Some(&symbol) = resolver.resolve(reference).symbols().first() {
        return Some(symbol_token(resolver, reference.range, symbol));
    }
    let can_only_be_module =
        reference.access == Access::Qualify && reference.namespaces == Namespaces::MODULE;
    if !can_only_be_module {
        return None;
    }
    Some(NameToken {
        range: reference.range,
        kind: SymbolKind::Module,
        is_declaration: false,
        is_readonly: false,
        is_built_in: false,
        is_exported: false,
    })
}

fn symbol_token(resolver: &Resolver<'_>, range: TextRange, symbol: Symbol) -> NameToken {
    let mut flags = Flags::empty();
    for step in resolver.forwarding(symbol) {
        flags |= resolver.decl(step).flags;
    }
    let origin = resolver.origin(symbol);
    let kind = resolver.decl(origin).kind;
    let is_built_in = origin.file.is_library(resolver.db);
    let is_data = matches!(
        kind,
        SymbolKind::Variable | SymbolKind::Constant | SymbolKind::Field | SymbolKind::EnumValue
    );
    NameToken {
        range,
        kind,
        is_declaration: false,
        is_readonly: is_data && flags.intersects(Flags::READONLY | Flags::FROZEN),
        is_built_in,
        is_exported: flags.contains(Flags::EXPORTED) && !is_built_in,
    }
}
