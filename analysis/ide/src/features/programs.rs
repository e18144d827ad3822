//! The files that can be loaded into one program, and the names that they see of each other
//! without an import.
//!
//! A Rhai module sees the functions and aliases of whoever loads or calls it, and Luau's globals
//! belong to no file. The resolver knows nothing of that, since it depends on the run.

use std::cell::RefCell;
use std::rc::Rc;

use modlens_base::files::{File, by_path};
use modlens_base::language::Language;
use modlens_base::project::Project;
use modlens_semantics::db::{Db, file_model, language_of};
use modlens_semantics::graph::imported_files;
use modlens_semantics::model::{
    Access, Decl, Flags, Name, Namespaces, Qualifier, Reference, Shape, Symbol,
};
use modlens_semantics::resolve::{Query, Resolution, Resolver, Symbols};
use modlens_semantics::scripts::{Loaders, loaders};
use rustc_hash::{FxHashMap, FxHashSet};

/// Remembers what it has worked out, for the length of one request.
pub(super) struct Programs<'db> {
    db: &'db dyn Db,
    root: File,
    language: Language,
    kin: RefCell<FxHashMap<File, Rc<Kin>>>,
    leaks: RefCell<FxHashMap<Name, Rc<[Symbol]>>>,
}

/// The files that can be in one program with a certain file. Each list holds that file too.
pub(super) struct Kin {
    /// Those that it loads, directly or not.
    below: FxHashSet<File>,
    /// Those that load it, directly or not, sorted by path.
    pub(super) above: Vec<File>,
    /// All that any of `above` loads, sorted by path.
    pub(super) all: Vec<File>,
    /// `all`, as a set.
    related: FxHashSet<File>,
    /// A file of `below` has a computed import, so any other may be below it too.
    loads_any: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Certainty {
    Sure,
    Possible,
}

/// What a name can mean, beyond what its own file shows.
#[derive(Default)]
pub(super) struct Supply {
    pub(super) symbols: Symbols,
    /// It can mean nothing else.
    pub(super) is_sure: bool,
}

impl<'db> Programs<'db> {
    /// Of the project and the language of `file`.
    pub(super) fn around(db: &'db dyn Db, file: File) -> Option<Programs<'db>> {
        Some(Programs {
            db,
            root: Project::of(db, file).root,
            language: language_of(db, file)?,
            kin: RefCell::default(),
            leaks: RefCell::default(),
        })
    }

    /// This reads every script, and so does most of what follows.
    pub(super) fn loaders(&self) -> &'db Loaders {
        loaders(self.db, self.root, self.language)
    }

    pub(super) fn kin(&self, file: File) -> Rc<Kin> {
        let mut known = self.kin.borrow_mut();
        known.entry(file).or_insert_with(|| Rc::new(self.find_kin(file))).clone()
    }

    /// The files in which a name that leaks from `home` could be used.
    pub(super) fn reach_of(&self, home: File) -> Vec<File> {
        let kin = self.kin(home);
        if kin.loads_any { self.loaders().scripts.clone() } else { kin.all.clone() }
    }

    /// Whether `reference` may mean `decl`, which leaks from `home`.
    pub(super) fn sight(
        &self,
        resolver: &Resolver<'_>,
        reference: &Reference,
        home: File,
        decl: &Decl,
    ) -> Option<Certainty> {
        if !could_name(reference, decl) {
            return None;
        }
        let resolution = resolver.resolve(reference);
        if resolver.file == home {
            return is_lent_a_variable(resolver, reference, &resolution, decl)
                .then_some(Certainty::Possible);
        }
        let found = match resolution {
            Resolution::Found(symbols) | Resolution::Likely(symbols) => symbols,
            _ => Symbols::new(),
        };
        if found.iter().any(|&symbol| settles(resolver, symbol, reference, decl)) {
            return None;
        }

        let kin = self.kin(home);
        if !kin.holds(resolver.file) {
            return (kin.loads_any && found.is_empty()).then_some(Certainty::Possible);
        }
        let is_seen_everywhere =
            decl.flags.contains(Flags::SHARED) || decl.namespace == Namespaces::METHOD;
        let is_variable = decl.namespace == Namespaces::VALUE;
        if is_seen_everywhere {
            return Some(Certainty::Possible);
        }
        if kin.loads(resolver.file) {
            let is_sure =
                found.is_empty() && !is_variable && self.is_only_loaded_by(resolver.file, home);
            return Some(if is_sure { Certainty::Sure } else { Certainty::Possible });
        }
        // Any other code runs inside `home` only if `home` is handed a closure or a name.
        let is_handed_over = match reference.access {
            Access::Guess => true,
            _ => found.is_empty() && reference.place.scope.is_local(),
        };
        (is_handed_over && !is_variable).then_some(Certainty::Possible)
    }

