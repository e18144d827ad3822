//! Everything that could stand where a reference does, for completion and for "did you mean".

use modlens_base::spelling::nearest_spelling;
use rustc_hash::FxHashMap;

use super::lexical::Surrounding;
use super::{Container, Query, Resolution, Resolver, Value};
use crate::model::{
    Access, Decl, Flags, Namespaces, Place, Qualifier, Reference, Symbol, SymbolKind,
};

/// Each lists every visible name, so a file with thousands of undeclared ones would take quadratic
/// time.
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
        let mut found = Candidates::default();
        match &reference.qualifier {
            Qualifier::None => found.add_around(self, reference.place, namespaces),
            Qualifier::MemberOf(shape) => {
                let owner = self.value(self.file, shape);
                for container in owner.containers() {
                    if self.closed_type(&owner, self.file, reference.place).is_none() {
                        found.add(self, container.whole(), namespaces, Nearness::Local);
                    }
                }
            }
            Qualifier::Receiver => {
                found.add_around(self, reference.place, namespaces);
                let methods = namespaces & Namespaces::METHOD;
                for module in self.modules_with_methods() {
                    found.add(self, module.whole(), methods, Nearness::Imported);
                }
            }
        }
        found.symbols
    }

    /// A name that would resolve where this one does not, and is spelled nearly like it.
    pub fn near_name(&self, reference: &Reference) -> Option<&'db str> {
        let candidates = self.candidates(reference, reference.namespaces);
        let names = candidates.iter().map(|candidate| self.decl(candidate.symbol).name.as_str());
        nearest_spelling(&reference.name, names)
    }

    /// The visible module that exports a name which was written without it, and that export.
    pub fn exporter_of(&self, reference: &Reference) -> Option<Exporter> {
        if reference.access == Access::Qualify {
            return None;
        }
        if self.model.declares_every_name
            && reference.qualifier == Qualifier::None
            && self.take_wide_search()
        {
            return self.exporter_among_visible(reference);
        }
        // Here it is asked of every name that a host supplies, so only the file's own imports are
        // tried.
        self.exporter_among_imports(reference)
    }

    /// Counts one, and tells whether it is within the limit.
    fn take_wide_search(&self) -> bool {
        let made = self.wide_searches.get();
        self.wide_searches.set(made + 1);
        made < MOST_WIDE_SEARCHES
    }

    fn exporter_among_visible(&self, reference: &Reference) -> Option<Exporter> {
        self.candidates(reference, Namespaces::VALUE | Namespaces::MODULE)
            .into_iter()
            .map(|candidate| candidate.symbol)
            .filter(|&symbol| self.decl(self.origin(symbol)).kind == SymbolKind::Module)
            .find_map(|alias| self.as_exporter(alias, reference))
    }

    fn exporter_among_imports(&self, reference: &Reference) -> Option<Exporter> {
        for &alias in self.import_aliases() {
            if let Some(exporter) = self.as_exporter(alias, reference)
                && self.sees(self.file, reference.place, alias)
            {
                return Some(exporter);
            }
        }
        None
    }

    fn as_exporter(&self, alias: Symbol, reference: &Reference) -> Option<Exporter> {
        let module = self.value_of(alias);
        let Resolution::Found(members) = self.member(&module, Query::of(reference)) else {
            return None;
        };
        let member = members[0];
        // An export that leads nowhere is the fault itself.
        if self.decl(self.origin(member)).flags.contains(Flags::FORWARDS) {
            return None;
        }
        Some(Exporter { alias, member })
    }

    /// The names that the file's imports bind to modules.
    fn import_aliases(&self) -> &[Symbol] {
        let is_alias = |decl: &Decl| {
            decl.flags.contains(Flags::IMPORT) && !decl.flags.contains(Flags::FORWARDS)
        };
        self.import_aliases.get_or_init(|| {
            let aliases = self.model.decls().filter(|(_, decl)| is_alias(decl));
            aliases.map(|(id, _)| self.own(id)).collect()
        })
    }

    /// All that can be named through a value, inherited members too, in the order of their
    /// declarations.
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
    /// The names of the scopes around a place, then those of the environment.
    fn add_around(&mut self, resolver: &Resolver<'db>, place: Place, namespaces: Namespaces) {
        let globals = resolver.globals();
        for within in resolver.surroundings(resolver.file, place) {
            let nearness =
                if within.place.scope.is_local() { Nearness::Local } else { Nearness::File };
            self.add(resolver, within, namespaces, nearness);
        }
        for within in globals {
            self.add(resolver, within, namespaces, Nearness::Environment);
        }
    }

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
        let scope = resolver.scope_of(within);
        for &id in within.place.visible(&scope.decls).iter().rev() {
            let symbol = Symbol { file: within.file, decl: id };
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
