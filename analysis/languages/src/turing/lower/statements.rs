//! Statements.

use modlens_base::code::Code;
use modlens_semantics::model::{
    Decl, Demand, Finding, Flags, Namespaces, ScopeKind, Shape, Site, SpliceKind, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node, Syntax, Token};

use super::Lowering;

impl Lowering {
    pub(super) fn statement(&mut self, node: Node<'_>) {
        let only_declares = matches!(
            node.kind(),
            Kind::TypeDeclaration | Kind::Subprogram | Kind::Module | Kind::Imports | Kind::Include
        );
        if !only_declares && (node.kind() != Kind::Variables || self.calls_function(node)) {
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
                [range].into_iter().chain(step).for_each(|bound| _ = self.expression(bound));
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

    fn other_statement(&mut self, node: Node<'_>) {
        match node.kind() {
            Kind::Module => self.module(node),
            Kind::Block => self.block(None, node),
            Kind::Handler => node.nodes().for_each(|body| self.block(node.token(Kind::Name), body)),
            Kind::Bind => node.nodes().for_each(|binding| self.binding(binding)),
            Kind::Imports | Kind::Inherit => {
                self.imports(node, self.model.place(), self.model.current() == self.root)
            }
            Kind::Include => self.include(node),
            Kind::Exports => {
                let message = "`export` can stand only at the head of a module, monitor or class";
                self.model.report(Finding::new(Code::MisplacedExport, node.range(), message));
            }
            Kind::Transfer if matches!(node.keyword(), Kind::GetKw | Kind::ReadKw) => {
                for part in node.nodes() {
                    let mut expressions = part.nodes();
                    if part.kind() == Kind::TransferItem {
                        expressions.next().into_iter().for_each(|target| self.written(target));
                    }
                    expressions.for_each(|width| _ = self.expression(width));
                }
            }
            Kind::Error => self.model.splice(SpliceKind::Anything),
            Kind::If | Kind::Case | Kind::Arm | Kind::Loop | Kind::Command => {
                for part in node.nodes() {
                    if matches!(part.kind(), Kind::Block | Kind::Arm) {
                        self.statement(part)
                    } else {
                        _ = self.expression(part)
                    }
                }
            }
            _ => _ = self.expression(node),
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
            body.nodes().for_each(|statement| this.statement(statement));
        });
    }

    fn binding(&mut self, binding: Node<'_>) {
        let shape =
            binding.nodes().next().map(|target| self.expression(target)).unwrap_or_default();
        if let Some(name) = binding.token(Kind::Name) {
            let kind =
                if binding.has(Kind::VarKw) { SymbolKind::Variable } else { SymbolKind::Constant };
            self.declare_new(
                Decl::new(name.text, kind, Namespaces::VALUE).with_shape(shape),
                Site::new(name.range, binding.range()),
            );
        }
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