    /// The leaking declarations that a reference may mean, or their members if it has a qualifier.
    pub(super) fn supply(&self, resolver: &Resolver<'_>, reference: &Reference) -> Supply {
        // A loop, as a path can be of any length.
        let mut members = Vec::new();
        let mut root = reference;
        while let Qualifier::MemberOf(owner) = &root.qualifier {
            let Shape::Reference(id) = owner else { return Supply::default() };
            members.push(root);
            root = resolver.model.reference(*id);
        }
        let mut supply = self.supply_of_bare_name(resolver, root);
        for member in members.into_iter().rev() {
            for owner in std::mem::take(&mut supply.symbols) {
                let found = resolver.member(&resolver.value_of(owner), Query::of(member));
                supply.is_sure &= matches!(found, Resolution::Found(_));
                supply.symbols.extend(found.symbols().iter().map(|&it| resolver.origin(it)));
            }
        }
        supply
    }

    /// Another file whose declaration a bare name may well mean: one that loads this file, or one
    /// that sets a global.
    pub(super) fn lender(&self, resolver: &Resolver<'_>, reference: &Reference) -> Option<File> {
        let kin = self.kin(resolver.file);
        let is_lent = |symbol: &Symbol| {
            let is_global = resolver.decl(*symbol).flags.contains(Flags::SHARED);
            symbol.file != resolver.file && (is_global || kin.above.contains(&symbol.file))
        };
        let supplied = self.supply_of_bare_name(resolver, reference).symbols;
        supplied.into_iter().find(is_lent).map(|symbol| symbol.file)
    }

    fn supply_of_bare_name(&self, resolver: &Resolver<'_>, reference: &Reference) -> Supply {
        if reference.namespaces == Namespaces::PROPERTY || is_settled(resolver, reference) {
            return Supply::default();
        }
        let mut supply = Supply { symbols: Symbols::new(), is_sure: true };
        for &symbol in self.leaks_named(&reference.name).iter() {
            let decl = resolver.decl(symbol);
            if let Some(certainty) = self.sight(resolver, reference, symbol.file, decl) {
                supply.is_sure &= certainty == Certainty::Sure;
                supply.symbols.push(symbol);
            }
        }
        supply
    }

    fn leaks_named(&self, name: &Name) -> Rc<[Symbol]> {
        let find = || {
            let mut symbols = Vec::new();
            for &file in &self.loaders().scripts {
                for (id, decl) in file_model(self.db, file).decls() {
                    if decl.flags.contains(Flags::LEAKS) && decl.name == *name {
                        symbols.push(Symbol { file, decl: id });
                    }
                }
            }
            symbols.into()
        };
        self.leaks.borrow_mut().entry(name.clone()).or_insert_with(find).clone()
    }

    fn find_kin(&self, file: File) -> Kin {
        let db = self.db;
        let imports = |importer| imported_files(db, importer).filter(|it| !it.is_library(db));
        let loaders = self.loaders();
        let importers = |module| loaders.importers_of(module).iter().copied();
        let below = reachable([file], imports);
        let above = reachable([file], importers);
        let related = reachable(above.iter().copied(), imports);
        let loads_any = below.iter().any(|&it| file_model(db, it).computed_import.is_some());
        let all = by_path(db, related.iter().copied());
        Kin { below, above: by_path(db, above), all, related, loads_any }
    }

