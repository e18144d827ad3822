//! Local type inference. Each node is visited once, in the order of the text, and a function's body
//! when it is first called.

use modlens_base::files::{File, Location};
use modlens_semantics::assists::{Field, Type, Types};
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::model::{
    DeclId, Flags, Name, Namespaces, Place, Reference, ScopeId, Symbol,
};
use modlens_semantics::resolve::{Query, Resolver, Symbols};
use modlens_syntax::rhai::{self, Kind, Node, Syntax, Token};
use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashMap;

use super::host::INDEXER;

/// A function that is first called deeper than this is inferred later, and is unknown to this
/// caller.
const DEEPEST_CALL: usize = 6;
/// The key under which an array's record holds the type of its elements.
const ELEMENT: &str = "";

struct Inference<'a> {
    resolver: &'a Resolver<'a>,
    follows_imports: bool,
    references: FxHashMap<TextSize, &'a Reference>,
    declarations: FxHashMap<TextSize, DeclId>,
    /// The functions whose bodies have not been visited.
    pending: FxHashMap<DeclId, rhai::Function<'a>>,
    variables: FxHashMap<DeclId, Type>,
    imported: FxHashMap<Symbol, Option<Type>>,
    /// For each function being visited: its `this`, and what it returns.
    frames: Vec<(Option<Type>, Vec<Option<Type>>)>,
    types: Types,
}

pub(super) fn infer(resolver: &Resolver<'_>) -> Types {
    run(resolver, true)
}

/// What importers see. It looks into no further file, so imports that go round are no cycle of
/// queries.
#[salsa::tracked]
fn own_types(db: &dyn Db, file: File) -> Types {
    let Types { mut declared, records, .. } = run(&Resolver::new(db, file), false);
    declared.retain(|id, _| !id.is_local());
    Types { declared, records, ..Types::default() }
}

fn run(resolver: &Resolver<'_>, follows_imports: bool) -> Types {
    let parse = super::parse(resolver.db, resolver.file, resolver.text());
    let model = resolver.model;
    let written = model.decls().filter(|(_, decl)| !decl.flags.contains(Flags::IMPLICIT));
    let declarations: FxHashMap<TextSize, DeclId> =
        written.map(|(id, _)| (model.site(id).name.start(), id)).collect();
    let functions = parse.root().nodes().filter_map(|node| match Syntax::of(node) {
        Syntax::Function(function) => {
            Some((*declarations.get(&function.name?.range.start())?, function))
        }
        _ => None,
    });
    let pending = functions.collect();
    let references = model.references.iter().map(|it| (it.range.start(), it)).collect();
    let resolver = &Resolver::with_model(resolver.db, resolver.file, model, resolver.text());
    let mut inference = Inference {
        resolver,
        follows_imports,
        references,
        declarations,
        pending,
        variables: FxHashMap::default(),
        imported: FxHashMap::default(),
        frames: Vec::new(),
        types: Types::default(),
    };
    // A function may read a top-level constant, so those come first.
    for node in parse.root().nodes().filter(|node| node.kind() != Kind::Function) {
        inference.node(node);
    }
    for (id, _) in model.decls() {
        inference.function(id);
    }
    inference.types
}

fn named(name: &str) -> Option<Type> {
    Some(Type { name: name.into(), record: None })
}

/// The type that all have.
fn common(mut types: impl Iterator<Item = Option<Type>>) -> Option<Type> {
    let first = types.next()??;
    types.all(|other| other.is_some_and(|other| other.name == first.name)).then_some(first)
}

