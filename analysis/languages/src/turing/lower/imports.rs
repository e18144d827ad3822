//! The items of `import`, `inherit` and `implement`.

use modlens_semantics::model::{
    Access, Decl, DeclId, Demand, Flags, Namespaces, Place, Qualifier, Shape, Site, SpliceKind,
    SymbolKind,
};
use modlens_syntax::TextRange;
use modlens_syntax::turing::{Kind, Node, Token};

use super::Lowering;
use crate::turing::library;

/// The file that an item loads.
struct Unit {
    path: String,
    range: TextRange,
}

impl Unit {
    /// `Name in "path"`
    fn by_path(item: Node<'_>) -> Option<Unit> {
        let (path, range) = item.path()?;
        Some(Unit { path, range })
    }

    /// With no path, a unit's file is called as the unit is.
    fn by_name(name: Token<'_>) -> Unit {
        Unit { path: name.text.to_owned(), range: name.range }
    }
}

impl Lowering {
    /// The names are looked up at `outside`, unless the list is one that loads units.
    pub(super) fn imports(&mut self, list: Node<'_>, outside: Place, loads_units: bool) {
        for item in list.nodes() {
            self.import(item, outside, loads_units);
        }
    }

    pub(super) fn import(&mut self, item: Node<'_>, outside: Place, loads_units: bool) -> Shape {
        if let Some(unit) = Unit::by_path(item) {
            return self.import_unit(item, unit);
        }
        let Some(name) = item.token(Kind::Name) else { return Shape::Unknown };
        if loads_units && !library::is_predefined_module(name.text) {
            return self.import_unit(item, Unit::by_name(name));
        }
        let access = if item.has(Kind::ForwardKw) { Access::Guess } else { Access::Read };
        self.model.refer_at(outside, name.into(), Qualifier::None, Namespaces::VALUE, access);
        let alias = self.declare_alias(item, name, outside);
        self.splice_unqualified(alias);
        Shape::Decl(alias)
    }

    fn import_unit(&mut self, item: Node<'_>, Unit { path, range }: Unit) -> Shape {
        self.model.splice(SpliceKind::File { path: path.as_str().into(), grants: Flags::empty() });
        let Some(name) = item.token(Kind::Name) else {
            self.model.add_import(&path, range, None);
            return Shape::import(&path);
        };
        let unit = self.model.refer(name.into(), Qualifier::None, Namespaces::VALUE, Access::Guess);
        if let Some(reference) = unit.as_reference() {
            self.model.demand(Demand::UnitName(reference));
        }
        let alias = self.declare_alias(item, name, self.model.place());
        self.model.add_import(&path, range, Some(alias));
        Shape::Decl(alias)
    }

    /// It stands for whatever has its name at `place`.
    fn declare_alias(&mut self, item: Node<'_>, name: Token<'_>, place: Place) -> DeclId {
        let mut decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE)
            .with_flags(Flags::IMPORT | Flags::FORWARDS | Flags::IMPLICIT)
            .with_shape(Shape::name(place, name.text));
        decl.flags.set(Flags::READONLY, item.has(Kind::ConstKw));
        self.model.declare(decl, Site::new(name.range, item.range()))
    }

    /// The implementation loads after its interface, so the pair is no cycle.
    pub(super) fn implemented_by(&mut self, list: Node<'_>, loads_units: bool) {
        for item in list.nodes() {
            if let Some(unit) = Unit::by_path(item) {
                self.model.add_late_import(&unit.path, unit.range);
            } else if loads_units && let Some(name) = item.token(Kind::Name) {
                self.model.add_late_import(name.text, name.range);
            }
        }
    }
}
