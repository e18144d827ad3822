//! Statements.

use modlens_semantics::model::{
    Access, Decl, DeclId, Flags, ForeignWrite, Namespaces, Qualifier, Site, SpliceKind, SymbolKind,
    Written,
};
use modlens_syntax::tables::{Role, Syntax};
use modlens_syntax::{Node, Nodes, TextRange, Token};

use super::expressions::Key;
use super::functions::Owner;
use super::tracking::{Held, Operand};
use super::{Declared, Lowering, ModuleReturn, TableLanguage, keyword_of};

impl<'a, L: TableLanguage> Lowering<'a, L> {
    pub(crate) fn statements(&mut self, statements: Nodes<'a, L::Kind>) {
        L::hoist(self, statements.clone());
        for statement in statements {
            if statement.role() == Role::Call {
                self.call_statement(statement);
            } else {
                self.node(statement);
            }
        }
    }

    /// A statement, or an expression whose value goes where we do not follow it.
    pub(crate) fn node(&mut self, node: Node<'a, L::Kind>) {
        match Syntax::of(node) {
            Syntax::Block(statements) => self.in_block(|this| this.statements(statements)),
            Syntax::Local { .. } | Syntax::LocalFunction { .. } => {
                self.declaration(node);
            }
            Syntax::FunctionStatement { target, is_method, function } => {
                self.function_statement(node, target, is_method, function)
            }
            Syntax::Assignment { targets, values } => self.assignment(node, targets, values),
            Syntax::Update { target, value, .. } => {
                self.model.note_effect();
                self.access(target, Access::Write);
                if let Some(value) = value {
                    self.node(value);
                }
            }
            Syntax::For { variables, values, body } => self.for_loop(variables, values, body),
            Syntax::Return(values) if !self.model.in_function() => self.module_return(node, values),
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
        let value = self.operand(node);
        self.follow(&value);
    }

    /// A node that the shared view has no case for.
    pub(super) fn other(&mut self, node: Node<'a, L::Kind>) {
        if L::is_effect(node.kind()) {
            self.model.note_effect();
        }
        if node.role() == Role::Error {
            self.is_damaged |= self.at_top_level();
            self.model.splice(SpliceKind::Anything);
        } else if !L::lower_own(self, node) {
            self.parts(node);
        }
    }

    /// Its results go nowhere.
    fn call_statement(&mut self, call: Node<'a, L::Kind>) {
        let result = self.operand(call);
        self.escape(&result.held);
        self.follow(&result);
    }

    fn for_loop(
        &mut self,
        variables: Node<'a, L::Kind>,
        values: Node<'a, L::Kind>,
        body: Node<'a, L::Kind>,
    ) {
        self.model.note_effect();
        self.operands(values);
        self.in_block(|this| {
            for variable in variables.nodes() {
                if variable.role() == Role::Binding {
                    this.bind_loop_variable(variable);
                } else {
                    this.access(variable, Access::Write);
                }
            }
            this.statements(body.nodes());
        });
    }

    /// The first value is the module's result.
    fn module_return(&mut self, node: Node<'a, L::Kind>, values: Option<Node<'a, L::Kind>>) {
        let mut values = values.iter().flat_map(|values| values.nodes());
        let result = match values.next() {
            Some(first) => self.operand(first),
            None => Operand::default(),
        };
        for value in values {
            self.node(value);
        }
        self.returns.push(ModuleReturn { keyword: keyword_of(node), result });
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
                if is_const {
                    self.model.add_flags(id, Flags::READONLY);
                }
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
        let mut operands = Vec::new();
        if !L::SEES_ITSELF
            && let Some(values) = values
        {
            operands = self.operands(values);
        }
        let declared: Vec<Declared<'a>> =
            bindings.filter_map(|binding| self.bind(binding, kind, Some(whole))).collect();
        if L::SEES_ITSELF
            && let Some(values) = values
        {
            operands = self.operands(values);
        }
        if values.is_none() {
            self.valueless.extend(declared.iter().map(|variable| variable.id));
        }
        for (&Declared { id, .. }, value) in declared.iter().zip(operands) {
            if let Held::Module(path) = &value.held
                && value.variable.is_none()
            {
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
        if binding.role() != Role::Binding {
            return None;
        }
        let name = binding.name()?;
        // Its type annotation.
        self.parts(binding);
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
        let decl = Decl::new(name.text, SymbolKind::Function, Namespaces::VALUE);
        let id = self.model.declare(decl, Site::new(name.range, whole));
        let value = self.function(function, Owner::None);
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
                let owner =
                    if is_method { Owner::MethodOf(&table) } else { Owner::FieldOf(&table) };
                let value = self.function(function, owner);
                self.assign_field(table, name.map(Key::of_name), whole, value);
            }
            _ => {
                let value = self.function(function, Owner::None);
                self.assign(target, whole, value);
            }
        }
    }

    fn assignment(
        &mut self,
        node: Node<'a, L::Kind>,
        targets: Node<'a, L::Kind>,
        values: Node<'a, L::Kind>,
    ) {
        let mut operands = self.operands(values).into_iter();
        for target in targets.nodes() {
            let value = operands.next().unwrap_or_default();
            self.assign(target, node.range(), value);
        }
    }

    fn assign(&mut self, target: Node<'a, L::Kind>, whole: TextRange, value: Operand) {
        match Syntax::of(target) {
            Syntax::Variable(name) => self.assign_variable(name.into(), whole, value),
            Syntax::Member { table, name } => {
                let table = self.operand(table);
                self.assign_field(table, name.map(Key::of_name), whole, value);
            }
            Syntax::Index { table, key } => {
                let table = self.operand(table);
                let key = self.key(key);
                self.assign_field(table, key, whole, value);
            }
            _ => self.node(target),
        }
    }

    fn assign_variable(&mut self, name: Written<'_>, whole: TextRange, value: Operand) {
        let variable = self.model.lookup(name.text, Namespaces::VALUE);
        if variable.is_none() && self.language.has_globals() {
            return self.declare_global(name, whole, value);
        }
        self.model.refer(name, Qualifier::None, Namespaces::VALUE, Access::Write);
        if let Some(variable) = variable {
            self.reassign(variable, value);
        }
    }

    fn declare_global(&mut self, name: Written<'_>, whole: TextRange, value: Operand) {
        self.model.note_effect();
        let decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE)
            .with_flags(Flags::KEPT | Flags::LEAKS | Flags::SHARED);
        let id = self.model.declare_in(self.globals, decl, Site::new(name.range, whole));
        self.escape(&value.held);
        self.initialize(id, value);
    }

    fn assign_field(&mut self, table: Operand, key: Option<Key>, whole: TextRange, value: Operand) {
        let Some(key) = key else {
            self.fill(&table.held);
            return self.escape(&value.held);
        };
        self.follow(&table);
        if matches!(table.held, Held::Table(index) if self.tables[index].is_frozen) {
            self.model.note_effect();
        }
        match table.held {
            Held::Table(index) | Held::Receiver(index) => match self.field(index, &key.name) {
                None => return self.add_field(index, key.written(), whole, value),
                Some(field) => self.reassign(field, value),
            },
            Held::Module(_) | Held::Imported => {
                self.model.note_foreign_write(ForeignWrite::Member(key.name.clone()));
                self.escape(&value.held);
            }
            Held::Globals if self.model.lookup(&key.name, Namespaces::VALUE).is_none() => {
                return self.declare_global(key.written(), whole, value);
            }
            Held::Globals | Held::Unknown => {
                self.model.note_effect();
                self.escape(&value.held);
            }
        }
        let is_own = matches!(table.held, Held::Table(_) | Held::Receiver(_));
        let range = key.range;
        let field = self.member(table, key, Access::Write);
        if !is_own {
            self.note_replaced(field.shape, range);
        }
    }
}
