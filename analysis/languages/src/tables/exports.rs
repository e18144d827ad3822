//! What importing the file gives: its exports, or what it returns.

use modlens_base::code::{Code, Severity};
use modlens_semantics::model::{
    Decl, DeclId, Finding, Flags, Members, Namespaces, Openness, Shape, Written,
};
use modlens_syntax::TextRange;

use super::tracking::{Held, Table};
use super::{Lowering, ModuleReturn, TableLanguage};

/// More than a few alternatives are as good as unknown.
pub(super) const MOST_RETURNS: usize = 8;

/// Where a file that both exports and returns first does each.
pub(crate) struct ExportAndReturn {
    pub(crate) exported_name: TextRange,
    pub(crate) return_keyword: TextRange,
}

impl<'a, L: TableLanguage> Lowering<'a, L> {
    /// Exporting a name a second time is a fault of the severity `on_repeat`.
    pub(crate) fn export(&mut self, name: Written<'a>, id: DeclId, on_repeat: Severity) {
        self.model.add_flags(id, Flags::EXPORTED);
        if !self.at_top_level() {
            self.is_damaged = true;
            return;
        }
        if let Some(first) = self.exported.insert(name.text, name.range) {
            let message = format!("`{}` is already exported", name.text);
            let finding = Finding::new(Code::DuplicateExport, name.range, message)
                .with_severity(on_repeat)
                .with_related(first, "exported here");
            self.model.report(finding);
        }
        self.model.note_listed_export(name.range);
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
    pub(crate) fn export_and_return(&self) -> Option<ExportAndReturn> {
        let exported_name = self.exported.values().copied().min_by_key(|range| range.start())?;
        let return_keyword = self.returns.first()?.keyword;
        Some(ExportAndReturn { exported_name, return_keyword })
    }

    pub(crate) fn has_exports(&self) -> bool {
        !self.exports.is_empty()
    }

    pub(crate) fn has_return(&self) -> bool {
        !self.returns.is_empty()
    }

    /// The table of the exported names.
    pub(crate) fn export_table(&mut self, openness: Openness) -> Shape {
        // With a `return` too the module is at fault, and its importers are not blamed.
        let members = if self.has_return() { open() } else { self.listed_members(openness) };
        let table = self.model.member_scope(members);
        let flags = if openness == Openness::Frozen { Flags::READONLY } else { Flags::COPIED };
        for id in std::mem::take(&mut self.exports) {
            self.model.forward(table, id, flags);
        }
        Shape::Members(table)
    }

    pub(crate) fn returned_shape(&mut self) -> Shape {
        let returns = std::mem::take(&mut self.returns);
        self.model.set_offers_nothing(returns.is_empty() && !self.is_damaged);
        let mut shapes = Vec::new();
        for ModuleReturn { result, .. } in returns.iter().take(MOST_RETURNS) {
            let shape = match result.held {
                Held::Table(table) => {
                    self.close(table);
                    result.shape.clone()
                }
                Held::Module(_) | Held::Imported => result.shape.clone(),
                _ => Shape::Members(self.model.member_scope(open())),
            };
            shapes.push(shape);
        }
        if shapes.is_empty() || returns.len() > MOST_RETURNS {
            shapes.push(Shape::Members(self.model.member_scope(open())));
        }
        shapes.into_iter().reduce(Shape::or).unwrap_or_default()
    }

    /// Exports the fields of a returned table, and says that it has no others if that is certain.
    fn close(&mut self, table: usize) {
        let Table { scope, is_frozen, .. } = self.tables[table];
        for field in self.model.scope(scope).decls.clone() {
            if let Decl { shape: Shape::Decl(variable), flags, .. } = *self.model.decl(field)
                && flags.contains(Flags::FORWARDS)
            {
                self.model.add_flags(variable, Flags::EXPORTED);
            }
            self.model.add_flags(field, Flags::EXPORTED);
            if is_frozen {
                self.model.add_flags(field, Flags::FROZEN);
            }
        }
        if self.lists_all_members(table) {
            let openness = if is_frozen { Openness::Frozen } else { Openness::Writable };
            self.model.set_members(scope, self.listed_members(openness));
        }
    }

    fn listed_members(&self, openness: Openness) -> Members {
        if self.is_damaged {
            return open();
        }
        Members { bodies: [self.top, self.globals].into(), openness, ..open() }
    }
}

pub(super) fn open() -> Members {
    Members { openness: Openness::Open, only: Some(Namespaces::VALUE), ..Members::default() }
}
