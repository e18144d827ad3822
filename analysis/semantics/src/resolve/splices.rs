//! Names that enter a scope from another: by an include, an import, inheritance or an unqualified
//! export.

use modlens_base::files::File;
use rustc_hash::FxHashSet;

use super::lexical::Surrounding;
use super::{Container, Resolver, Value};
use crate::db::frontend_of;
use crate::model::{Flags, Place, ScopeId, SpliceKind, Symbol};

/// Where the text of an included file stands.
pub(super) struct Inclusion {
    pub(super) includer: File,
    pub(super) place: Place,
}

impl Resolver<'_> {
    /// Visits a scope and then, nearest first, all that are spliced into it, until `visit` returns
    /// true. Returns whether names that we cannot see may enter too.
    pub(super) fn with_spliced(
        &self,
        start: Surrounding,
        mut visit: impl FnMut(Surrounding) -> bool,
    ) -> bool {
        if visit(start) || self.splices_in(start).next().is_none() {
            return false;
        }
        let mut pending = vec![start];
        let mut seen = FxHashSet::default();
        let mut in_doubt = false;
        while let Some(receiving) = pending.pop() {
            for splice in self.splices_in(receiving) {
                let Some(scopes) = self.spliced_scopes(receiving, splice) else {
                    let is_sealed_out = receiving.sealed && *splice == SpliceKind::Anything;
                    in_doubt |= !is_sealed_out;
                    continue;
                };
                for spliced in scopes {
                    if !seen.insert((spliced.file, spliced.place.scope)) {
                        continue;
                    }
                    if visit(spliced) {
                        return in_doubt;
                    }
                    pending.push(spliced);
                }
            }
        }
        in_doubt
    }

    pub(super) fn inclusion(&self, file: File) -> Option<Inclusion> {
        let includer = frontend_of(self.db, file)?.includer(self.db, file)?;
        let includes = &self.interface(includer).includes;
        let include = includes
            .iter()
            .find(|include| self.imported_file(includer, &include.path) == Some(file))?;
        Some(Inclusion { includer, place: include.place })
    }

    pub fn is_included(&self, file: File) -> bool {
        self.inclusion(file).is_some()
    }

    /// Whether the class whose body `place` is in has this symbol from an ancestor.
    pub fn is_inherited(&self, place: Place, symbol: Symbol) -> bool {
        let mut is_there = false;
        let body = Surrounding::at(self.file, place);
        for splice in self.splices_in(body) {
            if !matches!(splice, SpliceKind::InsideOf(_)) {
                continue;
            }
            let Some(ancestors) = self.spliced_scopes(body, splice) else { continue };
            for ancestor in ancestors {
                self.with_spliced(ancestor, |within| {
                    is_there |= within.file == symbol.file
                        && self.scope_of(within).decls.contains(&symbol.decl);
                    is_there
                });
            }
        }
        is_there && !self.decl(symbol).flags.contains(Flags::FORWARDS)
    }

    fn splices_in(&self, within: Surrounding) -> impl Iterator<Item = &SpliceKind> {
        self.scope_of(within).splices(within.place)
    }

    /// The scopes whose names a splice brings into the `receiving` one. None if we cannot tell.
    fn spliced_scopes(
        &self,
        receiving: Surrounding,
        splice: &SpliceKind,
    ) -> Option<Vec<Surrounding>> {
        let whole = |file: File, scope: ScopeId| Surrounding {
            file,
            place: Place::end_of(scope),
            ..receiving
        };
        let container_of = |shape| match self.value(receiving.file, shape) {
            Value::Members(container) => Some(container),
            _ => None,
        };
        match splice {
            SpliceKind::Anything => None,
            SpliceKind::File { path, grants } => {
                let file = self.imported_file(receiving.file, path)?;
                let mut root = whole(file, ScopeId::ROOT);
                root.grants |= *grants;
                Some(vec![root])
            }
            SpliceKind::MembersOf { module, only } => {
                let Some(Container { file, scope }) = container_of(module) else {
                    // An imported variable has no members to bring; an unknown ancestor may have
                    // any.
                    let is_ancestor = only.is_empty();
                    return if is_ancestor { None } else { Some(Vec::new()) };
                };
                let mut members = whole(file, scope);
                members.only |= *only;
                Some(vec![members])
            }
            SpliceKind::InsideOf(class) => {
                let Container { file, scope } = container_of(class)?;
                let body = *self.scope(file, scope).members()?.bodies.first()?;
                let imports = self.scope(file, body).parent?.scope;
                Some(vec![whole(file, body), whole(file, imports)])
            }
            SpliceKind::ParametersOf(subprogram) => {
                let original = self.origin(self.symbol_of(receiving.file, subprogram)?);
                let parameters = self.decl(original).signature.as_ref()?.scope?;
                Some(vec![whole(original.file, parameters)])
            }
        }
    }
}
