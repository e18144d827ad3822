//! Variables, types and subprograms.

use modlens_base::code::Code;
use modlens_semantics::model::{
    Access, Decl, Demand, Finding, Flags, Name, Namespaces, Qualifier, ScopeId, ScopeKind, Shape,
    Signature, Site, SpliceKind, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node, Syntax, Token};

use super::Lowering;

pub(super) struct Header {
    signature: Signature,
    /// The shape of a name that has this header.
    pub(super) result: Shape,
}

impl Lowering {
    pub(super) fn variables(
        &mut self,
        node: Node<'_>,
        is_const: bool,
        type_spec: Option<Node<'_>>,
        value: Option<Node<'_>>,
    ) {
        let declared = type_spec.map(|type_spec| self.expression(type_spec));
        let given = value.map(|value| self.expression(value).called());
        let shape = declared.or(given).unwrap_or_default();
        let kind = if is_const { SymbolKind::Constant } else { SymbolKind::Variable };
        let mut flags = visibility(node);
        flags.set(
            Flags::COMPUTED,
            is_const && value.is_some_and(|value| self.calls_function(value)),
        );
        for name in
            node.names().skip(usize::from(node.has(Kind::ExternalKw) && node.names().count() > 1))
        {
            let decl = Decl::new(name.text, kind, Namespaces::VALUE)
                .with_flags(flags)
                .with_shape(shape.clone());
            self.declare_new(decl, Site::new(name.range, node.range()));
        }
    }

    /// Whether a value is surely not known at compile time.
    pub(super) fn calls_function(&self, value: Node<'_>) -> bool {
        let nodes = value.descendants().filter_map(|element| element.into_node());
        [value].into_iter().chain(nodes).any(|node| match Syntax::of(node) {
            Syntax::Apply { subject, .. } => {
                subject.kind() == Kind::Member && subject.has(Kind::Dot)
            }
            Syntax::Variable(name) => {
                self.model.lookup(name.text, Namespaces::VALUE).is_some_and(|id| {
                    let decl = self.model.decl(id);
                    matches!(decl.kind, SymbolKind::Variable | SymbolKind::Function)
                        && !decl.flags.contains(Flags::FORWARDS)
                        || decl.flags.contains(Flags::COMPUTED)
                })
            }
            _ => false,
        })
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
        let shape = match definition {
            Some(definition) if matches!(definition.kind(), Kind::RecordType | Kind::EnumType) => {
                self.members(definition, Some(name.text))
            }
            Some(definition) => self.expression(definition),
            None => return self.forward_types.push(id),
        };
        self.model.set_shape(id, shape);
    }

    /// A header and every `body` that is given for it are one symbol.
    pub(super) fn subprogram(&mut self, node: Node<'_>, header: Node<'_>, body: Option<Node<'_>>) {
        let Syntax::Header { name: Some(name), parameters, .. } = Syntax::of(header) else {
            return;
        };
        let (scope, inherited) = if node.has(Kind::BodyKw) {
            let original =
                self.model.refer(name.into(), Qualifier::None, Namespaces::VALUE, Access::Read);
            if let Some(original) = original.as_reference() {
                self.model.demand(Demand::Overridable(original));
                self.model.add_override(
                    original,
                    Site {
                        name: name.range,
                        whole: node.range(),
                        header_end: header.range().end(),
                    },
                );
            }
            (self.header(header).signature.scope, Some(original).filter(|_| parameters.is_none()))
        } else {
            let mut decl = Decl::new(name.text, SymbolKind::Function, Namespaces::VALUE)
                .with_flags(visibility(header));
            decl.flags.set(Flags::OVERRIDABLE, body.is_none());
            let id = self.declare_new(decl, Site::new(name.range, node.range()));
            let Header { signature, result } = self.header(header);
            let scope = signature.scope;
            self.model.set_shape(id, result);
            self.model.make_function(id, signature, header.range().end());
            (scope, None)
        };
        self.closing_name(node, name);
        let Some(scope) = scope else { return };
        let inside = self.within(scope, |this| {
            inherited
                .into_iter()
                .for_each(|original| this.model.splice(SpliceKind::ParametersOf(original)));
            this.model.local_scope(ScopeKind::Block, this.model.place())
        });
        self.within(inside, |this| {
            // A subprogram sees outer names anyway, and a forward header may name what comes later.
            for item in
                node.node(Kind::Imports).into_iter().flat_map(Node::nodes).flat_map(Node::names)
            {
                this.model.refer(item.into(), Qualifier::None, Namespaces::VALUE, Access::Guess);
            }
            body.into_iter().flat_map(Node::nodes).for_each(|statement| this.statement(statement));
        });
    }

