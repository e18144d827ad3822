//! The gate that every edit passes: the result parses, and every name means what it meant.
//!
//! The edited files are lowered again as drafts, and a resolver that sees the drafts is compared
//! with one that does not. What that proves wrong is a *refusal*. What depends on the run, and so
//! cannot be proved either way, is a *doubt*.

mod faults;
mod leaks;
mod meaning;
mod offsets;
mod structure;

use modlens_base::edit::{Change, Edit, apply};
use modlens_base::files::{File, Location, by_path, source};
use modlens_base::project::{MOST_EXTRA_FOLDERS, Project};
use modlens_semantics::db::{Db, frontend_of};
use modlens_semantics::resolve::{Draft, Drafts, Resolver};
use modlens_syntax::TextRange;
use rustc_hash::FxHashSet;

pub(super) use self::meaning::bound_targets;
use self::offsets::Offsets;
use super::programs::Programs;

/// An edit, with what could not be proved of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proposal {
    /// The edits that are needed whatever becomes of the doubts.
    pub change: Change,
    pub doubts: Vec<Doubt>,
}

/// A place where an edit may change what the program does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    pub location: Location,
    /// It names the place.
    pub reason: String,
    /// What the place needs if the doubt is justified. Without one, no edit would settle it.
    pub edit: Option<Edit>,
}

/// What an edit is meant to do, and so what it may change.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Intent<'a> {
    Rename {
        new_name: &'a str,
    },
    /// To remove, sort or respell what has no bearing on any name.
    Tidy,
    /// To give a meaning to names that have none.
    Mend,
}

/// An edit, and the workspace as it would be after it.
struct Trial<'a> {
    db: &'a dyn Db,
    intent: Intent<'a>,
    drafts: Drafts,
    offsets: Offsets<'a>,
}

/// One file, before and after.
struct Versions<'a> {
    before: Resolver<'a>,
    after: Resolver<'a>,
}

/// Returns the doubts, or why the change is refused. `watched` are files that may be concerned
/// although they are not edited; those that use an export which comes or goes are found here.
pub(super) fn check(
    db: &dyn Db,
    change: &Change,
    intent: Intent<'_>,
    watched: &[File],
) -> Result<Vec<Doubt>, String> {
    let Some(&first) = change.edits.keys().next() else { return Ok(Vec::new()) };
    let Some(programs) = Programs::around(db, first) else { return Ok(Vec::new()) };
    let trial = Trial::new(db, change, intent);

    let mut files: Vec<File> = change.edits.keys().chain(watched).copied().collect();
    let mut differences = Vec::new();
    for &file in change.edits.keys() {
        differences.extend(leaks::differences(&trial.versions(file)));
    }
    for difference in &differences {
        files.extend(difference.files_concerned(db, &programs));
    }

    for file in by_path(db, files) {
        db.unwind_if_revision_cancelled();
        let versions = trial.versions(file);
        meaning::check(&trial, &versions)?;
        faults::check(&trial, &versions)?;
        structure::check(&trial, file)?;
    }
    differences.sort_by_key(|difference| difference.home.path(db).as_os_str());
    Ok(differences.iter().flat_map(|it| leaks::doubts(&trial, &programs, it)).collect())
}

/// For an edit that cannot be put to the user in parts: any doubt refuses it.
pub(super) fn pass(db: &dyn Db, change: &Change, intent: Intent<'_>) -> Result<(), String> {
    match check(db, change, intent, &[])?.into_iter().next() {
        Some(doubt) => Err(doubt.reason),
        None => Ok(()),
    }
}

/// As many of these independent groups of edits to one file as pass together, or else the reason
/// why none does.
pub(super) fn pass_most(
    db: &dyn Db,
    file: File,
    groups: Vec<Vec<Edit>>,
    intent: Intent<'_>,
) -> Result<Change, String> {
    let change_of = |edits| {
        let mut change = Change::of(db, file, edits);
        for edits in change.edits.values_mut() {
            edits.dedup_by(|later, earlier| later.range.start() < earlier.range.end());
        }
        change
    };
    let whole = change_of(groups.concat());
    let Err(reason) = pass(db, &whole, intent) else { return Ok(whole) };
    // By halves, so that one bad group among many costs few trials.
    let mut passed: Vec<Edit> = Vec::new();
    let mut pending = Vec::from(halves(&groups));
    while let Some(part) = pending.pop() {
        let together = [passed.clone(), part.concat()].concat();
        if pass(db, &change_of(together.clone()), intent).is_ok() {
            passed = together;
        } else if part.len() > 1 {
            pending.extend(halves(part));
        }
    }
    if passed.is_empty() { Err(reason) } else { Ok(change_of(passed)) }
}

