//! The languages as plain data: what can be said of one without reading a file.

use std::fmt;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Language(u8);

struct Facts {
    id: &'static str,
    name: &'static str,
    extensions: &'static [&'static str],
    has_formatter: bool,
}

/// In the order of [`Language::ALL`].
const FACTS: [Facts; Language::ALL.len()] = [
    Facts { id: "rhai", name: "Rhai", extensions: &["rhai"], has_formatter: true },
    Facts { id: "luau", name: "Luau", extensions: &["luau", "lua"], has_formatter: false },
    Facts { id: "behl", name: "Behl", extensions: &["behl"], has_formatter: false },
    Facts { id: "turing", name: "Turing", extensions: &["t", "tu"], has_formatter: false },
];

pub const RHAI: Language = Language(0);
pub const LUAU: Language = Language(1);
pub const BEHL: Language = Language(2);
pub const TURING: Language = Language(3);

impl Language {
    pub const ALL: &[Language] = &[RHAI, LUAU, BEHL, TURING];

    pub fn from_id(id: &str) -> Option<Language> {
        Language::ALL.iter().copied().find(|language| language.id() == id)
    }

    /// LSP's `languageId`.
    pub fn id(self) -> &'static str {
        FACTS[self.index()].id
    }

    pub fn name(self) -> &'static str {
        FACTS[self.index()].name
    }

    pub fn has_formatter(self) -> bool {
        FACTS[self.index()].has_formatter
    }

    pub fn extensions(self) -> &'static [&'static str] {
        FACTS[self.index()].extensions
    }

    /// Its position in [`Language::ALL`].
    #[doc(hidden)]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}
