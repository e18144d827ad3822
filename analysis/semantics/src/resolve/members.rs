//! Qualified names: what a module exports, and what it keeps to itself.

use modlens_base::files::File;

use super::lexical::Search;
use super::{Container, Query, Resolution, Resolver, Symbols, Value};
use crate::db::module_name;
use crate::model::{Members, Openness, Place, Symbol};

impl Resolver<'_> {
    /// As seen from a place, which may be inside the module.
    pub(super) fn member_at(
        &self,
        file: File,
        place: Place,
        value: &Value,
        query: Query<'_>,
    ) -> Resolution {
        let owner = if let Value::Callable(result) = value { result } else { value };
        if let Some(opaque) = self.closed_type(owner, file, place) {
            return Resolution::Opaque(opaque);
        }
        match self.member(value, query) {
            Resolution::Private(symbol, module)
                if self.is_named(module) && self.sees(file, place, symbol) =>
            {
                Resolution::Found([symbol].into())
            }
            resolution => resolution,
        }
    }

    /// The opaque type of a value, unless the place is inside that type's module.
    pub fn closed_type(&self, value: &Value, file: File, place: Place) -> Option<Symbol> {
        match value {
            Value::Opaque(symbol, _) if !self.sees(file, place, *symbol) => Some(*symbol),
            _ => None,
        }
    }

    /// Whether its bare name leads straight to it.
    pub(super) fn sees(&self, file: File, place: Place, symbol: Symbol) -> bool {
        let decl = self.decl(symbol);
        let resolution = self.lookup(file, place, Query::name(&decl.name, decl.namespace));
        resolution == Resolution::Found([symbol].into())
    }

    /// Whether it is declared in a file, rather than being one.
    fn is_named(&self, module: Container) -> bool {
        self.rules_of(module).is_some_and(|rules| rules.name.is_some())
    }

    fn rules_of(&self, container: Container) -> Option<&Members> {
        self.scope(container.file, container.scope).members()
    }

    pub fn member(&self, value: &Value, query: Query<'_>) -> Resolution {
        let mut found = Symbols::new();
        let mut first_fault = None;
        let mut in_doubt = false;
        for alternative in value.alternatives() {
            let Value::Members(container) = alternative else {
                in_doubt = true;
                continue;
            };
            let only = self.rules_of(*container).and_then(|rules| rules.only);
            if only.is_some_and(|only| !only.intersects(query.namespaces)) {
                continue;
            }
            match self.member_of(*container, query) {
                Resolution::Found(symbols) => found.extend(symbols),
                Resolution::Unknown => in_doubt = true,
                fault => {
                    first_fault.get_or_insert(fault);
                }
            }
        }
        let resolution = if found.is_empty() {
            first_fault.unwrap_or(Resolution::Unknown)
        } else {
            Resolution::Found(found)
        };
        if in_doubt { resolution.in_doubt() } else { resolution }
    }

    pub fn member_of(&self, container: Container, query: Query<'_>) -> Resolution {
        let Some(rules) = self.rules_of(container) else {
            return Resolution::Unknown;
        };
        let mut exported = Search::default();
        self.search_scope(container.whole(), query, &mut exported);
        if !exported.found.is_empty() {
            return exported.outcome();
        }
        let mut private = Search::default();
        for &scope in &rules.bodies {
            self.search_scope(Container { scope, ..container }.whole(), query, &mut private);
        }
        let resolution = if let Some(&symbol) = private.found.first() {
            Resolution::Private(symbol, container)
        } else if !exported.wrong_arity.is_empty() {
            Resolution::WrongArity(exported.wrong_arity)
        } else if let Some(&symbol) = private.wrong_arity.first() {
            Resolution::Private(symbol, container)
        } else {
            Resolution::NoSuchMember(container)
        };
        let is_open = match rules.openness {
            Openness::Closed => exported.in_doubt || (private.in_doubt && self.is_named(container)),
            Openness::Frozen | Openness::Writable => container.file == self.file,
            Openness::Open => true,
        };
        if !is_open {
            return resolution;
        }
        // In a table, a key has nothing to do with a variable of its name.
        if matches!(resolution, Resolution::Private(..)) && rules.openness != Openness::Open {
            return Resolution::Unknown;
        }
        resolution.in_doubt()
    }

    /// What messages call a module.
    pub fn container_name(&self, container: Container) -> &str {
        match self.rules_of(container).and_then(|rules| rules.name.as_ref()) {
            Some(name) => name,
            None => module_name(self.db, container.file),
        }
    }
}
