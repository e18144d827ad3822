//! Modules, monitors and classes. Each has three scopes: its imports, which are sealed; its body; and its exports.

use modlens_semantics::model::{
    Access, Decl, Demand, Flags, Members, Namespaces, Openness, Place, Qualifier, ScopeKind, Shape,
    Site, SpliceKind, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node};

use super::Lowering;
use super::declarations::visibility;
use crate::turing::library;

impl Lowering {
    pub(super) fn module(&mut self, node: Node<'_>) {
        let Some(name) = node.token(Kind::Name) else {
            return self.model.splice(SpliceKind::Anything);
        };
        let is_class = node.has(Kind::ClassKw);
        let is_unit = self.is_unit && self.model.current() == self.root;
        let members = self.model.member_scope(Members::default());
        let kind = if is_class { SymbolKind::Class } else { SymbolKind::Module };
        let decl = Decl::new(name.text, kind, Namespaces::VALUE)
            .with_flags(visibility(node))
            .with_shape(Shape::Members(members));
        let id = self.declare_new(
            decl,
            Site { name: name.range, whole: node.range(), header_end: name.range.end() },
        );
        self.closing_name(node, name);
        if is_unit {
            self.model.add_flags(id, Flags::EXPORTED);
            self.model.set_exports(Shape::Members(members));
        }

        let outside = self.model.place();
        let imports = self.model.scope_of_kind(ScopeKind::SealedModule);
        let (body, ancestors) = self.within(imports, |this| {
            this.model.forward(imports, id, Flags::KEPT);
            let ancestors = this.head(node, outside, is_unit);
            (this.model.block_scope(), ancestors)
        });
        for ancestor in ancestors {
            self.model.splice_at(Place::start_of(body), SpliceKind::InsideOf(ancestor.clone()));
            self.model.splice_at(
                Place::start_of(members),
                SpliceKind::MembersOf { module: ancestor, only: Flags::empty() },
            );
        }

        let statements = node.node(Kind::Block);
        let is_damaged = statements.is_some_and(|block| {
            block.node(Kind::Error).is_some() || block.node(Kind::Exports).is_some()
        });
        let (bodies, openness) = ([body].into_iter().collect(), Openness::open_if(is_damaged));
        self.model.set_members(
            members,
            Members { name: Some(name.text.into()), bodies, openness, only: None },
        );
        let class = if is_class { Shape::Members(members) } else { self.class.clone() };
        let outer = (std::mem::replace(&mut self.class, class), std::mem::take(&mut self.includes));
        self.within(body, |this| {
            statements
                .into_iter()
                .flat_map(Node::nodes)
                .for_each(|statement| this.statement(statement))
        });
        let has_unqualified = node
            .node(Kind::Exports)
            .is_some_and(|list| self.exports(list, body, members, is_class, outside));
        (self.class, self.includes) = outer;

        if has_unqualified {
            self.model.splice(SpliceKind::MembersOf {
                module: Shape::Decl(id),
                only: Flags::UNQUALIFIED,
            });
        }
        // A child or an implementation in another file may use anything in it.
        if is_class || is_damaged || node.node(Kind::Implement).is_some() {
            for id in [imports, body].map(|scope| self.model.scope(scope).decls.clone()).concat() {
                self.model.add_flags(id, Flags::KEPT);
            }
        }
    }

    /// Returns what it inherits or implements.
    fn head(&mut self, module: Node<'_>, outside: Place, is_unit: bool) -> Vec<Shape> {
        let mut ancestors = Vec::new();
        for list in module.nodes() {
            match list.kind() {
                Kind::Imports => self.imports(list, outside, is_unit),
                // The implementation loads after its interface, so the pair is no cycle.
                Kind::Implement if list.has(Kind::ByKw) => {
                    for item in list.nodes().filter(|item| is_unit || item.has(Kind::String)) {
                        let name =
                            item.token(Kind::Name).map(|name| (name.text.to_owned(), name.range));
                        item.path()
                            .or(name)
                            .into_iter()
                            .for_each(|(path, range)| self.model.add_late_import(&path, range));
                    }
                }
                Kind::Inherit | Kind::Implement => {
                    ancestors.extend(list.nodes().map(|item| self.import(item, outside, is_unit)))
                }
                _ => {}
            }
        }
        ancestors
    }

    /// The names are looked up at `outside`, unless the list is one that loads units.
    pub(super) fn imports(&mut self, list: Node<'_>, outside: Place, loads_units: bool) {
        list.nodes().for_each(|item| _ = self.import(item, outside, loads_units));
    }

    fn import(&mut self, item: Node<'_>, outside: Place, loads_units: bool) -> Shape {
        let name = item.token(Kind::Name);
        let own_file = name.filter(|name| loads_units && !library::is_predefined_module(name.text));
        let unit = item.path().or(own_file.map(|name| (name.text.to_owned(), name.range)));
        if let Some((path, _)) = &unit {
            self.model
                .splice(SpliceKind::File { path: path.as_str().into(), grants: Flags::empty() });
        }
        let alias = name.map(|name| {
            let place = if unit.is_some() { self.model.place() } else { outside };
            let access = if unit.is_some() || item.has(Kind::ForwardKw) {
                Access::Guess
            } else {
                Access::Read
            };
            let target =
                self.model.refer_at(place, name.into(), Qualifier::None, Namespaces::VALUE, access);
            if let Some(reference) = target.as_reference().filter(|_| unit.is_some()) {
                self.model.demand(Demand::UnitName(reference));
            }
            let mut decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE)
                .with_flags(Flags::IMPORT | Flags::FORWARDS | Flags::IMPLICIT)
                .with_shape(Shape::name(place, name.text));
            decl.flags.set(Flags::READONLY, item.has(Kind::ConstKw));
            self.model.declare(decl, Site::new(name.range, item.range()))
        });
        match (unit, alias) {
            (Some((path, range)), _) => {
                self.model.add_import(&path, range, alias);
                alias.map_or(Shape::import(&path), Shape::Decl)
            }
            (None, Some(alias)) => {
                self.model.splice(SpliceKind::MembersOf {
                    module: Shape::Decl(alias),
                    only: Flags::UNQUALIFIED,
                });
                Shape::Decl(alias)
            }
            (None, None) => Shape::Unknown,
        }
    }
}