    /// The name after `end`.
    pub(super) fn closing_name(&mut self, node: Node<'_>, name: Token<'_>) {
        if let Some(closing) = node
            .node(Kind::End)
            .and_then(|end| end.token(Kind::Name))
            .filter(|it| it.text == name.text)
        {
            self.model.refer(closing.into(), Qualifier::None, Namespaces::VALUE, Access::Mention);
        }
    }

    /// Parameters are in the interface: a `body` in another file may use them without repeating them.
    pub(super) fn header(&mut self, header: Node<'_>) -> Header {
        let scope = self.model.scope_of_kind(ScopeKind::Subprogram);
        let mut signature = Signature { scope: Some(scope), ..Signature::default() };
        let Syntax::Header { parameters, result_name, result, .. } = Syntax::of(header) else {
            return Header { signature, result: Shape::Unknown };
        };
        let mut declared = Vec::new();
        let mut labels: Vec<Name> = Vec::new();
        for parameter in parameters.into_iter().flat_map(Node::nodes) {
            let is_header = parameter.kind() == Kind::Header;
            let type_spec = if is_header { Some(parameter) } else { parameter.nodes().next() };
            let shape = type_spec.map(|type_spec| self.expression(type_spec)).unwrap_or_default();
            let (flags, prefix) = if parameter.has(Kind::VarKw) {
                (Flags::empty(), "var ")
            } else {
                (Flags::READONLY, "")
            };
            for name in parameter.names().take(if is_header { 1 } else { usize::MAX }) {
                let type_text = type_spec.map(Node::text).unwrap_or_default();
                labels.push(
                    if is_header {
                        type_text
                    } else {
                        format!("{prefix}{} : {type_text}", name.text)
                    }
                    .into(),
                );
                signature.optional +=
                    u16::from(self.is_library && name.text.starts_with("optional"));
                declared.push((name, flags, shape.clone(), parameter.range()));
            }
        }
        signature.parameters = labels.into();
        signature.variadic = parameters.is_some_and(|list| !list.has(Kind::RParen));
        let result = result.map(|result| self.expression(result)).unwrap_or_default();
        declared
            .extend(result_name.map(|name| (name, Flags::READONLY, result.clone(), name.range)));
        for (name, flags, shape, whole) in declared {
            let decl = Decl::new(name.text, SymbolKind::Parameter, Namespaces::VALUE)
                .with_flags(flags)
                .with_shape(shape);
            self.declare_member(scope, decl, Site::new(name.range, whole));
        }
        Header { signature, result: result.callable() }
    }

    /// A parameter or field may reuse any name but that of another beside it.
    pub(super) fn declare_member(&mut self, scope: ScopeId, decl: Decl, site: Site) {
        let first = self.model.declared_in(scope, &decl.name, decl.namespace).last();
        if let Some(first) = first {
            let finding = Finding::new(
                Code::DuplicateDefinition,
                site.name,
                format!("`{}` is already declared", decl.name),
            );
            self.model.report(finding.with_related(self.model.site(first).name, "declared here"));
        }
        self.model.declare_in(scope, decl, site);
    }
}

pub(super) fn visibility(declaration: Node<'_>) -> Flags {
    if declaration.is_pervasive() { Flags::PERVASIVE } else { Flags::empty() }
}
