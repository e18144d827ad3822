//! `modlens.toml`.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use globset::{GlobBuilder, GlobSet};
use modlens_syntax::{TextRange, TextSize};
use serde::Deserialize;

use super::Project;
use super::format_settings::FormatSettings;
use crate::code::{Code, Severity};
use crate::db::Db;
use crate::files::{File, source};
use crate::languages::{Language, behl, luau, rhai};
use crate::model::Finding;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Config {
    include: Patterns,
    exclude: Patterns,
    rules: BTreeMap<Rule, Level>,
    pub(crate) format: FormatSettings,
    pub(crate) rhai: rhai::Settings,
    pub(crate) luau: luau::Settings,
    pub(crate) behl: behl::Settings,
}

/// A file with a fault gives the defaults, and a finding that names the fault.
#[salsa::tracked]
pub(crate) fn parse_config(db: &dyn Db, file: File) -> (Config, Option<Finding>) {
    let source = source(db, file);
    let (range, message) = match (source.fault(), toml::from_str(source.text())) {
        (None, Ok(config)) => return (config, None),
        (Some(fault), _) => (0..0, format!("cannot read the settings: {fault}")),
        (None, Err(error)) => (
            error.span().unwrap_or_default(),
            error.message().trim().replace("unknown field", "unknown key"),
        ),
    };
    let range = TextRange::new(TextSize::new(range.start as u32), TextSize::new(range.end as u32));
    (Config::default(), Some(Finding::new(Code::InvalidConfig, range, message)))
}

/// The faults that show only on disk, each at the value that causes it.
pub(crate) fn check_settings(db: &dyn Db, file: File) -> Vec<Finding> {
    let faults = Language::ALL
        .iter()
        .flat_map(|language| (language.frontend().check_settings)(db, Project::of(db, file)));
    let finding = |(value, message): (String, String)| {
        let start = file.text(db).find(&value).map(|start| TextSize::new(start as u32));
        Finding::new(
            Code::InvalidConfig,
            start.map(|start| TextRange::at(start, TextSize::of(&value))).unwrap_or_default(),
            message,
        )
    };
    faults.map(finding).collect()
}

impl Config {
    pub(crate) fn defaults() -> &'static Config {
        static DEFAULTS: LazyLock<Config> = LazyLock::new(Config::default);
        &DEFAULTS
    }

    pub(super) fn includes(&self, relative: &Path) -> bool {
        self.include.written.is_empty() || self.include.cover(relative)
    }

    /// Whether `include` matches the file itself, and not just a folder that holds it.
    pub(super) fn names(&self, relative: &Path) -> bool {
        let extension =
            relative.extension().and_then(|extension| extension.to_str()).unwrap_or_default();
        self.include.written.iter().any(|pattern| pattern.contains(extension))
            && self.include.set.is_match(relative)
    }

    pub(super) fn excludes(&self, relative: &Path) -> bool {
        self.exclude.cover(relative)
    }

    /// The severity of a finding once `[rules]` has had its say, or `None` if its code is off.
    pub(crate) fn severity(&self, code: Code, found_as: Severity) -> Option<Severity> {
        match self.rules.get(&Rule(code)) {
            None => Some(found_as),
            Some(Level::Off) => None,
            Some(Level::Hint) => Some(Severity::Hint),
            Some(Level::Warning) => Some(Severity::Warning),
            Some(Level::Error) => Some(Severity::Error),
        }
    }
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
struct Rule(Code);

impl TryFrom<String> for Rule {
    type Error = String;

    fn try_from(name: String) -> Result<Rule, String> {
        match name.parse()? {
            Code::InvalidConfig => Err("`invalid-config` is always an error".to_owned()),
            code => Ok(Rule(code)),
        }
    }
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Off,
    Hint,
    Warning,
    Error,
}

/// Globs, read as in `.gitignore`: one without a `/` matches at any depth, and a folder stands for all that is in it.
#[derive(Debug, Default, Deserialize)]
#[serde(try_from = "Vec<String>")]
struct Patterns {
    written: Vec<String>,
    set: GlobSet,
}

impl Patterns {
    fn cover(&self, relative: &Path) -> bool {
        !self.set.is_empty() && relative.ancestors().any(|path| self.set.is_match(path))
    }
}

impl TryFrom<Vec<String>> for Patterns {
    type Error = globset::Error;

    fn try_from(written: Vec<String>) -> Result<Patterns, globset::Error> {
        let mut set = GlobSet::builder();
        for pattern in &written {
            let glob = match pattern.trim_end_matches('/') {
                "." => "**".to_owned(),
                path if path.contains('/') => {
                    path.trim_start_matches("./").trim_start_matches('/').to_owned()
                }
                name => format!("**/{name}"),
            };
            set.add(GlobBuilder::new(&glob).literal_separator(true).build()?);
        }
        Ok(Patterns { written, set: set.build()? })
    }
}

impl PartialEq for Patterns {
    fn eq(&self, other: &Self) -> bool {
        self.written == other.written
    }
}
