//! Builds a file model while a language walks its tree.

use std::sync::Arc;

use modlens_syntax::{SyntaxError, TextRange, TextSize};

use super::shape::{BareName, MemberName};
use super::{
    Access, Decl, DeclId, Demand, Description, FileModel, Finding, Flags, ForeignWrite, Import,
    Include, Interface, Layer, Members, Namespaces, Override, Place, Qualifier, RefId, Reference,
    Scope, ScopeId, ScopeKind, Shape, Signature, Site, Splice, SpliceKind, SymbolKind, Written,
};

/// A declaration in the interface forgets what it stands for beyond so many steps of `a.b.c`.
const LONGEST_OUTER_PATH: u32 = 16;

pub struct ModelBuilder {
    /// Its interface is put in last.
    model: FileModel,
    interface: Interface,
    current: ScopeId,
}

impl Default for ModelBuilder {
    fn default() -> ModelBuilder {
        ModelBuilder::new()
    }
}

impl ModelBuilder {
    /// Starts in the file's outermost scope.
    pub fn new() -> ModelBuilder {
        ModelBuilder {
            model: FileModel::default(),
            interface: Interface::default(),
            current: ScopeId::ROOT,
        }
    }

    pub fn finish(self) -> FileModel {
        let ModelBuilder { mut model, mut interface, .. } = self;
        for layer in [&mut interface.layer, &mut model.local] {
            fit(&mut layer.scopes);
            fit(&mut layer.decls);
        }
        fit(&mut model.outer_sites);
        fit(&mut model.local_sites);
        fit(&mut model.references);
        FileModel { interface: Arc::new(interface), ..model }
    }

    pub fn set_exports(&mut self, exports: Shape) {
        self.interface.exports = self.outer_shape(exports);
    }

    pub fn set_globals(&mut self, scope: ScopeId) {
        self.interface.globals = Some(scope);
    }

    pub fn set_declares_every_name(&mut self, declares_every_name: bool) {
        self.model.declares_every_name = declares_every_name;
    }

    pub fn set_offers_nothing(&mut self, offers_nothing: bool) {
        self.model.offers_nothing = offers_nothing;
    }

    pub fn note_hidden_uses(&mut self) {
        self.model.has_hidden_uses = true;
    }

    /// Code that does something, which counts unless it is in a function.
    pub fn note_effect(&mut self) {
        self.model.has_effects |= !self.in_function();
    }

    pub fn add_override(&mut self, original: RefId, site: Site) {
        self.model.overrides.push(Override { original, site });
    }

    pub fn current(&self) -> ScopeId {
        self.current
    }

    pub fn in_function(&self) -> bool {
        self.current.is_local()
    }

    pub fn place(&self) -> Place {
        Place { scope: self.current, after: self.layer(self.in_function()).decls.len() as u32 }
    }

    /// Makes `scope` the current one, and returns the one to go back to.
    pub fn switch_to(&mut self, scope: ScopeId) -> ScopeId {
        std::mem::replace(&mut self.current, scope)
    }

    /// A scope that starts here.
    pub fn block_scope(&mut self) -> ScopeId {
        self.scope_after(self.place())
    }

    pub fn scope_after(&mut self, parent: Place) -> ScopeId {
        self.add_scope(ScopeKind::Block, Some(parent), parent.scope.is_local())
    }

    /// A scope of this kind that starts here.
    pub fn scope_of_kind(&mut self, kind: ScopeKind) -> ScopeId {
        self.add_scope(kind, Some(self.place()), self.in_function())
    }

    /// A scope that is no part of the interface, nor is any inside it.
    pub fn local_scope(&mut self, kind: ScopeKind, parent: Place) -> ScopeId {
        self.add_scope(kind, Some(parent), true)
    }

    pub fn member_scope(&mut self, members: Members) -> ScopeId {
        self.add_scope(ScopeKind::Members(Box::new(members)), None, self.in_function())
    }

    pub fn scope(&self, id: ScopeId) -> &Scope {
        self.layer(id.is_local()).scope(id)
    }

    pub fn splice(&mut self, kind: SpliceKind) {
        let kind = match kind {
            SpliceKind::Anything => return self.splice_at(self.place(), kind),
            SpliceKind::ParametersOf(shape) if !self.in_function() => {
                SpliceKind::ParametersOf(self.outer_shape(shape))
            }
            kind => kind,
        };
        // Places differ only by the declarations before them. This marker is in no scope, and
        // tells before from after.
        self.sites_mut(self.in_function()).push(Site::default());
        let marker =
            Decl::new("", SymbolKind::Variable, Namespaces::empty()).with_flags(Flags::IMPLICIT);
        self.layer_mut(self.in_function()).decls.push(marker);
        self.splice_at(self.place(), kind);
    }

