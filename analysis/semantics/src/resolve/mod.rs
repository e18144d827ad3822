//! Name resolution, for every language: from a reference to its declaration, through scopes,
//! imports and members.
//!
//! Of other files it reads interfaces only, so a check that uses it does not depend on their
//! function bodies.

mod lexical;
mod members;
mod receiver;
mod splices;
mod value;
mod visible;

use std::cell::{Cell, OnceCell, RefCell};

use modlens_base::files::File;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use self::value::{Container, Value};
pub use self::visible::{Candidate, Exporter, Nearness};
use crate::db::{Db, file_model, frontend_of, interface};
use crate::graph::{import_target, resolve_path};
use crate::model::{
    Decl, DeclId, FileModel, Flags, Interface, Layer, Namespaces, Qualifier, RefId, Reference,
    Scope, ScopeId, Shape, Symbol,
};

pub type Symbols = SmallVec<[Symbol; 1]>;

#[derive(Clone, Debug, PartialEq)]
pub enum Resolution {
    /// Several, if the text does not decide between overloads. They may forward to other
    /// declarations.
    Found(Symbols),
    /// What it names if the program is right, though it may name something that we cannot see.
    Likely(Symbols),
    /// Nothing can be said, and nothing is reported.
    Unknown,
    Undeclared,
    /// Declared around a sealed scope, which does not let it in.
    SealedOut(Symbol),
    /// The functions of that name, none of which takes the arguments.
    WrongArity(Symbols),
    Private(Symbol, Container),
    NoSuchMember(Container),
    /// It would be a part of this type, which is opaque here.
    Opaque(Symbol),
}

/// What is being looked for.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub name: &'a str,
    pub namespaces: Namespaces,
    pub arguments: Option<u16>,
    pub on_receiver: bool,
}

/// Answers questions from the standpoint of one file, and remembers what it has worked out on the
/// way.
pub struct Resolver<'db> {
    pub db: &'db dyn Db,
    pub file: File,
    /// Not always the stored one: completion asks about a text that it has changed.
    pub model: &'db FileModel,
    text: &'db str,
    drafts: Option<&'db Drafts>,
    environment: OnceCell<Vec<Container>>,
    method_modules: OnceCell<Vec<Container>>,
    import_aliases: OnceCell<Vec<Symbol>>,
    interfaces: RefCell<FxHashMap<File, &'db Interface>>,
    values: RefCell<FxHashMap<Symbol, Value>>,
    reference_values: RefCell<FxHashMap<(File, RefId), Value>>,
    /// How many evaluations are under way, one inside another.
    depth: Cell<u32>,
    /// How often all visible names have been listed to find an exporter.
    wide_searches: Cell<u32>,
}

/// The files that an edit changes, as they would be after it.
pub type Drafts = FxHashMap<File, Draft>;

pub struct Draft {
    pub text: String,
    pub model: FileModel,
}

impl<'db> Resolver<'db> {
    pub fn new(db: &'db dyn Db, file: File) -> Resolver<'db> {
        Resolver::with_model(db, file, file_model(db, file), file.text(db))
    }

    pub fn with_model(
        db: &'db dyn Db,
        file: File,
        model: &'db FileModel,
        text: &'db str,
    ) -> Resolver<'db> {
        Resolver {
            db,
            file,
            model,
            text,
            drafts: None,
            environment: OnceCell::new(),
            method_modules: OnceCell::new(),
            import_aliases: OnceCell::new(),
            interfaces: RefCell::default(),
            values: RefCell::default(),
            reference_values: RefCell::default(),
            depth: Cell::new(0),
            wide_searches: Cell::new(0),
        }
    }

