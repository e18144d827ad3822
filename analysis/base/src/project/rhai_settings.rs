//! `[rhai]` in `modlens.toml`.

use std::collections::BTreeMap;

use modlens_syntax::rhai::{CustomSyntax, Dialect};
use serde::Deserialize;

/// That of `+`. Precedence changes no name's meaning, so it need not be declared.
const OPERATOR_PRECEDENCE: u8 = 150;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct RhaiSettings {
    pub strict: bool,
    pub paths: Vec<String>,
    pub prefixes: BTreeMap<String, String>,
    extensions: Vec<String>,
    pub definitions: Vec<String>,
    /// Without it, the crates that depend on `rhai`.
    pub host: Option<Vec<String>>,
    pub modules: Vec<String>,
    pub globals: Vec<String>,
    custom_syntax: Vec<CustomForm>,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
enum CustomForm {
    Syntax(CustomSyntax),
    Operator(String),
}

impl RhaiSettings {
    /// In the order in which an import tries them.
    pub fn extensions(&self) -> impl Iterator<Item = &str> + Clone {
        let listed = self.extensions.iter().map(|extension| extension.trim_start_matches('.'));
        let has_usual = listed.clone().any(|extension| extension == "rhai");
        let usual = if has_usual { None } else { Some("rhai") };
        listed.chain(usual)
    }

    pub fn dialect(&self) -> Dialect {
        let mut dialect = Dialect::default();
        for form in &self.custom_syntax {
            match form {
                CustomForm::Syntax(syntax) => dialect.syntaxes.push(syntax.clone()),
                CustomForm::Operator(operator) => {
                    dialect.operators.push((operator.clone(), OPERATOR_PRECEDENCE))
                }
            }
        }
        dialect
    }
}

impl TryFrom<String> for CustomForm {
    type Error = String;

    fn try_from(text: String) -> Result<CustomForm, String> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let is_marker = |word: &str| word.len() > 2 && word.starts_with('$') && word.ends_with('$');
        if let Some(unknown) =
            words.iter().find(|word| is_marker(word) && !CustomSyntax::MARKERS.contains(word))
        {
            return Err(format!(
                "`{unknown}` is no marker; there are {}",
                CustomSyntax::MARKERS.join(" ")
            ));
        }
        match words[..] {
            ["$expr$", operator, "$expr$"] if !is_marker(operator) => {
                Ok(CustomForm::Operator(operator.to_owned()))
            }
            [keyword, ref rest @ ..] if !is_marker(keyword) => {
                let parts = match rest {
                    [] => None,
                    _ => Some(rest.iter().map(ToString::to_string).collect()),
                };
                Ok(CustomForm::Syntax(CustomSyntax { keyword: keyword.to_owned(), parts }))
            }
            _ => Err("custom syntax starts with its keyword; \
                      an operator is written `$expr$ name $expr$`"
                .to_owned()),
        }
    }
}
