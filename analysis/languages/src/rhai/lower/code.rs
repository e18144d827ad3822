//! Statements and expressions.

use modlens_semantics::model::{
    Access, Decl, DeclId, Flags, Namespaces, Qualifier, ScopeKind, Shape, Site, SpliceKind,
    SymbolKind, Written,
};
use modlens_syntax::rhai::{self, Kind, Node, Syntax, Token};
use modlens_syntax::{TextRange, TextSize};

use super::Lowering;

impl<'a> Lowering<'a> {
    pub(super) fn node(&mut self, node: Node<'a>) {
        if matches!(
            node.kind(),
            Kind::Call
                | Kind::MethodCall
                | Kind::Assignment
                | Kind::Jump
                | Kind::Loop
                | Kind::Custom
                | Kind::RawCustom
        ) {
            self.model.note_effect();
        }
        match Syntax::of(node) {
            Syntax::Function(function) => self.function(function, node.range()),
            Syntax::Let { .. } => _ = self.variable(node, node.range()),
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
            Syntax::Closure { parameters, body } => {
                let (scope, used_this) =
                    (self.model.local_scope(ScopeKind::Block, self.model.place()), self.uses_this);
                self.within(scope, |this| this.parameters_and_body(Some(parameters), Some(body)));
                self.uses_this = used_this;
            }
            Syntax::Path => self.path(node, Access::Read),
            Syntax::Call { callee, lends_scope, arguments } => {
                self.call(callee, lends_scope, arguments)
            }
            Syntax::MethodCall { receiver, name, arguments } => {
                self.node(receiver);
                let (namespaces, access) =
                    (Namespaces::FUNCTION | Namespaces::METHOD, call_access(arguments));
                self.model.refer(name.into(), Qualifier::Receiver, namespaces, access);
                self.node(arguments);
            }
            Syntax::Property { receiver, name } => {
                self.node(receiver);
                self.property(name);
            }
            _ => match node.kind() {
                Kind::This => self.uses_this = true,
                // What the host's syntax declares and uses, only the host knows.
                Kind::CustomName => node.names().for_each(|name| self.custom_name(name)),
                Kind::Error | Kind::RawCustom => {
                    self.model.note_hidden_uses();
                    self.is_damaged |= self.at_top_level();
                    self.model.splice(SpliceKind::Anything);
                }
                _ => node.nodes().for_each(|part| self.node(part)),
            },
        }
    }

