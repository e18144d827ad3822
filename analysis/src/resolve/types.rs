//! Inferred types. They narrow what is offered and shown, and never decide a diagnostic or a rename.

use modlens_syntax::TextSize;
use rustc_hash::FxHashMap;

use super::{Resolver, Symbols};
use crate::files::Location;
use crate::languages::frontend_of;
use crate::model::{Decl, DeclId, Name, Namespaces, Qualifier, Receiver, Reference, Symbol};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Types {
    /// Of a variable's first value, or of a function's result.
    pub(crate) declared: FxHashMap<DeclId, Type>,
    /// Of a variable where it is used, by the start of its name.
    pub(crate) used: FxHashMap<TextSize, Type>,
    /// Of the value that a method or property is used on, or of a call's first argument, by the start of the name.
    pub(crate) receivers: FxHashMap<TextSize, Type>,
    /// The known fields of each map.
    pub(crate) records: Vec<FxHashMap<Name, Field>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Type {
    pub(crate) name: Name,
    /// An index into [`Types::records`].
    pub(crate) record: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Field {
    pub(crate) key: Location,
    pub(crate) value: Option<Type>,
}

impl Resolver<'_> {
    pub(crate) fn types(&self) -> &Types {
        self.types.get_or_init(|| {
            frontend_of(self.db, self.file)
                .map(|frontend| (frontend.infer)(self))
                .unwrap_or_default()
        })
    }

    pub(crate) fn receiver_type(&self, reference: &Reference) -> Option<&Type> {
        self.types().receivers.get(&reference.range.start())
    }

    pub(crate) fn fields(&self, reference: &Reference) -> Option<&FxHashMap<Name, Field>> {
        let Qualifier::Receiver = reference.qualifier else { return None };
        self.types().records.get(self.receiver_type(reference)?.record?)
    }

    pub(crate) fn field(&self, reference: &Reference) -> Option<&Field> {
        Some(reference)
            .filter(|it| it.namespaces == Namespaces::PROPERTY)
            .and_then(|it| self.fields(it))?
            .get(&reference.name)
    }

    /// The targets that fit the receiver's type. If none does, the type may go by two names, and all stay.
    pub(crate) fn likely_targets(&self, reference: &Reference) -> Symbols {
        let mut targets = self.targets(reference);
        let is_property = reference.namespaces == Namespaces::PROPERTY;
        let Some(receiver) =
            (targets.len() > 1 || is_property).then(|| self.receiver_type(reference)).flatten()
        else {
            // Most values are of a built-in type.
            targets.sort_by_key(|symbol| {
                symbol.file.is_host_library(self.db) && reference.qualifier != Qualifier::None
            });
            return targets;
        };
        // Any key of a map is a property.
        let fallback =
            if is_property && receiver.record.is_some() { Symbols::new() } else { targets.clone() };
        Some(self.fitting(targets, receiver))
            .filter(|fitting| !fitting.is_empty())
            .unwrap_or(fallback)
    }

    /// Those for exactly this type, or else those for any.
    pub(crate) fn fitting(&self, mut overloads: Symbols, receiver: &Type) -> Symbols {
        let takes = |symbol: &Symbol| {
            self.decl(*symbol).signature.as_ref().and_then(|it| it.receiver_type.as_ref())
        };
        let wanted = Some(&receiver.name)
            .filter(|&name| overloads.iter().any(|symbol| takes(symbol) == Some(name)));
        overloads.retain(|symbol| takes(symbol) == wanted);
        overloads
    }
}

impl Decl {
    /// Whether it can be used on a value of this type, or of some type if that is unknown.
    pub(crate) fn takes_receiver(&self, receiver: Option<&Type>) -> bool {
        self.signature.as_ref().is_none_or(|signature| {
            let has_room = signature.receiver != Receiver::FirstArgument
                || !signature.parameters.is_empty()
                || signature.variadic;
            has_room
                && receiver
                    .zip(signature.receiver_type.as_ref())
                    .is_none_or(|(given, wanted)| given.name == *wanted)
        })
    }
}