    /// One that sees the drafts in place of their files.
    pub fn with_drafts(db: &'db dyn Db, file: File, drafts: &'db Drafts) -> Resolver<'db> {
        let resolver = match drafts.get(&file) {
            Some(draft) => Resolver::with_model(db, file, &draft.model, &draft.text),
            None => Resolver::new(db, file),
        };
        Resolver { drafts: Some(drafts), ..resolver }
    }

    /// One for the same texts, which has worked nothing out yet.
    pub fn restarted(&self) -> Resolver<'db> {
        let resolver = Resolver::with_model(self.db, self.file, self.model, self.text);
        Resolver { drafts: self.drafts, ..resolver }
    }

    /// One that knows no built-in or host name, and so never waits for them to be read.
    pub fn without_environment(self) -> Resolver<'db> {
        Resolver { environment: OnceCell::from(Vec::new()), ..self }
    }

    pub fn resolve(&self, reference: &Reference) -> Resolution {
        self.resolve_in(self.file, reference)
    }

    fn resolve_in(&self, file: File, reference: &Reference) -> Resolution {
        let query = Query::of(reference);
        match &reference.qualifier {
            Qualifier::None => self.lookup(file, reference.place, query),
            Qualifier::MemberOf(shape) => {
                let owner = self.value(file, shape);
                self.member_at(file, reference.place, &owner, query)
            }
            Qualifier::Receiver => self.method(file, reference.place, query),
        }
    }

    /// The declarations that a reference is about, even one that is at fault, each followed to its
    /// origin.
    pub fn targets(&self, reference: &Reference) -> Symbols {
        let mut symbols = self.resolve(reference).symbols();
        for symbol in &mut symbols {
            *symbol = self.origin(*symbol);
        }
        symbols.dedup();
        symbols
    }

    /// The symbol itself, then each that it forwards to.
    pub fn forwarding(&self, symbol: Symbol) -> impl Iterator<Item = Symbol> {
        let next = |&symbol: &Symbol| {
            let decl = self.decl(symbol);
            if !decl.flags.contains(Flags::FORWARDS) {
                return None;
            }
            self.symbol_of(symbol.file, &decl.shape)
        };
        std::iter::successors(Some(symbol), next).take(value::MAX_DEPTH as usize)
    }

    /// The declaration that a shape is the name of.
    fn symbol_of(&self, file: File, shape: &Shape) -> Option<Symbol> {
        let resolution = match shape {
            Shape::Decl(decl) => return Some(Symbol { file, decl: *decl }),
            Shape::Name(bare) => {
                self.lookup(file, bare.place, Query::name(&bare.name, bare.namespaces))
            }
            Shape::Reference(id) => self.resolve_in(file, self.model_of(file).reference(*id)),
            _ => return None,
        };
        resolution.symbols().first().copied()
    }

    pub fn origin(&self, symbol: Symbol) -> Symbol {
        self.forwarding(symbol).last().unwrap_or(symbol)
    }

    pub fn own(&self, decl: DeclId) -> Symbol {
        Symbol { file: self.file, decl }
    }

    pub fn decl(&self, symbol: Symbol) -> &'db Decl {
        self.layer(symbol.file, symbol.decl.is_local()).decl(symbol.decl)
    }

    pub fn scope(&self, file: File, scope: ScopeId) -> &'db Scope {
        self.layer(file, scope.is_local()).scope(scope)
    }

    /// This depends on all of the file's text, so diagnostics must not ask it of another file.
    pub fn model_of(&self, file: File) -> &'db FileModel {
        match self.draft(file) {
            _ if file == self.file => self.model,
            Some(draft) => &draft.model,
            None => file_model(self.db, file),
        }
    }

    pub fn text(&self) -> &'db str {
        self.text
    }

    /// The text that [`Self::model_of`] describes.
    pub fn text_of(&self, file: File) -> &'db str {
        match self.draft(file) {
            _ if file == self.file => self.text,
            Some(draft) => &draft.text,
            None => file.text(self.db),
        }
    }

    /// The file that an import of `importer` names.
    pub fn imported_file(&self, importer: File, path: &str) -> Option<File> {
        match import_target(self.db, importer, path) {
            Some(target) => target.file(),
            // The stored text does not hold this path.
            None if self.draft(importer).is_some() => resolve_path(self.db, importer, path).file(),
            None => None,
        }
    }

    fn draft(&self, file: File) -> Option<&'db Draft> {
        self.drafts?.get(&file)
    }

    fn interface(&self, file: File) -> &'db Interface {
        if file == self.file {
            return &self.model.interface;
        }
        if let Some(draft) = self.draft(file) {
            return &draft.model.interface;
        }
        self.interfaces.borrow_mut().entry(file).or_insert_with(|| interface(self.db, file))
    }

    fn layer(&self, file: File, local: bool) -> &'db Layer {
        if local { self.model_of(file).layer(true) } else { &self.interface(file).layer }
    }

    /// The scopes of built-in and host names. Finding them can be slow, so they are looked at last.
    fn environment(&self) -> &[Container] {
        self.environment.get_or_init(|| {
            let Some(frontend) = frontend_of(self.db, self.file) else { return Vec::new() };
            let files = frontend.environment(self.db, self.file);
            let globals = |&file: &File| {
                let scope = self.interface(file).globals?;
                Some(Container { file, scope })
            };
            files.iter().filter_map(globals).collect()
        })
    }
}

impl<'a> Query<'a> {
    pub fn of(reference: &'a Reference) -> Query<'a> {
        Query {
            name: &reference.name,
            namespaces: reference.namespaces,
            arguments: reference.access.arguments(),
            on_receiver: matches!(reference.qualifier, Qualifier::Receiver),
        }
    }

    pub fn name(name: &'a str, namespaces: Namespaces) -> Query<'a> {
        Query { name, namespaces, arguments: None, on_receiver: false }
    }

    pub fn fits(&self, decl: &Decl) -> bool {
        self.arguments.is_none_or(|arguments| decl.takes(arguments, self.on_receiver))
    }
}

impl Resolution {
    pub fn symbols(self) -> Symbols {
        match self {
            Resolution::Found(symbols)
            | Resolution::Likely(symbols)
            | Resolution::WrongArity(symbols) => symbols,
            Resolution::SealedOut(symbol) | Resolution::Private(symbol, _) => {
                Symbols::from_buf([symbol])
            }
            Resolution::Unknown
            | Resolution::Undeclared
            | Resolution::NoSuchMember(_)
            | Resolution::Opaque(_) => Symbols::new(),
        }
    }

    /// The same, when there may be a declaration that we cannot see.
    fn in_doubt(self) -> Resolution {
        match self {
            found @ Resolution::Found(_) => found,
            Resolution::Undeclared | Resolution::NoSuchMember(_) | Resolution::Unknown => {
                Resolution::Unknown
            }
            other => Resolution::Likely(other.symbols()),
        }
    }
}
