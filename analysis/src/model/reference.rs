//! Uses of names, and imports.

use modlens_syntax::TextRange;

use super::{DeclId, Name, Namespaces, Place, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RefId(u32);

/// One name in the text. `a::b::c` is three, each the qualifier of the next.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reference {
    pub(crate) name: Name,
    pub(crate) range: TextRange,
    pub(crate) place: Place,
    pub(crate) qualifier: Qualifier,
    pub(crate) namespaces: Namespaces,
    pub(crate) access: Access,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Qualifier {
    /// The name is looked up in the scopes around it.
    None,
    MemberOf(Shape),
    /// A method or property, which may be declared apart from the value that it is used on.
    Receiver,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Read,
    /// Also a write to a part of it, where the language's constants protect their parts.
    Write,
    /// With this many arguments, if that can be told.
    Call(Option<u16>),
    /// It stands before a member, where the language needs a module.
    Qualify,
    /// It may name a declaration, and is no fault if it does not.
    Guess,
    /// The same, and it is no use of the declaration: the name after `end`.
    Mention,
}

/// An import whose path is a literal.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Import {
    pub(crate) path: Name,
    /// The literal, with its quotes.
    pub(crate) range: TextRange,
    pub(crate) alias: Option<DeclId>,
    /// Whether it runs when the file is loaded. One in a function does not, and so is no part of a cycle.
    pub(crate) at_load: bool,
}

/// Something that a file does to a module that it imports.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum ForeignWrite {
    Member(Name),
    /// Of the module with this path.
    AnyMemberOf(Name),
}

impl RefId {
    pub(super) fn new(index: usize) -> RefId {
        RefId(index as u32)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Access {
    pub(crate) fn arguments(self) -> Option<u16> {
        match self {
            Access::Call(arguments) => arguments,
            _ => None,
        }
    }
}