    pub fn splice_at(&mut self, place: Place, kind: SpliceKind) {
        let Place { scope, after } = place;
        let latest = self.scope(scope).splices(place).next();
        if latest != Some(&kind) {
            self.scope_mut(scope).add_splice(Splice { after, kind });
        }
    }

    pub fn declare(&mut self, decl: Decl, site: Site) -> DeclId {
        self.declare_in(self.current, decl, site)
    }

    pub fn declare_in(&mut self, scope: ScopeId, mut decl: Decl, site: Site) -> DeclId {
        let local = scope.is_local();
        if !local {
            decl.shape = self.outer_shape(decl.shape);
        }
        self.sites_mut(local).push(site);
        let layer = self.layer_mut(local);
        let id = DeclId::new(layer.decls.len(), local);
        layer.decls.push(decl);
        layer.scopes[scope.index()].add(id, &layer.decls);
        id
    }

    /// Makes `target` reachable in `scope` too, under its own name.
    pub fn forward(&mut self, scope: ScopeId, target: DeclId, flags: Flags) -> DeclId {
        let flags = flags | Flags::FORWARDS | Flags::IMPLICIT;
        let decl = Decl { flags, shape: Shape::Decl(target), ..self.decl(target).clone() };
        self.declare_in(scope, decl, self.site(target))
    }

    pub fn describe(&mut self, id: DeclId, description: Description) {
        self.model.descriptions.insert(id, description);
    }

    pub fn decl(&self, id: DeclId) -> &Decl {
        self.layer(id.is_local()).decl(id)
    }

    pub fn site(&self, id: DeclId) -> Site {
        *self.model.site(id)
    }

    pub fn add_flags(&mut self, id: DeclId, flags: Flags) {
        self.decl_mut(id).flags |= flags;
    }

    pub fn set_shape(&mut self, id: DeclId, shape: Shape) {
        let shape = if id.is_local() { shape } else { self.outer_shape(shape) };
        self.decl_mut(id).shape = shape;
    }

    /// For a variable or field whose value turns out to be a function.
    pub fn make_function(&mut self, id: DeclId, signature: Signature, header_end: TextSize) {
        let decl = self.decl_mut(id);
        decl.kind = SymbolKind::Function;
        decl.signature = Some(Box::new(signature));
        self.sites_mut(id.is_local())[id.index()].header_end = header_end;
    }

    /// For a variable whose value turns out to be the latest import of `path`.
    pub fn make_alias(&mut self, id: DeclId, path: Option<&str>) {
        let decl = self.decl_mut(id);
        decl.kind = SymbolKind::Module;
        decl.flags |= Flags::IMPORT;
        let Some(path) = path else { return };
        if let Some(import) = self.model.imports.iter_mut().rfind(|import| import.path == path) {
            import.alias = Some(id);
        }
    }

    pub fn set_members(&mut self, scope: ScopeId, members: Members) {
        self.scope_mut(scope).kind = ScopeKind::Members(Box::new(members));
    }

    pub fn note_foreign_write(&mut self, write: ForeignWrite) {
        self.note_effect();
        self.model.foreign_writes.push(write);
    }

