//! Modules, monitors and classes. Each has three scopes: its imports, which are sealed; its body;
//! and its exports.

use modlens_semantics::model::{
    Decl, DeclId, Flags, Members, Namespaces, Openness, Place, ScopeId, ScopeKind, Shape, Site,
    SpliceKind, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node, Token};

use super::Lowering;
use super::declarations::visibility;

pub(super) struct Module {
    pub(super) is_class: bool,
    /// Just after its declaration, in the scope around it.
    pub(super) outside: Place,
    pub(super) body: ScopeId,
    /// What it exports.
    pub(super) members: ScopeId,
}

impl Lowering {
    pub(super) fn module(&mut self, node: Node<'_>) {
        let Some(name) = node.token(Kind::Name) else {
            self.model.splice(SpliceKind::Anything);
            return;
        };
        let is_unit = self.is_unit && self.model.current() == self.root;
        let members = self.model.member_scope(Members::default());
        let id = self.declare_module(node, name, members);
        if is_unit {
            self.model.add_flags(id, Flags::EXPORTED);
            self.model.set_exports(Shape::Members(members));
        }

        let outside = self.model.place();
        let imports = self.model.scope_of_kind(ScopeKind::SealedModule);
        self.model.forward(imports, id, Flags::KEPT);
        let ancestors = self.within(imports, |this| this.head(node, outside, is_unit));
        let body = self.within(imports, |this| this.model.block_scope());
        let module = Module { is_class: node.has(Kind::ClassKw), outside, body, members };
        for ancestor in ancestors {
            self.inherit(&module, ancestor);
        }

        let is_damaged = node.node(Kind::Block).is_some_and(|block| {
            block.node(Kind::Error).is_some() || block.node(Kind::Exports).is_some()
        });
        let description = Members {
            name: Some(name.text.into()),
            bodies: [body].into_iter().collect(),
            openness: Openness::open_if(is_damaged),
            only: None,
        };
        self.model.set_members(members, description);
        let has_unqualified = self.body_and_exports(node, &module);
        if has_unqualified {
            self.splice_unqualified(id);
        }
        // A child or an implementation in another file may use anything in it.
        if module.is_class || is_damaged || node.node(Kind::Implement).is_some() {
            self.keep_all(imports);
            self.keep_all(body);
        }
    }

    fn declare_module(&mut self, node: Node<'_>, name: Token<'_>, members: ScopeId) -> DeclId {
        let kind = if node.has(Kind::ClassKw) { SymbolKind::Class } else { SymbolKind::Module };
        let decl = Decl::new(name.text, kind, Namespaces::VALUE)
            .with_flags(visibility(node))
            .with_shape(Shape::Members(members));
        let site = Site { name: name.range, whole: node.range(), header_end: name.range.end() };
        let id = self.declare_new(decl, site);
        self.closing_name(node, name);
        id
    }

    /// Returns what it inherits or implements.
    fn head(&mut self, module: Node<'_>, outside: Place, is_unit: bool) -> Vec<Shape> {
        let mut ancestors = Vec::new();
        for list in module.nodes() {
            match list.kind() {
                Kind::Imports => self.imports(list, outside, is_unit),
                Kind::Implement if list.has(Kind::ByKw) => self.implemented_by(list, is_unit),
                Kind::Inherit | Kind::Implement => {
                    for item in list.nodes() {
                        ancestors.push(self.import(item, outside, is_unit));
                    }
                }
                _ => {}
            }
        }
        ancestors
    }

    fn inherit(&mut self, module: &Module, ancestor: Shape) {
        let inside = SpliceKind::InsideOf(ancestor.clone());
        self.model.splice_at(Place::start_of(module.body), inside);
        let exports = SpliceKind::MembersOf { module: ancestor, only: Flags::empty() };
        self.model.splice_at(Place::start_of(module.members), exports);
    }

    /// Returns whether any export is unqualified.
    fn body_and_exports(&mut self, node: Node<'_>, module: &Module) -> bool {
        let outer_class = self.class.clone();
        let outer_includes = std::mem::take(&mut self.includes);
        if module.is_class {
            self.class = Shape::Members(module.members);
        }
        if let Some(block) = node.node(Kind::Block) {
            self.within(module.body, |this| this.statements(block));
        }
        let has_unqualified = match node.node(Kind::Exports) {
            Some(list) => self.exports(list, module),
            None => false,
        };
        self.class = outer_class;
        self.includes = outer_includes;
        has_unqualified
    }

    /// Lets a module's unqualified exports into the current scope.
    pub(super) fn splice_unqualified(&mut self, module: DeclId) {
        let module = Shape::Decl(module);
        self.model.splice(SpliceKind::MembersOf { module, only: Flags::UNQUALIFIED });
    }

    fn keep_all(&mut self, scope: ScopeId) {
        for id in self.model.scope(scope).decls.clone() {
            self.model.add_flags(id, Flags::KEPT);
        }
    }
}
