//! Hands each demand of a file to its check.

use modlens_base::code::Code;
use modlens_semantics::model::{Demand, Finding, Flags, RefId, Symbol};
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
            let is_changed =
                changes_parameter(resolver, resolver.origin(found(callee)?), position)?;
            is_changed.then(|| {
                readonly_assignment::check(resolver, reference(argument), &[found(argument)?])
            })?
        }
        Demand::Applied { subject, arguments } => {
            let symbol = resolver.origin(found(subject)?);
            opaque_access::subscripted(resolver, reference(subject), symbol)
                .or_else(|| wrong_arity::of_call(resolver, reference(subject), symbol, arguments?))
        }
        Demand::Overridable(id) => {
            private_member::overridden(resolver, reference(id), resolver.origin(found(id)?))
        }
        Demand::Exportable { name, export, is_class } => invalid_export::check(
            resolver,
            reference(name),
            found(name)?,
            resolver.model.decl(export).flags,
            is_class,
        ),
        Demand::UnitName(id) => {
            (resolver.resolve(reference(id)) == Resolution::Undeclared).then(|| {
                let message = format!("that file holds no unit called `{}`", reference(id).name);
                Finding::new(Code::UnresolvedImport, reference(id).range, message)
            })
        }
    }
}

fn changes_parameter(resolver: &Resolver<'_>, callee: Symbol, position: u32) -> Option<bool> {
    let parameters = resolver.scope(callee.file, resolver.decl(callee).signature.as_ref()?.scope?);
    let parameter = Symbol { decl: *parameters.decls.get(position as usize)?, ..callee };
    Some(!resolver.decl(parameter).flags.contains(Flags::READONLY))
}
