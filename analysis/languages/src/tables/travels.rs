//! Records where each value goes, for a rename to tell whether a table stays in sight.
//!
//! Every value counts as lost until the lowering says that it follows it, so a construct that
//! nobody thought of errs on the safe side.

use modlens_semantics::assists::{Inheritance, Lost, Travels};
use modlens_semantics::model::{DeclId, Shape};
use modlens_syntax::{Parse, TextRange};

use super::exports::MOST_RETURNS;
use super::tracking::{Held, Operand};
use super::{Lowering, TableLanguage};

#[derive(Default)]
pub(super) struct Journal {
    /// One for each value; `None` once it is followed.
    entries: Vec<Option<Lost>>,
    travels: Travels,
}

/// An index into [`Journal::entries`].
#[derive(Clone, Copy)]
pub(super) struct EntryId(usize);

impl<'a, L: TableLanguage> Lowering<'a, L> {
    /// Its shapes fit the model that the same text is lowered to.
    pub(crate) fn travels(language: L, parse: &'a Parse<L::Kind>) -> Travels {
        let mut lowering = Lowering::new(language);
        lowering.journal = Some(Journal::default());
        lowering.statements(parse.root().nodes());
        lowering.follow_module_result();
        let Journal { entries, travels } = lowering.journal.unwrap_or_default();
        Travels { lost: entries.into_iter().flatten().collect(), ..travels }
    }

    /// Enters the value of the expression at `range`, unless it has its entry.
    pub(super) fn enter(&mut self, value: &mut Operand, range: TextRange) {
        let Some(journal) = &mut self.journal else { return };
        if value.entry.is_none() && value.shape != Shape::Unknown {
            value.entry = Some(EntryId(journal.entries.len()));
            journal.entries.push(Some(Lost { shape: value.shape.clone(), range }));
        }
    }

    pub(super) fn follow(&mut self, value: &Operand) {
        if let (Some(journal), Some(EntryId(index))) = (&mut self.journal, value.entry) {
            journal.entries[index] = None;
        }
    }

    /// The value becomes the first that a variable or a field holds.
    pub(super) fn follow_into(&mut self, holder: DeclId, value: &Operand) {
        // The interface keeps no shape that points into a function.
        if holder.is_local() || !self.model.in_function() {
            self.follow(value);
        }
    }

    /// With a second value in it, a variable's or a field's uses are not the first one's alone.
    pub(super) fn note_replaced(&mut self, shape: Shape, range: TextRange) {
        if let Some(journal) = &mut self.journal {
            journal.travels.replaced.push(Lost { shape, range });
        }
    }

    pub(super) fn note_receiver(&mut self, receiver: &Operand) {
        if let Some(journal) = &mut self.journal {
            journal.travels.receivers.push(receiver.shape.clone());
        }
    }

    pub(super) fn note_detached(&mut self, member: &Operand) {
        if let Some(journal) = &mut self.journal {
            journal.travels.detached.push(member.shape.clone());
        }
    }

    pub(super) fn note_inheritance(&mut self, object: &Shape, class: &Operand) {
        self.follow(class);
        if let Some(journal) = &mut self.journal {
            let inheritance = Inheritance { object: object.clone(), class: class.shape.clone() };
            journal.travels.inheritances.push(inheritance);
        }
    }

    /// Importers see what is returned, if no `return` gives something that we do not know.
    fn follow_module_result(&mut self) {
        let returns = std::mem::take(&mut self.returns);
        let is_known =
            |held: &Held| matches!(held, Held::Table(_) | Held::Module(_) | Held::Imported);
        if returns.len() <= MOST_RETURNS && returns.iter().all(|it| is_known(&it.result.held)) {
            for module_return in &returns {
                self.follow(&module_return.result);
            }
        }
    }
}
