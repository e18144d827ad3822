//! Statements and expressions.

use modlens_semantics::model::{
    Access, Decl, DeclId, Flags, Namespaces, Qualifier, ScopeKind, Shape, Site, SpliceKind,
    SymbolKind,
};
use modlens_syntax::TextRange;
use modlens_syntax::rhai::{Kind, Node, Syntax, Token};

use super::Lowering;
use super::calls::CALLABLE;
use crate::arithmetic;

impl<'a> Lowering<'a> {
    pub(super) fn node(&mut self, node: Node<'a>) {
        if !self.model.in_function() && !is_harmless(node) {
            self.model.note_effect();
        }
        match Syntax::of(node) {
            Syntax::Function(function) => self.function(function, node.range()),
            Syntax::Let { .. } => {
                self.variable(node, node.range());
            }
            Syntax::Export(items) => self.export(node, items),
            Syntax::Import { path, alias } => self.import(node, path, alias),
            Syntax::Assignment { target, value } => {
                self.assigned(target);
                self.node(value);
            }
            Syntax::Block(statements) => self.block(statements),
            Syntax::For { items, body } => {
                self.node(items);
                self.with_variables(node.names(), body);
            }
            Syntax::Try { body, error, handler } => {
                self.node(body);
                self.with_variables(error.into_iter(), handler);
            }
            Syntax::Closure { parameters, body } => self.closure(parameters, body),
            Syntax::Path => self.path(node, Access::Read),
            Syntax::Call { callee, lends_scope, arguments } => {
                self.call(callee, lends_scope, arguments);
            }
            Syntax::MethodCall { receiver, name, arguments } => {
                self.method_call(receiver, name, arguments);
            }
            Syntax::Binary { operator, .. } => {
                self.nodes(node.nodes());
                self.operator(operator);
            }
            Syntax::Property { receiver, name } => {
                self.node(receiver);
                self.property(name);
            }
            _ => match node.kind() {
                Kind::This => self.uses_this = true,
                Kind::CustomName => {
                    for name in node.names() {
                        self.custom_name(name);
                    }
                }
                Kind::Error | Kind::RawCustom => {
                    self.note_not_understood();
                    self.model.splice(SpliceKind::Anything);
                }
                _ => self.nodes(node.nodes()),
            },
        }
    }

    pub(super) fn nodes(&mut self, nodes: impl Iterator<Item = Node<'a>>) {
        for node in nodes {
            self.node(node);
        }
    }

    fn closure(&mut self, parameters: Node<'a>, body: Node<'a>) {
        let scope = self.model.local_scope(ScopeKind::Block, self.model.place());
        let outer_uses_this = self.uses_this;
        let outer_start = self.closure_start.replace(parameters.range().start());
        self.within(scope, |this| this.parameters_and_body(Some(parameters), Some(body)));
        self.closure_start = outer_start;
        self.uses_this = outer_uses_this;
    }

    /// A closure does not capture a variable if a function of that name is defined above it.
    fn is_hidden_from_closure(&self, name: &str) -> bool {
        let Some(closure_start) = self.closure_start else { return false };
        if self.model.declared_in(self.functions, name, CALLABLE).next().is_none() {
            return false;
        }
        let variable = self.model.lookup(name, Namespaces::VALUE);
        variable.is_some_and(|id| self.model.site(id).name.start() < closure_start)
    }

