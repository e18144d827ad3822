//! Value exports: as merged, and in the draft's two forms.

use std::borrow::Cow;

use modlens_base::code::{Code, Severity};
use modlens_base::edit::{Edit, apply};
use modlens_semantics::model::{Access, Finding, Flags, Namespaces, Qualifier, Written};
use modlens_syntax::TextRange;
use modlens_syntax::luau::{self, Kind, Node};

use super::lower::Lowering;

impl<'a> Lowering<'a> {
    pub(super) fn export_statement(&mut self, node: Node<'a>) {
        let Some(inner) = node.nodes().next() else { return };
        if !matches!(inner.kind(), Kind::Local | Kind::LocalFunction) {
            return self.node(inner);
        }
        self.refuse_nested_export(keyword(node));
        let is_function = inner.kind() == Kind::LocalFunction;
        if let Some(extra) =
            inner.tokens().next().filter(|first| is_function && first.kind != Kind::FunctionKw)
        {
            let finding = Finding::new(
                Code::InvalidExport,
                extra.range,
                format!("an exported function takes no `{}`", extra.text),
            );
            self.model.report(finding.with_help("write `export function`"));
        }
        self.outer_statement.get_or_insert(node.range());
        for (name, id) in self.declaration(inner) {
            self.model.add_flags(id, if is_function { Flags::READONLY } else { Flags::empty() });
            self.export((name.text, name.range), id, Severity::Error);
        }
    }

    pub(super) fn draft_export(&mut self, node: Node<'a>) {
        let Some(name) = node.node(Kind::Binding).and_then(Node::name) else { return };
        let (name, range, values) = (name.text, name.range, node.node(Kind::Values));
        let standard =
            format!("export const {name} = {}", if values.is_some() { "..." } else { name });
        let finding = Finding::new(
            Code::NonstandardExport,
            keyword(node).cover(range),
            "Luau refuses this draft form of `export`",
        );
        self.model.report(finding.with_help(format!("write `{standard}`")));
        self.refuse_nested_export(keyword(node));
        if values.is_some() {
            for (_, id) in self.variables(node.range(), true, node.nodes(), values) {
                self.export((name, range), id, Severity::Error);
            }
            return;
        }
        self.model.refer(
            Written { text: name, range },
            Qualifier::None,
            Namespaces::VALUE,
            Access::Guess,
        );
        let Some(id) = self.model.lookup(name, Namespaces::VALUE) else {
            return self.language.early_exports.push((name.into(), range));
        };
        if self.valueless.contains(&id) {
            self.model.report(Finding::new(
                Code::InvalidExport,
                range,
                format!("`{name}` has no value yet, and an export is constant"),
            ));
        }
        self.export((name, range), id, Severity::Error);
        self.model.forward(self.model.current(), id, Flags::READONLY);
    }

    pub(super) fn refuse_early_exports(&mut self) {
        for (name, range) in std::mem::take(&mut self.language.early_exports) {
            self.model.report(match self.model.lookup(&name, Namespaces::VALUE) {
                Some(later) => Finding::new(
                    Code::InvalidExport,
                    range,
                    format!("`{name}` is exported before it is declared"),
                )
                .with_related(self.model.site(later).name, "declared here"),
                None => Finding::new(
                    Code::UndefinedName,
                    range,
                    format!("cannot find `{name}` to export"),
                ),
            });
        }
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
    let Some(name) = draft.node(Kind::Binding).and_then(Node::name) else { return Vec::new() };
    let value = draft
        .node(Kind::Values)
        .is_none()
        .then(|| Edit::insert(name.range.end(), format!(" = {}", name.text)));
    [Edit::insert(name.range.start(), "const ")].into_iter().chain(value).collect()
}

fn keyword(export: Node<'_>) -> TextRange {
    export.tokens().next().map_or(export.range(), |keyword| keyword.range)
}
