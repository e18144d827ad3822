//! The file model: all that shared code knows about a file, as plain data.
//!
//! Scopes and declarations lie in two layers. The outer one, everything outside function bodies, is
//! the file's [`Interface`]. It holds no text ranges and never points into the local layer, so
//! typing in a function leaves it equal.

mod builder;
mod declaration;
mod demand;
mod finding;
mod import_target;
mod reference;
mod scope;
mod shape;

use std::sync::Arc;

use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashMap;

pub use self::builder::ModelBuilder;
pub use self::declaration::{
    Decl, DeclId, Description, Flags, Namespaces, Receiver, Signature, Site, Symbol, SymbolKind,
    Target,
};
pub use self::demand::Demand;
pub use self::finding::{Anchor, Finding};
pub use self::import_target::ImportTarget;
pub use self::reference::{Access, ForeignWrite, Import, Qualifier, RefId, Reference, Written};
pub use self::scope::{Members, Openness, Place, Scope, ScopeId, ScopeKind, Splice, SpliceKind};
pub use self::shape::Shape;

pub type Name = smol_str::SmolStr;

#[derive(Debug, Default, PartialEq)]
pub struct FileModel {
    pub interface: Arc<Interface>,
    local: Layer,
    /// Where each declaration of the interface is written.
    outer_sites: Vec<Site>,
    /// Where each local declaration is written.
    local_sites: Vec<Site>,
    /// For declarations that were not read from a script.
    pub descriptions: FxHashMap<DeclId, Description>,
    /// A qualifier comes before its members.
    pub references: Vec<Reference>,
    pub imports: Vec<Import>,
    /// The first import whose path is no literal.
    pub computed_import: Option<TextRange>,
    pub(crate) foreign_writes: Vec<ForeignWrite>,
    /// The names in export lists that leave no declaration where they are written.
    pub listed_exports: Vec<TextRange>,
    pub demands: Vec<Demand>,
    pub overrides: Vec<Override>,
    /// It neither exports nor returns anything. Its importers are not blamed for that, so its shape
    /// stays open.
    pub offers_nothing: bool,
    /// Loading the file may fail, or do more than define names, its imports and faults apart.
    pub has_effects: bool,
    /// The faults that show without looking a name up.
    pub findings: Vec<Finding>,
    /// Whether a name that is declared nowhere is certainly a fault. If not, a host may supply it.
    pub declares_every_name: bool,
    /// Code that we cannot see may use its names, so none is called unused.
    pub has_hidden_uses: bool,
}

/// What other files can depend on.
#[derive(Debug, PartialEq)]
pub struct Interface {
    pub layer: Layer,
    /// What importing the file gives.
    pub exports: Shape,
    /// What the file declares for other files to use with no import.
    pub globals: Option<ScopeId>,
    pub includes: Vec<Include>,
}

/// A file whose text is pasted in.
#[derive(Debug, PartialEq)]
pub struct Include {
    pub path: Name,
    pub(crate) place: Place,
}

/// A body that is given to a subprogram declared elsewhere.
#[derive(Debug, PartialEq)]
pub struct Override {
    pub original: RefId,
    pub site: Site,
}

#[derive(Debug, Default, PartialEq)]
pub struct Layer {
    scopes: Vec<Scope>,
    decls: Vec<Decl>,
}

impl Default for Interface {
    /// Even a file that was not understood has an outermost scope.
    fn default() -> Interface {
        let layer = Layer { scopes: vec![Scope::new(ScopeKind::Block, None)], decls: Vec::new() };
        Interface { layer, exports: Shape::Unknown, globals: None, includes: Vec::new() }
    }
}

impl FileModel {
    pub fn layer(&self, local: bool) -> &Layer {
        if local { &self.local } else { &self.interface.layer }
    }

    pub fn decl(&self, id: DeclId) -> &Decl {
        self.layer(id.is_local()).decl(id)
    }