    /// What the host's syntax declares and uses, only the host knows.
    fn custom_name(&mut self, name: Token<'a>) {
        let namespaces = Namespaces::VALUE | Namespaces::FUNCTION;
        if self.model.lookup(name.text, namespaces).is_some() {
            self.model.refer(name.into(), Qualifier::None, namespaces, Access::Guess);
            return;
        }
        self.note_not_understood();
        let decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE);
        self.model.declare(decl, Site::of_name(name.range));
    }

    fn note_not_understood(&mut self) {
        self.model.note_hidden_uses();
        self.is_damaged |= self.at_top_level();
    }

    /// Most blocks declare nothing, and get no scope.
    fn block(&mut self, statements: impl Iterator<Item = Node<'a>> + Clone) {
        if self.at_top_level() || statements.clone().any(|it| may_declare(it.kind())) {
            self.in_block(|this| this.nodes(statements));
        } else {
            self.nodes(statements);
        }
    }

    pub(super) fn variable(&mut self, node: Node<'a>, whole: TextRange) -> Option<DeclId> {
        let Syntax::Let { is_const, name, value } = Syntax::of(node) else { return None };
        if let Some(value) = value {
            self.node(value);
        }
        let name = name?;
        let kind = if is_const { SymbolKind::Constant } else { SymbolKind::Variable };
        let header_end = if is_const { whole.end() } else { name.range.end() };
        let site = Site { name: name.range, whole, header_end };
        Some(self.declare_variable(Decl::new(name.text, kind, Namespaces::VALUE), site))
    }

    /// The grammar demands these names, so none is called unused.
    fn with_variables(&mut self, names: impl Iterator<Item = Token<'a>>, body: Node<'a>) {
        self.in_block(|this| {
            for name in names {
                let decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE)
                    .with_flags(Flags::KEPT);
                this.declare_variable(decl, Site::of_name(name.range));
            }
            this.node(body);
        });
    }

    fn import(&mut self, node: Node<'a>, path: Node<'a>, alias: Option<Token<'a>>) {
        self.node(path);
        // A module's top level runs in its importer's scope.
        self.leak_variables();
        let literal = path.as_string();
        let alias = alias.map(|alias| self.declare_alias(alias, literal.as_deref(), node.range()));
        if let Some(literal) = literal {
            self.model.add_import(&literal, path.range(), alias);
        } else {
            self.model.add_computed_import(path.range());
        }
    }

    fn declare_alias(&mut self, alias: Token<'a>, path: Option<&str>, whole: TextRange) -> DeclId {
        let mut shape = path.map_or(Shape::Unknown, Shape::import);
        // The body that imports an alias twice keeps the first module; everyone else gets the last.
        if let Some(earlier) = self.model.lookup(alias.text, Namespaces::MODULE)
            && earlier.is_local() == self.model.in_function()
        {
            self.model.add_flags(earlier, Flags::KEPT);
            shape = shape.or(Shape::Decl(earlier));
        }
        let decl = Decl::new(alias.text, SymbolKind::Module, Namespaces::MODULE)
            .with_flags(Flags::IMPORT | Flags::PERVASIVE | Flags::LEAKS)
            .with_shape(shape);
        let id = self.model.declare(decl, Site::new(alias.range, whole));
        if !self.at_top_level() {
            self.inner_aliases.push(id);
        }
        id
    }

    /// Constants and exports protect their parts too.
    fn assigned(&mut self, target: Node<'a>) {
        match Syntax::of(target.without_parens()) {
            Syntax::Path => self.path(target.without_parens(), Access::Write),
            Syntax::Property { receiver, name } => {
                self.assigned(receiver);
                self.property(name);
            }
            Syntax::Index { container, index } => {
                self.assigned(container);
                self.node(index);
            }
            _ => self.node(target),
        }
    }

    fn property(&mut self, name: Option<Token<'a>>) {
        if let Some(name) = name {
            self.model.refer(name.into(), Qualifier::Receiver, Namespaces::PROPERTY, Access::Guess);
        }
    }

    pub(super) fn path(&mut self, path: Node<'a>, access: Access) {
        let mut qualifier = Qualifier::None;
        let mut tokens = path.tokens();
        while let Some(name) = tokens.next()
            && name.kind == Kind::Name
        {
            let has_separator = tokens.next().is_some();
            let access = if has_separator { Access::Qualify } else { access };
            let namespaces = match access {
                Access::Qualify => Namespaces::MODULE,
                Access::Call(_) => Namespaces::FUNCTION,
                _ if qualifier == Qualifier::None && self.is_hidden_from_closure(name.text) => {
                    CALLABLE
                }
                // A function's bare name is a pointer to it.
                Access::Read if qualifier == Qualifier::None => {
                    Namespaces::VALUE | Namespaces::FUNCTION
                }
                _ => Namespaces::VALUE,
            };
            let shape = self.model.refer(name.into(), qualifier, namespaces, access);
            qualifier = Qualifier::MemberOf(shape);
        }
    }
}

/// Whether running it, its parts aside, can neither fail nor be noticed.
fn is_harmless(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Function | Kind::Let | Kind::Export | Kind::Import | Kind::Block => true,
        Kind::Literal | Kind::Unit | Kind::Array | Kind::Map | Kind::Field => true,
        Kind::Path | Kind::Paren => true,
        Kind::Unary | Kind::Binary => arithmetic::cannot_fail(node),
        _ => false,
    }
}

fn may_declare(statement: Kind) -> bool {
    matches!(statement, Kind::Let | Kind::Import | Kind::Error | Kind::Custom | Kind::RawCustom)
}
