//! A member can be used through a value that we have lost track of.
//!
//! A table is lost when it is passed to a function, iterated or the like: anything may then depend
//! on its keys. A class or an object is expected to travel, so a method of one is doubted only
//! where some value is asked for that name. The same goes for the export of a module that an
//! import may load unseen.

use modlens_base::files::{File, Location};
use modlens_semantics::assists::{Inheritance, Travels};
use modlens_semantics::db::{file_model, module_name};
use modlens_semantics::model::{Namespaces, Qualifier, Shape, Symbol};
use modlens_semantics::resolve::{Container, Query, Resolution, Resolver, Value};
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

/// What becomes of the values that have the member, in all files that can get hold of one.
#[derive(Default)]
struct Fate {
    /// Where one is first lost.
    lost_at: Option<Location>,
    /// Where another value first takes the place of one.
    replaced_at: Option<Location>,
    /// A method is called on one, or its language does not tell.
    is_handed_on: bool,
    /// The tables that are some value's class.
    classes: FxHashSet<Container>,
    links: Vec<Link>,
}

/// What `object` lacks is looked for in `class`.
struct Link {
    object: Container,
    class: Container,
}

impl Rename<'_> {
    pub(super) fn lost_values(&self) -> LostValues {
        if self.containers.is_empty() {
            return LostValues::default();
        }
        let holders = self.holders();
        let fate = self.fate_in(&holders);
        let ancestors = linked(&self.containers, &fate.links, |link| (link.object, link.class));
        let heirs = linked(&self.containers, &fate.links, |link| (link.class, link.object));
        let is_class =
            !ancestors.is_empty() || self.containers.iter().any(|it| fate.classes.contains(it));
        let is_lost = fate.lost_at.or(fate.replaced_at).is_some() || fate.is_handed_on || is_class;

        let mut suspects = if is_lost { self.files_in_reach() } else { Vec::new() };
        if is_lost || self.subject.symbols.iter().any(|symbol| !symbol.decl.is_local()) {
            suspects.extend(self.blind_importers(&holders));
        }
        suspects.sort_by_key(|file| file.path(self.db).as_os_str());
        suspects.dedup();
        let mut doubts = Vec::new();
        for file in suspects {
            doubts.extend(self.untraced_uses(&Resolver::new(self.db, file), &holders));
        }
        doubts.extend(self.inherited_namesakes(&[ancestors, heirs].concat()));

        let is_function = |symbol: &Symbol| {
            file_model(self.db, symbol.file).decl(symbol.decl).signature.is_some()
        };
        let is_method = is_class && self.subject.symbols.iter().all(is_function);
        let lost_at = if is_method { None } else { fate.lost_at };
        if let Some(location) = lost_at.or(fate.replaced_at)
            && doubts.is_empty()
        {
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
        files.sort_by_key(|file: &File| file.path(self.db).as_os_str());
        files.dedup();
        files
    }

    fn blind_importers(&self, holders: &[File]) -> FxHashSet<File> {
        let loaders = self.programs.loaders();
        let imports = holders.iter().flat_map(|&file| loaders.blind_imports_of(self.db, file));
        imports.map(|import| import.file).collect()
    }

    fn fate_in(&self, holders: &[File]) -> Fate {
        let mut fate = Fate::default();
        // Shared, so that no container is searched twice.
        let mut searched_if_lost = FxHashSet::default();
        let mut searched_if_replaced = FxHashSet::default();
        let mut searched_if_receiver = FxHashSet::default();
        for &file in holders {
            self.db.unwind_if_revision_cancelled();
            let resolver = Resolver::new(self.db, file);
            let Some(Travels { lost, replaced, receivers, inheritances }) =
                self.assists.travels(&resolver)
            else {
                return Fate { is_handed_on: true, ..fate };
            };
            let mut is_lost = |shape| self.leads_here(&resolver, shape, &mut searched_if_lost);
            if fate.lost_at.is_none()
                && let Some(first) = lost.iter().find(|it| is_lost(&it.shape))
            {
                fate.lost_at = Some(Location { file, range: first.range });
            }
            let mut is_replaced =
                |shape| self.leads_here(&resolver, shape, &mut searched_if_replaced);
            if fate.replaced_at.is_none()
                && let Some(first) = replaced.iter().find(|it| is_replaced(&it.shape))
            {
                fate.replaced_at = Some(Location { file, range: first.range });
            }
            for receiver in &receivers {
                fate.is_handed_on |=
                    self.leads_here(&resolver, receiver, &mut searched_if_receiver);
            }
            for Inheritance { object, class } in &inheritances {
                let classes = resolver.value(file, class);
                let objects = resolver.value(file, object);
                for class in classes.containers() {
                    fate.classes.insert(class);
                    fate.links.extend(objects.containers().map(|object| Link { object, class }));
                }
            }
        }
        fate
    }

    /// Whether a value has the member, or holds one that has, at any depth.
    fn leads_here(
        &self,
        resolver: &Resolver<'_>,
        shape: &Shape,
        searched: &mut FxHashSet<Container>,
    ) -> bool {
        let mut pending: Vec<Container> =
            resolver.value(resolver.file, shape).containers().collect();
        while let Some(container) = pending.pop() {
            if self.containers.contains(&container) {
                return true;
            }
            if searched.insert(container) {
                for member in resolver.listed(container, Namespaces::VALUE) {
                    pending.extend(resolver.value_of(member).containers());
                }
            }
        }
        false
    }

    /// The members of that name which are asked of a value that we do not know.
    fn untraced_uses(&self, resolver: &Resolver<'_>, holders: &[File]) -> Vec<Doubt> {
        let namespace = resolver.decl(self.subject.symbols[0]).namespace;
        let mut doubts = Vec::new();
        for reference in &resolver.model.references {
            let Qualifier::MemberOf(owner) = &reference.qualifier else { continue };
            if reference.name == self.subject.name
                && reference.namespaces.intersects(namespace)
                && self
                    .subject
                    .symbols
                    .iter()
                    .any(|&it| Query::of(reference).fits(resolver.decl(it)))
                && resolver.resolve(reference) == Resolution::Unknown
                && !self.is_surely_another_value(resolver, owner, holders)
            {
                let location = Location { file: resolver.file, range: reference.range };
                doubts.push(Doubt::of_use(self.db, location, &reference.name, self.new_name));
            }
        }
        doubts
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

    /// A member overrides, or is overridden by, one of its name in a class or an object of it.
    fn inherited_namesakes(&self, relatives: &[Container]) -> Vec<Doubt> {
        let mut doubts = Vec::new();
        for &relative in relatives {
            let resolver = Resolver::new(self.db, relative.file);
            for member in resolver.listed(relative, Namespaces::VALUE) {
                let name = &resolver.decl(member).name;
                let is_concerned = *name == self.subject.name || name == self.new_name;
                if !is_concerned || self.subject.symbols.contains(&resolver.origin(member)) {
                    continue;
                }
                let location =
                    Location { file: member.file, range: resolver.model.site(member.decl).name };
                let line = file_and_line(self.db, location);
                let reason =
                    format!("a class or an object of this one has its own `{name}` at {line}");
                doubts.push(Doubt::new(location, reason).renaming(
                    self.db,
                    &self.subject.name,
                    self.new_name,
                ));
            }
        }
        doubts
    }
}

/// The other containers that links lead to, at any remove. `direction` gives a link's start and end.
fn linked(
    starts: &[Container],
    links: &[Link],
    direction: impl Fn(&Link) -> (Container, Container),
) -> Vec<Container> {
    let mut reached = starts.to_vec();
    let mut next = 0;
    while let Some(&container) = reached.get(next) {
        for (from, to) in links.iter().map(&direction) {
            if from == container && !reached.contains(&to) {
                reached.push(to);
            }
        }
        next += 1;
    }
    reached.split_off(starts.len())
}
