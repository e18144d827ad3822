//! `opaque-access`

use modlens_base::code::Code;
use modlens_semantics::model::{Finding, Reference, Symbol};
use modlens_semantics::resolve::Resolver;

pub(super) fn finding(resolver: &Resolver<'_>, reference: &Reference, opaque: Symbol) -> Finding {
    let message = format!(
        "cannot look inside `{}`: it is opaque outside its module",
        resolver.decl(opaque).name
    );
    Finding::new(Code::OpaqueAccess, reference.range, message).with_related(opaque, "declared here")
}

pub(super) fn subscripted(
    resolver: &Resolver<'_>,
    reference: &Reference,
    subject: Symbol,
) -> Option<Finding> {
    let value = resolver.value_of(subject);
    let opaque = resolver.closed_type(&value, resolver.file, reference.place)?;
    Some(finding(resolver, reference, opaque))
}
