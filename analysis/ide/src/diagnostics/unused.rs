//! `unused-import`, `unused-private` and `unused-variable`

use modlens_base::code::Code;
use modlens_semantics::model::{Decl, DeclId, Finding, Flags, Namespaces, SymbolKind};
use modlens_semantics::resolve::Resolver;
use modlens_semantics::scripts::{Usage, is_used_near};
use rustc_hash::FxHashSet;

pub(super) fn check(resolver: &Resolver<'_>, used: &FxHashSet<DeclId>) -> Vec<Finding> {
    let model = resolver.model;
    let idle = model.decls().filter(|&(id, decl)| {
        let is_symbol = decl.flags.contains(Flags::IMPORT)
            || !decl.flags.intersects(Flags::IMPLICIT | Flags::FORWARDS);
        let is_kept =
            model.has_hidden_uses || decl.flags.contains(Flags::KEPT) || decl.name.starts_with('_');
        is_symbol
            && !is_kept
            && !used.contains(&id)
            && (id.is_local() || !resolver.is_included(resolver.file))
    });
    let unused = idle.filter_map(|(id, decl)| {
        let (code, noun) = match decl.kind {
            _ if decl.flags.contains(Flags::IMPORT)
                && decl.namespace == Namespaces::VALUE
                && decl.flags.contains(Flags::EXPORTED) =>
            {
                return None;
            }
            _ if decl.flags.contains(Flags::IMPORT) => {
                is_idle_import(resolver, id, decl).then_some((Code::UnusedImport, "import"))?
            }
            _ if decl.flags.contains(Flags::EXPORTED) => return None,
            SymbolKind::Function | SymbolKind::Method if !id.is_local() => {
                (Code::UnusedPrivate, "private function")
            }
            SymbolKind::Variable | SymbolKind::Constant | SymbolKind::Function => {
                (Code::UnusedVariable, decl.kind.name())
            }
            _ => return None,
        };
        Some(Finding::new(
            code,
            model.site(id).name,
            format!("{noun} `{}` is never used", decl.name),
        ))
    });
    unused.collect()
}

/// An import also serves by bringing methods or unqualified names, and by being a sub-module that some other file names.
fn is_idle_import(resolver: &Resolver<'_>, id: DeclId, decl: &Decl) -> bool {
    let is_sub_module = || {
        let usage = Usage::ForeignQualifier(decl.name.clone());
        decl.flags.contains(Flags::EXPORTED) && is_used_near(resolver.db, resolver.file, &usage)
    };
    let module = resolver.value_of(resolver.own(id));
    let mut members =
        module.containers().flat_map(|module| resolver.listed(module, Namespaces::all()));
    !members.any(|member| resolver.decl(member).flags.contains(Flags::UNQUALIFIED))
        && resolver.with_methods_among(module.containers()).is_empty()
        && !is_sub_module()
}
