//! `unused-import`, `unused-private` and `unused-variable`

use modlens_base::code::Code;
use modlens_semantics::model::{Decl, DeclId, FileModel, Finding, Flags, Namespaces, SymbolKind};
use modlens_semantics::resolve::Resolver;
use modlens_semantics::scripts::{Usage, is_used_near};
use rustc_hash::FxHashSet;

pub(super) fn check(resolver: &Resolver<'_>, used: &FxHashSet<DeclId>) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (id, decl) in resolver.model.decls() {
        if may_be_reported(resolver.model, decl)
            && !used.contains(&id)
            && !is_seen_by_includer(resolver, id)
            && let Some(finding) = finding(resolver, id, decl)
        {
            findings.push(finding);
        }
    }
    findings
}

fn may_be_reported(model: &FileModel, decl: &Decl) -> bool {
    let is_symbol = decl.flags.contains(Flags::IMPORT)
        || !decl.flags.intersects(Flags::IMPLICIT | Flags::FORWARDS);
    let is_kept =
        model.has_hidden_uses || decl.flags.contains(Flags::KEPT) || decl.name.starts_with('_');
    is_symbol && !is_kept
}

fn is_seen_by_includer(resolver: &Resolver<'_>, id: DeclId) -> bool {
    !id.is_local() && resolver.is_included(resolver.file)
}

/// For a declaration that nothing in its file refers to.
fn finding(resolver: &Resolver<'_>, id: DeclId, decl: &Decl) -> Option<Finding> {
    let never_used = |code: Code, noun: &str| {
        let message = format!("{noun} `{}` is never used", decl.name);
        Finding::new(code, resolver.model.site(id).name, message)
    };
    let is_exported = decl.flags.contains(Flags::EXPORTED);
    if decl.flags.contains(Flags::IMPORT) {
        let is_exported_value = is_exported && decl.namespace == Namespaces::VALUE;
        if is_exported_value || !is_idle_import(resolver, id, decl) {
            return None;
        }
        return Some(never_used(Code::UnusedImport, "import"));
    }
    if is_exported {
        return None;
    }
    match decl.kind {
        SymbolKind::Function | SymbolKind::Method if !id.is_local() => {
            Some(never_used(Code::UnusedPrivate, "private function"))
        }
        SymbolKind::Variable | SymbolKind::Constant | SymbolKind::Function => {
            Some(never_used(Code::UnusedVariable, decl.kind.name()))
        }
        _ => None,
    }
}

/// An import also serves by bringing methods or unqualified names, and by being a sub-module or
/// an alias that some other file names.
fn is_idle_import(resolver: &Resolver<'_>, id: DeclId, decl: &Decl) -> bool {
    let module = resolver.value_of(resolver.own(id));
    let brings_unqualified_names = module
        .containers()
        .flat_map(|container| resolver.listed(container, Namespaces::all()))
        .any(|member| resolver.decl(member).flags.contains(Flags::UNQUALIFIED));
    if brings_unqualified_names {
        return false;
    }
    let brings_methods = !resolver.with_methods_among(module.containers()).is_empty();
    if brings_methods {
        return false;
    }
    let is_named_elsewhere = decl.flags.intersects(Flags::EXPORTED | Flags::LEAKS)
        && is_used_near(resolver.db, resolver.file, &Usage::ForeignQualifier(decl.name.clone()));
    !is_named_elsewhere
}
