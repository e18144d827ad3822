//! Export lists.

use modlens_base::code::Code;
use modlens_semantics::model::{
    Access, Decl, DeclId, Demand, Finding, Flags, Namespaces, Place, Qualifier, Shape, Site,
    SpliceKind, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node, Token};

use super::Lowering;
use super::declarations::visibility;
use super::modules::Module;

impl Lowering {
    /// Returns whether any is unqualified.
    pub(super) fn exports(&mut self, list: Node<'_>, module: &Module) -> bool {
        let exports_all = list.nodes().any(|item| item.has(Kind::AllKw));
        let mut has_unqualified = false;
        for item in list.nodes() {
            let flags = export_flags(item);
            has_unqualified |= flags.contains(Flags::UNQUALIFIED);
            if item.has(Kind::AllKw) {
                self.export_all(module, flags);
            }
            let Some(name) = item.token(Kind::Name) else { continue };
            let end = Place::end_of(module.body);
            let reference = self.model.refer_at(
                end,
                name.into(),
                Qualifier::None,
                Namespaces::VALUE,
                Access::Read,
            );
            let earlier =
                self.model.declared_in(module.members, name.text, Namespaces::VALUE).next();
            if let Some(earlier) = earlier {
                if !exports_all {
                    self.refuse_duplicate_export(name, earlier);
                }
                continue;
            }
            let export = self.declare_export(module, name, item, flags);
            if let Some(name) = reference.as_reference() {
                self.model.demand(Demand::Exportable { name, export, is_class: module.is_class });
            }
            if flags.contains(Flags::UNQUALIFIED) {
                self.model.demand(Demand::NewName { decl: export, place: module.outside });
            }
        }
        has_unqualified
    }

    fn refuse_duplicate_export(&mut self, name: Token<'_>, earlier: DeclId) {
        let message = format!("`{}` is already exported", name.text);
        let finding = Finding::new(Code::DuplicateExport, name.range, message)
            .with_related(self.model.site(earlier).name, "exported here");
        self.model.report(finding);
    }

    fn declare_export(
        &mut self,
        module: &Module,
        name: Token<'_>,
        item: Node<'_>,
        flags: Flags,
    ) -> DeclId {
        let own = self.model.declared_in(module.body, name.text, Namespaces::VALUE).next();
        let shape = match own {
            Some(own) => {
                self.mark_exported(own, flags);
                Shape::Decl(own)
            }
            None => Shape::name(Place::end_of(module.body), name.text),
        };
        let decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE)
            .with_flags(flags)
            .with_shape(shape);
        self.model.declare_in(module.members, decl, Site::new(name.range, item.range()))
    }

    /// Each qualifier applies where it fits.
    fn export_all(&mut self, module: &Module, flags: Flags) {
        for id in self.model.scope(module.body).decls.clone() {
            let mut fitting = flags;
            if module.is_class && !self.model.decl(id).is_static() {
                fitting.remove(Flags::UNQUALIFIED);
            }
            self.mark_exported(id, fitting);
            self.model.forward(module.members, id, fitting);
        }
        for path in &self.includes {
            let included = SpliceKind::File { path: path.as_str().into(), grants: flags };
            self.model.splice_at(Place::start_of(module.members), included);
        }
    }

    fn mark_exported(&mut self, id: DeclId, export: Flags) {
        let mut flags = Flags::EXPORTED | Flags::OVERRIDABLE;
        if self.model.decl(id).kind == SymbolKind::Type && export.contains(Flags::OPAQUE) {
            flags |= Flags::OPAQUE;
        }
        self.model.add_flags(id, flags);
    }
}

fn export_flags(item: Node<'_>) -> Flags {
    let mut flags = visibility(item) | Flags::FORWARDS | Flags::IMPLICIT | Flags::EXPORTED;
    flags.set(Flags::UNQUALIFIED, item.has(Kind::UnqualifiedKw) || item.has(Kind::Dot));
    flags.set(Flags::READONLY, !item.has(Kind::VarKw));
    flags.set(Flags::OPAQUE, item.has(Kind::OpaqueKw));
    flags
}
