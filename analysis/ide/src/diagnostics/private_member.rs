//! `private-member`

use modlens_base::code::Code;
use modlens_semantics::db::frontend_of;
use modlens_semantics::model::{Finding, Flags, Name, Namespaces, Reference, Shape, Symbol};
use modlens_semantics::resolve::{Container, Resolver};

pub(super) fn finding(
    resolver: &Resolver<'_>,
    reference: &Reference,
    symbol: Symbol,
    module: Container,
) -> Finding {
    let name = &reference.name;
    let message = format!("`{name}` is private to `{}`", resolver.container_name(module));
    let finding = Finding::new(Code::PrivateMember, reference.range, message)
        .with_related(symbol, "declared here, and not exported");
    if let Some(alias) = exported_alias(resolver, module, symbol, name) {
        return finding.with_help(format!("it is exported as `{alias}`"));
    }
    match frontend_of(resolver.db, symbol.file) {
        Some(frontend) => finding.with_help(frontend.how_to_export(resolver.decl(symbol))),
        None => finding,
    }
}

/// A name other than the `written` one under which the module exports the symbol.
fn exported_alias<'db>(
    resolver: &Resolver<'db>,
    module: Container,
    symbol: Symbol,
    written: &Name,
) -> Option<&'db Name> {
    if !resolver.decl(symbol).flags.contains(Flags::EXPORTED) {
        return None;
    }
    let alias = resolver
        .listed(module, Namespaces::all())
        .map(|member| resolver.decl(member))
        .find(|member| member.shape == Shape::Decl(symbol.decl) && member.name != *written)?;
    Some(&alias.name)
}

pub(super) fn overridden(
    resolver: &Resolver<'_>,
    body: &Reference,
    original: Symbol,
) -> Option<Finding> {
    // Whether the module around an included file exports it is not recorded there.
    if resolver.decl(original).flags.contains(Flags::OVERRIDABLE)
        || resolver.is_included(original.file)
    {
        return None;
    }
    let message =
        format!("`{}` cannot be given a body: it is not exported, deferred or forward", body.name);
    let finding = Finding::new(Code::PrivateMember, body.range, message);
    Some(finding.with_related(original, "declared here"))
}
