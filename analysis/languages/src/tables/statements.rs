//! Statements.

use modlens_semantics::model::{
    Access, Decl, DeclId, Flags, ForeignWrite, Namespaces, Qualifier, Site, SpliceKind, SymbolKind,
};
use modlens_syntax::tables::{Role, Syntax};
use modlens_syntax::{Node, Nodes, TextRange, Token};

use super::expressions::Key;
use super::tracking::{Held, Operand};
use super::{Declared, Lowering, ModuleReturn, TableLanguage, keyword_of};

impl<'a, L: TableLanguage> Lowering<'a, L> {
    pub(crate) fn statements(&mut self, statements: Nodes<'a, L::Kind>) {
        L::hoist(self, statements.clone());
        statements.for_each(|statement| self.node(statement));
    }

    /// A statement, or an expression whose value goes where we do not follow it.
    pub(crate) fn node(&mut self, node: Node<'a, L::Kind>) {
        match Syntax::of(node) {
            Syntax::Block(statements) => self.in_block(|this| this.statements(statements)),
            Syntax::Local { .. } | Syntax::LocalFunction { .. } => _ = self.declaration(node),
            Syntax::FunctionStatement { target, is_method, function } => {
                self.function_statement(node, target, is_method, function)
            }
            Syntax::Assignment { targets, values } => {
                let mut values: Vec<Operand> =
                    values.nodes().map(|value| self.operand(value)).collect();
                values.resize(targets.nodes().count(), Operand::default());
                targets
                    .nodes()
                    .zip(values)
                    .for_each(|(target, value)| self.assign(target, node.range(), value));
            }
            Syntax::Update { target, value, .. } => {
                self.model.note_effect();
                self.access(target, Access::Write);
                value.into_iter().for_each(|value| self.node(value));
            }
            Syntax::For { variables, values, body } => {
                values.nodes().for_each(|value| _ = self.operand(value));
                self.in_block(|this| {
                    for variable in variables.nodes() {
                        match variable.role() {
                            Role::Binding => this.bind_loop_variable(variable),
                            _ => _ = this.access(variable, Access::Write),
                        }
                    }
                    this.statements(body.nodes());
                });
            }
            Syntax::Return(values) if !self.model.in_function() => {
                let mut values = values.iter().flat_map(|values| values.nodes());
                let result = values.next().map(|value| self.operand(value)).unwrap_or_default();
                values.for_each(|value| self.node(value));
                self.returns.push(ModuleReturn { keyword: keyword_of(node), result });
            }
            _ => {
                let value = self.operand(node);
                self.escape(&value.held);
            }
        }
    }

    /// Lowers a node as nothing but its parts.
    pub(crate) fn parts(&mut self, node: Node<'a, L::Kind>) {
        for part in node.nodes() {
            self.node(part);
        }
    }

    /// An expression that is only looked at.
    pub(crate) fn inspect(&mut self, node: Node<'a, L::Kind>) {
        self.operand(node);
    }

    pub(super) fn other(&mut self, node: Node<'a, L::Kind>) {
        if node.role() == Role::Error {
            self.is_damaged |= self.at_top_level();
            self.model.splice(SpliceKind::Anything);
        } else if !L::lower_own(self, node) {
            node.nodes().for_each(|part| self.node(part));
        }
    }

    /// A `Local` or a `LocalFunction`. Returns what it declares.
    pub(crate) fn declaration(&mut self, node: Node<'a, L::Kind>) -> Vec<Declared<'a>> {
        let whole = self.outer_statement.take().unwrap_or(node.range());
        match Syntax::of(node) {
            Syntax::Local { is_const, bindings, values } => {
                let kind = if is_const { SymbolKind::Constant } else { SymbolKind::Variable };
                self.variables(whole, kind, bindings, values)
            }
            Syntax::LocalFunction { is_const, name, function } => {
                let id = self.local_function(name, whole, function);
                self.model.add_flags(id, if is_const { Flags::READONLY } else { Flags::empty() });
                vec![Declared { name: name.into(), id }]
            }
            _ => {
                self.node(node);
                Vec::new()
            }
        }
    }

    pub(crate) fn variables(
        &mut self,
        whole: TextRange,
        kind: SymbolKind,
        bindings: Nodes<'a, L::Kind>,
        values: Option<Node<'a, L::Kind>>,
    ) -> Vec<Declared<'a>> {
        let evaluate = |this: &mut Self| {
            values
                .iter()
                .flat_map(|values| values.nodes())
                .map(|value| this.operand(value))
                .collect()
        };
        let mut operands: Vec<Operand> = if L::SEES_ITSELF { Vec::new() } else { evaluate(self) };
        let declared: Vec<_> =
            bindings.filter_map(|binding| self.bind(binding, kind, Some(whole))).collect();
        if L::SEES_ITSELF {
            operands = evaluate(self);
        }
        self.valueless.extend(declared.iter().map(|it| it.id).filter(|_| values.is_none()));
        for (&Declared { id, .. }, value) in declared.iter().zip(operands) {
            if let (Held::Module(path), None) = (&value.held, value.variable) {
                self.model.make_alias(id, path.as_deref());
            }
            self.initialize(id, value);
        }
        declared
    }

