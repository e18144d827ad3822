//! Expressions and types. A variable has the shape of its type, and a pointer that of what it points to.

use modlens_semantics::model::{
    Access, Decl, Demand, Flags, Members, Namespaces, Qualifier, RefId, Shape, Site, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node, Syntax};

use super::Lowering;

/// The references that a write to an expression would change: the variable, and each field on the way.
type Path = Vec<RefId>;

impl Lowering {
    pub(super) fn expression(&mut self, node: Node<'_>) -> Shape {
        self.reference(node, Access::Read, &mut Path::new())
    }

    pub(super) fn called(&mut self, node: Node<'_>) -> Shape {
        self.reference(node, Access::Call(None), &mut Path::new())
    }

    pub(super) fn written(&mut self, target: Node<'_>) {
        let mut path = Path::new();
        self.reference(target, Access::Write, &mut path);
        // The last is a write in its own right.
        path.pop();
        path.into_iter().for_each(|reference| self.model.demand(Demand::Writable(reference)));
    }

    fn reference(&mut self, node: Node<'_>, access: Access, path: &mut Path) -> Shape {
        let (name, qualifier) = match Syntax::of(node) {
            Syntax::Variable(name) if name.kind == Kind::SelfKw => return self.class.clone(),
            Syntax::Variable(name) => (name, Qualifier::None),
            Syntax::Member { owner, follows_pointer, name } => {
                let owner = self.reference(
                    owner,
                    if follows_pointer { Access::Read } else { Access::Qualify },
                    path,
                );
                if follows_pointer {
                    path.clear();
                }
                let Some(name) = name else { return Shape::Unknown };
                (name, Qualifier::MemberOf(owner))
            }
            Syntax::Apply { subject, arguments } => {
                return self.apply(subject, arguments, access, path);
            }
            _ => return self.other_expression(node),
        };
        let shape = self.model.refer(name.into(), qualifier, Namespaces::VALUE, access);
        path.extend(shape.as_reference());
        shape
    }

    fn apply(
        &mut self,
        subject: Node<'_>,
        arguments: Node<'_>,
        access: Access,
        path: &mut Path,
    ) -> Shape {
        let shape = self.reference(
            subject,
            if access == Access::Write { access } else { Access::Call(None) },
            path,
        );
        let callee = shape
            .as_reference()
            .filter(|_| matches!(subject.kind(), Kind::Variable | Kind::Member));
        for (position, argument) in arguments.nodes().enumerate() {
            let mut path = Path::new();
            self.reference(argument, Access::Read, &mut path);
            for (argument, callee) in
                path.into_iter().filter_map(|argument| Some((argument, callee?)))
            {
                self.model.demand(Demand::WritableIfChanged {
                    argument,
                    callee,
                    position: position as u32,
                });
            }
        }
        if let Some(subject) = callee {
            let is_whole = arguments.has(Kind::RParen) && arguments.node(Kind::Missing).is_none();
            let arguments = u16::try_from(arguments.nodes().count()).ok().filter(|_| is_whole);
            self.model.demand(Demand::Applied { subject, arguments });
        }
        shape.applied()
    }

    fn other_expression(&mut self, node: Node<'_>) -> Shape {
        let mut last = Shape::Unknown;
        match node.kind() {
            Kind::RecordType | Kind::EnumType => return self.members(node, None),
            Kind::Header => return self.header(node).result,
            _ => node.nodes().for_each(|part| last = self.expression(part)),
        }
        match node.kind() {
            Kind::Paren | Kind::Dereference | Kind::PointerType => last,
            Kind::ArrayType | Kind::CollectionType => last.array(),
            _ => Shape::Unknown,
        }
    }

    /// Of a record, a union or an enumeration.
    pub(super) fn members(&mut self, node: Node<'_>, name: Option<&str>) -> Shape {
        let unnamed = if node.kind() == Kind::EnumType { "enum" } else { "record" };
        let scope = self.model.member_scope(Members {
            name: Some(name.unwrap_or(unnamed).into()),
            ..Members::default()
        });
        for value in node.names() {
            let decl = Decl::new(value.text, SymbolKind::EnumValue, Namespaces::VALUE)
                .with_flags(Flags::READONLY);
            self.declare_member(scope, decl, Site::of_name(value.range));
        }
        for fields in node.nodes() {
            let shape = fields.nodes().map(|part| self.expression(part)).last().unwrap_or_default();
            for field in fields.names() {
                let decl = Decl::new(field.text, SymbolKind::Field, Namespaces::VALUE)
                    .with_shape(shape.clone());
                self.declare_member(scope, decl, Site::new(field.range, fields.range()));
            }
        }
        Shape::Members(scope)
    }
}
