//! The aliases of `.luaurc`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use modlens_base::files::{File, source};
use modlens_semantics::db::Db;
use serde::Deserialize;

pub(super) enum Alias {
    /// `target` starts from `folder`.
    Defined {
        folder: PathBuf,
        target: String,
    },
    Undefined,
    /// A broken `.luaurc` lies on the way, or a `.config.luau`, which is a program.
    Unreadable,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Luaurc {
    aliases: BTreeMap<String, String>,
}

pub(super) fn find(db: &dyn Db, start: &Path, name: &str) -> Alias {
    for folder in start.ancestors() {
        let defined = match File::existing(db, &folder.join(".luaurc")) {
            Some(luaurc) => {
                let Some(defined) = aliases(db, luaurc) else { return Alias::Unreadable };
                defined
            }
            None => &BTreeMap::new(),
        };
        if File::existing(db, &folder.join(".config.luau")).is_some() {
            return Alias::Unreadable;
        }
        for (alias, target) in defined {
            if alias.eq_ignore_ascii_case(name) {
                return Alias::Defined { folder: folder.to_owned(), target: target.clone() };
            }
        }
    }
    Alias::Undefined
}

/// `None` if the file is broken.
#[salsa::tracked]
fn aliases(db: &dyn Db, file: File) -> Option<BTreeMap<String, String>> {
    let source = source(db, file);
    if source.fault().is_some() {
        return None;
    }
    let luaurc: Option<Luaurc> =
        jsonc_parser::parse_to_serde_value(source.text(), &Default::default()).ok()?;
    Some(luaurc.unwrap_or_default().aliases)
}
