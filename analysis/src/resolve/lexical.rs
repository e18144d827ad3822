//! Bare names: the scopes around a place, then the environment.

use super::{Query, Resolution, Resolver, Symbol, Symbols};
use crate::files::File;
use crate::model::{Flags, Place, ScopeKind, SpliceKind};

/// One of the scopes around a place.
#[derive(Clone, Copy)]
pub(super) struct Surrounding {
    pub(super) file: File,
    pub(super) place: Place,
    /// A sealed scope lies between it and the start.
    pub(super) sealed: bool,
}

/// The state of a search through several scopes.
#[derive(Default)]
pub(super) struct Search {
    pub(super) found: Symbols,
    pub(super) wrong_arity: Symbols,
    sealed_out: Option<Symbol>,
    in_doubt: bool,
}

impl Resolver<'_> {
    pub(crate) fn lookup(&self, file: File, place: Place, query: Query<'_>) -> Resolution {
        let mut search = Search::default();
        for surrounding in self.surroundings(file, place).chain(std::iter::once(()).flat_map(|()| self.globals())) {
            self.search_scope(surrounding, query, &mut search);
            if !search.found.is_empty() {
                break;
            }
        }
        search.outcome()
    }

    /// From the innermost outwards.
    pub(super) fn surroundings(&self, file: File, place: Place) -> impl Iterator<Item = Surrounding> {
        std::iter::successors(Some(Surrounding { file, place, sealed: false }), |inner| {
            let scope = self.scope(inner.file, inner.place.scope);
            let sealed = inner.sealed || scope.kind == ScopeKind::SealedFunction;
            Some(Surrounding { place: scope.parent?, sealed, ..*inner })
        })
    }

    pub(super) fn globals(&self) -> impl Iterator<Item = Surrounding> {
        self.environment().iter().map(|container| container.whole())
    }

    pub(super) fn search_scope(&self, within: Surrounding, query: Query<'_>, search: &mut Search) {
        let Surrounding { file, place, sealed } = within;
        let layer = self.layer(file, place.scope.is_local());
        let first_found = search.found.len();
        for id in layer.named(place, query.name, query.namespaces) {
            let (decl, symbol) = (layer.decl(id), Symbol { file, decl: id });
            if sealed && !decl.flags.contains(Flags::PERVASIVE) {
                search.sealed_out.get_or_insert(symbol);
            } else if query.fits(decl) {
                search.found.insert(first_found, symbol);
            } else {
                search.wrong_arity.insert(0, symbol);
            }
            if !decl.overloads() {
                break;
            }
        }
        for splice in layer.scope(place.scope).splices(place) {
            match splice {
                SpliceKind::Anything => search.in_doubt |= !sealed,
            }
        }
    }
}

impl Search {
    pub(super) fn outcome(self) -> Resolution {
        let resolution = match self.sealed_out {
            _ if !self.found.is_empty() => Resolution::Found(self.found),
            Some(symbol) => Resolution::SealedOut(symbol),
            None if !self.wrong_arity.is_empty() => Resolution::WrongArity(self.wrong_arity),
            None => Resolution::Undeclared,
        };
        if self.in_doubt { resolution.in_doubt() } else { resolution }
    }
}
