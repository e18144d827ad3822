//! Export lists.

use modlens_base::code::Code;
use modlens_semantics::model::{
    Access, Decl, DeclId, Demand, Finding, Flags, Namespaces, Place, Qualifier, ScopeId, Shape,
    Site, SpliceKind, SymbolKind,
};
use modlens_syntax::turing::{Kind, Node};

use super::Lowering;
use super::declarations::visibility;

impl Lowering {
    /// Returns whether any is unqualified.
    pub(super) fn exports(
        &mut self,
        list: Node<'_>,
        body: ScopeId,
        members: ScopeId,
        is_class: bool,
        outside: Place,
    ) -> bool {
        let mut has_unqualified = false;
        for item in list.nodes() {
            let mut flags = visibility(item) | Flags::FORWARDS | Flags::IMPLICIT | Flags::EXPORTED;
            flags.set(Flags::UNQUALIFIED, item.has(Kind::UnqualifiedKw) || item.has(Kind::Dot));
            flags.set(Flags::READONLY, !item.has(Kind::VarKw));
            flags.set(Flags::OPAQUE, item.has(Kind::OpaqueKw));
            has_unqualified |= flags.contains(Flags::UNQUALIFIED);
            if item.has(Kind::AllKw) {
                self.export_all(body, members, flags, is_class);
            }
            let Some(name) = item.token(Kind::Name) else { continue };
            let first = self.model.declared_in(members, name.text, Namespaces::VALUE).next();
            let reference = self.model.refer_at(
                Place::end_of(body),
                name.into(),
                Qualifier::None,
                Namespaces::VALUE,
                Access::Read,
            );
            if let Some(first) = first {
                let finding = Finding::new(
                    Code::DuplicateExport,
                    name.range,
                    format!("`{}` is already exported", name.text),
                );
                let finding = finding.with_related(self.model.site(first).name, "exported here");
                (!list.nodes().any(|item| item.has(Kind::AllKw)))
                    .then(|| self.model.report(finding));
                continue;
            }
            let own = self.model.declared_in(body, name.text, Namespaces::VALUE).next();
            own.into_iter().for_each(|own| self.mark_exported(own, flags));
            let shape = own.map_or(Shape::name(Place::end_of(body), name.text), Shape::Decl);
            let decl = Decl::new(name.text, SymbolKind::Variable, Namespaces::VALUE)
                .with_flags(flags)
                .with_shape(shape);
            let export = self.model.declare_in(members, decl, Site::new(name.range, item.range()));
            reference
                .as_reference()
                .into_iter()
                .for_each(|name| self.model.demand(Demand::Exportable { name, export, is_class }));
            if flags.contains(Flags::UNQUALIFIED) {
                self.model.demand(Demand::NewName { decl: export, place: outside });
            }
        }
        has_unqualified
    }

    /// Each qualifier applies where it fits.
    fn export_all(&mut self, body: ScopeId, members: ScopeId, flags: Flags, is_class: bool) {
        for id in self.model.scope(body).decls.clone() {
            let mut flags = flags;
            if is_class && !self.model.decl(id).is_static() {
                flags.remove(Flags::UNQUALIFIED);
            }
            self.mark_exported(id, flags);
            self.model.forward(members, id, flags);
        }
        for path in self.includes.clone() {
            self.model.splice_at(
                Place::start_of(members),
                SpliceKind::File { path: path.into(), grants: flags },
            );
        }
    }

    fn mark_exported(&mut self, id: DeclId, export: Flags) {
        let opaque = if self.model.decl(id).kind == SymbolKind::Type {
            export & Flags::OPAQUE
        } else {
            Flags::empty()
        };
        self.model.add_flags(id, Flags::EXPORTED | Flags::OVERRIDABLE | opaque);
    }
}
