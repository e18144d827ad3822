//! What an expression or a name stands for, as far as it leads to members.

use super::{DeclId, Name, Namespaces, Place, RefId, ScopeId};

/// A shape names other modules and never embeds them, so an import cycle is not a query cycle.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Shape {
    #[default]
    Unknown,
    /// Whatever this reference resolves to. References are not in the interface, so outer
    /// declarations use the forms below.
    Reference(RefId),
    Decl(DeclId),
    /// What a reference would resolve to, in a form that has no range.
    Name(Box<BareName>),
    Member(Box<MemberName>),
    /// The module that this path names when the file imports it.
    Import(Box<Name>),
    Members(ScopeId),
    /// An array, whose elements have this shape.
    Array(Box<Shape>),
    /// A function, whose result has this shape.
    Callable(Box<Shape>),
    /// The result of a call or a subscript.
    Applied(Box<Shape>),
    /// Its result if it is a function, which needs no parentheses to be called; otherwise itself.
    Called(Box<Shape>),
    /// One or the other: a member of either is accepted.
    Either(Box<[Shape; 2]>),
}

/// A name that is looked up in the scopes around a place.
#[derive(Clone, Debug, PartialEq)]
pub struct BareName {
    pub(crate) place: Place,
    pub(crate) name: Name,
    pub(crate) namespaces: Namespaces,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MemberName {
    pub(crate) owner: Shape,
    pub(crate) name: Name,
    pub(crate) namespaces: Namespaces,
}

impl Shape {
    pub fn import(path: &str) -> Shape {
        Shape::Import(Box::new(path.into()))
    }

    pub fn name(place: Place, name: &str) -> Shape {
        Shape::Name(Box::new(BareName { place, name: name.into(), namespaces: Namespaces::VALUE }))
    }

    pub fn array(self) -> Shape {
        Shape::Array(Box::new(self))
    }

    pub fn callable(self) -> Shape {
        Shape::Callable(Box::new(self))
    }

    pub fn applied(self) -> Shape {
        if self == Shape::Unknown { self } else { Shape::Applied(Box::new(self)) }
    }

    pub fn called(self) -> Shape {
        if self == Shape::Unknown { self } else { Shape::Called(Box::new(self)) }
    }

    pub fn as_reference(&self) -> Option<RefId> {
        match self {
            Shape::Reference(id) => Some(*id),
            _ => None,
        }
    }

    pub fn or(self, other: Shape) -> Shape {
        Shape::Either(Box::new([self, other]))
    }
}
