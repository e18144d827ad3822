//! What a check or a lowering has found, before the user's rules are applied.

use modlens_base::code::{Code, Severity};
use modlens_base::files::Location;
use modlens_syntax::{SyntaxError, TextRange};

use super::Symbol;

/// A diagnostic that holds no range of another file, and so stays true while that file's function
/// bodies are edited.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub code: Code,
    pub severity: Severity,
    pub range: TextRange,
    pub message: String,
    pub related: Vec<Note>,
    pub help: Option<String>,
}

/// Another location that is involved.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub anchor: Anchor,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    InThisFile(TextRange),
    Declaration(Symbol),
    Elsewhere(Location),
}

impl Finding {
    pub fn new(code: Code, range: TextRange, message: impl Into<String>) -> Finding {
        let severity = code.usual_severity();
        Finding { code, severity, range, message: message.into(), related: Vec::new(), help: None }
    }

    pub fn with_severity(self, severity: Severity) -> Finding {
        Finding { severity, ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Finding {
        Finding { help: Some(help.into()), ..self }
    }

    pub fn with_related(
        mut self,
        anchor: impl Into<Anchor>,
        message: impl Into<String>,
    ) -> Finding {
        self.related.push(Note { anchor: anchor.into(), message: message.into() });
        self
    }

    pub fn with_suggestion(mut self, name: Option<&str>) -> Finding {
        if let Some(name) = name {
            self.message.push_str(&format!("; did you mean `{name}`?"));
        }
        self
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
