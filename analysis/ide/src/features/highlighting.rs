//! Semantic tokens: what each name stands for. Everything else is left to the editor's grammar.

use modlens_base::files::File;
use modlens_semantics::db::Db;
use modlens_semantics::model::{Access, Flags, Symbol, SymbolKind};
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
    let token = |range, symbol: Symbol, is_declaration| {
        let flags = resolver
            .forwarding(symbol)
            .fold(Flags::empty(), |flags, step| flags | resolver.decl(step).flags);
        let origin = resolver.origin(symbol);
        let (kind, is_built_in) = (resolver.decl(origin).kind, origin.file.is_library(db));
        let is_data = matches!(
            kind,
            SymbolKind::Variable | SymbolKind::Constant | SymbolKind::Field | SymbolKind::EnumValue
        );
        let is_readonly = is_data && flags.intersects(Flags::READONLY | Flags::FROZEN);
        NameToken {
            range,
            kind,
            is_declaration,
            is_readonly,
            is_built_in,
            is_exported: flags.contains(Flags::EXPORTED) && !is_built_in,
        }
    };
    let is_wanted = |range: TextRange| {
        !range.is_empty()
            && range.intersect(within).is_some()
            && !resolver.text()[range].contains(['\r', '\n'])
    };
    let declared = model.decls().filter(|&(id, decl)| {
        !decl.flags.contains(Flags::IMPLICIT) && is_wanted(model.site(id).name)
    });
    let mut tokens: Vec<NameToken> =
        declared.map(|(id, _)| token(model.site(id).name, resolver.own(id), true)).collect();
    for reference in model.references.iter().filter(|reference| is_wanted(reference.range)) {
        tokens.extend(match resolver.resolve(reference).symbols().first() {
            Some(&symbol) => Some(token(reference.range, symbol, false)),
            None => (reference.access == Access::Qualify
                && reference.namespaces == modlens_semantics::model::Namespaces::MODULE)
                .then_some(NameToken {
                    range: reference.range,
                    kind: SymbolKind::Module,
                    is_declaration: false,
                    is_readonly: false,
                    is_built_in: false,
                    is_exported: false,
                }),
        });
    }
    tokens.sort_by_key(|token| token.range.start());
    tokens.dedup_by_key(|token| token.range.start());
    tokens
}
