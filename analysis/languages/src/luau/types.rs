//! Types, as far as they are names. Their meaning is not checked.

use modlens_base::code::Code;
use modlens_semantics::model::{
    Access, Decl, Finding, Flags, Members, Namespaces, Qualifier, Shape, Site, SymbolKind, Written,
};
use modlens_syntax::luau::{Kind, Node};

use super::lower::Lowering;

/// Roblox's own qualifier in annotations, as in `Enum.KeyCode`.
const HOST_QUALIFIER: &str = "Enum";

impl<'a> Lowering<'a> {
    pub(super) fn hoist_type(&mut self, statement: Node<'a>) {
        let is_exported = statement.kind() == Kind::Export;
        let declaration = if is_exported { statement.nodes().next() } else { Some(statement) };
        let Some(declaration) = declaration else { return };
        if !matches!(declaration.kind(), Kind::TypeAlias | Kind::TypeFunction) {
            return;
        }
        let Some(name) = declaration.name() else { return };
        let scope = if self.at_top_level() { self.globals } else { self.model.current() };
        let decl = Decl::new(name.text, SymbolKind::Type, Namespaces::TYPE);
        let id = self.model.declare_in(scope, decl, Site::new(name.range, statement.range()));
        if is_exported && !id.is_local() {
            self.model.add_flags(id, Flags::EXPORTED);
            self.language.exported_types.push(id);
        }
    }

    pub(super) fn generics(&mut self, generics: Node<'a>) {
        for name in generics.tokens().filter(|token| token.kind == Kind::Name) {
            let decl = Decl::new(name.text, SymbolKind::Type, Namespaces::TYPE);
            self.model.declare(decl, Site::of_name(name.range));
        }
        // Their defaults.
        self.parts(generics);
    }

    pub(super) fn type_name(&mut self, node: Node<'a>) {
        let mut names = node.tokens().filter(|token| token.kind == Kind::Name).map(Written::from);
        let Some(first) = names.next() else { return };
        if !node.has(Kind::Dot) {
            self.model.refer(first, Qualifier::None, Namespaces::TYPE, Access::Guess);
            return;
        }
        let alias = self.model.lookup(first.text, Namespaces::VALUE);
        let is_module =
            alias.is_some_and(|alias| self.model.decl(alias).flags.contains(Flags::IMPORT));
        if !is_module && first.text != HOST_QUALIFIER {
            let message =
                format!("`{}` is not bound by a `require` here, so it has no types", first.text);
            self.model.report(Finding::new(Code::UnknownModule, first.range, message));
        }
        let module = self.model.refer(first, Qualifier::None, Namespaces::VALUE, Access::Guess);
        if is_module && let Some(name) = names.next() {
            self.model.refer(name, Qualifier::MemberOf(module), Namespaces::TYPE, Access::Read);
        }
    }

    pub(super) fn type_table(&mut self) -> Shape {
        // The file's own types are hoisted beside its globals.
        let table = self.model.member_scope(Members {
            bodies: [self.globals].into_iter().collect(),
            only: Some(Namespaces::TYPE),
            ..Members::default()
        });
        for id in std::mem::take(&mut self.language.exported_types) {
            self.model.forward(table, id, Flags::empty());
        }
        Shape::Members(table)
    }
}
