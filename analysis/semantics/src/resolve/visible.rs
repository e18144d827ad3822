//! Everything that could stand where a reference does, for completion and for "did you mean".

use modlens_base::spelling::nearest_spelling;
use rustc_hash::FxHashMap;

use super::lexical::Surrounding;
use super::{Container, Query, Resolution, Resolver, Value};
use crate::model::{Access, Decl, Flags, Namespaces, Qualifier, Reference, Symbol, SymbolKind};

/// Each lists every visible name, so a file with thousands of undeclared ones would take quadratic time.
const MOST_WIDE_SEARCHES: u32 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nearness {
    Local,
    File,
    Imported,
    Environment,
}

#[derive(Clone, Copy)]
pub struct Candidate {
    pub symbol: Symbol,
    pub nearness: Nearness,
}

/// A visible module, and its export.
#[derive(Clone, Copy)]
pub struct Exporter {
    pub alias: Symbol,
    pub member: Symbol,
}

impl<'db> Resolver<'db> {
    /// The nearest first. Overloads are all there; what is shadowed is not.
    pub fn candidates(&self, reference: &Reference, namespaces: Namespaces) -> Vec<Candidate> {
        let around = || {
            let nearness = |within: Surrounding| {
                if within.place.scope.is_local() { Nearness::Local } else { Nearness::File }
            };
            let own = self
                .surroundings(self.file, reference.place)
                .map(move |within| (within, nearness(within)));
            own.chain(self.globals().map(|within| (within, Nearness::Environment)))
        };
        let mut found = Candidates::default();
        match &reference.qualifier {
            Qualifier::None => around()
                .for_each(|(within, nearness)| found.add(self, within, namespaces, nearness)),
            Qualifier::MemberOf(shape) => {
                let owner = self.value(self.file, shape);
                for container in owner
                    .containers()
                    .filter(|_| self.closed_type(&owner, self.file, reference.place).is_none())
                {
                    found.add(self, container.whole(), namespaces, Nearness::Local);
                }
            }
            Qualifier::Receiver => {
                around()
                    .for_each(|(within, nearness)| found.add(self, within, namespaces, nearness));
                for module in self.modules_with_methods() {
                    found.add(
                        self,
                        module.whole(),
                        namespaces & Namespaces::METHOD,
                        Nearness::Imported,
                    );
                }
            }
        }
        found.symbols
    }

    /// A name that would resolve where this one does not, and is spelled nearly like it.
    pub fn near_name(&self, reference: &Reference) -> Option<&'db str> {
        let candidates = self.candidates(reference, reference.namespaces).into_iter();
        nearest_spelling(
            &reference.name,
            candidates.map(|candidate| self.decl(candidate.symbol).name.as_str()),
        )
    }

    /// The visible module that exports a name which was written without it, and that export.
    pub fn exporter_of(&self, reference: &Reference) -> Option<Exporter> {
        if reference.access == Access::Qualify {
            return None;
        }
        let exporting =
            |alias: Symbol| match self.member(&self.value_of(alias), Query::of(reference)) {
                // An export that leads nowhere is the fault itself.
                Resolution::Found(members)
                    if !self.decl(self.origin(members[0])).flags.contains(Flags::FORWARDS) =>
                {
                    Some(Exporter { alias, member: members[0] })
                }
                _ => None,
            };
        let may_search =
            || self.wide_searches.replace(self.wide_searches.get() + 1) < MOST_WIDE_SEARCHES;
        if self.model.declares_every_name && reference.qualifier == Qualifier::None && may_search()
        {
            let visible = self
                .candidates(reference, Namespaces::VALUE | Namespaces::MODULE)
                .into_iter()
                .map(|candidate| candidate.symbol);
            return visible
                .filter(|&symbol| self.decl(self.origin(symbol)).kind == SymbolKind::Module)
                .find_map(exporting);
        }
        // Here it is asked of every name that a host supplies, so only the file's own imports are tried.
        let modules = self.modules.get_or_init(|| {
            let names_module = |decl: &Decl| {
                decl.flags.contains(Flags::IMPORT) && !decl.flags.contains(Flags::FORWARDS)
            };
            self.model
                .decls()
                .filter(|(_, decl)| names_module(decl))
                .map(|(id, _)| self.own(id))
                .collect()
        });
        modules.iter().find_map(|&alias| {
            let found = exporting(alias)?;
            let decl = self.decl(alias);
            let visible =
                self.lookup(self.file, reference.place, Query::name(&decl.name, decl.namespace));
            (visible == Resolution::Found([alias].into())).then_some(found)
        })
    }

    /// All that can be named through a value, inherited members too, in the order of their declarations.
    pub fn members(&self, value: &Value) -> Vec<Symbol> {
        let of_container = |container: Container| {
            let mut found = Candidates::default();
            found.add(self, container.whole(), Namespaces::all(), Nearness::Local);
            found.symbols.into_iter().rev().map(|candidate| candidate.symbol)
        };
        value.containers().flat_map(of_container).collect()
    }

    /// A container's members, in the order of their declarations.
    pub fn listed(
        &self,
        container: Container,
        namespaces: Namespaces,
    ) -> impl Iterator<Item = Symbol> {
        let decls = self.scope(container.file, container.scope).decls.iter();
        let symbols = decls.map(move |&decl| Symbol { file: container.file, decl });
        symbols.filter(move |&symbol| self.decl(symbol).namespace.intersects(namespaces))
    }
}

#[derive(Default)]
struct Candidates<'db> {
    symbols: Vec<Candidate>,
    taken: FxHashMap<&'db str, Namespaces>,
}

impl<'db> Candidates<'db> {
    fn add(
        &mut self,
        resolver: &Resolver<'db>,
        start: Surrounding,
        namespaces: Namespaces,
        nearness: Nearness,
    ) {
        resolver.with_spliced(start, |within| {
            self.add_own(resolver, within, namespaces, nearness);
            false
        });
    }

    fn add_own(
        &mut self,
        resolver: &Resolver<'db>,
        within: Surrounding,
        namespaces: Namespaces,
        nearness: Nearness,
    ) {
        let scope = resolver.scope(within.file, within.place.scope);
        for &decl in within.place.visible(&scope.decls).iter().rev() {
            let symbol = Symbol { file: within.file, decl };
            let decl = resolver.decl(symbol);
            if !decl.namespace.intersects(namespaces)
                || !within.offers(decl)
                || !within.lets_in(decl)
            {
                continue;
            }
            let taken = self.taken.entry(&decl.name).or_insert(Namespaces::empty());
            if decl.overloads() || !taken.intersects(decl.namespace) {
                *taken |= decl.namespace;
                self.symbols.push(Candidate { symbol, nearness });
            }
        }
    }
}
