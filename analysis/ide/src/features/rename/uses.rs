//! The places that a rename edits.

use modlens_base::files::Location;
use modlens_semantics::model::{Access, Flags, Namespaces, Qualifier, Reference, Symbol};
use modlens_semantics::resolve::{Query, Resolver};

use super::Rename;
use crate::features::gate::{Doubt, bound_targets, file_and_line};
use crate::features::programs::{Supply, is_foreign};

#[derive(Default)]
pub(super) struct Uses {
    /// Declarations among them. Some more than once.
    pub(super) sure: Vec<Location>,
    pub(super) doubts: Vec<Doubt>,
    pub(super) is_called_on_receiver: bool,
}

impl Rename<'_> {
    pub(super) fn find_uses(&self, resolver: &Resolver<'_>, uses: &mut Uses) -> Result<(), String> {
        let declarations = self.subject.declarations(resolver);
        uses.sure.extend(declarations.into_iter().map(|it| it.location));
        for reference in &resolver.model.references {
            if reference.name == self.subject.name {
                self.weigh(resolver, reference, uses)?;
            }
        }
        Ok(())
    }

    fn weigh(
        &self,
        resolver: &Resolver<'_>,
        reference: &Reference,
        uses: &mut Uses,
    ) -> Result<(), String> {
        let location = Location { file: resolver.file, range: reference.range };
        let targets = bound_targets(resolver, reference);
        let is_bound = self.subject.is_among(&targets);
        let supply = if self.is_confined {
            Supply::default()
        } else {
            self.programs.supply(resolver, reference)
        };
        if !is_bound && !self.subject.is_among(&supply.symbols) {
            return Ok(());
        }
        uses.is_called_on_receiver |= reference.qualifier == Qualifier::Receiver;
        let is_ours = |symbol: &Symbol| self.subject.symbols.contains(symbol);
        let has_rival =
            !supply.symbols.iter().all(is_ours) || self.may_be_built_in(resolver, reference);
        let is_sure = !has_rival && (is_bound || targets.is_empty() && supply.is_sure);

        if !reference.is_written() {
            let operator = &resolver.text()[reference.range];
            let line = file_and_line(self.db, location);
            let name = &reference.name;
            let reason = format!("the operator `{operator}` at {line} calls `{name}` by that name");
            if is_bound || is_sure {
                return Err(reason);
            }
            uses.doubts.push(Doubt::new(location, reason));
            return Ok(());
        }
        if is_bound || is_sure {
            uses.sure.push(location);
        }
        if !is_sure {
            uses.doubts.push(Doubt::of_use(self.db, location, &reference.name, self.new_name));
        }
        Ok(())
    }

    /// Whether the environment's function or global of that name may be meant, in spite of ours.
    fn may_be_built_in(&self, resolver: &Resolver<'_>, reference: &Reference) -> bool {
        let is_undecided = |&symbol: &Symbol| {
            let decl = resolver.decl(symbol);
            let is_named_in_string = reference.access == Access::Guess && decl.overloads();
            let goes_by_type = decl.namespace == Namespaces::METHOD;
            is_named_in_string || goes_by_type || decl.flags.contains(Flags::SHARED)
        };
        if reference.is_member() || !self.subject.symbols.iter().any(is_undecided) {
            return false;
        }
        let found = resolver.in_environment(Query::of(reference));
        found.iter().any(|&symbol| is_foreign(resolver, symbol))
    }
}
