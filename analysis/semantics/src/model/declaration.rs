//! Declarations: anything that gives a name a meaning.

use bitflags::bitflags;
use modlens_base::files::{File, Location};
use modlens_syntax::{TextRange, TextSize};

use super::{Name, ScopeId, Shape, layered_id};

layered_id!(DeclId);

/// A declaration in some file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol {
    pub file: File,
    pub decl: DeclId,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Decl {
    pub name: Name,
    pub kind: SymbolKind,
    pub namespace: Namespaces,
    pub flags: Flags,
    /// What the name stands for.
    pub shape: Shape,
    pub signature: Option<Box<Signature>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    Variable,
    Constant,
    Parameter,
    Function,
    Method,
    Property,
    Field,
    Module,
    Class,
    Type,
    EnumValue,
}

bitflags! {
    /// A declaration lives in one namespace; a reference may search several.
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
    pub struct Namespaces: u8 {
        const VALUE = 1;
        /// Only where functions are apart from values. They overload by arity.
        const FUNCTION = 1 << 1;
        /// Functions that can be called on a receiver and in no other way.
        const METHOD = 1 << 2;
        const MODULE = 1 << 3;
        /// Getters and setters that are declared apart from their type.
        const PROPERTY = 1 << 4;
        /// Only where types are apart from values.
        const TYPE = 1 << 5;
    }

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Flags: u32 {
        const READONLY = 1;
        /// Visible inside sealed scopes.
        const PERVASIVE = 1 << 1;
        /// Not a symbol of its own, but a way to reach the one that its shape names: an export, for
        /// one.
        const FORWARDS = 1 << 2;
        /// Its name is not written at its site, or is written there for something else.
        const IMPLICIT = 1 << 3;
        /// Bound by an import.
        const IMPORT = 1 << 4;
        /// It has a purpose even if nothing in the file refers to it.
        const KEPT = 1 << 5;
        /// Importers can reach it as a member.
        const EXPORTED = 1 << 6;
        /// At run time the name may stand for something else, so no member of it is reported.
        const UNCERTAIN = 1 << 7;
        /// A function that makes sense only when it is called on a receiver.
        const NEEDS_RECEIVER = 1 << 8;
        /// Read-only in other files.
        const FROZEN = 1 << 9;
        /// An export that needs no qualifier where its module is visible.
        const UNQUALIFIED = 1 << 10;
        /// A type whose parts are hidden outside its module.
        const OPAQUE = 1 << 11;
        /// A subprogram that may be given another body.
        const OVERRIDABLE = 1 << 12;
        /// A constant whose value is known only at run time.
        const COMPUTED = 1 << 13;
        /// It forwards, but holds a value of its own: a write to it leaves the original alone.
        const COPIED = 1 << 14;
        /// It does not hide the earlier declarations of its name: the run decides which is meant.
        const ALTERNATIVE = 1 << 15;
        /// Code that this file loads or calls can see it by its bare name.
        const LEAKS = 1 << 16;
        /// A global: all files of a program that use its name mean one variable.
        const SHARED = 1 << 17;
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Signature {
    /// Each as it is shown: a name, perhaps with its type.
    pub parameters: Box<[Name]>,
    /// It takes any number of arguments beyond those.
    pub variadic: bool,
    /// So many of the last parameters may be left out.
    pub optional: u16,
    /// Where the parameters are declared, if that is in the interface.
    pub scope: Option<ScopeId>,
    pub receiver: Receiver,
    /// The type that a receiver must have.
    pub receiver_type: Option<Name>,
}

/// What becomes of `x` in the call `x.f(a)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Receiver {
    /// It is passed beside the arguments.
    #[default]
    This,
    FirstArgument,
    /// It fills a first parameter that is not written, which a plain call fills with its first
    /// argument.
    HiddenParameter,
}

/// Where a declaration is written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Site {
    pub name: TextRange,
    pub whole: TextRange,
    /// The text from the start of `whole` to here describes it: a function without its body.
    pub header_end: TextSize,
}

/// Where "go to definition" leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    pub file: File,
    pub name: TextRange,
    pub whole: TextRange,
}

/// How to show a declaration that has no text of its own in a script.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Description {
    pub header: String,
    /// Markdown.
    pub doc: String,
    /// Where it is written, if that is in another language's file.
    pub origin: Option<Target>,
    /// The type of its value or result.
    pub value_type: Option<Name>,
}

impl Decl {
    pub fn new(name: &str, kind: SymbolKind, namespace: Namespaces) -> Decl {
        let flags = if kind == SymbolKind::Constant { Flags::READONLY } else { Flags::empty() };
        Decl { name: name.into(), kind, namespace, flags, shape: Shape::Unknown, signature: None }
    }

    pub fn with_flags(mut self, flags: Flags) -> Decl {
        self.flags |= flags;
        self
    }

    pub fn with_shape(self, shape: Shape) -> Decl {
        Decl { shape, ..self }
    }

    pub fn with_signature(self, signature: Signature) -> Decl {
        Decl { signature: Some(Box::new(signature)), ..self }
    }

    /// Whether a call may pass this many arguments, a receiver apart.
    pub fn takes(&self, arguments: u16, on_receiver: bool) -> bool {
        let Some(signature) = &self.signature else { return true };
        let mut given = usize::from(arguments);
        if on_receiver && signature.receiver == Receiver::FirstArgument {
            given += 1;
        }
        let most = signature.parameters.len();
        let is_enough = given + usize::from(signature.optional) >= most;
        let is_too_many = given > most && !signature.variadic;
        is_enough && !is_too_many
    }

    /// Whether it is the same for every object of its class.
    pub fn is_static(&self) -> bool {
        self.kind == SymbolKind::Type
            || (self.kind == SymbolKind::Constant && !self.flags.contains(Flags::COMPUTED))
    }

    /// Whether it stands beside the other declarations of its name, rather than hiding them.
    pub fn overloads(&self) -> bool {
        let overloading = Namespaces::FUNCTION | Namespaces::METHOD | Namespaces::PROPERTY;
        self.namespace.intersects(overloading) || self.flags.contains(Flags::ALTERNATIVE)
    }
}

impl SymbolKind {
    pub fn name(self) -> &'static str {
        match self {
            SymbolKind::Variable => "variable",
            SymbolKind::Constant => "constant",
            SymbolKind::Parameter => "parameter",
            SymbolKind::Function => "function",
            SymbolKind::Method => "method",
            SymbolKind::Property => "property",
            SymbolKind::Field => "field",
            SymbolKind::Module => "module",
            SymbolKind::Class => "class",
            SymbolKind::Type => "type",
            SymbolKind::EnumValue => "enum value",
        }
    }
}

impl Site {
    /// For a declaration that is nothing but its name.
    pub fn of_name(name: TextRange) -> Site {
        Site::new(name, name)
    }

    pub fn new(name: TextRange, whole: TextRange) -> Site {
        Site { name, whole, header_end: whole.end() }
    }

    pub fn header(&self) -> TextRange {
        TextRange::new(self.whole.start(), self.header_end.max(self.whole.start()))
    }
}

impl Target {
    #[doc(hidden)]
    pub fn location(self) -> Location {
        Location { file: self.file, range: self.name }
    }
}
