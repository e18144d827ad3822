//! Procedures and functions.

use modlens_semantics::model::{
    Access, Decl, Demand, Flags, Name, Namespaces, Qualifier, ScopeId, ScopeKind, Shape, Signature,
    Site, SpliceKind, SymbolKind,
};
use modlens_syntax::TextRange;
use modlens_syntax::turing::{Kind, Node, Syntax, Token};

use super::Lowering;
use super::declarations::visibility;

pub(super) struct Header {
    signature: Signature,
    /// Where its parameters are declared.
    scope: ScopeId,
    /// The shape of a name that has this header.
    pub(super) shape: Shape,
}

struct Parameter<'a> {
    name: Token<'a>,
    whole: TextRange,
    flags: Flags,
    shape: Shape,
}

impl Lowering {
    /// A header and every `body` that is given for it are one symbol.
    pub(super) fn subprogram(&mut self, node: Node<'_>, header: Node<'_>, body: Option<Node<'_>>) {
        let Syntax::Header { name: Some(name), parameters, .. } = Syntax::of(header) else {
            return;
        };
        let scope = if node.has(Kind::BodyKw) {
            let original = self.refer_to_original(node, header, name);
            let scope = self.header(header).scope;
            self.closing_name(node, name);
            if parameters.is_none() {
                self.within(scope, |this| this.model.splice(SpliceKind::ParametersOf(original)));
            }
            scope
        } else {
            let mut decl = Decl::new(name.text, SymbolKind::Function, Namespaces::VALUE)
                .with_flags(visibility(header));
            decl.flags.set(Flags::OVERRIDABLE, body.is_none());
            let id = self.declare_new(decl, Site::new(name.range, node.range()));
            let Header { signature, scope, shape } = self.header(header);
            self.model.set_shape(id, shape);
            self.model.make_function(id, signature, header.range().end());
            self.closing_name(node, name);
            scope
        };
        let after_parameters = self.within(scope, |this| this.model.place());
        let inside = self.model.local_scope(ScopeKind::Block, after_parameters);
        self.within(inside, |this| {
            if let Some(list) = node.node(Kind::Imports) {
                this.subprogram_imports(list);
            }
            if let Some(body) = body {
                this.statements(body);
            }
        });
    }

    /// The name in a `body` refers to the header that it is given for.
    fn refer_to_original(&mut self, node: Node<'_>, header: Node<'_>, name: Token<'_>) -> Shape {
        let original =
            self.model.refer(name.into(), Qualifier::None, Namespaces::VALUE, Access::Read);
        if let Some(reference) = original.as_reference() {
            let site =
                Site { name: name.range, whole: node.range(), header_end: header.range().end() };
            self.model.demand(Demand::Overridable(reference));
            self.model.add_override(reference, site);
        }
        original
    }

    /// A subprogram sees outer names anyway, and a forward header may name what comes later.
    fn subprogram_imports(&mut self, list: Node<'_>) {
        for name in list.nodes().flat_map(Node::names) {
            self.model.refer(name.into(), Qualifier::None, Namespaces::VALUE, Access::Guess);
        }
    }

    /// Parameters are in the interface: a `body` in another file may use them without repeating
    /// them.
    pub(super) fn header(&mut self, header: Node<'_>) -> Header {
        let scope = self.model.scope_of_kind(ScopeKind::Subprogram);
        let mut signature = Signature { scope: Some(scope), ..Signature::default() };
        let Syntax::Header { parameters: list, result_name, result, .. } = Syntax::of(header)
        else {
            return Header { signature, scope, shape: Shape::Unknown };
        };
        let mut parameters = Vec::new();
        let mut labels = Vec::new();
        for group in list.into_iter().flat_map(Node::nodes) {
            for parameter in self.parameter_group(group) {
                if self.is_library && parameter.name.text.starts_with("optional") {
                    signature.optional += 1;
                }
                labels.push(label(group, parameter.name));
                parameters.push(parameter);
            }
        }
        signature.parameters = labels.into();
        signature.variadic = list.is_some_and(|list| !list.has(Kind::RParen));
        let result = self.optional_expression(result);
        if let Some(name) = result_name {
            let shape = result.clone();
            parameters.push(Parameter { name, whole: name.range, flags: Flags::READONLY, shape });
        }
        for Parameter { name, whole, flags, shape } in parameters {
            let decl = Decl::new(name.text, SymbolKind::Parameter, Namespaces::VALUE)
                .with_flags(flags)
                .with_shape(shape);
            self.declare_member(scope, decl, Site::new(name.range, whole));
        }
        Header { signature, scope, shape: result.callable() }
    }

    /// `var a, b : T`, or the header of one subprogram that is passed.
    fn parameter_group<'a>(&mut self, group: Node<'a>) -> Vec<Parameter<'a>> {
        let is_header = group.kind() == Kind::Header;
        let type_spec = if is_header { Some(group) } else { group.nodes().next() };
        let shape = self.optional_expression(type_spec);
        let flags = if group.has(Kind::VarKw) { Flags::empty() } else { Flags::READONLY };
        let whole = group.range();
        let most_names = if is_header { 1 } else { usize::MAX };
        let names = group.names().take(most_names);
        names.map(|name| Parameter { name, whole, flags, shape: shape.clone() }).collect()
    }
}

/// How a signature shows one parameter of a group.
fn label(group: Node<'_>, name: Token<'_>) -> Name {
    if group.kind() == Kind::Header {
        return group.text().into();
    }
    let prefix = if group.has(Kind::VarKw) { "var " } else { "" };
    let type_text = group.nodes().next().map(Node::text).unwrap_or_default();
    format!("{prefix}{} : {type_text}", name.text).into()
}
