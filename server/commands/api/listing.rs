//! The exports of a set of modules. As JSON this is a stored format: add to it, and never change a
//! field's meaning.

use std::path::Path;

use anyhow::{Context, bail};
use modlens_analysis::{
    Code, DeclarationId, Diagnostic, File, Imported, Severity, Snapshot, Source, SymbolKind,
};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::commands::selection::for_each_file;
use crate::report::{self, Reporter};

pub(super) const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Listing {
    version: u32,
    pub(super) modules: Vec<Module>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Module {
    pub(super) path: String,
    pub(super) language: String,
    pub(super) doc: String,
    /// Whether it has no exports but these.
    pub(super) complete: bool,
    pub(super) exports: Vec<Export>,
    /// It exports more than its own imports, or something imports it. Other scripts are programs.
    #[serde(skip, default = "yes")]
    pub(super) has_an_api: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Export {
    pub(super) name: String,
    pub(super) within: Vec<String>,
    pub(super) kind: String,
    pub(super) namespace: String,
    pub(super) signature: String,
    pub(super) doc: String,
    pub(super) arity: Option<usize>,
    pub(super) receiver: Option<String>,
    pub(super) writable: bool,
    pub(super) opaque: bool,
    pub(super) unqualified: bool,
    pub(super) complete: bool,
}

fn yes() -> bool {
    true
}

impl Listing {
    /// With `used`, it leaves out those declarations, and the modules that have no others.
    pub(super) fn of(
        snapshot: &Snapshot,
        reporter: &Reporter,
        scripts: &[File],
        used: Option<&FxHashSet<DeclarationId>>,
    ) -> Listing {
        let dependencies = for_each_file(snapshot, scripts, Snapshot::dependencies);
        let imported: FxHashSet<Imported> =
            dependencies.into_iter().flatten().map(|it| it.target).collect();
        let modules = for_each_file(snapshot, scripts, |snapshot, file| {
            let mut api = snapshot.api(file);
            if let Some(used) = used {
                api.exports.retain(|export| !used.contains(&export.id) && !is_part(export));
            }
            let has_own_exports = api.exports.iter().any(|export| export.namespace != "module");
            let is_imported = imported.contains(&Imported::File(file));
            let is_all_used = used.is_some() && api.exports.is_empty();
            Module {
                path: reporter.relative(snapshot.path(file)),
                language: snapshot.language(file).map_or("", |language| language.id()).to_owned(),
                has_an_api: has_own_exports || (is_imported && !is_all_used),
                doc: api.doc,
                complete: api.is_complete,
                exports: api.exports.into_iter().map(Export::from).collect(),
            }
        });
        Listing { version: VERSION, modules }
    }

    pub(super) fn read(path: &Path) -> anyhow::Result<Listing> {
        let source = Source::decode(&std::fs::read(path)?);
        let json: serde_json::Value = serde_json::from_str(source.text())?;
        if let Some(version) = json["version"].as_u64()
            && version > u64::from(VERSION)
        {
            bail!("it has format version {version}, and this modlens reads up to {VERSION}");
        }
        serde_json::from_value(json).context("it is not the output of `modlens api --format json`")
    }
}

/// The parts of a type or table are used with it, in ways that need not name them.
fn is_part(export: &modlens_analysis::Export) -> bool {
    !export.within.is_empty() && matches!(export.kind, SymbolKind::Field | SymbolKind::EnumValue)
}

/// Says which scripts could not be read whole.
pub(super) fn warn_of_broken(snapshot: &Snapshot, reporter: &Reporter, scripts: &[File]) {
    let faults = for_each_file(snapshot, scripts, |snapshot, file| {
        snapshot.diagnostics(file).into_iter().find(hides_exports)
    });
    for (&file, fault) in scripts.iter().zip(faults) {
        let Some(Diagnostic { message, .. }) = fault else { continue };
        let name = reporter.relative(snapshot.path(file));
        let warning = format!("the exports of `{name}` may be incomplete: {message}");
        report::complain("warning", &warning);
    }
}

fn hides_exports(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity == Severity::Error
        && matches!(diagnostic.code, Code::SyntaxError | Code::UnreadableFile)
}

impl From<modlens_analysis::Export> for Export {
    fn from(export: modlens_analysis::Export) -> Export {
        Export {
            name: export.name,
            within: export.within,
            kind: export.kind.name().to_owned(),
            namespace: export.namespace.to_owned(),
            signature: export.signature,
            doc: export.doc,
            arity: export.arity,
            receiver: export.receiver,
            writable: export.is_writable,
            opaque: export.is_opaque,
            unqualified: export.is_unqualified,
            complete: export.is_complete,
        }
    }
}

impl Export {
    pub(super) fn full_name(&self) -> String {
        let names: Vec<&str> = self.within.iter().chain([&self.name]).map(String::as_str).collect();
        names.join(".")
    }
}
