//! From syntax trees to code. The analysis has checked who may see what, so here a name is simply
//! the nearest of its spelling.

mod declarations;
mod expressions;
mod modules;
mod statements;
mod types;

use std::rc::Rc;

use modlens_analysis::{File, Location, Snapshot};
use modlens_syntax::Parse;
use modlens_syntax::turing::{self, Kind, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::code::{Block, ClassId, Expression, Located, Name, Program, Slot, Statement, TypeId};
use crate::Failure;
use crate::loading::{self, Loading};

type Compiled<T> = Result<T, Failure>;
type Scope = FxHashMap<Name, Entity>;

#[derive(Clone)]
enum Entity {
    /// What the name is short for.
    Plain(Expression),
    Module(Rc<Module>),
}

/// A module, a monitor or a class.
#[derive(Default)]
struct Module {
    names: Scope,
    unqualified: Vec<Name>,
    class: Option<ClassType>,
    is_monitor: bool,
}

/// A class, and the type that stands for it.
#[derive(Clone, Copy)]
struct ClassType {
    id: ClassId,
    kind: TypeId,
}

/// The module that a file holds.
#[derive(Clone)]
struct Unit {
    /// Its own, which need not be the file's.
    name: Name,
    module: Rc<Module>,
}

/// Where an import that gives no path looks for its name.
#[derive(Clone, Copy, PartialEq)]
enum ImportFrom {
    /// The unit of that name, unless the name is predefined.
    Files,
    Scope,
}

struct Compiler<'s> {
    snapshot: &'s Snapshot,
    program: Program,
    /// The predefined names come first.
    scopes: Vec<Scope>,
    context: Context,
    units: FxHashMap<File, Unit>,
    loading: Loading,
    /// The globals that are compile-time constants.
    constants: FxHashSet<usize>,
    forward_types: FxHashSet<TypeId>,
}

#[derive(Clone)]
struct Context {
    file: File,
    /// Set in a predefined module, whose `external` subprograms are ours to supply. It is what
    /// their names start with, as `Math.`.
    library: Option<String>,
    class: Option<ClassId>,
    is_monitor: bool,
    /// In a subprogram, how many slots it has so far.
    locals: Option<usize>,
}

pub(super) fn program(snapshot: &Snapshot, file: File) -> Compiled<Program> {
    let mut compiler = Compiler {
        snapshot,
        program: Program { types: types::predefined(), ..Program::default() },
        scopes: vec![Scope::default()],
        context: Context::at(file),
        units: FxHashMap::default(),
        loading: Loading::default(),
        constants: FxHashSet::default(),
        forward_types: FxHashSet::default(),
    };
    for library in snapshot.environment(file) {
        compiler.context = Context::in_library(library);
        let parse = turing::parse(snapshot.source(library).text());
        let start = compiler.statements(parse.root())?;
        compiler.program.start.extend(start);
    }
    compiler.context = Context::at(file);
    compiler.scopes.push(Scope::default());
    let is_unit = compiler.parse(file)?.root().has(Kind::UnitKw);
    if is_unit {
        compiler.unit(file, "")?;
    } else {
        let main = compiler.pasted(file)?;
        compiler.program.start.extend(main);
    }
    Ok(compiler.program)
}

impl Context {
    fn at(file: File) -> Context {
        Context { file, library: None, class: None, is_monitor: false, locals: None }
    }

    fn in_library(file: File) -> Context {
        Context { library: Some(String::new()), ..Context::at(file) }
    }
}

impl Compiler<'_> {
    /// A program with errors does not start.
    fn parse(&self, file: File) -> Compiled<Parse<Kind>> {
        let parse = turing::parse(&loading::text(self.snapshot, file)?);
        loading::refuse_syntax_errors(file, &parse.errors)?;
        match loading::first_error(self.snapshot, file, |_| true) {
            Some(failure) => Err(failure),
            None => Ok(parse),
        }
    }

    /// Compiles a file's statements in the current scope.
    fn pasted(&mut self, file: File) -> Compiled<Block> {
        self.loading.begin(self.snapshot, file)?;
        let parse = self.parse(file)?;
        let includer = std::mem::replace(&mut self.context.file, file);
        let block = self.statements(parse.root())?;
        self.context.file = includer;
        self.loading.end();
        Ok(block)
    }

    fn file_named(&self, path: &str, node: Node<'_>) -> Compiled<File> {
        self.snapshot
            .resolve_import(self.context.file, path)
            .map_err(|message| self.fault(&message, node))
    }

    fn define(&mut self, name: &str, entity: Entity) {
        if let Some(scope) = self.scopes.last_mut() {
            scope.insert(name.into(), entity);
        }
    }

    fn lookup(&self, name: &str) -> Option<&Entity> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name))
    }

    fn scoped<T>(&mut self, compile: impl FnOnce(&mut Self) -> Compiled<T>) -> Compiled<T> {
        self.scopes.push(Scope::default());
        let compiled = compile(self)?;
        self.scopes.pop();
        Ok(compiled)
    }

    fn new_slot(&mut self) -> Slot {
        if let Some(locals) = &mut self.context.locals {
            return Slot::Local(next_index(locals));
        }
        match self.context.class {
            Some(class) => Slot::Field(class, next_index(&mut self.program.classes[class].fields)),
            None => Slot::Global(next_index(&mut self.program.globals)),
        }
    }

    fn declare(&mut self, name: &str) -> Slot {
        let slot = self.new_slot();
        self.define(name, Entity::Plain(Expression::Variable(slot, name.into())));
        slot
    }

    fn location(&self, node: Node<'_>) -> Location {
        Location { file: self.context.file, range: node.range() }
    }

    fn located(&self, statement: Statement, node: Node<'_>) -> Located {
        Located { statement, location: self.location(node) }
    }

    fn fault(&self, message: &str, node: Node<'_>) -> Failure {
        Failure::new(message).at(Some(self.location(node)), "")
    }
}

/// Counts one more slot, and returns its index.
fn next_index(count: &mut usize) -> usize {
    let index = *count;
    *count += 1;
    index
}

/// Empty if the node has none.
fn name_of(node: Node<'_>) -> &str {
    node.token(Kind::Name).map_or("", |name| name.text)
}

/// The nodes in a child that may be absent.
fn nodes_in(parent: Node<'_>, child: Kind) -> impl Iterator<Item = Node<'_>> {
    parent.node(child).into_iter().flat_map(Node::nodes)
}
