//! Statements.

use modlens_base::code::Code;
use modlens_semantics::model::{
    Decl, Demand, Finding, Flags, Namespaces, ScopeKind, Shape, Site, SpliceKind, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node, Syntax, Token};

use super::Lowering;

impl Lowering {
    pub(super) fn statements(&mut self, parent: Node<'_>) {
        for statement in parent.nodes() {
            self.statement(statement);
        }
    }

    fn statement(&mut self, node: Node<'_>) {
        if self.has_effect(node) {
            self.model.note_effect();
        }
        match Syntax::of(node) {
            Syntax::Variables { is_const, type_spec, value } => {
                self.variables(node, is_const, type_spec, value)
            }
            Syntax::Type { name, definition } => self.type_declaration(node, name, definition),
            Syntax::Subprogram { header, body } => self.subprogram(node, header, body),
            Syntax::Assignment { target, value, .. } => {
                self.written(target);
                self.expression(value);
            }
            Syntax::For { counter, range, step, body } => {
                self.expression(range);
                if let Some(step) = step {
                    self.expression(step);
                }
                self.block(counter, body);
            }
            // A call with no arguments needs no parentheses.
            Syntax::Variable(_) | Syntax::Member { .. } => {
                if let Shape::Reference(callee) = self.called(node) {
                    self.model.demand(Demand::Applied { subject: callee, arguments: Some(0) });
                }
            }
            _ => self.other_statement(node),
        }
    }

    fn has_effect(&self, statement: Node<'_>) -> bool {
        match statement.kind() {
            Kind::TypeDeclaration
            | Kind::Subprogram
            | Kind::Module
            | Kind::Imports
            | Kind::Include => false,
            Kind::Variables => self.calls_function(statement) || may_fail(statement),
            _ => true,
        }
    }

    fn other_statement(&mut self, node: Node<'_>) {
        match node.kind() {
            Kind::Module => self.module(node),
            Kind::Block => self.block(None, node),
            Kind::Handler => {
                for body in node.nodes() {
                    self.block(node.token(Kind::Name), body);
                }
            }
            Kind::Bind => {
                for binding in node.nodes() {
                    self.binding(binding);
                }
            }
            Kind::Imports | Kind::Inherit => {
                let loads_units = self.model.current() == self.root;
                self.imports(node, self.model.place(), loads_units);
            }
            Kind::Include => self.include(node),
            Kind::Exports => {
                let message = "`export` can stand only at the head of a module, monitor or class";
                self.model.report(Finding::new(Code::MisplacedExport, node.range(), message));
            }
            Kind::Transfer if matches!(node.keyword(), Kind::GetKw | Kind::ReadKw) => {
                self.input(node)
            }
            Kind::Error => self.model.splice(SpliceKind::Anything),
            Kind::If | Kind::Case | Kind::Arm | Kind::Loop | Kind::Command => {
                for part in node.nodes() {
                    if matches!(part.kind(), Kind::Block | Kind::Arm) {
                        self.statement(part);
                    } else {
                        self.expression(part);
                    }
                }
            }
            _ => {
                self.expression(node);
            }
        }
    }

    /// `get` and `read` write to their items.
    fn input(&mut self, node: Node<'_>) {
        for part in node.nodes() {
            let mut expressions = part.nodes();
            if part.kind() == Kind::TransferItem
                && let Some(target) = expressions.next()
            {
                self.written(target);
            }
            for width in expressions {
                self.expression(width);
            }
        }
    }

    /// Nothing in a block can be exported, so it is no part of the interface.
    fn block(&mut self, counter: Option<Token<'_>>, body: Node<'_>) {
        let scope = self.model.local_scope(ScopeKind::Block, self.model.place());
        self.within(scope, |this| {
            if let Some(name) = counter {
                let decl = Decl::new(name.text, SymbolKind::Constant, Namespaces::VALUE)
                    .with_flags(Flags::KEPT);
                this.declare_new(decl, Site::of_name(name.range));
            }
            this.statements(body);
        });
    }

    fn binding(&mut self, binding: Node<'_>) {
        let shape = self.optional_expression(binding.nodes().next());
        let Some(name) = binding.token(Kind::Name) else { return };
        let kind =
            if binding.has(Kind::VarKw) { SymbolKind::Variable } else { SymbolKind::Constant };
        let decl = Decl::new(name.text, kind, Namespaces::VALUE).with_shape(shape);
        self.declare_new(decl, Site::new(name.range, binding.range()));
    }

    fn include(&mut self, node: Node<'_>) {
        let Some((path, range)) = node.path() else { return };
        self.model.add_include(&path, range);
        self.model.splice(SpliceKind::File { path: path.as_str().into(), grants: Flags::empty() });
        self.model.note_hidden_uses();
        if !self.model.in_function() {
            self.includes.push(path);
        }
    }
}

/// Arithmetic can overflow, and a subscript can be out of range.
fn may_fail(declaration: Node<'_>) -> bool {
    let mut parts = declaration.descendants().filter_map(|element| element.into_node());
    parts.any(|part| matches!(part.kind(), Kind::Binary | Kind::Apply | Kind::Dereference))
}
