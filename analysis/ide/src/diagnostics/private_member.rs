//! `private-member`

use modlens_base::code::Code;
use modlens_semantics::db::frontend_of;
use modlens_semantics::model::{Finding, Flags, Namespaces, Reference, Shape, Symbol};
use modlens_semantics::resolve::{Container, Resolver};

pub(super) fn finding(
    resolver: &Resolver<'_>,
    reference: &Reference,
    symbol: Symbol,
    module: Container,
) -> Finding {
    let name = &reference.name;
    let message = format!("`{name}` is private to `{}`", resolver.container_name(module));
    let finding = Finding::new(Code::PrivateMember, reference.range, message);
    let finding = finding.with_related(symbol, "declared here, and not exported");
    let members = resolver.listed(module, Namespaces::all()).map(|member| resolver.decl(member));
    let mut aliases =
        members.filter(|member| member.shape == Shape::Decl(symbol.decl) && member.name != *name);
    let decl = resolver.decl(symbol);
    match (
        decl.flags.contains(Flags::EXPORTED).then(|| aliases.next()).flatten(),
        frontend_of(resolver.db, symbol.file),
    ) {
        (Some(alias), _) => finding.with_help(format!("it is exported as `{}`", alias.name)),
        (None, Some(frontend)) => finding.with_help(frontend.how_to_export(decl)),
        (None, None) => finding,
    }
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
    Some(
        Finding::new(Code::PrivateMember, body.range, message)
            .with_related(original, "declared here"),
    )
}
