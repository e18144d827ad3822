//! Diagnostic codes. One code means one thing in every language.

use std::fmt;
use std::str::FromStr;

use crate::spelling::nearest_spelling;

macro_rules! codes {
    ($($variant:ident $name:literal $severity:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                }
            }

            #[doc(hidden)]
            pub fn usual_severity(self) -> Severity {
                match self {
                    $(Code::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    SyntaxError "syntax-error" Error,
    UnresolvedImport "unresolved-import" Error,
    ImportCycle "import-cycle" Error,
    UnknownModule "unknown-module" Error,
    UnknownMember "unknown-member" Error,
    PrivateMember "private-member" Error,
    UnqualifiedMember "unqualified-member" Warning,
    UndefinedName "undefined-name" Error,
    NotImported "not-imported" Error,
    WrongArity "wrong-arity" Error,
    ReadonlyAssignment "readonly-assignment" Error,
    MisplacedExport "misplaced-export" Error,
    InvalidExport "invalid-export" Error,
    DuplicateExport "duplicate-export" Error,
    DuplicateDefinition "duplicate-definition" Error,
    ExportWithReturn "export-with-return" Error,
    OpaqueAccess "opaque-access" Error,
    NonstandardExport "nonstandard-export" Warning,
    UnusedImport "unused-import" Hint,
    UnusedPrivate "unused-private" Hint,
    UnusedVariable "unused-variable" Hint,
    FileEncoding "file-encoding" Warning,
    UnreadableFile "unreadable-file" Error,
    InvalidConfig "invalid-config" Error,
    RuntimeError "runtime-error" Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Severity {
    Hint,
    Warning,
    Error,
}

impl Code {
    /// Editors fade such code.
    pub fn marks_unused_code(self) -> bool {
        matches!(self, Code::UnusedImport | Code::UnusedPrivate | Code::UnusedVariable)
    }
}

impl FromStr for Code {
    type Err = String;

    fn from_str(name: &str) -> Result<Code, String> {
        if let Some(&code) = Code::ALL.iter().find(|code| code.name() == name) {
            return Ok(code);
        }
        let names = Code::ALL.iter().map(|code| code.name());
        match nearest_spelling(name, names) {
            Some(near) => Err(format!("`{name}` is not a diagnostic code; did you mean `{near}`?")),
            None => Err(format!("`{name}` is not a diagnostic code")),
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Hint => "hint",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}
