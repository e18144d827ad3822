//! Expressions.

use modlens_semantics::model::{
    Access, Decl, Flags, Name, Namespaces, Qualifier, Receiver, ScopeKind, Shape, Signature, Site,
    SymbolKind, Written,
};
use modlens_syntax::tables::{self, Role, Syntax};
use modlens_syntax::{Node, Nodes, SyntaxKind, TextRange, TextSize, Token};

use super::tracking::{FunctionHeader, Held, Operand};
use super::{Declared, Lowering, TableLanguage};

/// Built-in functions that add nothing to a table that they are given.
const READERS: &[&str] = &[
    "print",
    "warn",
    "tostring",
    "type",
    "typeof",
    "typeid",
    "pairs",
    "ipairs",
    "next",
    "select",
    "rawget",
    "rawlen",
    "rawequal",
    "getmetatable",
    "table.isfrozen",
    "table.clone",
    "table.freeze",
    "table.dump",
    "table.print",
];

/// A key that is written out.
pub(super) struct Key {
    pub(super) name: Name,
    pub(super) range: TextRange,
}

impl Key {
    pub(super) fn of_name(token: Token<'_, impl SyntaxKind>) -> Key {
        Key { name: token.text.into(), range: token.range }
    }

    pub(super) fn written(&self) -> Written<'_> {
        Written { text: &self.name, range: self.range }
    }
}

impl<'a, L: TableLanguage> Lowering<'a, L> {
    /// An expression whose value the caller keeps track of.
    pub(super) fn operand(&mut self, node: Node<'a, L::Kind>) -> Operand {
        self.access(node, Access::Read)
    }

    pub(super) fn access(&mut self, node: Node<'a, L::Kind>, access: Access) -> Operand {
        match Syntax::of(node) {
            Syntax::Variable(name) => {
                let variable = self.model.lookup(name.text, Namespaces::VALUE);
                let reference =
                    self.model.refer(name.into(), Qualifier::None, Namespaces::VALUE, access);
                let held = variable.map(|variable| self.held_by(variable)).unwrap_or_default();
                return Operand {
                    shape: variable.map_or(reference, Shape::Decl),
                    held,
                    variable,
                    function: None,
                };
            }
            Syntax::Member { table, name } => {
                let table = self.operand(table);
                return name
                    .map(|name| self.member(table, Key::of_name(name), access))
                    .unwrap_or_default();
            }
            Syntax::Index { table, key } => {
                let (table, key) = (self.operand(table), self.key(key));
                return key.map(|key| self.member(table, key, access)).unwrap_or_default();
            }
            Syntax::Call { callee, arguments, .. } => return self.call(node, callee, arguments),
            Syntax::Table(fields) => return self.table(fields),
            Syntax::Function(_) => return self.function(node, None, false),
            _ => {}
        }
        let passes_operand_on =
            || node.tokens().any(|it| matches!(it.text, "and" | "or" | "&&" | "||"));
        match (node.role(), L::wrapped(node)) {
            (Role::Literal, _) => {}
            (Role::Unary | Role::Binary, _) if !passes_operand_on() => {
                node.nodes().for_each(|part| _ = self.operand(part))
            }
            (Role::Paren, _) => {
                return node
                    .nodes()
                    .next()
                    .map(|inner| self.access(inner, access))
                    .unwrap_or_default();
            }
            // A cast says that the value is more than it seems.
            (_, Some(inner)) => {
                let value = self.access(inner, access);
                node.nodes().skip(1).for_each(|part| self.node(part));
                return Operand { shape: value.shape.clone().or(Shape::Unknown), ..value };
            }
            _ => self.other(node),
        }
        Operand::default()
    }

    pub(super) fn member(&mut self, table: Operand, key: Key, access: Access) -> Operand {
        let held = match table.held {
            Held::Table(table) => {
                self.field(table, &key.name).map(|field| self.held_by(field)).unwrap_or_default()
            }
            Held::Module(_) | Held::Imported => Held::Imported,
            _ => Held::Unknown,
        };
        let shape = self.model.refer(
            key.written(),
            Qualifier::MemberOf(table.shape),
            Namespaces::VALUE,
            access,
        );
        Operand { shape, held, ..Operand::default() }
    }

    /// A string literal that spells its value; any other key is lowered as an expression.
    pub(super) fn key(&mut self, key: Node<'a, L::Kind>) -> Option<Key> {
        let Some(name) =
            key.string().filter(|name| name.len() + 2 == usize::from(key.range().len()))
        else {
            self.node(key);
            return None;
        };
        Some(Key {
            range: TextRange::at(key.range().start() + TextSize::new(1), TextSize::of(&name)),
            name: name.into(),
        })
    }

    fn table(&mut self, fields: Nodes<'a, L::Kind>) -> Operand {
        let table = self.new_table();
        let Held::Table(index) = table.held else { return table };
        for field in fields {
            let Syntax::Field { key, value } = Syntax::of(field) else { continue };
            let key = match key {
                tables::Key::Name(name) => Some(Key::of_name(name)),
                tables::Key::Computed(key) => self.key(key).or_else(|| {
                    self.escape(&table.held);
                    None
                }),
                tables::Key::Position => None,
            };
            let Some(key) = key else {
                self.node(value);
                continue;
            };
            let value = if value.role() == Role::Function {
                self.function(value, Some(&table), false)
            } else {
                self.operand(value)
            };
            self.add_field(index, key.written(), field.range(), value);
        }
        table
    }