/// The second, then the first: a stack gives them back in order.
fn halves<T>(items: &[T]) -> [&[T]; 2] {
    let (first, second) = items.split_at(items.len() / 2);
    [second, first]
}

/// For edits to import paths, whose meaning shows only once the files have moved.
pub(super) fn pass_syntax(db: &dyn Db, change: &Change) -> Result<(), String> {
    let trial = Trial::new(db, change, Intent::Tidy);
    for &file in change.edits.keys() {
        faults::check_syntax(&trial, &trial.versions(file))?;
        structure::check(&trial, file)?;
    }
    Ok(())
}

impl Proposal {
    /// Keeps the first doubt about each place, and offers no edit that the change already has.
    pub(super) fn new(change: Change, mut doubts: Vec<Doubt>) -> Proposal {
        let mut seen = FxHashSet::default();
        doubts.retain(|doubt| seen.insert(doubt.location));
        let offsets = Offsets::of(&change);
        for doubt in &mut doubts {
            if offsets.edit_in(doubt.location.file, doubt.location.range).is_some() {
                doubt.edit = None;
            }
        }
        Proposal { change, doubts }
    }

    /// The change, or else the reason of the first doubt.
    pub fn certain(self) -> Result<Change, String> {
        match self.doubts.into_iter().next() {
            Some(doubt) => Err(doubt.reason),
            None => Ok(self.change),
        }
    }
}

impl Doubt {
    pub(super) fn new(location: Location, reason: String) -> Doubt {
        Doubt { location, reason, edit: None }
    }

    /// For a use of `name` that may or may not be of what is renamed.
    pub(super) fn of_use(db: &dyn Db, location: Location, name: &str, new_name: &str) -> Doubt {
        let line = file_and_line(db, location);
        let reason = format!("modlens cannot tell whether `{name}` at {line} is this one");
        Doubt::new(location, reason).renaming(db, name, new_name)
    }

    pub(super) fn of_short_search(db: &dyn Db, file: File) -> Doubt {
        let root = Project::of(db, file).folder(db).display();
        let reason = format!(
            "more than {MOST_EXTRA_FOLDERS} hidden or ignored folders lie in {root}, and not all \
             were searched for uses"
        );
        Doubt::new(Location { file, range: TextRange::default() }, reason)
    }

    /// With the edit that renames its place, if that spells `name`.
    pub(super) fn renaming(mut self, db: &dyn Db, name: &str, new_name: &str) -> Doubt {
        let Location { file, range } = self.location;
        if file.text(db)[range] == *name {
            self.edit = Some(Edit::replace(range, new_name));
        }
        self
    }
}

impl<'a> Trial<'a> {
    fn new(db: &'a dyn Db, change: &'a Change, intent: Intent<'a>) -> Trial<'a> {
        let mut drafts = Drafts::default();
        for (&file, edits) in &change.edits {
            let Some(frontend) = frontend_of(db, file) else { continue };
            let text = apply(file.text(db), edits.clone()).into_owned();
            let model = frontend.lower(db, file, &text);
            drafts.insert(file, Draft { text, model });
        }
        Trial { db, intent, drafts, offsets: Offsets::of(change) }
    }

    fn versions(&self, file: File) -> Versions<'_> {
        let before = Resolver::new(self.db, file);
        Versions { before, after: Resolver::with_drafts(self.db, file, &self.drafts) }
    }
}

/// As in `main.rhai:3`.
pub(super) fn file_and_line(db: &dyn Db, Location { file, range }: Location) -> String {
    let line = source(db, file).lines().line_of(range.start()) + 1;
    format!("{}:{line}", display_name(db, file))
}

pub(super) fn display_name(db: &dyn Db, file: File) -> String {
    Project::of(db, file).display(db, file.path(db))
}