    pub fn site(&self, id: DeclId) -> &Site {
        let sites = if id.is_local() { &self.local_sites } else { &self.outer_sites };
        &sites[id.index()]
    }

    pub fn reference(&self, id: RefId) -> &Reference {
        &self.references[id.index()]
    }

    /// The `import` that binds an alias.
    pub fn import_of(&self, alias: DeclId) -> Option<&Import> {
        self.imports.iter().find(|import| import.alias == Some(alias))
    }

    pub fn decls(&self) -> impl Iterator<Item = (DeclId, &Decl)> {
        [false, true].into_iter().flat_map(|local| {
            let decls = self.layer(local).decls.iter().enumerate();
            decls.map(move |(index, decl)| (DeclId::new(index, local), decl))
        })
    }

    pub fn references(&self) -> impl Iterator<Item = (RefId, &Reference)> {
        self.references.iter().enumerate().map(|(index, reference)| (RefId::new(index), reference))
    }

    /// Whether it declares or uses this name.
    pub fn mentions(&self, name: &str) -> bool {
        self.references.iter().any(|reference| reference.name == name)
            || self.decls().any(|(_, decl)| decl.name == name)
    }

    pub fn reference_at(&self, offset: TextSize) -> Option<RefId> {
        let written = self.references().filter(|(_, reference)| reference.is_written());
        touching(offset, written.map(|(id, reference)| (id, reference.range)))
    }

    pub fn decl_at(&self, offset: TextSize) -> Option<DeclId> {
        let written = self.decls().filter(|(_, decl)| !decl.flags.contains(Flags::IMPLICIT));
        touching(offset, written.map(|(id, _)| (id, self.site(id).name)))
    }

    pub fn import_at(&self, offset: TextSize) -> Option<&Import> {
        touching(offset, self.imports.iter().map(|import| (import, import.range)))
    }
}

/// The item under the cursor, or else the one that ends there.
fn touching<T>(offset: TextSize, items: impl Iterator<Item = (T, TextRange)>) -> Option<T> {
    let near = items.filter(|(_, range)| range.contains_inclusive(offset));
    near.min_by_key(|(_, range)| range.end() == offset).map(|(item, _)| item)
}

impl Layer {
    pub fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.index()]
    }

    pub fn decl(&self, id: DeclId) -> &Decl {
        &self.decls[id.index()]
    }

    /// Some more than once.
    pub fn exported_names(&self) -> impl Iterator<Item = &Name> {
        self.decls
            .iter()
            .filter(|decl| {
                decl.flags.contains(Flags::EXPORTED) && !decl.flags.contains(Flags::IMPORT)
            })
            .map(|decl| &decl.name)
    }

    /// It searches the whole layer.
    pub fn scope_of(&self, decl: DeclId) -> Option<ScopeId> {
        let index =
            self.scopes.iter().position(|scope| scope.decls.binary_search(&decl).is_ok())?;
        Some(ScopeId::new(index, decl.is_local()))
    }

    /// The declarations of `name` in one scope that are visible at `place`, the latest first.
    pub fn named<'a>(
        &'a self,
        place: Place,
        name: &'a str,
        namespaces: Namespaces,
    ) -> impl Iterator<Item = DeclId> + 'a {
        let visible = place.visible(self.scope(place.scope).perhaps_named(name));
        visible.iter().rev().copied().filter(move |&id| {
            let decl = self.decl(id);
            decl.namespace.intersects(namespaces) && decl.name == name
        })
    }
}

/// Declares an index into a layer. Its top bit says which layer.
macro_rules! layered_id {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);

        impl $name {
            pub(super) fn new(index: usize, local: bool) -> Self {
                Self(index as u32 | u32::from(local) << 31)
            }

            pub(super) fn index(self) -> usize {
                (self.0 & !(1 << 31)) as usize
            }

            pub fn is_local(self) -> bool {
                self.0 >> 31 == 1
            }
        }
    };
}
use layered_id;