    /// The declarations of `name` in one scope so far, the latest first.
    pub fn declared_in<'a>(
        &'a self,
        scope: ScopeId,
        name: &'a str,
        namespaces: Namespaces,
    ) -> impl Iterator<Item = DeclId> + 'a {
        self.layer(scope.is_local()).named(Place::end_of(scope), name, namespaces)
    }

    /// The nearest declaration of `name` so far in the scopes around this point, sealed or not.
    pub fn lookup(&self, name: &str, namespaces: Namespaces) -> Option<DeclId> {
        let mut place = self.place();
        loop {
            let layer = self.layer(place.scope.is_local());
            if let Some(id) = layer.named(place, name, namespaces).next() {
                return Some(id);
            }
            place = layer.scope(place.scope).parent?;
        }
    }

    pub fn refer(
        &mut self,
        name: Written<'_>,
        qualifier: Qualifier,
        namespaces: Namespaces,
        access: Access,
    ) -> Shape {
        self.refer_at(self.place(), name, qualifier, namespaces, access)
    }

    pub fn refer_at(
        &mut self,
        place: Place,
        name: Written<'_>,
        qualifier: Qualifier,
        namespaces: Namespaces,
        access: Access,
    ) -> Shape {
        self.model.references.push(Reference {
            name: name.text.into(),
            range: name.range,
            place,
            qualifier,
            namespaces,
            access,
        });
        Shape::Reference(RefId::new(self.model.references.len() - 1))
    }

    pub fn add_import(&mut self, path: &str, range: TextRange, alias: Option<DeclId>) {
        let at_load = !self.in_function();
        self.model.imports.push(Import { alias, at_load, ..Import::new(path, range) });
    }

    /// One that is loaded after this file, and so is no part of a cycle.
    pub fn add_late_import(&mut self, path: &str, range: TextRange) {
        self.model.imports.push(Import::new(path, range));
    }

    pub fn add_guarded_import(&mut self, path: &str, range: TextRange) {
        self.model.imports.push(Import { is_guarded: true, ..Import::new(path, range) });
    }

    /// One whose path is no literal, so that it may load any module.
    pub fn add_computed_import(&mut self, range: TextRange) {
        self.note_effect();
        self.model.computed_import.get_or_insert(range);
    }

    pub fn add_include(&mut self, path: &str, range: TextRange) {
        self.model.imports.push(Import { at_load: true, ..Import::new(path, range) });
        self.interface.includes.push(Include { path: path.into(), place: self.place() });
    }

    pub fn note_listed_export(&mut self, name: TextRange) {
        self.model.listed_exports.push(name);
    }

    pub fn demand(&mut self, demand: Demand) {
        self.model.demands.push(demand);
    }

    pub fn report(&mut self, finding: Finding) {
        self.model.findings.push(finding);
    }

    pub fn report_syntax_errors(&mut self, errors: &[SyntaxError]) {
        self.model.has_effects |= !errors.is_empty();
        self.model.has_hidden_uses |= errors.iter().any(|error| !error.is_slip);
        self.model.findings.extend(errors.iter().map(Finding::from));
    }

    fn add_scope(&mut self, kind: ScopeKind, parent: Option<Place>, local: bool) -> ScopeId {
        let scopes = &mut self.layer_mut(local).scopes;
        scopes.push(Scope::new(kind, parent));
        ScopeId::new(scopes.len() - 1, local)
    }

    /// The shape without what points into the local layer.
    fn outer_shape(&self, shape: Shape) -> Shape {
        self.outer_shape_within(shape, LONGEST_OUTER_PATH)
    }

    fn outer_shape_within(&self, shape: Shape, steps: u32) -> Shape {
        let Some(steps) = steps.checked_sub(1) else { return Shape::Unknown };
        match shape {
            Shape::Reference(id) => self.outer_shape_of_reference(id, steps),
            Shape::Decl(id) if id.is_local() => Shape::Unknown,
            Shape::Members(id) if id.is_local() => Shape::Unknown,
            Shape::Either(shapes) => {
                Shape::Either(Box::new(shapes.map(|shape| self.outer_shape_within(shape, steps))))
            }
            Shape::Array(inner) => self.outer_shape_within(*inner, steps).array(),
            Shape::Callable(inner) => self.outer_shape_within(*inner, steps).callable(),
            Shape::Applied(inner) => self.outer_shape_within(*inner, steps).applied(),
            Shape::Called(inner) => self.outer_shape_within(*inner, steps).called(),
            other => other,
        }
    }

    fn outer_shape_of_reference(&self, id: RefId, steps: u32) -> Shape {
        let Reference { name, place, qualifier, namespaces, .. } = self.model.reference(id).clone();
        match qualifier {
            Qualifier::None if !place.scope.is_local() => {
                Shape::Name(Box::new(BareName { place, name, namespaces }))
            }
            Qualifier::MemberOf(owner) => match self.outer_shape_within(owner, steps) {
                Shape::Unknown => Shape::Unknown,
                owner => Shape::Member(Box::new(MemberName { owner, name, namespaces })),
            },
            _ => Shape::Unknown,
        }
    }

    fn layer(&self, local: bool) -> &Layer {
        if local { &self.model.local } else { &self.interface.layer }
    }

    fn layer_mut(&mut self, local: bool) -> &mut Layer {
        if local { &mut self.model.local } else { &mut self.interface.layer }
    }

    fn sites_mut(&mut self, local: bool) -> &mut Vec<Site> {
        if local { &mut self.model.local_sites } else { &mut self.model.outer_sites }
    }

    fn scope_mut(&mut self, id: ScopeId) -> &mut Scope {
        &mut self.layer_mut(id.is_local()).scopes[id.index()]
    }

    fn decl_mut(&mut self, id: DeclId) -> &mut Decl {
        &mut self.layer_mut(id.is_local()).decls[id.index()]
    }
}

/// `shrink_to_fit` would free nothing: the allocator keeps a block that is still half used.
fn fit<T>(list: &mut Vec<T>) {
    let mut exact = Vec::with_capacity(list.len());
    exact.append(list);
    *list = exact;
}
