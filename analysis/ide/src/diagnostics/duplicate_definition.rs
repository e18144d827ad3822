//! `duplicate-definition`, where a language forbids hiding a name.

use modlens_base::code::Code;
use modlens_semantics::model::{DeclId, Finding, Place};
use modlens_semantics::resolve::Resolver;

pub(super) fn check(resolver: &Resolver<'_>, id: DeclId, place: Place) -> Option<Finding> {
    let decl = resolver.model.decl(id);
    let hidden = resolver.unhideable_namesake(place, &decl.name, decl.namespace)?;
    let earlier = resolver.origin(hidden);
    // A file that is included twice meets its own declarations.
    if earlier == resolver.origin(resolver.own(id)) {
        return None;
    }
    let state =
        if earlier.file.is_library(resolver.db) { "predefined" } else { "already declared" };
    let message = format!("`{}` is {state}", decl.name);
    let finding = Finding::new(Code::DuplicateDefinition, resolver.model.site(id).name, message);
    Some(finding.with_related(earlier, "declared here"))
}
