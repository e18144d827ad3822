//! Uses of names, and imports.

use modlens_syntax::{TextRange, Token};

use super::{DeclId, Name, Namespaces, Place, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RefId(u32);

/// One name in the text. `a::b::c` is three, each the qualifier of the next.
#[derive(Clone, Debug, PartialEq)]
pub struct Reference {
    pub name: Name,
    pub range: TextRange,
    pub place: Place,
    pub qualifier: Qualifier,
    pub namespaces: Namespaces,
    pub access: Access,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Qualifier {
    /// The name is looked up in the scopes around it.
    None,
    MemberOf(Shape),
    /// A method or property, which may be declared apart from the value that it is used on.
    Receiver,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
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
    /// An operator calls it with this many arguments. The range is the operator's.
    Implied(u16),
}

/// A name as it stands in the text.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub text: &'a str,
    pub range: TextRange,
}

impl<'a, K> From<Token<'a, K>> for Written<'a> {
    fn from(token: Token<'a, K>) -> Written<'a> {
        Written { text: token.text, range: token.range }
    }
}

/// An import whose path is a literal.
#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    pub path: Name,
    /// The literal, with its quotes.
    pub range: TextRange,
    pub alias: Option<DeclId>,
    /// Whether it runs when the file is loaded. One in a function does not, and so is no part of a
    /// cycle.
    pub at_load: bool,
    /// The script catches its failure, so the module may be missing.
    pub is_guarded: bool,
}

/// Something that a file does to a module that it imports.
#[derive(Clone, Debug, PartialEq)]
pub enum ForeignWrite {
    Member(Name),
    /// Of the module with this path.
    AnyMemberOf(Name),
}

impl RefId {
    pub(super) fn new(index: usize) -> RefId {
        RefId(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Import {
    pub(super) fn new(path: &str, range: TextRange) -> Import {
        Import { path: path.into(), range, alias: None, at_load: false, is_guarded: false }
    }
}

impl Reference {
    /// As in `m::f` and `t.f`.
    pub fn is_member(&self) -> bool {
        matches!(self.qualifier, Qualifier::MemberOf(_))
    }

    /// Whether its name stands in the text.
    pub fn is_written(&self) -> bool {
        !matches!(self.access, Access::Implied(_))
    }
}

impl Access {
    pub fn arguments(self) -> Option<u16> {
        match self {
            Access::Call(arguments) => arguments,
            Access::Implied(arguments) => Some(arguments),
            _ => None,
        }
    }
}
