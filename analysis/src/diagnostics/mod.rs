//! Diagnostics. Each check has a file; this one gathers their findings and applies the user's rules.

mod allow;
mod demands;
mod duplicate_definition;
mod file_form;
mod import_cycle;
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

use modlens_syntax::{SyntaxError, TextRange};

pub(crate) use self::allow::MARKER as ALLOW_MARKER;
pub(crate) use self::unresolved_import::near_path;
use crate::code::{Code, Severity};
use crate::db::Db;
use crate::files::{File, Location};
use crate::languages::frontend_of;
use crate::model::file_model;
use crate::project::{CONFIG_FILE_NAME, Project, check_settings, parse_config, scripts_under};
use crate::resolve::Symbol;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub range: TextRange,
    pub message: String,
    pub related: Vec<Related>,
    pub help: Option<String>,
}

/// Another place that is involved.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub location: Location,
    pub message: String,
}

/// A diagnostic that holds no range of another file, and so stays true while that file's function bodies are edited.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Finding {
    code: Code,
    severity: Severity,
    range: TextRange,
    message: String,
    related: Vec<(Anchor, String)>,
    help: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    InThisFile(TextRange),
    Declaration(Symbol),
    Elsewhere(Location),
}

pub(crate) fn diagnostics(db: &dyn Db, file: File) -> Vec<Diagnostic> {
    if file.name(db) == CONFIG_FILE_NAME || Project::of(db, file).config_file == Some(file) {
        let findings = parse_config(db, file).1.clone().into_iter().chain(check_settings(db, file));
        return findings.map(|finding| finding.located(db, file)).collect();
    }
    let Some(frontend) = frontend_of(db, file) else { return Vec::new() };
    let project = Project::of(db, file);
    let editor_disagrees = file.is_open(db)
        && file.editor_language(db).is_none()
        && !(frontend.is_surely_ours)(db, file);
    if editor_disagrees && !scripts_under(db, project.root).files.contains(&file) {
        return Vec::new();
    }
    let config = project.config(db);
    let cycles = import_cycle::check(db, file);
    let reported = findings(db, file).iter().chain(&cycles).filter_map(|finding| {
        let severity = config.severity(finding.code, finding.severity)?;
        let is_allowed = allow::is_allowed(db, file, &frontend.comments, finding);
        (!is_allowed).then(|| Diagnostic { severity, ..finding.located(db, file) })
    });
    let mut diagnostics: Vec<Diagnostic> = reported.collect();
    diagnostics.sort_by_key(|diagnostic| (diagnostic.range.start(), diagnostic.code));
    diagnostics
}

#[salsa::tracked]
fn findings(db: &dyn Db, file: File) -> Vec<Finding> {
    let mut findings = file_model(db, file).findings.clone();
    let syntax_errors: Vec<TextRange> = (findings.iter())
        .filter(|finding| finding.code == Code::SyntaxError && finding.severity == Severity::Error)
        .map(|finding| finding.range)
        .collect();
    // A half-typed name or path has its error already.
    let is_sound =
        |finding: &Finding| !syntax_errors.iter().any(|error| error.contains_range(finding.range));
    findings.extend(
        unresolved_import::check(db, file)
            .into_iter()
            .chain(references::check(db, file))
            .filter(is_sound),
    );
    findings.extend(file_form::check(db, file));
    findings.shrink_to_fit();
    findings
}

impl Finding {
    pub(crate) fn new(code: Code, range: TextRange, message: impl Into<String>) -> Finding {
        let severity = code.usual_severity();
        Finding { code, severity, range, message: message.into(), related: Vec::new(), help: None }
    }

    pub(crate) fn with_severity(self, severity: Severity) -> Finding {
        Finding { severity, ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Finding {
        Finding { help: Some(help.into()), ..self }
    }

    pub(crate) fn with_related(
        mut self,
        anchor: impl Into<Anchor>,
        message: impl Into<String>,
    ) -> Finding {
        self.related.push((anchor.into(), message.into()));
        self
    }

    fn with_suggestion(mut self, name: Option<&str>) -> Finding {
        self.message.extend(name.map(|name| format!("; did you mean `{name}`?")));
        self
    }

    fn located(&self, db: &dyn Db, file: File) -> Diagnostic {
        let locate = |(anchor, message): &(Anchor, String)| {
            let location = match *anchor {
                Anchor::InThisFile(range) => Location { file, range },
                Anchor::Declaration(symbol) => {
                    crate::features::definition::target(db, symbol)?.location()
                }
                Anchor::Elsewhere(location) => location,
            };
            Some(Related { location, message: message.clone() })
        };
        let Finding { code, severity, range, message, related, help } = self.clone();
        Diagnostic {
            code,
            severity,
            range,
            message,
            related: related.iter().filter_map(locate).collect(),
            help,
        }
    }
}

impl From<&SyntaxError> for Finding {
    fn from(error: &SyntaxError) -> Finding {
        let severity = if error.is_slip { Severity::Warning } else { Severity::Error };
        Finding::new(Code::SyntaxError, error.range, &error.message).with_severity(severity)
    }
}

impl From<TextRange> for Anchor {
    fn from(range: TextRange) -> Anchor {
        Anchor::InThisFile(range)
    }
}

impl From<Symbol> for Anchor {
    fn from(symbol: Symbol) -> Anchor {
        Anchor::Declaration(symbol)
    }
}
