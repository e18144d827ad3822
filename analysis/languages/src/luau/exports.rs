//! Value exports: as merged, and in the draft's two forms.

use std::borrow::Cow;

use modlens_base::code::{Code, Severity};
use modlens_base::edit::{Edit, apply};
use modlens_semantics::model::{
    Access, Finding, Flags, Namespaces, Qualifier, SymbolKind, Written,
};
use modlens_syntax::luau::{self, Kind, Node};

use super::lower::{EarlyExport, Lowering};
use crate::tables::{Declared, keyword_of};

impl<'a> Lowering<'a> {
    pub(super) fn export_statement(&mut self, node: Node<'a>) {
        let Some(inner) = node.nodes().next() else { return };
        if !matches!(inner.kind(), Kind::Local | Kind::LocalFunction) {
            return self.node(inner);
        }
        self.refuse_nested_export(keyword_of(node));
        let is_function = inner.kind() == Kind::LocalFunction;
        if is_function
            && let Some(first) = inner.tokens().next()
            && first.kind != Kind::FunctionKw
        {
            let message = format!("an exported function takes no `{}`", first.text);
            let finding = Finding::new(Code::InvalidExport, first.range, message);
            self.model.report(finding.with_help("write `export function`"));
        }
        self.outer_statement.get_or_insert(node.range());
        for Declared { name, id } in self.declaration(inner) {
            if is_function {
                self.model.add_flags(id, Flags::READONLY);
            }
            self.export(name, id, Severity::Error);
        }
    }

    /// `export x = ...` or `export x`.
    pub(super) fn draft_export(&mut self, node: Node<'a>) {
        let Some(name) = draft_name(node) else { return };
        let values = node.node(Kind::Values);
        let keyword = keyword_of(node);

        let initializer = if values.is_some() { "..." } else { name.text };
        let help = format!("write `export const {} = {initializer}`", name.text);
        let message = "Luau refuses this draft form of `export`";
        let finding = Finding::new(Code::NonstandardExport, keyword.cover(name.range), message);
        self.model.report(finding.with_help(help));
        self.refuse_nested_export(keyword);

        if values.is_none() {
            return self.export_existing(name);
        }
        for constant in self.variables(node.range(), SymbolKind::Constant, node.nodes(), values) {
            self.export(name, constant.id, Severity::Error);
        }
    }

    /// `export x`, after which `x` is constant.
    fn export_existing(&mut self, name: Written<'a>) {
        self.model.refer(name, Qualifier::None, Namespaces::VALUE, Access::Guess);
        let Some(id) = self.model.lookup(name.text, Namespaces::VALUE) else {
            let early = EarlyExport { name: name.text.into(), range: name.range };
            self.language.early_exports.push(early);
            return;
        };
        if self.valueless.contains(&id) {
            let message = format!("`{}` has no value yet, and an export is constant", name.text);
            self.model.report(Finding::new(Code::InvalidExport, name.range, message));
        }
        self.export(name, id, Severity::Error);
        self.model.forward(self.model.current(), id, Flags::READONLY);
    }

    pub(super) fn refuse_early_exports(&mut self) {
        for EarlyExport { name, range } in std::mem::take(&mut self.language.early_exports) {
            let finding = match self.model.lookup(&name, Namespaces::VALUE) {
                Some(later) => {
                    let message = format!("`{name}` is exported before it is declared");
                    Finding::new(Code::InvalidExport, range, message)
                        .with_related(self.model.site(later).name, "declared here")
                }
                None => {
                    let message = format!("cannot find `{name}` to export");
                    Finding::new(Code::UndefinedName, range, message)
                }
            };
            self.model.report(finding);
        }
    }

    /// The later of the two is at fault.
    pub(super) fn refuse_export_with_return(&mut self) {
        let Some(both) = self.export_and_return() else { return };
        let message = "a module cannot both export values and return one";
        let finding = if both.exported_name.start() < both.return_keyword.start() {
            Finding::new(Code::ExportWithReturn, both.return_keyword, message)
                .with_related(both.exported_name, "exports here")
        } else {
            Finding::new(Code::ExportWithReturn, both.exported_name, message)
                .with_related(both.return_keyword, "returns here")
        };
        self.model.report(finding);
    }
}

pub(super) fn rewrite_drafts(text: &str) -> Cow<'_, str> {
    let parse = luau::parse(text);
    let mut edits: Vec<Edit> = parse
        .root()
        .nodes()
        .filter(|node| node.kind() == Kind::DraftExport)
        .flat_map(standard_form)
        .collect();
    if text.starts_with("#!") {
        edits.push(Edit::insert(0.into(), "--"));
    }
    apply(text, edits)
}

pub(super) fn standard_form(draft: Node<'_>) -> Vec<Edit> {
    let Some(name) = draft_name(draft) else { return Vec::new() };
    let mut edits = vec![Edit::insert(name.range.start(), "const ")];
    if draft.node(Kind::Values).is_none() {
        edits.push(Edit::insert(name.range.end(), format!(" = {}", name.text)));
    }
    edits
}

fn draft_name(draft: Node<'_>) -> Option<Written<'_>> {
    draft.node(Kind::Binding)?.name().map(Written::from)
}
