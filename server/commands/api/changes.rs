//! What became of each export between two listings.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::listing::{Export, Listing, Module};

#[derive(serde::Serialize)]
pub(super) struct Change {
    pub(super) path: String,
    /// None if the change is to the module as a whole.
    pub(super) export: Option<String>,
    pub(super) change: Kind,
    pub(super) breaking: bool,
    pub(super) before: Option<String>,
    pub(super) after: Option<String>,
}

#[derive(Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Kind {
    Removed,
    OverloadRemoved,
    ArityChanged,
    MadeReadOnly,
    MadeOpaque,
    MadeQualified,
    /// It is not to be seen, but the text has ceased to show all of the module's exports.
    Unknown,
    Changed,
    Added,
}

/// The exports of one name, in one holder and one namespace.
type Overloads<'a> = FxHashMap<(&'a [String], &'a str, &'a str), Vec<&'a Export>>;

pub(super) fn between(old: &Listing, new: &Listing) -> Vec<Change> {
    let mut modules = BTreeMap::<&str, [Option<&Module>; 2]>::new();
    for (side, listing) in [old, new].into_iter().enumerate() {
        listing
            .modules
            .iter()
            .for_each(|module| modules.entry(&module.path).or_default()[side] = Some(module));
    }
    let of_module = |(path, sides): (&str, [Option<&Module>; 2])| match sides {
        [Some(old), Some(new)] if old.is_library || new.is_library => of_exports(old, new),
        [Some(old), None] if old.is_library => vec![Change::new(path, Kind::Removed, None, None)],
        [None, Some(new)] if new.is_library => vec![Change::new(path, Kind::Added, None, None)],
        _ => Vec::new(),
    };
    modules.into_iter().flat_map(of_module).collect()
}

fn of_exports(old: &Module, new: &Module) -> Vec<Change> {
    let (before, after) = (overloads(old), overloads(new));
    let mut changes = Vec::new();
    for export in &old.exports {
        // The members of what is gone or opaque go with it, in one change.
        let Some(is_complete) = holder_is_complete(new, &after, export) else { continue };
        let is_in_doubt = !is_complete && holder_is_complete(old, &before, export) == Some(true);
        let (siblings, candidates) =
            (&before[&key(export)], after.get(&key(export)).map_or(&[][..], Vec::as_slice));
        let successor = candidates.iter().find(|it| is_same_overload(export, it)).copied();
        let (kind, successor) = match (successor, candidates) {
            (Some(successor), _) => (compare(export, successor), Some(successor)),
            (None, []) => (Some(if is_in_doubt { Kind::Unknown } else { Kind::Removed }), None),
            (None, [only]) if siblings.len() == 1 => (Some(Kind::ArityChanged), Some(*only)),
            (None, _) => (Some(Kind::OverloadRemoved), None),
        };
        changes.extend(kind.map(|kind| Change::new(&old.path, kind, Some(export), successor)));
    }
    for export in
        new.exports.iter().filter(|export| holder_is_complete(old, &before, export).is_some())
    {
        let earlier = before.get(&key(export)).map_or(&[][..], Vec::as_slice);
        let is_reported = earlier.len() == 1 && after[&key(export)].len() == 1;
        if !is_reported && !earlier.iter().any(|it| is_same_overload(it, export)) {
            changes.push(Change::new(&new.path, Kind::Added, None, Some(export)));
        }
    }
    changes
}

fn compare(old: &Export, new: &Export) -> Option<Kind> {
    let checks = [
        (new.opaque && !old.opaque, Kind::MadeOpaque),
        (old.writable && !new.writable, Kind::MadeReadOnly),
        (old.unqualified && !new.unqualified, Kind::MadeQualified),
        (old.signature != new.signature || old.writable != new.writable, Kind::Changed),
    ];
    checks.into_iter().find_map(|(holds, kind)| holds.then_some(kind))
}

/// None if `module` has nothing open in the place of the export's holder.
fn holder_is_complete(module: &Module, exports: &Overloads<'_>, export: &Export) -> Option<bool> {
    let Some((name, within)) = export.within.split_last() else { return Some(module.complete) };
    let mut holders = ["value", "type", "module"]
        .into_iter()
        .filter_map(|namespace| exports.get(&(within, name.as_str(), namespace)));
    holders.next()?.first().filter(|holder| !holder.opaque).map(|holder| holder.complete)
}

fn overloads(module: &Module) -> Overloads<'_> {
    let mut overloads = Overloads::default();
    module.exports.iter().for_each(|export| overloads.entry(key(export)).or_default().push(export));
    overloads
}

fn key(export: &Export) -> (&[String], &str, &str) {
    (&export.within, &export.name, &export.namespace)
}

fn is_same_overload(old: &Export, new: &Export) -> bool {
    (old.arity, &old.receiver) == (new.arity, &new.receiver)
}

impl Change {
    fn new(path: &str, change: Kind, before: Option<&Export>, after: Option<&Export>) -> Change {
        Change {
            path: path.to_owned(),
            export: before.or(after).map(Export::full_name),
            change,
            breaking: !matches!(change, Kind::Unknown | Kind::Changed | Kind::Added),
            before: before.map(|export| export.signature.clone()),
            after: after.map(|export| export.signature.clone()),
        }
    }

    /// What follows the name of the export, or of the module.
    pub(super) fn predicate(&self) -> &'static str {
        match self.change {
            Kind::Removed if self.export.is_none() => "was removed",
            Kind::Removed => "was removed or made private",
            Kind::OverloadRemoved => "lost an overload",
            Kind::ArityChanged => "takes other arguments",
            Kind::MadeReadOnly => "was made read-only",
            Kind::MadeOpaque => "was made opaque",
            Kind::MadeQualified => "now needs its module's name",
            Kind::Unknown => "may be gone: the text no longer shows every export",
            Kind::Changed => "changed",
            Kind::Added => "was added",
        }
    }
}