    fn custom_name(&mut self, name: Token<'a>) {
        if self.model.lookup(name.text, Namespaces::VALUE | Namespaces::FUNCTION).is_some() {
            self.model.refer(
                name.into(),
                Qualifier::None,
                Namespaces::VALUE | Namespaces::FUNCTION,
                Access::Guess,
            );
            return;
        }
        self.is_damaged |= self.at_top_level();
        self.model.note_hidden_uses();
        self.model.declare(
            Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE),
            Site::of_name(name.range),
        );
    }

    /// Most blocks declare nothing, and get no scope.
    fn block(&mut self, statements: impl Iterator<Item = Node<'a>> + Clone) {
        let declares = |node: Node<'_>| {
            matches!(
                node.kind(),
                Kind::Let | Kind::Import | Kind::Error | Kind::Custom | Kind::RawCustom
            )
        };
        if self.at_top_level() || statements.clone().any(declares) {
            self.in_block(|this| statements.for_each(|statement| this.node(statement)));
        } else {
            statements.for_each(|statement| self.node(statement));
        }
    }

    pub(super) fn variable(&mut self, node: Node<'a>, whole: TextRange) -> Option<DeclId> {
        let Syntax::Let { is_const, name, value } = Syntax::of(node) else { return None };
        value.into_iter().for_each(|value| self.node(value));
        let (name, kind) =
            (name?, if is_const { SymbolKind::Constant } else { SymbolKind::Variable });
        let site = Site {
            header_end: if is_const { whole.end() } else { name.range.end() },
            ..Site::new(name.range, whole)
        };
        Some(self.model.declare(Decl::new(name.text, kind, Namespaces::VALUE), site))
    }

    /// The grammar demands these names, so none is called unused.
    fn with_variables(&mut self, names: impl Iterator<Item = Token<'a>>, body: Node<'a>) {
        self.in_block(|this| {
            for name in names {
                let decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE)
                    .with_flags(Flags::KEPT);
                this.model.declare(decl, Site::of_name(name.range));
            }
            this.node(body);
        });
    }

    fn import(&mut self, node: Node<'a>, path: Node<'a>, alias: Option<Token<'a>>) {
        self.node(path);
        let literal = path.as_string();
        let alias = alias.map(|alias| {
            let mut decl = Decl::new(alias.text, SymbolKind::Module, Namespaces::MODULE)
                .with_flags(Flags::IMPORT | Flags::PERVASIVE)
                .with_shape(literal.as_deref().map_or(Shape::Unknown, Shape::import));
            // The body that imports an alias twice keeps the first module; everyone else gets the last.
            let earlier = self.model.lookup(alias.text, Namespaces::MODULE);
            if let Some(earlier) =
                earlier.filter(|earlier| earlier.is_local() == self.model.in_function())
            {
                self.model.add_flags(earlier, Flags::KEPT);
                decl.shape = decl.shape.or(Shape::Decl(earlier));
            }
            let id = self.model.declare(decl, Site::new(alias.range, node.range()));
            self.inner_aliases.extend((!self.at_top_level()).then_some(id));
            id
        });
        if let Some(literal) = literal {
            self.model.add_import(&literal, path.range(), alias);
        } else {
            self.model.note_effect();
        }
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

    fn path(&mut self, path: Node<'a>, access: Access) {
        let mut qualifier = Qualifier::None;
        let mut tokens = path.tokens();
        while let Some(name) = tokens.next().filter(|token| token.kind == Kind::Name) {
            let (namespaces, access) = match access {
                _ if tokens.next().is_some() => (Namespaces::MODULE, Access::Qualify),
                Access::Call(_) => (Namespaces::FUNCTION, access),
                // A function's bare name is a pointer to it.
                Access::Read if qualifier == Qualifier::None => {
                    (Namespaces::VALUE | Namespaces::FUNCTION, access)
                }
                _ => (Namespaces::VALUE, access),
            };
            qualifier =
                Qualifier::MemberOf(self.model.refer(name.into(), qualifier, namespaces, access));
        }
    }

    fn call(&mut self, callee: Node<'a>, lends_scope: bool, arguments: Node<'a>) {
        self.path(callee, call_access(arguments));
        self.node(arguments);
        let Some(name) = callee.names().next().filter(|name| name.range == callee.range()) else {
            return;
        };
        if lends_scope {
            self.lent_scope.insert(name.text);
            self.model.note_hidden_uses();
        }
        match name.text {
            "eval" => {
                self.model.splice(SpliceKind::Anything);
                self.model.note_hidden_uses();
            }
            "Fn" => self.function_pointer(arguments),
            _ => {}
        }
    }

    /// `Fn("name")`
    fn function_pointer(&mut self, arguments: Node<'a>) {
        let Some(literal) = arguments.nodes().next() else { return };
        let Some(name) = literal.as_string().filter(|name| rhai::is_name(name)) else { return };
        let range = TextRange::at(literal.range().start() + TextSize::new(1), TextSize::of(&name));
        // With an escape in it, the literal does not spell the name.
        if usize::from(literal.range().len()) == name.len() + 2 {
            self.model.refer(
                Written { text: &name, range },
                Qualifier::None,
                Namespaces::FUNCTION,
                Access::Guess,
            );
        }
    }
}

/// Until the `)` is typed, the number of arguments says nothing.
fn call_access(arguments: Node<'_>) -> Access {
    let count = arguments.nodes().try_fold(0u16, |count, it| {
        count.checked_add(1).filter(|_| !matches!(it.kind(), Kind::Error | Kind::Missing))
    });
    Access::Call(count.filter(|_| arguments.has(Kind::RParen)))
}
