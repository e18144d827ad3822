//! Names that enter a scope from another: by an include, an import, inheritance or an unqualified export.

use modlens_base::files::File;
use rustc_hash::FxHashSet;

use super::lexical::Surrounding;
use super::{Container, Resolver, Value};
use crate::db::frontend_of;
use crate::graph::imported_file;
use crate::model::{Flags, Place, ScopeId, SpliceKind, Symbol};

impl Resolver<'_> {
    /// Visits a scope and then, nearest first, all that are spliced into it, until `visit` returns true.
    /// Returns whether names that we cannot see may enter too.
    pub(super) fn with_spliced(
        &self,
        start: Surrounding,
        mut visit: impl FnMut(Surrounding) -> bool,
    ) -> bool {
        if visit(start)
            || self.scope(start.file, start.place.scope).splices(start.place).next().is_none()
        {
            return false;
        }
        let (mut pending, mut seen, mut in_doubt) = (vec![start], FxHashSet::default(), false);
        while let Some(host) = pending.pop() {
            for splice in self.scope(host.file, host.place.scope).splices(host.place) {
                let Some(guests) = self.guests(host, splice) else {
                    in_doubt |= !host.sealed || *splice != SpliceKind::Anything;
                    continue;
                };
                for guest in
                    guests.into_iter().filter(|guest| seen.insert((guest.file, guest.place.scope)))
                {
                    if visit(guest) {
                        return in_doubt;
                    }
                    pending.push(guest);
                }
            }
        }
        in_doubt
    }

    /// Where the text of an included file stands.
    pub(super) fn inclusion(&self, file: File) -> Option<(File, Place)> {
        let includer = frontend_of(self.db, file)?.includer(self.db, file)?;
        let includes = self.interface(includer).includes.iter();
        let mut places = includes
            .filter(|include| imported_file(self.db, includer, &include.path) == Some(file));
        Some((includer, places.next()?.place))
    }

    pub fn is_included(&self, file: File) -> bool {
        self.inclusion(file).is_some()
    }

    /// Whether the class whose body `place` is in has this symbol from an ancestor.
    pub fn is_inherited(&self, place: Place, symbol: Symbol) -> bool {
        let mut is_there = false;
        let body = Surrounding::at(self.file, place);
        let ancestors = self
            .scope(self.file, place.scope)
            .splices(place)
            .filter(|it| matches!(it, SpliceKind::InsideOf(_)));
        for ancestor in ancestors.flat_map(|splice| self.guests(body, splice)).flatten() {
            self.with_spliced(ancestor, |within| {
                is_there |= within.file == symbol.file
                    && self.scope(within.file, within.place.scope).decls.contains(&symbol.decl);
                is_there
            });
        }
        is_there && !self.decl(symbol).flags.contains(Flags::FORWARDS)
    }

    /// None if we cannot tell.
    fn guests(&self, host: Surrounding, splice: &SpliceKind) -> Option<Vec<Surrounding>> {
        let whole =
            |file: File, scope: ScopeId| Surrounding { file, place: Place::end_of(scope), ..host };
        let container = |shape| match self.value(host.file, shape) {
            Value::Members(container) => Some(container),
            _ => None,
        };
        Some(match splice {
            SpliceKind::Anything => return None,
            SpliceKind::File { path, grants } => {
                let file = imported_file(self.db, host.file, path)?;
                vec![Surrounding { grants: host.grants | *grants, ..whole(file, ScopeId::ROOT) }]
            }
            SpliceKind::MembersOf { module, only } => match container(module) {
                Some(Container { file, scope }) => {
                    vec![Surrounding { only: host.only | *only, ..whole(file, scope) }]
                }
                // An imported variable has no members to bring; an unknown ancestor may have any.
                None => return (!only.is_empty()).then(Vec::new),
            },
            SpliceKind::InsideOf(class) => {
                let Container { file, scope } = container(class)?;
                let body = *self.scope(file, scope).members()?.bodies.first()?;
                vec![whole(file, body), whole(file, self.scope(file, body).parent?.scope)]
            }
            SpliceKind::ParametersOf(original) => {
                let original = self.origin(self.symbol_of(host.file, original)?);
                vec![whole(original.file, self.decl(original).signature.as_ref()?.scope?)]
            }
        })
    }
}