    /// Whether every way from an entry script to `module` leads through `loader`.
    fn is_only_loaded_by(&self, module: File, loader: File) -> bool {
        let loaders = self.loaders();
        let importers = |file| loaders.importers_of(file).iter().copied();
        let others = reachable([module], |file| importers(file).filter(|&it| it != loader));
        others.into_iter().all(|file| importers(file).next().is_some())
    }
}

impl Kin {
    pub(super) fn loads(&self, file: File) -> bool {
        self.below.contains(&file)
    }

    pub(super) fn holds(&self, file: File) -> bool {
        self.related.contains(&file)
    }
}

/// By its name, its kind and its arguments alone.
pub(super) fn could_name(reference: &Reference, decl: &Decl) -> bool {
    !reference.is_member()
        && reference.name == decl.name
        && reference.namespaces.intersects(decl.namespace)
        && Query::of(reference).fits(decl)
}

/// Whether it is built in or the host's, rather than a script's.
pub(super) fn is_foreign(resolver: &Resolver<'_>, symbol: Symbol) -> bool {
    symbol.file.is_library(resolver.db)
        || resolver.model_of(symbol.file).descriptions.contains_key(&symbol.decl)
}

/// Whether its own file gives a reference a meaning that nothing can take away.
fn is_settled(resolver: &Resolver<'_>, reference: &Reference) -> bool {
    let Resolution::Found(found) = resolver.resolve(reference) else { return false };
    let may_be_a_variable = reference.namespaces.contains(Namespaces::VALUE);
    let yields_to_a_variable = |symbol| may_be_a_variable && !is_variable(resolver, symbol);
    reference.access != Access::Guess
        && !reference.namespaces.contains(Namespaces::METHOD)
        && found.iter().any(|&it| is_firm(resolver, it) && !yields_to_a_variable(it))
}

/// Whether `found` keeps a reference from meaning `rival`, which leaks from another file.
fn settles(resolver: &Resolver<'_>, found: Symbol, reference: &Reference, rival: &Decl) -> bool {
    // A name in a string is looked up where the pointer is called.
    let is_late = reference.access == Access::Guess && rival.signature.is_some();
    // A bare name is a pointer to a function only if no variable has that name.
    let comes_first = rival.namespace == Namespaces::VALUE && !is_variable(resolver, found);
    let goes_by_type = rival.namespace.contains(Namespaces::METHOD);
    is_firm(resolver, found) && !is_late && !comes_first && !goes_by_type
}

/// A script's own declaration comes before one that leaks, unless it goes by type or is a global.
fn is_firm(resolver: &Resolver<'_>, symbol: Symbol) -> bool {
    let decl = resolver.decl(symbol);
    !is_foreign(resolver, symbol)
        && !decl.namespace.contains(Namespaces::METHOD)
        && !decl.flags.contains(Flags::SHARED)
}

fn is_variable(resolver: &Resolver<'_>, symbol: Symbol) -> bool {
    resolver.decl(symbol).namespace.contains(Namespaces::VALUE)
}

/// A function that is called with `!` sees the variables of its caller.
fn is_lent_a_variable(
    resolver: &Resolver<'_>,
    reference: &Reference,
    resolution: &Resolution,
    decl: &Decl,
) -> bool {
    let may_be_lent = match resolution {
        Resolution::Unknown | Resolution::Likely(_) => true,
        Resolution::Found(symbols) => !symbols.iter().any(|&it| is_variable(resolver, it)),
        _ => false,
    };
    may_be_lent
        && decl.namespace == Namespaces::VALUE
        && !decl.flags.contains(Flags::SHARED)
        && resolver.seal_around(reference.place).is_some()
}

/// The files themselves among them.
fn reachable<Next: Iterator<Item = File>>(
    starts: impl IntoIterator<Item = File>,
    next: impl Fn(File) -> Next,
) -> FxHashSet<File> {
    let mut reached = FxHashSet::default();
    let mut pending: Vec<File> = starts.into_iter().collect();
    while let Some(file) = pending.pop() {
        if reached.insert(file) {
            pending.extend(next(file));
        }
    }
    reached
}
