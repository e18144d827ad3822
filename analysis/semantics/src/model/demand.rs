//! Rules that a language states while lowering, and that can be checked only once names are
//! resolved.

use super::{DeclId, Place, RefId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Demand {
    /// The declaration's name is not taken at this place.
    NewName { decl: DeclId, place: Place },
    /// A part of it is written.
    Writable(RefId),
    /// It is written if the callee takes this parameter by reference.
    WritableIfChanged { argument: RefId, callee: RefId, position: u32 },
    /// It is called or subscripted.
    Applied { subject: RefId, arguments: Option<u16> },
    /// It is given a body.
    Overridable(RefId),
    /// What `name` resolves to fits the qualifiers of `export`.
    Exportable { name: RefId, export: DeclId, is_class: bool },
    /// The file that was just loaded declares it.
    UnitName(RefId),
}
