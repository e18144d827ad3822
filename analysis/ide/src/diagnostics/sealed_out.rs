//! A name that is declared outside a scope that does not let it in.

use modlens_base::code::{Code, Severity};
use modlens_semantics::db::frontend_of;
use modlens_semantics::model::{Finding, Reference, ScopeKind, Symbol};
use modlens_semantics::resolve::Resolver;

pub(super) fn finding(resolver: &Resolver<'_>, reference: &Reference, outer: Symbol) -> Finding {
    if resolver.seal_around(reference.place) == Some(&ScopeKind::SealedFunction) {
        return outside_function(resolver, reference, outer);
    }
    let message =
        format!("`{}` is declared outside this module, which does not import it", reference.name);
    Finding::new(Code::NotImported, reference.range, message)
        .with_related(resolver.origin(outer), "declared here")
        .with_help("add it to the import list, or declare it `pervasive`")
}

/// A host that calls the function itself can make it work, so this is a hint unless every name must
/// be declared.
fn outside_function(resolver: &Resolver<'_>, reference: &Reference, outer: Symbol) -> Finding {
    let decl = resolver.decl(outer);
    let kind = decl.kind.name();
    let message = format!("a function cannot see the top-level {kind} `{}`", reference.name);
    let severity =
        if resolver.model.declares_every_name { Severity::Error } else { Severity::Hint };
    let finding = Finding::new(Code::UndefinedName, reference.range, message)
        .with_severity(severity)
        .with_related(outer, "declared here");
    match frontend_of(resolver.db, resolver.file) {
        Some(frontend) => finding.with_help(frontend.how_to_reach(decl)),
        None => finding,
    }
}
