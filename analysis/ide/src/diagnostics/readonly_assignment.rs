//! `readonly-assignment`

use modlens_base::code::Code;
use modlens_semantics::model::{Access, Finding, Flags, Qualifier, Reference, Symbol, SymbolKind};
use modlens_semantics::resolve::Resolver;

pub(super) fn check(
    resolver: &Resolver<'_>,
    reference: &Reference,
    symbols: &[Symbol],
) -> Option<Finding> {
    let origin = resolver.origin(*symbols.first()?);
    let decl = resolver.decl(origin);
    // On the way to a variable, these only say where it is, and hold nothing that could change.
    let only_leads_on = reference.access != Access::Write
        && matches!(
            decl.kind,
            SymbolKind::Module | SymbolKind::Class | SymbolKind::Type | SymbolKind::Function
        );
    if only_leads_on || !symbols.iter().all(|&symbol| is_readonly(resolver, symbol)) {
        return None;
    }
    let reason = if decl.kind == SymbolKind::Constant {
        "it is a constant".to_owned()
    } else if decl.flags.contains(Flags::READONLY) {
        format!("this {} is read-only", decl.kind.name())
    } else if reference.qualifier == Qualifier::None {
        "it is read-only here".to_owned()
    } else {
        "it is read-only outside its module".to_owned()
    };
    let message = format!("cannot change `{}`: {reason}", reference.name);
    let finding = Finding::new(Code::ReadonlyAssignment, reference.range, message);
    Some(finding.with_related(origin, "declared here"))
}

/// Whether a write from the resolver's file meets a read-only declaration on its way to the origin.
fn is_readonly(resolver: &Resolver<'_>, symbol: Symbol) -> bool {
    let mut forbidding = Flags::READONLY;
    if symbol.file != resolver.file {
        forbidding |= Flags::FROZEN;
    }
    for step in resolver.forwarding(symbol) {
        let flags = resolver.decl(step).flags;
        if flags.intersects(forbidding) {
            return true;
        }
        if flags.contains(Flags::COPIED) {
            return false;
        }
    }
    false
}
