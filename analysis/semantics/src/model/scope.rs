//! Scopes: lexical ones, and the member lists of modules.
//!
//! Visibility goes by the order of declarations and not by offsets, which keeps ranges out of the
//! interface. A language hoists declarations by giving them a scope of their own, which is seen
//! whole from inside.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Decl, DeclId, Flags, Name, Namespaces, Shape, layered_id};

/// Beyond this many declarations a scope keeps an index by name.
const SCAN_LIMIT: usize = 32;

layered_id!(ScopeId);

/// A point in a scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub scope: ScopeId,
    /// How many declarations the scope's layer held at that point. Those are the ones that can be
    /// seen.
    pub(super) after: u32,
}

#[derive(Debug, PartialEq)]
pub struct Scope {
    pub kind: ScopeKind,
    pub parent: Option<Place>,
    pub decls: SmallVec<[DeclId; 4]>,
    rare: Option<Box<Rare>>,
}

/// What few scopes have.
#[derive(Debug, Default, PartialEq)]
struct Rare {
    by_name: FxHashMap<Name, SmallVec<[DeclId; 2]>>,
    splices: Vec<Splice>,
}

#[derive(Debug, PartialEq)]
pub enum ScopeKind {
    Block,
    /// A function that sees only pervasive names from outside.
    SealedFunction,
    /// A module that sees only pervasive names from outside, and those that it imports into this
    /// scope.
    SealedModule,
    /// The parameters of a subprogram, inside which outer names may be declared again.
    Subprogram,
    Members(Box<Members>),
}

/// The rules of a scope whose declarations are reached through a qualifier.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Members {
    /// What messages call it. Without one, the file's name serves.
    pub name: Option<Name>,
    /// A name that is no member but is declared in one of these is private.
    pub bodies: SmallVec<[ScopeId; 2]>,
    pub openness: Openness,
    /// It has no say about names of other namespaces.
    pub only: Option<Namespaces>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Openness {
    #[default]
    Closed,
    /// A table whose members are all listed. Its own file may still ask it for others, and gets
    /// nil.
    Frozen,
    /// The same, but importers may add to it.
    Writable,
    /// It may have members that are not listed.
    Open,
}

impl Openness {
    pub fn open_if(is_open: bool) -> Openness {
        if is_open { Openness::Open } else { Openness::Closed }
    }
}

/// Names that enter a scope without a declaration of their own there.
#[derive(Clone, Debug, PartialEq)]
pub struct Splice {
    pub(super) after: u32,
    pub kind: SpliceKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SpliceKind {
    /// Any name at all may be declared from here on.
    Anything,
    /// The outermost scope of another file. Its declarations count as having the flags that it
    /// `grants`.
    File {
        path: Name,
        grants: Flags,
    },
    /// The members that have all of these flags.
    MembersOf {
        module: Shape,
        only: Flags,
    },
    /// All that a class declares and imports.
    InsideOf(Shape),
    ParametersOf(Shape),
}

impl ScopeId {
    /// A file's outermost scope.
    pub const ROOT: ScopeId = ScopeId(0);
}

impl Place {
    pub fn start_of(scope: ScopeId) -> Place {
        Place { scope, after: 0 }
    }

    /// Where all of a scope is visible.
    pub fn end_of(scope: ScopeId) -> Place {
        Place { scope, after: u32::MAX }
    }

    /// Of a list of the scope's declarations, in order, the ones before this point.
    pub fn visible(self, decls: &[DeclId]) -> &[DeclId] {
        let count = decls.partition_point(|decl| (decl.index() as u32) < self.after);
        &decls[..count]
    }
}

impl Scope {
    pub(super) fn new(kind: ScopeKind, parent: Option<Place>) -> Scope {
        Scope { kind, parent, decls: SmallVec::new(), rare: None }
    }

    pub fn members(&self) -> Option<&Members> {
        match &self.kind {
            ScopeKind::Members(members) => Some(members),
            _ => None,
        }
    }

    /// The splices before `place`, the latest first.
    pub(crate) fn splices(&self, place: Place) -> impl Iterator<Item = &SpliceKind> {
        let all: &[Splice] = match &self.rare {
            Some(rare) => &rare.splices,
            None => &[],
        };
        let count = all.partition_point(|splice| splice.after <= place.after);
        all[..count].iter().rev().map(|splice| &splice.kind)
    }

    /// Every declaration of `name` in order, perhaps among others.
    pub(super) fn perhaps_named(&self, name: &str) -> &[DeclId] {
        match &self.rare {
            Some(rare) if self.decls.len() > SCAN_LIMIT => {
                rare.by_name.get(name).map_or(&[], |decls| decls)
            }
            _ => &self.decls,
        }
    }

    pub(super) fn add(&mut self, id: DeclId, layer_decls: &[Decl]) {
        self.decls.push(id);
        let unindexed = match self.decls.len() {
            ..=SCAN_LIMIT => return,
            count if count == SCAN_LIMIT + 1 => &self.decls[..],
            _ => &[id],
        };
        let by_name = &mut self.rare.get_or_insert_default().by_name;
        for &id in unindexed {
            let name = layer_decls[id.index()].name.clone();
            by_name.entry(name).or_default().push(id);
        }
    }

    pub(super) fn add_splice(&mut self, splice: Splice) {
        let splices = &mut self.rare.get_or_insert_default().splices;
        let index = splices.partition_point(|earlier| earlier.after <= splice.after);
        splices.insert(index, splice);
    }
}
