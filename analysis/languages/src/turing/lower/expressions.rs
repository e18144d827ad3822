//! Expressions and types. A variable has the shape of its type, and a pointer that of what it
//! points to.

use modlens_semantics::model::{
    Access, Decl, Demand, Flags, Members, Namespaces, Qualifier, RefId, Shape, Site, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node, Syntax};

use super::Lowering;

/// The references that a write to an expression would change: the variable, and each field on the
/// way.
type Chain = Vec<RefId>;

impl Lowering {
    pub(super) fn expression(&mut self, node: Node<'_>) -> Shape {
        self.reference(node, Access::Read, &mut Chain::new())
    }

    pub(super) fn optional_expression(&mut self, node: Option<Node<'_>>) -> Shape {
        match node {
            Some(node) => self.expression(node),
            None => Shape::Unknown,
        }
    }

    pub(super) fn called(&mut self, node: Node<'_>) -> Shape {
        self.reference(node, Access::Call(None), &mut Chain::new())
    }

    pub(super) fn written(&mut self, target: Node<'_>) {
        let mut chain = Chain::new();
        self.reference(target, Access::Write, &mut chain);
        // The last is a write in its own right.
        chain.pop();
        for reference in chain {
            self.model.demand(Demand::Writable(reference));
        }
    }

    fn reference(&mut self, node: Node<'_>, access: Access, chain: &mut Chain) -> Shape {
        let (name, qualifier) = match Syntax::of(node) {
            Syntax::Variable(name) if name.kind == Kind::SelfKw => return self.class.clone(),
            Syntax::Variable(name) => (name, Qualifier::None),
            Syntax::Member { owner, follows_pointer, name } => {
                let owner_access = if follows_pointer { Access::Read } else { Access::Qualify };
                let owner = self.reference(owner, owner_access, chain);
                if follows_pointer {
                    chain.clear();
                }
                let Some(name) = name else { return Shape::Unknown };
                (name, Qualifier::MemberOf(owner))
            }
            Syntax::Apply { subject, arguments } => {
                return self.apply(subject, arguments, access, chain);
            }
            _ => return self.other_expression(node),
        };
        let shape = self.model.refer(name.into(), qualifier, Namespaces::VALUE, access);
        if let Some(reference) = shape.as_reference() {
            chain.push(reference);
        }
        shape
    }

    fn apply(
        &mut self,
        subject: Node<'_>,
        arguments: Node<'_>,
        access: Access,
        chain: &mut Chain,
    ) -> Shape {
        let subject_access = if access == Access::Write { access } else { Access::Call(None) };
        let shape = self.reference(subject, subject_access, chain);
        let is_named = matches!(subject.kind(), Kind::Variable | Kind::Member);
        let callee = if is_named { shape.as_reference() } else { None };
        for (position, argument) in (0..).zip(arguments.nodes()) {
            let mut argument_chain = Chain::new();
            self.reference(argument, Access::Read, &mut argument_chain);
            let Some(callee) = callee else { continue };
            for argument in argument_chain {
                self.model.demand(Demand::WritableIfChanged { argument, callee, position });
            }
        }
        if let Some(subject) = callee {
            self.model.demand(Demand::Applied { subject, arguments: argument_count(arguments) });
        }
        shape.applied()
    }

    fn other_expression(&mut self, node: Node<'_>) -> Shape {
        match node.kind() {
            Kind::RecordType | Kind::EnumType => self.members(node, None),
            Kind::Header => self.header(node).shape,
            Kind::Paren | Kind::Dereference | Kind::PointerType => self.parts(node),
            Kind::ArrayType | Kind::CollectionType => self.parts(node).array(),
            _ => {
                self.parts(node);
                Shape::Unknown
            }
        }
    }

    /// Lowers them all, and returns the shape of the last.
    fn parts(&mut self, node: Node<'_>) -> Shape {
        let mut last = Shape::Unknown;
        for part in node.nodes() {
            last = self.expression(part);
        }
        last
    }

    /// Of a record, a union or an enumeration.
    pub(super) fn members(&mut self, node: Node<'_>, name: Option<&str>) -> Shape {
        let unnamed = if node.kind() == Kind::EnumType { "enum" } else { "record" };
        let scope = self.model.member_scope(Members {
            name: Some(name.unwrap_or(unnamed).into()),
            ..Members::default()
        });
        for element in node.names() {
            let decl = Decl::new(element.text, SymbolKind::EnumValue, Namespaces::VALUE)
                .with_flags(Flags::READONLY);
            self.declare_member(scope, decl, Site::of_name(element.range));
        }
        for fields in node.nodes() {
            let shape = self.parts(fields);
            for field in fields.names() {
                let decl = Decl::new(field.text, SymbolKind::Field, Namespaces::VALUE)
                    .with_shape(shape.clone());
                self.declare_member(scope, decl, Site::new(field.range, fields.range()));
            }
        }
        Shape::Members(scope)
    }
}

/// None while the list is unfinished.
fn argument_count(arguments: Node<'_>) -> Option<u16> {
    if !arguments.has(Kind::RParen) || arguments.node(Kind::Missing).is_some() {
        return None;
    }
    u16::try_from(arguments.nodes().count()).ok()
}
