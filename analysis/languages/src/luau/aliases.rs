//! The aliases of `.luaurc`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use modlens_base::files::{File, source};
use modlens_semantics::db::Db;
use serde::Deserialize;

pub(super) enum Alias {
    /// `value` starts from `folder`.
    Defined {
        folder: PathBuf,
        value: String,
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
        let luaurc = File::existing(db, &folder.join(".luaurc")).map(|file| aliases(db, file));
        if luaurc == Some(&None) || File::existing(db, &folder.join(".config.luau")).is_some() {
            return Alias::Unreadable;
        }
        if let Some((_, value)) = luaurc
            .into_iter()
            .flatten()
            .flatten()
            .find(|(alias, _)| alias.eq_ignore_ascii_case(name))
        {
            return Alias::Defined { folder: folder.to_owned(), value: value.clone() };
        }
    }
    Alias::Undefined
}

#[salsa::tracked]
fn aliases(db: &dyn Db, file: File) -> Option<BTreeMap<String, String>> {
    let source = Some(source(db, file)).filter(|source| source.fault().is_none())?;
    let luaurc: Option<Luaurc> =
        jsonc_parser::parse_to_serde_value(source.text(), &Default::default()).ok()?;
    Some(luaurc.unwrap_or_default().aliases)
}
