//! A member overrides, or is overridden by, one of its name in a class or an object of it.

use modlens_base::files::Location;
use modlens_semantics::db::file_model;
use modlens_semantics::model::Namespaces;
use modlens_semantics::resolve::{Container, Resolver};
use rustc_hash::FxHashSet;

use super::Rename;
use super::fate::Fate;
use crate::features::gate::{Doubt, file_and_line};

impl Rename<'_> {
    pub(super) fn namesakes(&self, fate: &Fate) -> Vec<Doubt> {
        let mut doubts = Vec::new();
        for &relative in &fate.relatives {
            doubts.extend(self.namesakes_in(relative, "a class or an object of this one"));
        }
        if fate.meets_strangers {
            for stranger in self.strangers() {
                doubts.extend(self.namesakes_in(stranger, "a table that may share its methods"));
            }
        }
        doubts
    }

    /// The tables that travel, and so may be a value that we do not know.
    fn strangers(&self) -> Vec<Container> {
        let mut strangers = Vec::new();
        let mut seen = FxHashSet::default();
        for file in self.files_in_reach() {
            let model = file_model(self.db, file);
            if !model.mentions(&self.subject.name) && !model.mentions(self.new_name) {
                continue;
            }
            let resolver = Resolver::new(self.db, file);
            let Some(travels) = self.assists.travels(&resolver) else { continue };
            let lost = travels.lost.iter().map(|it| &it.shape);
            let classes = travels.inheritances.iter().map(|it| &it.class);
            for shape in lost.chain(classes).chain(&travels.receivers) {
                for container in resolver.value(file, shape).containers() {
                    let is_new = !self.containers.contains(&container) && seen.insert(container);
                    if is_new && !container.file.is_library(self.db) {
                        strangers.push(container);
                    }
                }
            }
        }
        strangers
    }

    fn namesakes_in(&self, container: Container, whose: &str) -> Vec<Doubt> {
        let resolver = Resolver::new(self.db, container.file);
        let mut doubts = Vec::new();
        for member in resolver.listed(container, Namespaces::VALUE) {
            let name = &resolver.decl(member).name;
            let is_concerned = *name == self.subject.name || name == self.new_name;
            if !is_concerned || self.subject.symbols.contains(&resolver.origin(member)) {
                continue;
            }
            let range = resolver.model_of(member.file).site(member.decl).name;
            let location = Location { file: member.file, range };
            let line = file_and_line(self.db, location);
            let doubt = Doubt::new(location, format!("{whose} has its own `{name}` at {line}"));
            doubts.push(doubt.renaming(self.db, &self.subject.name, self.new_name));
        }
        doubts
    }
}
