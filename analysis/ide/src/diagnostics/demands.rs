//! Hands each demand of a file to its check.

use modlens_base::code::Code;
use modlens_semantics::model::{Demand, Finding, Flags, RefId, Reference, Symbol};
use modlens_semantics::resolve::{Resolution, Resolver};

use super::{
    duplicate_definition, invalid_export, opaque_access, private_member, readonly_assignment,
    wrong_arity,
};

pub(super) fn check(resolver: &Resolver<'_>, demand: Demand) -> Option<Finding> {
    let reference = |id: RefId| resolver.model.reference(id);
    let found = |id: RefId| match resolver.resolve(reference(id)) {
        Resolution::Found(symbols) => symbols.first().copied(),
        _ => None,
    };
    match demand {
        Demand::NewName { decl, place } => duplicate_definition::check(resolver, decl, place),
        Demand::Writable(id) => readonly_assignment::check(resolver, reference(id), &[found(id)?]),
        Demand::WritableIfChanged { argument, callee, position } => {
            let callee = resolver.origin(found(callee)?);
            let parameter = parameter_at(resolver, callee, position)?;
            if resolver.decl(parameter).flags.contains(Flags::READONLY) {
                return None;
            }
            readonly_assignment::check(resolver, reference(argument), &[found(argument)?])
        }
        Demand::Applied { subject, arguments } => {
            let symbol = resolver.origin(found(subject)?);
            opaque_access::subscripted(resolver, reference(subject), symbol)
                .or_else(|| wrong_arity::of_call(resolver, reference(subject), symbol, arguments?))
        }
        Demand::Overridable(id) => {
            let original = resolver.origin(found(id)?);
            private_member::overridden(resolver, reference(id), original)
        }
        Demand::Exportable { name, export, is_class } => {
            let symbol = found(name)?;
            let flags = resolver.model.decl(export).flags;
            invalid_export::check(resolver, reference(name), symbol, flags, is_class)
        }
        Demand::UnitName(id) => check_unit_name(resolver, reference(id)),
    }
}

fn parameter_at(resolver: &Resolver<'_>, callee: Symbol, position: u32) -> Option<Symbol> {
    let scope = resolver.decl(callee).signature.as_ref()?.scope?;
    let parameters = &resolver.scope(callee.file, scope).decls;
    let decl = *parameters.get(position as usize)?;
    Some(Symbol { file: callee.file, decl })
}

fn check_unit_name(resolver: &Resolver<'_>, unit: &Reference) -> Option<Finding> {
    if resolver.resolve(unit) != Resolution::Undeclared {
        return None;
    }
    let message = format!("that file holds no unit called `{}`", unit.name);
    Some(Finding::new(Code::UnresolvedImport, unit.range, message))
}
