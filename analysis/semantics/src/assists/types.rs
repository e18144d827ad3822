//! Inferred types. They narrow what is offered and shown, and never decide a diagnostic or a
//! rename.

use modlens_base::files::Location;
use modlens_syntax::TextSize;
use rustc_hash::FxHashMap;

use crate::model::{Decl, DeclId, Name, Receiver, Symbol};
use crate::resolve::{Resolver, Symbols};

#[derive(Debug, Default, PartialEq)]
pub struct Types {
    /// Of a variable's first value, or of a function's result.
    pub declared: FxHashMap<DeclId, Type>,
    /// Of a variable where it is used, by the start of its name.
    pub used: FxHashMap<TextSize, Type>,
    /// Of the value that a method or property is used on, or of a call's first argument, by the
    /// start of the name.
    pub receivers: FxHashMap<TextSize, Type>,
    /// The known fields of each map.
    pub records: Vec<FxHashMap<Name, Field>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Type {
    pub name: Name,
    /// An index into [`Types::records`].
    pub record: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub key: Location,
    pub value: Option<Type>,
}

impl Type {
    /// The overloads for exactly this type of receiver, or else those for any.
    pub fn fitting(&self, resolver: &Resolver<'_>, mut overloads: Symbols) -> Symbols {
        let takes =
            |symbol: Symbol| resolver.decl(symbol).signature.as_ref()?.receiver_type.as_ref();
        let has_exact = overloads.iter().any(|&symbol| takes(symbol) == Some(&self.name));
        let wanted = if has_exact { Some(&self.name) } else { None };
        overloads.retain(|symbol| takes(*symbol) == wanted);
        overloads
    }
}

impl Decl {
    /// Whether it can be used on a value of this type, or of some type if that is unknown.
    pub fn takes_receiver(&self, receiver: Option<&Type>) -> bool {
        let Some(signature) = &self.signature else { return true };
        let has_room = signature.receiver != Receiver::FirstArgument
            || !signature.parameters.is_empty()
            || signature.variadic;
        if !has_room {
            return false;
        }
        match (receiver, &signature.receiver_type) {
            (Some(given), Some(wanted)) => given.name == *wanted,
            _ => true,
        }
    }
}
