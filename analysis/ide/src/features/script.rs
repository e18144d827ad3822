//! A file as features see it: its resolver, its language's assists and its inferred types.

use std::cell::OnceCell;
use std::ops::Deref;

use modlens_base::files::File;
use modlens_semantics::assists::{AssistDb, Assists, Field, Type, Types};
use modlens_semantics::db::language_of;
use modlens_semantics::model::{Name, Namespaces, Qualifier, Reference};
use modlens_semantics::resolve::{Resolver, Symbols};
use rustc_hash::FxHashMap;

pub(super) struct Script<'db> {
    resolver: Resolver<'db>,
    pub(super) assists: &'static dyn Assists,
    types: OnceCell<Types>,
}

impl<'db> Script<'db> {
    /// None if the file is in no language of ours.
    pub(super) fn new(db: &'db dyn AssistDb, file: File) -> Option<Script<'db>> {
        let assists = db.assists(language_of(db, file)?);
        Some(Script::on(Resolver::new(db, file), assists))
    }

    pub(super) fn on(resolver: Resolver<'db>, assists: &'static dyn Assists) -> Script<'db> {
        Script { resolver, assists, types: OnceCell::new() }
    }

    pub(super) fn types(&self) -> &Types {
        self.types.get_or_init(|| self.assists.infer(&self.resolver))
    }

    pub(super) fn receiver_type(&self, reference: &Reference) -> Option<&Type> {
        self.types().receivers.get(&reference.range.start())
    }

    /// The known fields of the map that `reference` is used on.
    pub(super) fn fields(&self, reference: &Reference) -> Option<&FxHashMap<Name, Field>> {
        if reference.qualifier != Qualifier::Receiver {
            return None;
        }
        let record = self.receiver_type(reference)?.record?;
        self.types().records.get(record)
    }

    pub(super) fn field(&self, reference: &Reference) -> Option<&Field> {
        if reference.namespaces != Namespaces::PROPERTY {
            return None;
        }
        self.fields(reference)?.get(&reference.name)
    }

    /// The targets that fit the receiver's type. If none does, the type may go by two names, and
    /// all stay.
    pub(super) fn likely_targets(&self, reference: &Reference) -> Symbols {
        let mut targets = self.targets(reference);
        let is_property = reference.namespaces == Namespaces::PROPERTY;
        if (targets.len() > 1 || is_property)
            && let Some(receiver) = self.receiver_type(reference)
        {
            let fitting = receiver.fitting(self, targets.clone());
            // Any key of a map is a property.
            let is_key = is_property && receiver.record.is_some();
            return if fitting.is_empty() && !is_key { targets } else { fitting };
        }
        if reference.qualifier != Qualifier::None {
            // Most values are of a built-in type.
            targets.sort_by_key(|symbol| symbol.file.is_host_library(self.db));
        }
        targets
    }
}

impl<'db> Deref for Script<'db> {
    type Target = Resolver<'db>;

    fn deref(&self) -> &Resolver<'db> {
        &self.resolver
    }
}