impl<'a> Inference<'a> {
    fn node(&mut self, node: Node<'a>) -> Option<Type> {
        match Syntax::of(node) {
            Syntax::Let { name, value, .. } => {
                let value = value.and_then(|value| self.node(value));
                self.bind(name, value);
                None
            }
            Syntax::Assignment { target, value } => {
                let before = self.node(target);
                let value = self.node(value);
                self.assign(
                    target,
                    if node.has(Kind::Equals) { value } else { arithmetic("+", before, value) },
                );
                None
            }
            Syntax::For { items, body } => {
                let item = self.node(items).and_then(|items| self.element(&items));
                for (name, value) in node.names().zip([item, named("int")]) {
                    self.bind(Some(name), value);
                }
                self.node(body);
                None
            }
            Syntax::Literal(token) => literal(token),
            Syntax::Template(blocks) => {
                for block in blocks {
                    self.node(block);
                }
                named("string")
            }
            Syntax::Array(items) => {
                let items: Vec<_> = items.map(|item| self.node(item)).collect();
                let element = (ELEMENT.into(), self.field(node.range(), common(items.into_iter())));
                self.record("array", [element].into_iter().collect())
            }
            Syntax::Map(fields) => {
                let fields = fields.filter_map(|field| {
                    let Syntax::Field { key, value } = Syntax::of(field) else { return None };
                    let name = if key.kind == Kind::String {
                        rhai::string_value(key.text).into()
                    } else {
                        key.text.into()
                    };
                    let value = self.node(value);
                    Some((name, self.field(key.range, value)))
                });
                let fields = fields.collect();
                self.record("map", fields)
            }
            Syntax::Closure { body, .. } => {
                self.frames.push((None, Vec::new()));
                self.node(body);
                self.frames.pop();
                named("Fn")
            }
            Syntax::Path => self.variable(node.names().last()?),
            Syntax::Call { callee, arguments, .. } => {
                let arguments: Vec<_> =
                    arguments.nodes().map(|argument| self.node(argument)).collect();
                self.call(callee.names().last()?, arguments.into_iter().next().flatten())
            }
            Syntax::MethodCall { receiver, name, arguments } => {
                let receiver = self.node(receiver);
                for argument in arguments.nodes() {
                    self.node(argument);
                }
                self.call(name, receiver)
            }
            Syntax::Property { receiver, name } => {
                let receiver = self.node(receiver);
                let field = receiver
                    .as_ref()
                    .filter(|it| it.name == "map")
                    .map(|map| self.field_of(map, name.map_or("", |it| it.text)));
                let property = self.call(name?, receiver);
                field.unwrap_or(property)
            }
            Syntax::Index { container, index } => {
                let container = self.node(container);
                let key = self.node(index);
                self.index(container?, index.as_string(), key)
            }
            Syntax::Binary { left, operator, right } => {
                let left = self.node(left);
                let right = self.node(right);
                arithmetic(operator.text, left, right)
            }
            _ => self.control_flow(node),
        }
    }

