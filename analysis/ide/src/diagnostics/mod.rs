//! Diagnostics. Each check has a file; this one gathers their findings and applies the user's
//! rules.

mod allow;
mod demands;
mod duplicate_definition;
mod file_form;
mod import_cycle;
mod invalid_config;
mod invalid_export;
mod opaque_access;
mod private_member;
mod readonly_assignment;
mod references;
mod sealed_out;
mod undeclared;
mod unknown_member;
mod unresolved_import;
mod unused;
mod wrong_arity;

use modlens_base::code::{Code, Severity};
use modlens_base::files::{File, Location};
use modlens_base::project::{CONFIG_FILE_NAME, Project};
use modlens_semantics::db::{Db, file_model, frontend_of, target};
use modlens_semantics::model::{Anchor, Finding, Target};
use modlens_semantics::resolve::Resolver;
use modlens_semantics::scripts::scripts_under;
use modlens_syntax::TextRange;

pub(crate) use self::unresolved_import::near_path;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub range: TextRange,
    pub message: String,
    pub related: Vec<Related>,
    pub help: Option<String>,
}

/// Another location that is involved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub location: Location,
    pub message: String,
}

pub fn diagnostics(db: &dyn Db, file: File) -> Vec<Diagnostic> {
    if file.name(db) == CONFIG_FILE_NAME || Project::of(db, file).config_file == Some(file) {
        let findings = invalid_config::check(db, file);
        return findings.iter().map(|finding| located(db, file, finding)).collect();
    }
    let Some(frontend) = frontend_of(db, file) else { return Vec::new() };
    let project = Project::of(db, file);
    let editor_disagrees = file.is_open(db)
        && file.editor_language(db).is_none()
        && !frontend.is_surely_ours(db, file);
    if editor_disagrees && !scripts_under(db, project.root).files.contains(&file) {
        return Vec::new();
    }
    let config = project.config(db);
    let cycles = import_cycle::check(db, file);
    let mut diagnostics = Vec::new();
    for finding in findings(db, file).iter().chain(&cycles) {
        let Some(severity) = config.severity(finding.code, finding.severity) else { continue };
        if !allow::is_allowed(db, file, frontend.comments(), finding) {
            diagnostics.push(Diagnostic { severity, ..located(db, file, finding) });
        }
    }
    diagnostics.sort_by_key(|diagnostic| (diagnostic.range.start(), diagnostic.code));
    diagnostics
}

#[salsa::tracked]
pub(crate) fn findings(db: &dyn Db, file: File) -> Vec<Finding> {
    let mut findings = file_model(db, file).findings.clone();
    let syntax_errors: Vec<TextRange> = findings
        .iter()
        .filter(|finding| finding.code == Code::SyntaxError && finding.severity == Severity::Error)
        .map(|finding| finding.range)
        .collect();
    // A half-typed name or path has its error already.
    let is_sound =
        |finding: &Finding| !syntax_errors.iter().any(|error| error.contains_range(finding.range));
    findings.extend(unresolved_import::check(db, file).into_iter().filter(is_sound));
    findings.extend(references::check(Resolver::new(db, file)).into_iter().filter(is_sound));
    findings.extend(file_form::check(db, file));
    findings.shrink_to_fit();
    findings
}

/// The faults of syntax and of names, in a text that need not be the stored one.
pub(crate) fn faults_in_text(resolver: &Resolver<'_>) -> Vec<Finding> {
    let mut faults = resolver.model.findings.clone();
    faults.extend(references::check(resolver.restarted()));
    faults.retain(|fault| fault.severity > Severity::Hint);
    faults
}

/// Looks up the ranges that the finding only points to.
fn located(db: &dyn Db, file: File, finding: &Finding) -> Diagnostic {
    let mut related = Vec::new();
    for note in &finding.related {
        let location = match note.anchor {
            Anchor::InThisFile(range) => Some(Location { file, range }),
            Anchor::Declaration(symbol) => target(db, symbol).map(Target::location),
            Anchor::Elsewhere(location) => Some(location),
        };
        if let Some(location) = location {
            related.push(Related { location, message: note.message.clone() });
        }
    }
    Diagnostic {
        code: finding.code,
        severity: finding.severity,
        range: finding.range,
        message: finding.message.clone(),
        related,
        help: finding.help.clone(),
    }
}
