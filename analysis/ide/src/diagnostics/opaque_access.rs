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
    Some(finding(
        resolver,
        reference,
        resolver.closed_type(&resolver.value_of(subject), resolver.file, reference.place)?,
    ))
}
