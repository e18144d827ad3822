//! The declarations that an edit adds or takes away, and who else could notice.

use modlens_base::files::{File, Location};
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::model::{Access, Decl, Flags, Name, Namespaces, Reference};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::TextRange;
use rustc_hash::FxHashMap;

use super::{Doubt, Intent, Trial, Versions, display_name, file_and_line};
use crate::features::programs::{Programs, could_name, is_foreign};

/// A declaration that other files can see, and that only one version of its file has.
pub(super) struct Difference {
    pub(super) home: File,
    decl: Decl,
    is_new: bool,
}

/// What a reference can tell of a declaration.
#[derive(PartialEq, Eq, Hash)]
struct Outline<'a> {
    name: &'a Name,
    namespace: Namespaces,
    arity: Option<usize>,
}

pub(super) fn differences(Versions { before, after }: &Versions<'_>) -> Vec<Difference> {
    let home = before.file;
    let mut differences = Vec::new();
    for decl in only_in(before, after) {
        differences.push(Difference { home, decl: decl.clone(), is_new: false });
    }
    for decl in only_in(after, before) {
        differences.push(Difference { home, decl: decl.clone(), is_new: true });
    }
    differences
}

/// The references that a leaking declaration may lose, or take from another.
pub(super) fn doubts(
    trial: &Trial<'_>,
    programs: &Programs<'_>,
    difference: &Difference,
) -> Vec<Doubt> {
    let Difference { home, ref decl, is_new } = *difference;
    let db = trial.db;
    let mut doubts = Vec::new();
    if !decl.flags.contains(Flags::LEAKS) {
        return doubts;
    }
    if programs.loaders().is_cut_short {
        doubts.push(Doubt::of_short_search(db, home));
    }
    for file in programs.reach_of(home) {
        let resolver = Resolver::new(db, file);
        let mut namesakes: Vec<&Reference> = resolver.model.references.iter().collect();
        namesakes.retain(|it| could_name(it, decl));
        namesakes.retain(|it| trial.offsets.edit_in(file, it.range).is_none());
        for reference in namesakes {
            if is_new {
                doubts.extend(capture(trial, programs, &resolver, reference, difference));
            } else if programs.sight(&resolver, reference, home, decl).is_some() {
                doubts.push(lost_use(trial, Location { file, range: reference.range }, decl));
            }
        }
        if file == home {
            continue;
        }
        if decl.flags.contains(Flags::SHARED) {
            doubts.extend(shared_namesake(trial, &resolver, difference));
        }
        // A rename reads such code more closely.
        let is_dropped = !is_new && trial.intent == Intent::Tidy;
        if is_dropped && resolver.model.has_hidden_uses && programs.kin(home).loads(file) {
            doubts.push(unread_use(db, file, decl));
        }
    }
    doubts
}

/// Whether a new declaration may take a reference that has its name.
fn capture(
    trial: &Trial<'_>,
    programs: &Programs<'_>,
    resolver: &Resolver<'_>,
    reference: &Reference,
    difference: &Difference,
) -> Option<Doubt> {
    let Difference { home, ref decl, .. } = *difference;
    let location = Location { file: resolver.file, range: reference.range };
    if programs.sight(resolver, reference, home, decl).is_some() {
        return Some(captured_use(trial.db, location, difference));
    }
    if resolver.file == home || !programs.kin(home).holds(resolver.file) {
        return None;
    }
    if is_hidden_in_callback(resolver, reference, decl) {
        return Some(captured_use(trial.db, location, difference));
    }
    is_called_by_bare_name(trial, difference).then(|| collision(trial.db, location, difference))
}

impl Difference {
    /// The files that could be in one program with it, and that mention its name.
    pub(super) fn files_concerned(&self, db: &dyn Db, programs: &Programs<'_>) -> Vec<File> {
        let mut files = programs.kin(self.home).all.clone();
        files.retain(|&file| file_model(db, file).mentions(&self.decl.name));
        files
    }
}

