//! Function literals: their parameters, and what their `self` stands for.

use modlens_semantics::model::{
    Decl, Flags, Name, Namespaces, Receiver, ScopeKind, Signature, Site, SymbolKind,
};
use modlens_syntax::Node;
use modlens_syntax::tables::Role;

use super::tracking::{FunctionHeader, Held, Operand};
use super::{Declared, Lowering, TableLanguage};

/// The table that a function is stored in.
#[derive(Clone, Copy)]
pub(super) enum Owner<'a> {
    None,
    FieldOf(&'a Operand),
    /// `function table:name()`, whose `self` is not written.
    MethodOf(&'a Operand),
}

impl Owner<'_> {
    /// What is known of the function's `self`.
    fn self_operand(self) -> Operand {
        let (Owner::FieldOf(table) | Owner::MethodOf(table)) = self else {
            return Operand::default();
        };
        let Held::Table(index) = table.held else { return Operand::default() };
        Operand { shape: table.shape.clone(), held: Held::Receiver(index), ..Operand::default() }
    }
}

impl<'a, L: TableLanguage> Lowering<'a, L> {
    pub(super) fn function(&mut self, node: Node<'a, L::Kind>, owner: Owner<'_>) -> Operand {
        let scope = self.model.local_scope(ScopeKind::Block, self.model.place());
        let outer = self.model.switch_to(scope);
        let is_method = matches!(owner, Owner::MethodOf(_));
        if is_method {
            let decl = Decl::new("self", SymbolKind::Parameter, Namespaces::VALUE)
                .with_flags(Flags::IMPLICIT);
            let id = self.model.declare(decl, Site::default());
            self.initialize(id, owner.self_operand());
        }

        let mut parameters = Vec::new();
        let mut variadic = false;
        let mut header_end = node.range().start();
        for part in node.nodes() {
            if part.role() == Role::Block {
                self.statements(part.nodes());
                continue;
            }
            header_end = part.range().end();
            if part.role() == Role::Parameters {
                variadic = part.tokens().any(|token| token.text == "...");
                self.bind_parameters(part, owner, &mut parameters);
            } else {
                self.node(part);
            }
        }
        self.model.switch_to(outer);

        let receiver = if is_method { Receiver::HiddenParameter } else { Receiver::FirstArgument };
        let signature =
            Signature { parameters: parameters.into(), variadic, receiver, ..Signature::default() };
        let header = FunctionHeader { signature, end: header_end };
        Operand { function: Some(header), ..Operand::default() }
    }

    /// Declares each parameter, and adds its text to `labels`.
    fn bind_parameters(
        &mut self,
        list: Node<'a, L::Kind>,
        owner: Owner<'_>,
        labels: &mut Vec<Name>,
    ) {
        for parameter in list.nodes() {
            let is_first = labels.is_empty();
            match self.bind(parameter, SymbolKind::Parameter, None) {
                Some(Declared { name, id }) if is_first && name.text == "self" => {
                    self.initialize(id, owner.self_operand())
                }
                Some(_) => {}
                None => self.node(parameter),
            }
            if parameter.role() == Role::Binding {
                labels.push(parameter.text().into());
            }
        }
    }
}