    fn control_flow(&mut self, node: Node<'a>) -> Option<Type> {
        let mut parts: Vec<(Node<'a>, Option<Type>)> =
            node.nodes().map(|part| (part, self.node(part))).collect();
        // A branch that jumps away gives no value.
        let gives_value =
            |part: Node<'_>| part.nodes().last().is_none_or(|last| last.kind() != Kind::Jump);
        let branches = |parts: Vec<(Node<'a>, _)>, kind| {
            common(
                parts
                    .into_iter()
                    .filter(|it| it.0.kind() == kind && gives_value(it.0))
                    .map(|it| it.1),
            )
        };
        match node.kind() {
            Kind::Unary if node.has(Kind::Bang) => named("bool"),
            Kind::Block | Kind::Paren | Kind::Case | Kind::Unary => parts.pop()?.1,
            Kind::If if node.has(Kind::ElseKw) => branches(parts, Kind::Block),
            Kind::Switch => branches(parts, Kind::Case),
            Kind::This => self.frames.last()?.0.clone(),
            Kind::Jump if node.has(Kind::ReturnKw) => {
                self.frames.last_mut()?.1.push(parts.pop().and_then(|(_, value)| value));
                None
            }
            _ => None,
        }
    }

    fn function(&mut self, id: DeclId) {
        let Some(body) = self.pending.remove(&id).and_then(|function| function.body) else {
            return;
        };
        let this = self
            .resolver
            .model
            .decl(id)
            .signature
            .as_ref()
            .and_then(|it| named(it.receiver_type.as_ref()?));
        self.frames.push((this, Vec::new()));
        let last = Some(self.node(body))
            .filter(|_| body.nodes().last().is_none_or(|last| last.kind() != Kind::Jump));
        let returned = self.frames.pop().into_iter().flat_map(|(_, returned)| returned);
        self.types.declared.extend(common(returned.chain(last)).map(|result| (id, result)));
    }

    fn bind(&mut self, name: Option<Token<'a>>, value: Option<Type>) {
        if let Some((&id, value)) =
            name.and_then(|name| self.declarations.get(&name.range.start())).zip(value)
        {
            self.types.declared.insert(id, value.clone());
            self.variables.insert(id, value);
        }
    }

    /// The assignment may lie in a branch, so a second type makes a variable unknown.
    fn assign(&mut self, target: Node<'a>, value: Option<Type>) {
        if let Syntax::Property { name: Some(name), .. } = Syntax::of(target) {
            let receiver = self.types.receivers.get(&name.range.start());
            let record = receiver.filter(|it| it.name == "map").and_then(|it| it.record);
            let field = self.field(name.range, value);
            if let Some(record) = record {
                self.types.records[record].entry(name.text.into()).or_insert(field);
            }
        } else if let Some(&reference) =
            self.references.get(&target.range().start()).filter(|it| it.range == target.range())
        {
            for symbol in self
                .resolver
                .targets(reference)
                .into_iter()
                .filter(|symbol| symbol.file == self.resolver.file)
            {
                let before = self.variables.remove(&symbol.decl);
                self.variables.extend(
                    common([value.clone(), before].into_iter()).map(|value| (symbol.decl, value)),
                );
            }
        }
    }

    fn variable(&mut self, name: Token<'a>) -> Option<Type> {
        let symbol = *self.resolver.targets(self.references.get(&name.range.start())?).first()?;
        let value = match self.resolver.decl(symbol).namespace {
            Namespaces::FUNCTION => return named("Fn"),
            _ if symbol.file == self.resolver.file => self.variables.get(&symbol.decl).cloned(),
            _ => self.foreign(symbol),
        }?;
        self.types.used.insert(name.range.start(), value.clone());
        Some(value)
    }

    fn call(&mut self, name: Token<'a>, receiver: Option<Type>) -> Option<Type> {
        self.types
            .receivers
            .extend(receiver.clone().map(|receiver| (name.range.start(), receiver)));
        self.result(self.resolver.targets(self.references.get(&name.range.start())?), receiver)
    }

    fn result(&mut self, overloads: Symbols, receiver: Option<Type>) -> Option<Type> {
        let fitting = receiver
            .map(|receiver| receiver.fitting(self.resolver, overloads.clone()))
            .unwrap_or(overloads);
        let mut result = |symbol: Symbol| {
            if symbol.file != self.resolver.file {
                return self.foreign(symbol);
            }
            if self.frames.len() < DEEPEST_CALL {
                self.function(symbol.decl);
            }
            self.types.declared.get(&symbol.decl).cloned()
        };
        common(fitting.into_iter().map(&mut result)).filter(|result| result.name != "()")
    }

    /// Of the fields of another file's map, only the names and their own types are kept.
    fn foreign(&mut self, symbol: Symbol) -> Option<Type> {
        let db = self.resolver.db;
        if let Some(description) = file_model(db, symbol.file).descriptions.get(&symbol.decl) {
            return named(description.value_type.as_ref()?);
        }
        if let Some(known) = self.imported.get(&symbol) {
            return known.clone();
        }
        let theirs = self.follows_imports.then(|| own_types(db, symbol.file))?;
        let flat = |(name, field): (&Name, &Field)| {
            (
                name.clone(),
                Field {
                    key: field.key,
                    value: field.value.as_ref().and_then(|it| named(&it.name)),
                },
            )
        };
        let value = theirs.declared.get(&symbol.decl).and_then(|value| match value.record {
            Some(record) => {
                self.record(&value.name, theirs.records[record].iter().map(flat).collect())
            }
            None => named(&value.name),
        });
        self.imported.insert(symbol, value.clone());
        value
    }

    fn index(
        &mut self,
        container: Type,
        literal: Option<String>,
        key: Option<Type>,
    ) -> Option<Type> {
        match (container.name.as_str(), key.as_ref().map(|key| key.name.as_str())) {
            ("map", _) => self.field_of(&container, &literal?),
            ("string", Some("range" | "range=")) => Some(container),
            ("string" | "array" | "blob", _) => self.element(&container),
            _ => {
                let indexers = self.resolver.lookup(
                    self.resolver.file,
                    Place::start_of(ScopeId::ROOT),
                    Query::name(INDEXER, Namespaces::TYPE),
                );
                self.result(indexers.symbols(), Some(container))
            }
        }
    }

    fn element(&self, container: &Type) -> Option<Type> {
        match container.name.as_str() {
            "range" | "range=" | "blob" => named("int"),
            "string" => named("char"),
            _ => self.field_of(container, ELEMENT),
        }
    }

    fn field_of(&self, container: &Type, name: &str) -> Option<Type> {
        self.types.records[container.record?].get(name)?.value.clone()
    }

    fn field(&self, key: TextRange, value: Option<Type>) -> Field {
        Field { key: Location { file: self.resolver.file, range: key }, value }
    }

    fn record(&mut self, name: &str, fields: FxHashMap<Name, Field>) -> Option<Type> {
        self.types.records.push(fields);
        Some(Type { name: name.into(), record: Some(self.types.records.len() - 1) })
    }
}

fn literal(token: Token<'_>) -> Option<Type> {
    named(match token.kind {
        Kind::Int => "int",
        Kind::Float => "float",
        Kind::String => "string",
        Kind::Char => "char",
        _ => "bool",
    })
}

fn arithmetic(operator: &str, left: Option<Type>, right: Option<Type>) -> Option<Type> {
    let names = [&left, &right].map(|operand| operand.as_ref().map_or("", |it| it.name.as_str()));
    match (operator, names) {
        ("==" | "!=" | "<" | "<=" | ">" | ">=" | "&&" | "||" | "in" | "!in", _) => named("bool"),
        ("..", _) => named("range"),
        ("..=", _) => named("range="),
        ("+", ["array" | "map" | "blob", _]) => left,
        ("+", ["string", _] | [_, "string"] | ["char", "char"]) => named("string"),
        (_, ["int", "float"] | ["float", "int"]) => named("float"),
        ("??", _) | (_, ["int" | "float" | "bool", _]) => common([left, right].into_iter()),
        _ => None,
    }
}