    /// `owner` is the table that it is stored in.
    pub(super) fn function(
        &mut self,
        node: Node<'a, L::Kind>,
        owner: Option<&Operand>,
        is_method: bool,
    ) -> Operand {
        let scope = self.model.local_scope(ScopeKind::Block, self.model.place());
        let outer = self.model.switch_to(scope);
        let receiver = match owner {
            Some(&Operand { held: Held::Table(table), ref shape, .. }) => {
                Operand { shape: shape.clone(), held: Held::Receiver(table), ..Operand::default() }
            }
            _ => Operand::default(),
        };
        let mut parameters: Vec<Name> = Vec::new();
        if is_method {
            let decl = Decl::new("self", SymbolKind::Parameter, Namespaces::VALUE)
                .with_flags(Flags::IMPLICIT);
            let id = self.model.declare(decl, Site::default());
            self.initialize(id, receiver.clone());
        }
        let (mut variadic, mut header_end) = (false, node.range().start());
        for part in node.nodes() {
            if part.role() == Role::Block {
                self.statements(part.nodes());
                continue;
            }
            header_end = part.range().end();
            if part.role() != Role::Parameters {
                self.node(part);
                continue;
            }
            variadic = part.tokens().any(|token| token.text == "...");
            for parameter in part.nodes() {
                match self.bind(parameter, SymbolKind::Parameter, None) {
                    Some(Declared { name, id }) if name.text == "self" && parameters.is_empty() => {
                        self.initialize(id, receiver.clone())
                    }
                    Some(_) => {}
                    None => self.node(parameter),
                }
                parameters
                    .extend((parameter.role() == Role::Binding).then(|| parameter.text().into()));
            }
        }
        self.model.switch_to(outer);
        let receiver = if is_method { Receiver::HiddenParameter } else { Receiver::FirstArgument };
        let signature =
            Signature { parameters: parameters.into(), variadic, receiver, ..Signature::default() };
        Operand {
            function: Some(FunctionHeader { signature, end: header_end }),
            ..Operand::default()
        }
    }

    fn call(
        &mut self,
        call: Node<'a, L::Kind>,
        callee: Node<'a, L::Kind>,
        arguments: Node<'a, L::Kind>,
    ) -> Operand {
        let built_in = self.built_in_name(callee).unwrap_or_default();
        if !matches!(built_in.as_str(), "table.freeze" | "setmetatable") && built_in != L::IMPORT {
            self.model.note_effect();
        }
        self.access(callee, Access::Call(None));
        call.nodes()
            .skip(1)
            .filter(|part| part.role() != Role::Arguments)
            .for_each(|part| self.node(part));
        let mut values: Vec<Operand> =
            arguments.nodes().map(|argument| self.operand(argument)).collect();
        let filled = match built_in.as_str() {
            "setmetatable" => 1,
            name if READERS.contains(&name) => 0,
            _ => values.len(),
        };
        values.iter().take(filled).for_each(|value| self.fill(&value.held));
        match (built_in.as_str(), arguments.nodes().next()) {
            (name, Some(path)) if name == L::IMPORT => self.import(path),
            ("table.freeze" | "setmetatable", Some(_)) => {
                if let (Held::Table(table), "table.freeze") = (&values[0].held, built_in.as_str()) {
                    self.tables[*table].is_frozen = true;
                }
                // An object has the methods of its class.
                let class = values.get(1).map_or(Shape::Unknown, |class| class.shape.clone());
                let table = values.swap_remove(0);
                let shape = if class == Shape::Unknown {
                    table.shape
                } else {
                    table.shape.or(class).or(Shape::Unknown)
                };
                Operand { shape, held: table.held, ..Operand::default() }
            }
            _ => Operand::default(),
        }
    }

    fn import(&mut self, path: Node<'a, L::Kind>) -> Operand {
        let Some(literal) = path.string() else {
            self.model.note_effect();
            return Operand { held: Held::Module(None), ..Operand::default() };
        };
        self.model.add_import(&literal, path.range(), None);
        Operand {
            shape: Shape::import(&literal),
            held: Held::Module(Some(literal.into())),
            ..Operand::default()
        }
    }

    /// `f` or `library.f`, unless the file has given that name a meaning of its own.
    fn built_in_name(&self, callee: Node<'a, L::Kind>) -> Option<String> {
        let (root, member) = match Syntax::of(callee) {
            Syntax::Member { table, name } => (table, name),
            _ => (callee, None),
        };
        let Syntax::Variable(root) = Syntax::of(root) else { return None };
        let own = self.model.lookup(root.text, Namespaces::VALUE).map(|id| self.held_by(id));
        if own.is_some_and(|held| held != Held::Module(Some(root.text.into()))) {
            return None;
        }
        Some(member.map_or(root.text.to_owned(), |member| format!("{}.{}", root.text, member.text)))
    }
}