    /// `statement` is the declaration that holds the binding, if it is one of its own.
    pub(super) fn bind(
        &mut self,
        binding: Node<'a, L::Kind>,
        kind: SymbolKind,
        statement: Option<TextRange>,
    ) -> Option<Declared<'a>> {
        let name = binding.name().filter(|_| binding.role() == Role::Binding)?;
        binding.nodes().for_each(|annotation| self.node(annotation));
        let site = Site::new(name.range, statement.unwrap_or(binding.range()));
        let id = self.model.declare(Decl::new(name.text, kind, Namespaces::VALUE), site);
        Some(Declared { name: name.into(), id })
    }

    fn bind_loop_variable(&mut self, binding: Node<'a, L::Kind>) {
        if let Some(Declared { id, .. }) = self.bind(binding, SymbolKind::Variable, None) {
            self.model.add_flags(id, Flags::KEPT);
        }
    }

    fn local_function(
        &mut self,
        name: Token<'a, L::Kind>,
        whole: TextRange,
        function: Node<'a, L::Kind>,
    ) -> DeclId {
        let id = self.model.declare(
            Decl::new(name.text, SymbolKind::Function, Namespaces::VALUE),
            Site::new(name.range, whole),
        );
        let value = self.function(function, None, false);
        self.initialize(id, value);
        id
    }

    fn function_statement(
        &mut self,
        node: Node<'a, L::Kind>,
        target: Node<'a, L::Kind>,
        is_method: bool,
        function: Node<'a, L::Kind>,
    ) {
        let whole = self.outer_statement.take().unwrap_or(node.range());
        match Syntax::of(target) {
            Syntax::Variable(name)
                if !self.language.has_globals()
                    && self.model.lookup(name.text, Namespaces::VALUE).is_none() =>
            {
                self.local_function(name, whole, function);
            }
            Syntax::Member { table, name } => {
                let table = self.operand(table);
                let value = self.function(function, Some(&table), is_method);
                self.assign_field(table, name.map(Key::of_name), whole, value);
            }
            _ => {
                let value = self.function(function, None, false);
                self.assign(target, whole, value);
            }
        }
    }

    fn assign(&mut self, target: Node<'a, L::Kind>, whole: TextRange, value: Operand) {
        match Syntax::of(target) {
            Syntax::Variable(name) => match self.model.lookup(name.text, Namespaces::VALUE) {
                None if self.language.has_globals() => {
                    self.model.note_effect();
                    let decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE)
                        .with_flags(Flags::KEPT);
                    let id =
                        self.model.declare_in(self.globals, decl, Site::new(name.range, whole));
                    self.escape(&value.held);
                    self.initialize(id, value);
                }
                variable => {
                    self.model.refer(
                        name.into(),
                        Qualifier::None,
                        Namespaces::VALUE,
                        Access::Write,
                    );
                    variable
                        .into_iter()
                        .for_each(|variable| self.reassign(variable, value.clone()));
                }
            },
            Syntax::Member { table, name } => {
                let table = self.operand(table);
                self.assign_field(table, name.map(Key::of_name), whole, value);
            }
            Syntax::Index { table, key } => {
                let (table, key) = (self.operand(table), self.key(key));
                self.assign_field(table, key, whole, value);
            }
            _ => self.node(target),
        }
    }

    fn assign_field(&mut self, table: Operand, key: Option<Key>, whole: TextRange, value: Operand) {
        let Some(key) = key else {
            self.fill(&table.held);
            return self.escape(&value.held);
        };
        match table.held {
            Held::Table(index) | Held::Receiver(index) => match self.field(index, &key.name) {
                None => return self.add_field(index, key.written(), whole, value),
                Some(field) => self.reassign(field, value),
            },
            Held::Module(_) | Held::Imported => {
                self.model.note_foreign_write(ForeignWrite::Member(key.name.clone()));
                self.escape(&value.held);
            }
            Held::Unknown => {
                self.model.note_effect();
                self.escape(&value.held);
            }
        }
        self.member(table, key, Access::Write);
    }
}
