//! `invalid-export`, for a list whose items have qualifiers.

use modlens_base::code::{Code, Severity};
use modlens_semantics::model::{Finding, Flags, Reference, Symbol, SymbolKind};
use modlens_semantics::resolve::Resolver;

pub(super) fn check(
    resolver: &Resolver<'_>,
    item: &Reference,
    found: Symbol,
    export: Flags,
    is_class: bool,
) -> Option<Finding> {
    let (name, decl) = (&item.name, resolver.decl(resolver.origin(found)));
    let kind = decl.kind.name();
    let is_module = matches!(decl.kind, SymbolKind::Module | SymbolKind::Class);
    let (severity, message) = if is_class && resolver.is_inherited(item.place, found) {
        (Severity::Error, format!("`{name}` is declared by an ancestor, which alone can export it"))
    } else if !export.contains(Flags::READONLY) && decl.kind != SymbolKind::Variable && !is_module {
        (Severity::Error, format!("`var` fits only a variable, and `{name}` is a {kind}"))
    } else if export.contains(Flags::OPAQUE) && decl.kind != SymbolKind::Type {
        (Severity::Error, format!("`opaque` fits only a type, and `{name}` is a {kind}"))
    } else if is_class && export.contains(Flags::UNQUALIFIED) && !decl.is_static() {
        (
            Severity::Error,
            "a class can export only types and compile-time constants unqualified".to_owned(),
        )
    } else if is_module {
        (
            Severity::Warning,
            format!("the manual forbids exporting a {kind}, although the compiler takes it"),
        )
    } else if export.contains(Flags::PERVASIVE) && !export.contains(Flags::UNQUALIFIED) {
        (Severity::Warning, "`pervasive` does nothing without `unqualified`".to_owned())
    } else {
        return None;
    };
    let finding = Finding::new(Code::InvalidExport, item.range, message).with_severity(severity);
    Some(finding.with_related(resolver.origin(found), "declared here"))
}
