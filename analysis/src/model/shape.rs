//! What an expression or a name stands for, as far as it leads to members.

use super::{DeclId, Name, Namespaces, Place, RefId, ScopeId};

/// A shape names other modules and never embeds them, so an import cycle is not a query cycle.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Shape {
    #[default]
    Unknown,
    /// Whatever this reference resolves to. References are not in the interface, so outer declarations use the forms below.
    Reference(RefId),
    Decl(DeclId),
    /// What a reference would resolve to, in a form that has no range.
    Name(Box<(Place, Name, Namespaces)>),
    Member(Box<(Shape, Name, Namespaces)>),
    /// The module that this path names when the file imports it.
    Import(Box<Name>),
    Members(ScopeId),
    /// One or the other: a member of either is accepted.
    Either(Box<[Shape; 2]>),
}

impl Shape {
    pub(crate) fn import(path: &str) -> Shape {
        Shape::Import(Box::new(path.into()))
    }

    pub(crate) fn or(self, other: Shape) -> Shape {
        Shape::Either(Box::new([self, other]))
    }
}
