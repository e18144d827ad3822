//! Diagnostics, and the edits that mend them.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::PathBuf;
use std::str::FromStr;

use modlens_analysis::{
    Change, Code, Confidence, Diagnostic, Edit, File, Fix, Location, Related, Severity, TextRange,
};

use crate::pins::Auto;

// It is `non_exhaustive`, so no outsider can match them all.
in_order! { Code {
    SyntaxError, UnresolvedImport, ImportCycle, UnknownModule, UnknownMember, PrivateMember,
    UnqualifiedMember, UndefinedName, NotImported, WrongArity, ReadonlyAssignment, MisplacedExport,
    InvalidExport, DuplicateExport, DuplicateDefinition, ExportWithReturn, OpaqueAccess,
    NonstandardExport, UnusedImport, UnusedPrivate, UnusedVariable, FileEncoding, UnreadableFile,
    InvalidConfig, RuntimeError,
}}
implements!(Code: Clone + Copy + Debug + Display + Eq + FromStr<Err = String> + Hash + Ord + Auto);
const _: &[Code] = Code::ALL;
const _: fn(Code) -> &'static str = Code::name;
const _: fn(Code) -> bool = Code::marks_unused_code;

plain_variants!(Severity { Hint, Warning, Error });
implements!(Severity: Clone + Copy + Debug + Eq + Hash + Ord + Auto);
const _: fn(Severity) -> &'static str = Severity::name;

fields! { Diagnostic {
    code: Code,
    severity: Severity,
    range: TextRange,
    message: String,
    related: Vec<Related>,
    help: Option<String>,
}}
implements!(Diagnostic: Clone + Debug + Eq + Auto);

fields!(Related { location: Location, message: String });
implements!(Related: Clone + Debug + Eq + Auto);

fields! { Fix {
    title: String,
    change: Change,
    confidence: Confidence,
    diagnostic: Option<Diagnostic>,
}}
implements!(Fix: Clone + Debug + Eq + Auto);

plain_variants!(Confidence { Possible, Likely, Safe });
implements!(Confidence: Clone + Copy + Debug + Eq + Ord + Auto);

fields!(Change { edits: BTreeMap<File, Vec<Edit>>, creates: Option<(PathBuf, String)> });
implements!(Change: Clone + Debug + Default + Eq + Auto);

fields!(Edit { range: TextRange, text: String });
implements!(Edit: Clone + Debug + Eq + Auto);

const _: fn(&str, Vec<Edit>) -> Cow<'_, str> = modlens_analysis::apply;