/// The declarations of one version that other files can see, less as many alike as the other has.
fn only_in<'a>(version: &Resolver<'a>, other: &Resolver<'a>) -> Vec<&'a Decl> {
    let mut unmatched: FxHashMap<Outline<'_>, usize> = FxHashMap::default();
    for decl in seen_from_outside(other) {
        *unmatched.entry(Outline::of(decl)).or_default() += 1;
    }
    let mut surplus = Vec::new();
    for decl in seen_from_outside(version) {
        match unmatched.get_mut(&Outline::of(decl)) {
            Some(count) if *count > 0 => *count -= 1,
            _ => surplus.push(decl),
        }
    }
    surplus
}

fn seen_from_outside<'a>(resolver: &Resolver<'a>) -> impl Iterator<Item = &'a Decl> {
    let shares_scopes =
        !resolver.model.interface.includes.is_empty() || resolver.is_included(resolver.file);
    let is_seen =
        move |decl: &&Decl| shares_scopes || decl.flags.intersects(Flags::EXPORTED | Flags::LEAKS);
    resolver.model.decls().map(|(_, decl)| decl).filter(is_seen)
}

impl<'a> Outline<'a> {
    fn of(decl: &'a Decl) -> Outline<'a> {
        let arity = decl.signature.as_ref().map(|signature| signature.parameters.len());
        Outline { name: &decl.name, namespace: decl.namespace, arity }
    }
}

/// Where functions are apart from values, the engine remembers such a call by its name and arity
/// alone, across files.
fn is_called_by_bare_name(trial: &Trial<'_>, difference: &Difference) -> bool {
    let Some(draft) = trial.drafts.get(&difference.home) else { return false };
    difference.decl.namespace == Namespaces::FUNCTION
        && draft.model.references.iter().any(|it| could_name(it, &difference.decl))
}

/// A function that is handed to a module runs with that module's functions in front of the
/// built-in ones.
fn is_hidden_in_callback(resolver: &Resolver<'_>, reference: &Reference, decl: &Decl) -> bool {
    decl.namespace == Namespaces::FUNCTION
        && matches!(reference.access, Access::Call(_) | Access::Implied(_))
        && reference.place.scope.is_local()
        && resolver.targets(reference).iter().all(|&symbol| is_foreign(resolver, symbol))
}

fn lost_use(trial: &Trial<'_>, location: Location, decl: &Decl) -> Doubt {
    if let Intent::Rename { new_name } = trial.intent {
        return Doubt::of_use(trial.db, location, &decl.name, new_name);
    }
    let line = file_and_line(trial.db, location);
    Doubt::new(location, format!("`{}` at {line} may depend on it", decl.name))
}

fn unread_use(db: &dyn Db, file: File, decl: &Decl) -> Doubt {
    let module = display_name(db, file);
    let reason = format!("code in {module} that modlens cannot read may use `{}`", decl.name);
    Doubt::new(Location { file, range: TextRange::default() }, reason)
}

fn captured_use(db: &dyn Db, location: Location, difference: &Difference) -> Doubt {
    let written = &location.file.text(db)[location.range];
    let line = file_and_line(db, location);
    let home = display_name(db, difference.home);
    let name = &difference.decl.name;
    Doubt::new(location, format!("`{written}` at {line} may then mean the `{name}` of {home}"))
}

fn collision(db: &dyn Db, location: Location, difference: &Difference) -> Doubt {
    let line = file_and_line(db, location);
    let name = &difference.decl.name;
    let reason = format!(
        "`{name}` is called at {line} too, and the engine can confuse two functions of one name"
    );
    Doubt::new(location, reason)
}

/// The assignment that declares the same global in another file.
fn shared_namesake(
    trial: &Trial<'_>,
    resolver: &Resolver<'_>,
    difference: &Difference,
) -> Option<Doubt> {
    let is_namesake =
        |decl: &Decl| decl.flags.contains(Flags::SHARED) && decl.name == difference.decl.name;
    let (id, decl) = resolver.model.decls().find(|(_, decl)| is_namesake(decl))?;
    let location = Location { file: resolver.file, range: resolver.model.site(id).name };
    if trial.offsets.edit_in(location.file, location.range).is_some() {
        return None;
    }
    if difference.is_new {
        return Some(captured_use(trial.db, location, difference));
    }
    Some(lost_use(trial, location, decl))
}
