//! `readonly-assignment`

use modlens_base::code::Code;
use modlens_semantics::model::{Access, Finding, Flags, Qualifier, Reference, Symbol, SymbolKind};
use modlens_semantics::resolve::Resolver;

pub(super) fn check(
    resolver: &Resolver<'_>,
    reference: &Reference,
    symbols: &[Symbol],
) -> Option<Finding> {
    let is_readonly = |symbol: &Symbol| {
        let frozen = if symbol.file == resolver.file { Flags::empty() } else { Flags::FROZEN };
        let mut steps = resolver.forwarding(*symbol).map(|step| resolver.decl(step).flags);
        let deciding =
            steps.find(|flags| flags.intersects(Flags::READONLY | Flags::COPIED | frozen));
        deciding.is_some_and(|flags| flags.intersects(Flags::READONLY | frozen))
    };
    let origin = resolver.origin(*symbols.first()?);
    // On the way to a variable, these stand for a place and not for a value.
    let only_leads_on = reference.access != Access::Write
        && matches!(
            resolver.decl(origin).kind,
            SymbolKind::Module | SymbolKind::Class | SymbolKind::Type | SymbolKind::Function
        );
    if only_leads_on || !symbols.iter().all(is_readonly) {
        return None;
    }
    let reason = match resolver.decl(origin).kind.name() {
        "constant" => "it is a constant".to_owned(),
        kind if resolver.decl(origin).flags.contains(Flags::READONLY) => {
            format!("this {kind} is read-only")
        }
        _ if reference.qualifier == Qualifier::None => "it is read-only here".to_owned(),
        _ => "it is read-only outside its module".to_owned(),
    };
    let message = format!("cannot change `{}`: {reason}", reference.name);
    Some(
        Finding::new(Code::ReadonlyAssignment, reference.range, message)
            .with_related(origin, "declared here"),
    )
}
