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

/// What the overloads of an export share: one name, in one holder and one namespace.
#[derive(PartialEq, Eq, Hash)]
struct Key<'a> {
    within: &'a [String],
    name: &'a str,
    namespace: &'a str,
}

/// A module as one listing has it.
struct Side<'a> {
    module: &'a Module,
    overloads: FxHashMap<Key<'a>, Vec<&'a Export>>,
}

#[derive(Default)]
struct Versions<'a> {
    old: Option<&'a Module>,
    new: Option<&'a Module>,
}

pub(super) fn between(old: &Listing, new: &Listing) -> Vec<Change> {
    let mut modules = BTreeMap::<&str, Versions<'_>>::new();
    for module in &old.modules {
        modules.entry(&module.path).or_default().old = Some(module);
    }
    for module in &new.modules {
        modules.entry(&module.path).or_default().new = Some(module);
    }
    let mut changes = Vec::new();
    for (path, versions) in modules {
        match (versions.old, versions.new) {
            (Some(old), Some(new)) if old.has_an_api || new.has_an_api => {
                changes.extend(of_exports(&Side::of(old), &Side::of(new)));
            }
            (Some(old), None) if old.has_an_api => {
                changes.push(Change::new(path, Kind::Removed, None, None));
            }
            (None, Some(new)) if new.has_an_api => {
                changes.push(Change::new(path, Kind::Added, None, None));
            }
            _ => {}
        }
    }
    changes
}

fn of_exports<'a>(old: &Side<'a>, new: &Side<'a>) -> Vec<Change> {
    let mut changes: Vec<Change> =
        old.module.exports.iter().filter_map(|export| fate_of(export, old, new)).collect();
    for export in &new.module.exports {
        if is_added(export, old, new) {
            changes.push(Change::new(&new.module.path, Kind::Added, None, Some(export)));
        }
    }
    changes
}

/// What became of an old export, if anything.
fn fate_of<'a>(export: &'a Export, old: &Side<'a>, new: &Side<'a>) -> Option<Change> {
    // The members of what is gone or opaque go with it, in one change.
    let is_complete = new.holder_is_complete(export)?;
    let change = |kind, successor| Change::new(&old.module.path, kind, Some(export), successor);
    let candidates = new.overloads_of(export);
    if let Some(&successor) = candidates.iter().find(|it| is_same_overload(export, it)) {
        let kind = compare(export, successor)?;
        return Some(change(kind, Some(successor)));
    }
    let is_in_doubt = !is_complete && old.holder_is_complete(export) == Some(true);
    Some(match *candidates {
        [] if is_in_doubt => change(Kind::Unknown, None),
        [] => change(Kind::Removed, None),
        [only] if old.overloads_of(export).len() == 1 => change(Kind::ArityChanged, Some(only)),
        _ => change(Kind::OverloadRemoved, None),
    })
}

fn is_added<'a>(export: &'a Export, old: &Side<'a>, new: &Side<'a>) -> bool {
    if old.holder_is_complete(export).is_none() {
        return false;
    }
    let earlier = old.overloads_of(export);
    let is_reported = earlier.len() == 1 && new.overloads_of(export).len() == 1;
    !is_reported && !earlier.iter().any(|it| is_same_overload(it, export))
}

fn compare(old: &Export, new: &Export) -> Option<Kind> {
    if new.opaque && !old.opaque {
        Some(Kind::MadeOpaque)
    } else if old.writable && !new.writable {
        Some(Kind::MadeReadOnly)
    } else if old.unqualified && !new.unqualified {
        Some(Kind::MadeQualified)
    } else if old.signature != new.signature || old.writable != new.writable {
        Some(Kind::Changed)
    } else {
        None
    }
}

fn is_same_overload(old: &Export, new: &Export) -> bool {
    old.arity == new.arity && old.receiver == new.receiver
}

impl Key<'_> {
    fn of(export: &Export) -> Key<'_> {
        Key { within: &export.within, name: &export.name, namespace: &export.namespace }
    }
}

impl<'a> Side<'a> {
    fn of(module: &'a Module) -> Side<'a> {
        let mut overloads = FxHashMap::<_, Vec<_>>::default();
        for export in &module.exports {
            overloads.entry(Key::of(export)).or_default().push(export);
        }
        Side { module, overloads }
    }

    fn overloads_of(&self, export: &'a Export) -> &[&'a Export] {
        self.overloads.get(&Key::of(export)).map(Vec::as_slice).unwrap_or_default()
    }

    /// None if the module has nothing open in the place of the export's holder.
    fn holder_is_complete(&self, export: &'a Export) -> Option<bool> {
        let Some((name, within)) = export.within.split_last() else {
            return Some(self.module.complete);
        };
        let holders = ["value", "type", "module"]
            .into_iter()
            .find_map(|namespace| self.overloads.get(&Key { within, name, namespace }))?;
        let holder = holders.first()?;
        if holder.opaque { None } else { Some(holder.complete) }
    }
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
