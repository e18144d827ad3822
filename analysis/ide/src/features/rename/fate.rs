//! What becomes of the values that have a member, in all files that can get hold of one.

use modlens_base::files::{File, Location};
use modlens_semantics::assists::{Inheritance, Lost, Travels};
use modlens_semantics::model::{Namespaces, Receiver, Shape, Symbol};
use modlens_semantics::resolve::{Container, Resolver};
use rustc_hash::FxHashSet;

use super::Rename;

#[derive(Default)]
pub(super) struct Fate {
    /// Where one is first lost.
    pub(super) lost_at: Option<Location>,
    /// Where another value first takes the place of one.
    pub(super) replaced_at: Option<Location>,
    /// A method is called on one, or its language does not tell.
    pub(super) is_handed_on: bool,
    /// One is a class, or an object of one.
    pub(super) is_class: bool,
    /// Their classes and their objects, at any remove.
    pub(super) relatives: Vec<Container>,
    /// A value that we do not know may be one's class or object, or the `self` of its method.
    pub(super) meets_strangers: bool,
}

/// Which tables are classes of which.
#[derive(Default)]
struct Lineage {
    classes: FxHashSet<Container>,
    links: Vec<Link>,
    /// Those whose class, or whose object, we do not know.
    loose_ends: FxHashSet<Container>,
}

/// What `object` lacks is looked for in `class`.
struct Link {
    object: Container,
    class: Container,
}

/// One for each kind of travel.
struct Searches<'a> {
    lost: Search<'a>,
    replaced: Search<'a>,
    receivers: Search<'a>,
}

/// Looks into values for certain containers, and into no container twice.
struct Search<'a> {
    wanted: &'a [Container],
    searched: FxHashSet<Container>,
}

impl Rename<'_> {
    pub(super) fn fate_in(&self, holders: &[File]) -> Fate {
        let mut lineage = Lineage::default();
        let mut travels_by_file = Vec::new();
        for &file in holders {
            self.db.unwind_if_revision_cancelled();
            let resolver = Resolver::new(self.db, file);
            let Some(travels) = self.assists.travels(&resolver) else {
                return Fate { is_handed_on: true, ..Fate::default() };
            };
            for inheritance in &travels.inheritances {
                lineage.add(&resolver, inheritance);
            }
            travels_by_file.push((resolver, travels));
        }

        let ancestors = linked(&self.containers, &lineage.links, |link| (link.object, link.class));
        let heirs = linked(&self.containers, &lineage.links, |link| (link.class, link.object));
        let mut fate = Fate {
            is_class: !ancestors.is_empty()
                || self.containers.iter().any(|it| lineage.classes.contains(it)),
            relatives: [ancestors.as_slice(), &heirs].concat(),
            ..Fate::default()
        };
        let mut family = self.containers.iter().chain(&fate.relatives);
        fate.meets_strangers = family.any(|it| lineage.loose_ends.contains(it));

        // A class stands for the `self` of its methods, which may be one of ours.
        let with_ancestors = [self.containers.as_slice(), &ancestors].concat();
        let mut searches = Searches {
            lost: Search::of(&with_ancestors),
            replaced: Search::of(&self.containers),
            receivers: Search::of(&self.containers),
        };
        for (resolver, travels) in &travels_by_file {
            self.add_travels(resolver, travels, &mut searches, &mut fate);
        }
        fate
    }

    fn add_travels(
        &self,
        resolver: &Resolver<'_>,
        travels: &Travels,
        searches: &mut Searches<'_>,
        fate: &mut Fate,
    ) {
        if fate.lost_at.is_none() {
            fate.lost_at = searches.lost.first_of(resolver, &travels.lost);
        }
        if fate.replaced_at.is_none() {
            fate.replaced_at = searches.replaced.first_of(resolver, &travels.replaced);
        }
        for receiver in &travels.receivers {
            fate.is_handed_on |= searches.receivers.finds_in(resolver, receiver);
        }
        for member in &travels.detached {
            let Shape::Reference(id) = member else { continue };
            let targets = resolver.targets(resolver.model.reference(*id));
            fate.meets_strangers |= targets.iter().any(|&it| self.is_sibling_method(resolver, it));
        }
    }

    /// Whether it takes a `self`, and stands in a table that has the member.
    fn is_sibling_method(&self, resolver: &Resolver<'_>, symbol: Symbol) -> bool {
        let Some(signature) = &resolver.decl(symbol).signature else { return false };
        let names_self = signature.parameters.first().is_some_and(|it| it.starts_with("self"));
        if signature.receiver != Receiver::HiddenParameter && !names_self {
            return false;
        }
        let layer = resolver.model_of(symbol.file).layer(symbol.decl.is_local());
        let Some(scope) = layer.scope_of(symbol.decl) else { return false };
        self.containers.contains(&Container { file: symbol.file, scope })
    }
}

impl<'a> Search<'a> {
    fn of(wanted: &'a [Container]) -> Search<'a> {
        Search { wanted, searched: FxHashSet::default() }
    }

    fn first_of(&mut self, resolver: &Resolver<'_>, values: &[Lost]) -> Option<Location> {
        let first = values.iter().find(|it| self.finds_in(resolver, &it.shape))?;
        Some(Location { file: resolver.file, range: first.range })
    }

    /// Whether a value is one of the wanted, or holds one at any depth.
    fn finds_in(&mut self, resolver: &Resolver<'_>, shape: &Shape) -> bool {
        let mut pending: Vec<Container> =
            resolver.value(resolver.file, shape).containers().collect();
        while let Some(container) = pending.pop() {
            if self.wanted.contains(&container) {
                return true;
            }
            if self.searched.insert(container) {
                for member in resolver.listed(container, Namespaces::VALUE) {
                    pending.extend(resolver.value_of(member).containers());
                }
            }
        }
        false
    }
}

impl Lineage {
    fn add(&mut self, resolver: &Resolver<'_>, inheritance: &Inheritance) {
        let containers = |shape| -> Vec<Container> {
            resolver.value(resolver.file, shape).containers().collect()
        };
        let classes = containers(&inheritance.class);
        let objects = containers(&inheritance.object);
        for &class in &classes {
            self.classes.insert(class);
            self.links.extend(objects.iter().map(|&object| Link { object, class }));
        }
        if classes.is_empty() || objects.is_empty() {
            self.loose_ends.extend(classes);
            self.loose_ends.extend(objects);
        }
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
