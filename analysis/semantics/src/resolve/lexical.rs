//! Bare names: the scopes around a place, then the environment.

use modlens_base::files::File;

use super::{Query, Resolution, Resolver, Symbols};
use crate::model::{Decl, Flags, Namespaces, Place, Scope, ScopeKind, Symbol};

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

impl<'db> Resolver<'db> {
    pub fn lookup(&self, file: File, place: Place, query: Query<'_>) -> Resolution {
        let mut search = Search::default();
        for surrounding in self.surroundings(file, place) {
            self.search_scope(surrounding, query, &mut search);
            if !search.found.is_empty() {
                return search.outcome();
            }
        }
        // A host adds to the built-in overloads, and several libraries may describe one module.
        let hides = |&symbol: &Symbol| {
            let decl = self.decl(symbol);
            !decl.overloads() && decl.namespace != Namespaces::MODULE
        };
        for surrounding in self.globals() {
            self.search_scope(surrounding, query, &mut search);
            if search.found.iter().any(hides) {
                break;
            }
        }
        search.outcome()
    }

    /// What a new declaration here would hide and may not: a name of the same subprogram or module,
    /// or a pervasive one.
    pub fn unhideable_namesake(
        &self,
        place: Place,
        name: &str,
        namespaces: Namespaces,
    ) -> Option<Symbol> {
        let query = Query::name(name, namespaces);
        // A module's own name inside it, and what an ancestor imports, may be hidden.
        let may_be_hidden =
            |symbol: Symbol| self.decl(symbol).flags.contains(Flags::FORWARDS | Flags::KEPT);
        let mut is_outside = false;
        for within in self.surroundings(self.file, place).chain(self.globals()) {
            let mut search = Search::default();
            self.search_scope(Surrounding { sealed: is_outside, ..within }, query, &mut search);
            is_outside |= self.scope_of(within).kind != ScopeKind::Block;
            if let Some(&symbol) = search.found.iter().find(|&&symbol| !may_be_hidden(symbol)) {
                return Some(symbol);
            }
        }
        None
    }

    /// The built-in and host declarations that fit, whatever hides them.
    pub fn in_environment(&self, query: Query<'_>) -> Symbols {
        let mut search = Search::default();
        for surrounding in self.globals() {
            self.search_scope(surrounding, query, &mut search);
        }
        search.found
    }

    pub fn seal_around(&self, place: Place) -> Option<&ScopeKind> {
        self.surroundings(self.file, place)
            .map(|within| &self.scope_of(within).kind)
            .find(|kind| kind.is_sealed())
    }

    /// From the innermost outwards, and on into the file that includes this one.
    pub(super) fn surroundings(
        &self,
        file: File,
        place: Place,
    ) -> impl Iterator<Item = Surrounding> {
        // `successors` would work one step ahead, and look for an includer that is not needed.
        let mut previous: Option<Surrounding> = None;
        std::iter::from_fn(move || {
            let next = match previous {
                None => Surrounding::at(file, place),
                Some(inner) => self.enclosing(inner)?,
            };
            previous = Some(next);
            Some(next)
        })
    }

    fn enclosing(&self, inner: Surrounding) -> Option<Surrounding> {
        let scope = self.scope_of(inner);
        let sealed = inner.sealed || scope.kind.is_sealed();
        if let Some(place) = scope.parent {
            return Some(Surrounding { place, sealed, ..inner });
        }
        let inclusion = self.inclusion(inner.file)?;
        Some(Surrounding { file: inclusion.includer, place: inclusion.place, sealed, ..inner })
    }

    pub(super) fn scope_of(&self, within: Surrounding) -> &'db Scope {
        self.scope(within.file, within.place.scope)
    }

    pub(super) fn globals(&self) -> impl Iterator<Item = Surrounding> {
        self.environment().iter().map(|container| container.whole())
    }

    pub(super) fn search_scope(&self, start: Surrounding, query: Query<'_>, search: &mut Search) {
        let first_found = search.found.len();
        let in_doubt = self.with_spliced(start, |within| {
            let layer = self.layer(within.file, within.place.scope.is_local());
            for id in layer.named(within.place, query.name, query.namespaces) {
                let decl = layer.decl(id);
                if !within.offers(decl) {
                    continue;
                }
                let symbol = Symbol { file: within.file, decl: id };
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

impl ScopeKind {
    fn is_sealed(&self) -> bool {
        matches!(self, ScopeKind::SealedFunction | ScopeKind::SealedModule)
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
        let resolution = if !self.found.is_empty() {
            Resolution::Found(self.found)
        } else if let Some(symbol) = self.sealed_out {
            Resolution::SealedOut(symbol)
        } else if !self.wrong_arity.is_empty() {
            Resolution::WrongArity(self.wrong_arity)
        } else {
            Resolution::Undeclared
        };
        if self.in_doubt { resolution.in_doubt() } else { resolution }
    }
}
