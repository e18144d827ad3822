//! Bare names: the scopes around a place, then the environment.

use modlens_base::files::File;

use super::{Query, Resolution, Resolver, Symbols};
use crate::model::{Decl, Flags, Namespaces, Place, ScopeKind, Symbol};

/// One of the scopes around a place, or one that is spliced into such a scope.
#[derive(Clone, Copy)]
pub(super) struct Surrounding {
    pub(super) file: File,
    pub(super) place: Place,
    /// A sealed scope lies between it and the start.
    pub(super) sealed: bool,
    /// Only declarations with all of these flags count.
    pub(super) only: Flags,
    /// Every declaration counts as having these flags.
    pub(super) grants: Flags,
}

/// The state of a search through several scopes.
#[derive(Default)]
pub(super) struct Search {
    pub(super) found: Symbols,
    pub(super) wrong_arity: Symbols,
    sealed_out: Option<Symbol>,
    pub(super) in_doubt: bool,
}

impl Resolver<'_> {
    pub fn lookup(&self, file: File, place: Place, query: Query<'_>) -> Resolution {
        let mut search = Search::default();
        for surrounding in self.surroundings(file, place) {
            self.search_scope(surrounding, query, &mut search);
            if !search.found.is_empty() {
                return search.outcome();
            }
        }
        // A host adds to the built-in overloads, and several sources may describe one module.
        let hides = |&symbol: &Symbol| {
            !self.decl(symbol).overloads() && self.decl(symbol).namespace != Namespaces::MODULE
        };
        for surrounding in self.globals() {
            self.search_scope(surrounding, query, &mut search);
            if search.found.iter().any(hides) {
                break;
            }
        }
        search.outcome()
    }

    /// What a new declaration here would hide and may not: a name of the same subprogram or module, or a pervasive one.
    pub fn taken(&self, place: Place, name: &str, namespaces: Namespaces) -> Option<Symbol> {
        let mut is_outside = false;
        self.surroundings(self.file, place).chain(self.globals()).find_map(|within| {
            let mut search = Search::default();
            self.search_scope(
                Surrounding { sealed: is_outside, ..within },
                Query::name(name, namespaces),
                &mut search,
            );
            is_outside |= self.scope(within.file, within.place.scope).kind != ScopeKind::Block;
            // A module's own name inside it, and what an ancestor imports, may be hidden.
            search
                .found
                .into_iter()
                .find(|&symbol| !self.decl(symbol).flags.contains(Flags::FORWARDS | Flags::KEPT))
        })
    }

    pub fn seal_around(&self, place: Place) -> Option<&ScopeKind> {
        let mut kinds = self
            .surroundings(self.file, place)
            .map(|within| &self.scope(within.file, within.place.scope).kind);
        kinds.find(|kind| matches!(kind, ScopeKind::SealedFunction | ScopeKind::SealedModule))
    }

    /// From the innermost outwards, and on into the file that includes this one.
    pub(super) fn surroundings(
        &self,
        file: File,
        place: Place,
    ) -> impl Iterator<Item = Surrounding> {
        let mut inner: Option<Surrounding> = None;
        std::iter::from_fn(move || {
            inner = Some(match inner {
                None => Surrounding::at(file, place),
                Some(inner) => {
                    let scope = self.scope(inner.file, inner.place.scope);
                    let (file, place) = scope
                        .parent
                        .map(|parent| (inner.file, parent))
                        .or_else(|| self.inclusion(inner.file))?;
                    let sealed = inner.sealed
                        || matches!(
                            scope.kind,
                            ScopeKind::SealedFunction | ScopeKind::SealedModule
                        );
                    Surrounding { file, place, sealed, ..inner }
                }
            });
            inner
        })
    }

    pub(super) fn globals(&self) -> impl Iterator<Item = Surrounding> {
        self.environment().iter().map(|container| container.whole())
    }

    pub(super) fn search_scope(&self, start: Surrounding, query: Query<'_>, search: &mut Search) {
        let first_found = search.found.len();
        let in_doubt = self.with_spliced(start, |within| {
            let layer = self.layer(within.file, within.place.scope.is_local());
            for id in layer
                .named(within.place, query.name, query.namespaces)
                .filter(|&id| within.offers(layer.decl(id)))
            {
                let (decl, symbol) = (layer.decl(id), Symbol { file: within.file, decl: id });
                if !within.lets_in(decl) {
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
            search.found.len() > first_found
        });
        search.in_doubt |= in_doubt;
    }
}

impl Surrounding {
    pub(super) fn at(file: File, place: Place) -> Surrounding {
        Surrounding { file, place, sealed: false, only: Flags::empty(), grants: Flags::empty() }
    }

    pub(super) fn offers(&self, decl: &Decl) -> bool {
        (decl.flags | self.grants).contains(self.only)
    }

    pub(super) fn lets_in(&self, decl: &Decl) -> bool {
        !self.sealed || (decl.flags | self.grants).contains(Flags::PERVASIVE)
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
