//! A member can be used through a value that we have lost track of.
//!
//! A table is lost when it is passed to a function, iterated or the like: anything may then depend
//! on its keys. A class or an object is expected to travel, so a method of one is doubted only
//! where some value is asked for that name. The same goes for the export of a module that an
//! import may load unseen.

use modlens_base::files::{File, Location, by_path};
use modlens_semantics::db::{file_model, module_name};
use modlens_semantics::model::{Qualifier, Shape, Symbol};
use modlens_semantics::resolve::{Query, Resolution, Resolver, Value};
use modlens_semantics::scripts::module_key;
use rustc_hash::FxHashSet;

use super::Rename;
use crate::features::gate::{Doubt, file_and_line};
use crate::features::programs::is_foreign;

#[derive(Default)]
pub(super) struct LostValues {
    /// Some value that has the member is out of sight.
    pub(super) is_lost: bool,
    pub(super) doubts: Vec<Doubt>,
}

impl Rename<'_> {
    pub(super) fn lost_values(&self) -> LostValues {
        if self.containers.is_empty() {
            return LostValues::default();
        }
        let holders = self.holders();
        let fate = self.fate_in(&holders);
        let is_lost =
            fate.lost_at.or(fate.replaced_at).is_some() || fate.is_handed_on || fate.is_class;

        let mut suspects = if is_lost { self.files_in_reach() } else { Vec::new() };
        if is_lost || self.subject.symbols.iter().any(|symbol| !symbol.decl.is_local()) {
            suspects.extend(self.blind_importers(&holders));
        }
        let mut doubts = Vec::new();
        for file in by_path(self.db, suspects) {
            let resolver = Resolver::new(self.db, file);
            for location in self.untraced_uses(&resolver, &self.subject.name, &holders) {
                doubts.push(Doubt::of_use(self.db, location, &self.subject.name, self.new_name));
            }
            if is_lost {
                for location in self.untraced_uses(&resolver, self.new_name, &holders) {
                    let line = file_and_line(self.db, location);
                    let reason = format!("`{}` at {line} may then mean this one", self.new_name);
                    doubts.push(Doubt::new(location, reason));
                }
            }
        }
        doubts.extend(self.namesakes(&fate));

        let is_function = |symbol: &Symbol| {
            file_model(self.db, symbol.file).decl(symbol.decl).signature.is_some()
        };
        let is_method = fate.is_class && self.subject.symbols.iter().all(is_function);
        let lost_at = if is_method { None } else { fate.lost_at };
        if let Some(location) = lost_at.or(fate.replaced_at) {
            let name = &self.subject.name;
            let line = file_and_line(self.db, location);
            let reason = format!("modlens loses track of the value that holds `{name}` at {line}");
            doubts.push(Doubt::new(location, reason));
        }
        LostValues { is_lost, doubts }
    }

    /// The files that declare it, and all that load them.
    fn holders(&self) -> Vec<File> {
        let mut files = Vec::new();
        for container in &self.containers {
            files.extend(&self.programs.kin(container.file).above);
        }
        by_path(self.db, files)
    }

    fn blind_importers(&self, holders: &[File]) -> FxHashSet<File> {
        let loaders = self.programs.loaders();
        let imports = holders.iter().flat_map(|&file| loaders.blind_imports_of(self.db, file));
        imports.map(|import| import.file).collect()
    }

    /// Where a member called `name` is asked of a value that we do not know.
    fn untraced_uses(
        &self,
        resolver: &Resolver<'_>,
        name: &str,
        holders: &[File],
    ) -> Vec<Location> {
        let mut locations = Vec::new();
        for reference in &resolver.model.references {
            let Qualifier::MemberOf(owner) = &reference.qualifier else { continue };
            let fits = |&symbol: &Symbol| {
                let decl = resolver.decl(symbol);
                reference.namespaces.intersects(decl.namespace) && Query::of(reference).fits(decl)
            };
            if reference.name == name
                && self.subject.symbols.iter().any(fits)
                && resolver.resolve(reference) == Resolution::Unknown
                && !self.is_surely_another_value(resolver, owner, holders)
            {
                locations.push(Location { file: resolver.file, range: reference.range });
            }
        }
        locations
    }

    /// Whether a path of members starts at a global of the host's, or at a module that cannot be
    /// one of `holders`.
    fn is_surely_another_value(
        &self,
        resolver: &Resolver<'_>,
        owner: &Shape,
        holders: &[File],
    ) -> bool {
        let mut root = owner;
        while let Shape::Reference(id) = root
            && let Qualifier::MemberOf(outer) = &resolver.model.reference(*id).qualifier
        {
            root = outer;
        }
        let is_another_module = |symbol: Symbol| {
            let Shape::Import(path) = &resolver.decl(symbol).shape else { return false };
            let key = module_key(path);
            let is_called_so = |&file: &File| module_key(module_name(self.db, file)) == key;
            resolver.imported_file(symbol.file, path).is_none() && !holders.iter().any(is_called_so)
        };
        let reference = match root {
            Shape::Decl(id) => return is_another_module(resolver.own(*id)),
            Shape::Reference(id) => resolver.model.reference(*id),
            _ => return false,
        };
        let targets = resolver.targets(reference);
        if !targets.is_empty() {
            return targets.iter().all(|&it| is_foreign(resolver, it) || is_another_module(it));
        }
        // A supplied alias of a known module is weighed with the other uses.
        let is_known = |symbol| matches!(resolver.value_of(symbol), Value::Members(_));
        let supplied = self.programs.supply(resolver, reference).symbols;
        supplied.iter().all(|&it| is_known(it) || is_another_module(it))
    }
}
