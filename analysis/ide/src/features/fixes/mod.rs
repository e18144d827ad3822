//! Quick fixes. They are worked out when asked for, from a diagnostic's code and place.

mod imports;
mod names;

use modlens_base::code::Code;
use modlens_base::comments::ALLOW_MARKER;
use modlens_base::edit::{Change, Edit, indentation, line_start};
use modlens_base::files::File;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::resolve::Resolver;
use modlens_syntax::{Class, SyntaxKind, TextRange, TextSize};

use crate::diagnostics::{Diagnostic, diagnostics};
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

pub fn fixes(db: &dyn AssistDb, file: File, range: TextRange) -> Vec<Fix> {
    let Some(mut fixer) = Fixer::new(db, file) else { return Vec::new() };
    let mut faults = diagnostics(db, file);
    faults.retain(|fault| fault.range.intersect(range).is_some());
    for fault in faults.iter().take(MOST_DIAGNOSTICS) {
        let first = fixer.fixes.len();
        fixer.mend(fault);
        fixer.allow(fault);
        fixer.fixes[first..].iter_mut().for_each(|fix| fix.diagnostic = Some(fault.clone()));
    }
    if let Some(reference) = fixer
        .reference_at(range.start())
        .filter(|it| faults.iter().all(|fault| fault.range != it.range))
    {
        fixer.add_import(reference);
    }
    fixer.fixes
}

/// The fixes that cannot change what the program does.
pub fn safe_fixes(db: &dyn AssistDb, file: File) -> Vec<Edit> {
    let Some(mut fixer) = Fixer::new(db, file) else { return Vec::new() };
    let faults = diagnostics(db, file);
    if faults.iter().all(|fault| fault.code != Code::SyntaxError) {
        let mendable = faults
            .iter()
            .filter(|fault| matches!(fault.code, Code::NonstandardExport | Code::UnusedImport));
        mendable.for_each(|fault| fixer.mend(fault));
    }
    let safe = fixer.fixes.into_iter().filter(|fix| fix.confidence == Confidence::Safe);
    safe.flat_map(|fix| fix.change.edits.into_values().flatten()).collect()
}

impl<'db> Fixer<'db> {
    fn new(db: &'db dyn AssistDb, file: File) -> Option<Fixer<'db>> {
        Some(Fixer { script: Script::new(db, file)?, fixes: Vec::new() })
    }

    fn mend(&mut self, fault: &Diagnostic) {
        let start = fault.range.start();
        match fault.code {
            Code::UnresolvedImport => _ = self.unresolved_import(start),
            Code::UnusedImport => _ = self.unused_import(fault.range),
            Code::NonstandardExport => {
                let edits = self.script.assists.standard_export(&self.script, start);
                self.offer(
                    "Write the export in its standard form",
                    Confidence::Safe,
                    self.script.file,
                    edits,
                );
            }
            Code::PrivateMember
            | Code::UnknownMember
            | Code::UnqualifiedMember
            | Code::UndefinedName
            | Code::UnknownModule
            | Code::NotImported => {
                self.reference_at(start)
                    .into_iter()
                    .for_each(|reference| self.mend_name(reference));
            }
            _ => {}
        }
    }

    fn allow(&mut self, fault: &Diagnostic) {
        let Resolver { db, file, .. } = *self.script;
        let (text, code, opener) =
            (self.script.text(), fault.code, self.script.assists.comments().line);
        let start = line_start(text, fault.range.start());
        let parse = self.script.assists.parse(db, file);
        let holder = parse.root().path_to(start).map(|(_, token)| token);
        if code == Code::SyntaxError
            || holder.is_some_and(|token| {
                token.range.start() < start && token.kind.class() != Class::Whitespace
            })
        {
            return;
        }
        let before =
            text[..start.into()].strip_suffix('\n').unwrap_or_default().trim_end_matches('\r');
        let above = before.rsplit('\n').next().unwrap_or_default();
        let edit = match above.trim_start().starts_with(opener) && above.contains(ALLOW_MARKER) {
            true => Edit::insert(TextSize::of(before), format!(", {code}")),
            false => Edit::insert(
                start,
                format!("{}{opener} {ALLOW_MARKER}{code}\n", indentation(text, start)),
            ),
        };
        self.offer(
            format!("Allow `{code}` on this line"),
            Confidence::Possible,
            file,
            Some(vec![edit]),
        );
    }

    fn reference_at(&self, offset: TextSize) -> Option<&'db modlens_semantics::model::Reference> {
        let model = self.script.model;
        model.reference_at(offset).map(|id| model.reference(id))
    }

    fn offer(
        &mut self,
        title: impl Into<String>,
        confidence: Confidence,
        file: File,
        edits: Option<Vec<Edit>>,
    ) {
        if let Some(edits) = edits.filter(|_| !file.is_library(self.script.db)) {
            self.fixes.push(Fix {
                title: title.into(),
                change: Change::of(self.script.db, file, edits),
                confidence,
                diagnostic: None,
            });
        }
    }
}
