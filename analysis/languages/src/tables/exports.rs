//! What importing the file gives: its exports, or what it returns.

use modlens_base::code::{Code, Severity};
use modlens_semantics::model::{
    Decl, DeclId, Finding, Flags, Members, Namespaces, Openness, Shape,
};
use modlens_syntax::TextRange;

use super::tracking::Held;
use super::{Lowering, TableLanguage};

impl<'a, L: TableLanguage> Lowering<'a, L> {
    /// Exporting a name a second time is a fault of this severity.
    pub(crate) fn export(
        &mut self,
        (name, range): (&'a str, TextRange),
        id: DeclId,
        repeat: Severity,
    ) {
        self.model.add_flags(id, Flags::EXPORTED);
        if !self.at_top_level() {
            self.is_damaged = true;
            return;
        }
        if let Some(first) = self.exported.insert(name, range) {
            let finding =
                Finding::new(Code::DuplicateExport, range, format!("`{name}` is already exported"));
            self.model.report(finding.with_severity(repeat).with_related(first, "exported here"));
        }
        self.model.note_listed_export(range);
        self.exports.push(id);
    }

    pub(crate) fn refuse_nested_export(&mut self, keyword: TextRange) {
        if !self.at_top_level() {
            self.model.report(Finding::new(
                Code::MisplacedExport,
                keyword,
                "`export` can stand only at the top level",
            ));
        }
    }

    /// The first export and the first `return` outside all functions, if the file has both.
    pub(crate) fn export_and_return(&self) -> Option<(TextRange, TextRange)> {
        Some((
            self.exported.values().copied().min_by_key(|range| range.start())?,
            self.returns.first()?.0,
        ))
    }

    pub(crate) fn has_exports(&self) -> bool {
        !self.exports.is_empty()
    }

    pub(crate) fn has_return(&self) -> bool {
        !self.returns.is_empty()
    }

    /// The table of the exported names.
    pub(crate) fn export_table(&mut self, is_frozen: bool) -> Shape {
        // With a `return` too the module is at fault, and its importers are not blamed.
        let members = if self.has_return() { open() } else { self.listed_members(is_frozen) };
        let table = self.model.member_scope(members);
        for id in std::mem::take(&mut self.exports) {
            self.model.forward(table, id, if is_frozen { Flags::READONLY } else { Flags::COPIED });
        }
        Shape::Members(table)
    }

    pub(crate) fn returned_value(&mut self) -> Shape {
        // More than a few alternatives are as good as unknown.
        const MOST_RETURNS: usize = 8;
        let returns = std::mem::take(&mut self.returns);
        self.model.set_offers_nothing(returns.is_empty() && !self.is_damaged);
        let mut shapes = Vec::new();
        for (_, value) in returns.iter().take(MOST_RETURNS) {
            shapes.push(match value.held {
                Held::Table(table) => {
                    self.close(table);
                    value.shape.clone()
                }
                Held::Module(_) | Held::Imported => value.shape.clone(),
                _ => Shape::Members(self.model.member_scope(open())),
            });
        }
        if shapes.is_empty() || returns.len() > MOST_RETURNS {
            shapes.push(Shape::Members(self.model.member_scope(open())));
        }
        shapes.into_iter().reduce(Shape::or).unwrap_or_default()
    }

    fn close(&mut self, table: usize) {
        let (scope, is_frozen) = (self.tables[table].scope, self.tables[table].is_frozen);
        for field in self.model.scope(scope).decls.clone() {
            if let Decl { shape: Shape::Decl(variable), flags, .. } = *self.model.decl(field)
                && flags.contains(Flags::FORWARDS)
            {
                self.model.add_flags(variable, Flags::EXPORTED);
            }
            self.model.add_flags(
                field,
                if is_frozen { Flags::EXPORTED | Flags::FROZEN } else { Flags::EXPORTED },
            );
        }
        if self.lists_all_members(table) {
            self.model.set_members(scope, self.listed_members(is_frozen));
        }
    }

    fn listed_members(&self, is_frozen: bool) -> Members {
        let openness = if is_frozen { Openness::Frozen } else { Openness::Writable };
        if self.is_damaged {
            open()
        } else {
            Members { bodies: [self.top, self.globals].into(), openness, ..open() }
        }
    }
}

pub(super) fn open() -> Members {
    Members { openness: Openness::Open, only: Some(Namespaces::VALUE), ..Members::default() }
}
