//! Variables and types, and what all declarations share.

use modlens_base::code::Code;
use modlens_semantics::model::{
    Access, Decl, Finding, Flags, Namespaces, Qualifier, ScopeId, Shape, Site, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node, Syntax, Token};

use super::Lowering;

impl Lowering {
    pub(super) fn variables(
        &mut self,
        node: Node<'_>,
        is_const: bool,
        type_spec: Option<Node<'_>>,
        initializer: Option<Node<'_>>,
    ) {
        let declared = type_spec.map(|type_spec| self.expression(type_spec));
        let given = initializer.map(|it| self.expression(it).called());
        let shape = declared.or(given).unwrap_or_default();
        let kind = if is_const { SymbolKind::Constant } else { SymbolKind::Variable };
        let mut flags = visibility(node);
        let is_computed = is_const && initializer.is_some_and(|it| self.calls_function(it));
        flags.set(Flags::COMPUTED, is_computed);
        // In `external address var x`, the first name is not declared.
        let has_address = node.has(Kind::ExternalKw) && node.names().count() > 1;
        for name in node.names().skip(usize::from(has_address)) {
            let decl = Decl::new(name.text, kind, Namespaces::VALUE)
                .with_flags(flags)
                .with_shape(shape.clone());
            self.declare_new(decl, Site::new(name.range, node.range()));
        }
    }

    /// Whether what it gives is surely not known at compile time.
    pub(super) fn calls_function(&self, node: Node<'_>) -> bool {
        let inner = node.descendants().filter_map(|element| element.into_node());
        std::iter::once(node).chain(inner).any(|part| match Syntax::of(part) {
            Syntax::Apply { subject, .. } => {
                subject.kind() == Kind::Member && subject.has(Kind::Dot)
            }
            Syntax::Variable(name) => self.is_computed(name.text),
            _ => false,
        })
    }

    fn is_computed(&self, name: &str) -> bool {
        let Some(id) = self.model.lookup(name, Namespaces::VALUE) else { return false };
        let decl = self.model.decl(id);
        let varies = matches!(decl.kind, SymbolKind::Variable | SymbolKind::Function)
            && !decl.flags.contains(Flags::FORWARDS);
        varies || decl.flags.contains(Flags::COMPUTED)
    }

    pub(super) fn type_declaration(
        &mut self,
        node: Node<'_>,
        name: Token<'_>,
        definition: Option<Node<'_>>,
    ) {
        let decl =
            Decl::new(name.text, SymbolKind::Type, Namespaces::VALUE).with_flags(visibility(node));
        let site = Site::new(name.range, node.range());
        let forward =
            self.forward_types.extract_if(.., |id| self.model.decl(*id).name == name.text).next();
        // It is declared first, as a record may point to its own type.
        let id = if forward.is_some() {
            self.model.declare(decl, site)
        } else {
            self.declare_new(decl, site)
        };
        if let Some(forward) = forward {
            self.model.add_flags(forward, Flags::FORWARDS);
            self.model.set_shape(forward, Shape::Decl(id));
        }
        let Some(definition) = definition else {
            self.forward_types.push(id);
            return;
        };
        let shape = match definition.kind() {
            Kind::RecordType | Kind::EnumType => self.members(definition, Some(name.text)),
            _ => self.expression(definition),
        };
        self.model.set_shape(id, shape);
    }

    /// The name after `end`.
    pub(super) fn closing_name(&mut self, node: Node<'_>, name: Token<'_>) {
        if let Some(end) = node.node(Kind::End)
            && let Some(closing) = end.token(Kind::Name)
            && closing.text == name.text
        {
            self.model.refer(closing.into(), Qualifier::None, Namespaces::VALUE, Access::Mention);
        }
    }

    /// A parameter or field may reuse any name but that of another beside it.
    pub(super) fn declare_member(&mut self, scope: ScopeId, decl: Decl, site: Site) {
        let first = self.model.declared_in(scope, &decl.name, decl.namespace).last();
        if let Some(first) = first {
            let message = format!("`{}` is already declared", decl.name);
            let finding = Finding::new(Code::DuplicateDefinition, site.name, message)
                .with_related(self.model.site(first).name, "declared here");
            self.model.report(finding);
        }
        self.model.declare_in(scope, decl, site);
    }
}

pub(super) fn visibility(declaration: Node<'_>) -> Flags {
    if declaration.is_pervasive() { Flags::PERVASIVE } else { Flags::empty() }
}
