//! The `[format]` table.

use modlens_syntax::rhai::Indent;
use serde::Deserialize;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FormatSettings {
    pub width: Option<Width>,
    pub indent: Option<IndentSetting>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub struct Width(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub struct IndentSetting(pub Indent);

impl TryFrom<toml::Value> for Width {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<Width, Self::Error> {
        match value.as_integer() {
            Some(columns @ 20..=1000) => Ok(Width(columns as usize)),
            _ => Err("`width` must be a number from 20 to 1000"),
        }
    }
}

impl TryFrom<toml::Value> for IndentSetting {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<IndentSetting, Self::Error> {
        match (value.as_integer(), value.as_str()) {
            (Some(spaces @ 1..=16), _) => Ok(IndentSetting(Indent::Spaces(spaces as usize))),
            (_, Some("tab")) => Ok(IndentSetting(Indent::Tab)),
            _ => Err("`indent` must be a number from 1 to 16, or \"tab\""),
        }
    }
}
