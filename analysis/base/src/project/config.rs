//! `modlens.toml`.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::LazyLock;

use globset::{GlobBuilder, GlobSet};
use modlens_syntax::{TextRange, TextSize};
use serde::Deserialize;

use super::format_settings::FormatSettings;
use super::rhai_settings::RhaiSettings;
use crate::code::{Code, Severity};
use crate::files::{File, FileDb, source};
use crate::language::{Language, RHAI};

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    include: Patterns,
    exclude: Patterns,
    rules: BTreeMap<Rule, Level>,
    pub format: FormatSettings,
    pub rhai: RhaiSettings,
    pub luau: LuauSettings,
    pub behl: BehlSettings,
}

/// `[luau]` in `modlens.toml`.
#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LuauSettings {
    pub modules: Vec<String>,
}

/// `[behl]` in `modlens.toml`.
#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct BehlSettings {
    pub paths: Vec<String>,
    pub modules: Vec<String>,
}

/// A value that cannot be read, or a file that cannot.
#[derive(Debug, PartialEq)]
pub struct ConfigFault {
    pub range: TextRange,
    pub message: String,
}

#[salsa::tracked]
pub fn parse_config(db: &dyn FileDb, file: File) -> Result<Config, ConfigFault> {
    let source = source(db, file);
    if let Some(reason) = source.fault() {
        let message = format!("cannot read the settings: {reason}");
        return Err(ConfigFault { range: TextRange::default(), message });
    }
    toml::from_str(source.text()).map_err(|error| {
        let span = error.span().unwrap_or_default();
        ConfigFault {
            range: TextRange::new(TextSize::new(span.start as u32), TextSize::new(span.end as u32)),
            message: error.message().trim().replace("unknown field", "unknown key"),
        }
    })
}

impl Config {
    pub(crate) fn defaults() -> &'static Config {
        static DEFAULTS: LazyLock<Config> = LazyLock::new(Config::default);
        &DEFAULTS
    }

    /// By its extension alone.
    pub fn language_of(&self, path: &Path) -> Option<Language> {
        let extension = path.extension()?.to_str()?;
        if self.rhai.extensions().any(|listed| listed == extension) {
            return Some(RHAI);
        }
        let has_it = |language: &Language| {
            language.extensions().iter().any(|usual| usual.eq_ignore_ascii_case(extension))
        };
        Language::ALL.iter().copied().find(has_it)
    }

    pub(super) fn includes(&self, relative: &Path) -> bool {
        self.include.written.is_empty() || self.include.cover(relative)
    }

    /// Whether `include` matches the file itself, and not just a folder that holds it.
    pub fn includes_by_name(&self, relative: &Path) -> bool {
        let extension =
            relative.extension().and_then(|extension| extension.to_str()).unwrap_or_default();
        self.include.written.iter().any(|pattern| pattern.contains(extension))
            && self.include.set.is_match(relative)
    }

    pub(super) fn excludes(&self, relative: &Path) -> bool {
        self.exclude.cover(relative)
    }

    /// The severity of a finding once `[rules]` has had its say, or `None` if its code is off.
    pub fn severity(&self, code: Code, found_as: Severity) -> Option<Severity> {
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

/// Globs, read as in `.gitignore`: one without a `/` matches at any depth, and a folder stands for
/// all that is in it.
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
