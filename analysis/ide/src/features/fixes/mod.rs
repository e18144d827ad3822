//! Quick fixes. They are worked out when asked for, from a diagnostic's code and range.

mod imports;
mod names;

use modlens_base::code::Code;
use modlens_base::comments::ALLOW_MARKER;
use modlens_base::edit::{Change, Edit, indentation, line_start};
use modlens_base::files::File;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::model::Reference;
use modlens_semantics::resolve::Resolver;
use modlens_syntax::{Class, SyntaxKind, TextRange, TextSize};

use crate::diagnostics::{Diagnostic, diagnostics};
use crate::features::gate::{self, Intent};
use crate::features::script::Script;

/// A request for a whole file's fixes would otherwise take quadratic time.
const MOST_DIAGNOSTICS: usize = 50;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub change: Change,
    pub confidence: Confidence,
    /// A missing import is offered even where the name may be the host's, and so has no diagnostic.
    pub diagnostic: Option<Diagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    Possible,
    Likely,
    /// It cannot change what the program does.
    Safe,
}

/// Collects the fixes of one file.
struct Fixer<'db> {
    script: Script<'db>,
    fixes: Vec<Fix>,
}

/// A fix, and what the gate says of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProposedFix {
    pub fix: Fix,
    /// Why it must not be applied.
    pub refusal: Option<String>,
}

pub fn propose(db: &dyn AssistDb, file: File, range: TextRange) -> Vec<ProposedFix> {
    let Some(mut fixer) = Fixer::new(db, file) else { return Vec::new() };
    let mut faults = diagnostics(db, file);
    faults.retain(|fault| fault.range.intersect(range).is_some());
    let mut proposed = Vec::new();
    for fault in faults.iter().take(MOST_DIAGNOSTICS) {
        fixer.mend(fault);
        proposed.extend(fixer.take_through_gate(Some(fault)));
        // A comment on a line of its own changes nothing.
        if let Some(fix) = fixer.allow(fault) {
            proposed.push(ProposedFix { fix, refusal: None });
        }
    }
    if let Some(reference) = fixer.reference_at(range.start())
        && faults.iter().all(|fault| fault.range != reference.range)
    {
        fixer.add_import(reference);
        fixer.warn_if_lent(reference);
        proposed.extend(fixer.take_through_gate(None));
    }
    proposed
}

/// The fixes that cannot change what the program does.
pub fn safe_fixes(db: &dyn AssistDb, file: File) -> Vec<Edit> {
    let Some(mut fixer) = Fixer::new(db, file) else { return Vec::new() };
    let faults = diagnostics(db, file);
    if faults.iter().any(|fault| fault.code == Code::SyntaxError) {
        return Vec::new();
    }
    for fault in &faults {
        if matches!(fault.code, Code::NonstandardExport | Code::UnusedImport) {
            fixer.mend(fault);
        }
    }
    let safe = fixer.fixes.into_iter().filter(|fix| fix.confidence == Confidence::Safe);
    let groups: Vec<Vec<Edit>> = safe.flat_map(|fix| fix.change.edits.into_values()).collect();
    if groups.is_empty() {
        return Vec::new();
    }
    let passed = gate::pass_most(db, file, groups, Intent::Tidy).unwrap_or_default();
    passed.edits.into_values().flatten().collect()
}

impl<'db> Fixer<'db> {
    fn new(db: &'db dyn AssistDb, file: File) -> Option<Fixer<'db>> {
        Some(Fixer { script: Script::new(db, file)?, fixes: Vec::new() })
    }

    /// Takes the fixes that have been offered so far.
    fn take_through_gate(&mut self, fault: Option<&Diagnostic>) -> Vec<ProposedFix> {
        let intent = match fault.map(|fault| fault.code) {
            Some(Code::UnusedImport | Code::NonstandardExport) => Intent::Tidy,
            _ => Intent::Mend,
        };
        let mut proposed = Vec::new();
        for fix in std::mem::take(&mut self.fixes) {
            let refusal = gate::pass(self.script.db, &fix.change, intent).err();
            let fix = Fix { diagnostic: fault.cloned(), ..fix };
            proposed.push(ProposedFix { fix, refusal });
        }
        proposed
    }

    fn mend(&mut self, fault: &Diagnostic) {
        let start = fault.range.start();
        match fault.code {
            Code::UnresolvedImport => self.unresolved_import(start),
            Code::UnusedImport => self.unused_import(fault.range),
            Code::NonstandardExport => {
                if let Some(edits) = self.script.assists.standard_export(&self.script, start) {
                    self.offer("Write the export in its standard form", Confidence::Safe, edits);
                }
            }
            Code::PrivateMember
            | Code::UnknownMember
            | Code::UnqualifiedMember
            | Code::UndefinedName
            | Code::UnknownModule
            | Code::NotImported => {
                if let Some(reference) = self.reference_at(start) {
                    self.mend_name(reference);
                    self.warn_if_lent(reference);
                }
            }
            _ => {}
        }
    }

    /// A comment above the fault's line, or one more code in the comment that is there.
    fn allow(&self, fault: &Diagnostic) -> Option<Fix> {
        let code = fault.code;
        let text = self.script.text();
        let start = line_start(text, fault.range.start());
        if self.splits_a_token(start) || code == Code::SyntaxError {
            return None;
        }
        let opener = self.script.assists.comments().line;
        let before =
            text[..start.into()].strip_suffix('\n').unwrap_or_default().trim_end_matches('\r');
        let line_above = before.rsplit('\n').next().unwrap_or_default();
        let has_comment =
            line_above.trim_start().starts_with(opener) && line_above.contains(ALLOW_MARKER);
        let edit = if has_comment {
            Edit::insert(TextSize::of(before), format!(", {code}"))
        } else {
            let indent = indentation(text, start);
            Edit::insert(start, format!("{indent}{opener} {ALLOW_MARKER}{code}\n"))
        };
        Some(Fix {
            title: format!("Allow `{code}` on this line"),
            change: Change::of(self.script.db, self.script.file, vec![edit]),
            confidence: Confidence::Possible,
            diagnostic: Some(fault.clone()),
        })
    }

    /// Whether `offset` lies inside a token other than whitespace, such as a long string.
    fn splits_a_token(&self, offset: TextSize) -> bool {
        let Resolver { db, file, .. } = *self.script;
        let parse = self.script.assists.parse(db, file, file.text(db));
        let Some((_, token)) = parse.root().path_to(offset) else { return false };
        token.range.start() < offset && token.kind.class() != Class::Whitespace
    }

    fn reference_at(&self, offset: TextSize) -> Option<&'db Reference> {
        let model = self.script.model;
        model.reference_at(offset).map(|id| model.reference(id))
    }

    fn offer(&mut self, title: impl Into<String>, confidence: Confidence, edits: Vec<Edit>) {
        self.offer_in(self.script.file, title.into(), confidence, edits);
    }

    fn offer_in(&mut self, file: File, title: String, confidence: Confidence, edits: Vec<Edit>) {
        let db = self.script.db;
        if file.is_library(db) {
            return;
        }
        let change = Change::of(db, file, edits);
        self.fixes.push(Fix { title, change, confidence, diagnostic: None });
    }
}
