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
    let name = &item.name;
    let origin = resolver.origin(found);
    let decl = resolver.decl(origin);
    let kind = decl.kind.name();
    let is_module = matches!(decl.kind, SymbolKind::Module | SymbolKind::Class);
    let is_var = !export.contains(Flags::READONLY);
    let is_unqualified = export.contains(Flags::UNQUALIFIED);

    let error = |message: String| Finding::new(Code::InvalidExport, item.range, message);
    let warning = |message: String| error(message).with_severity(Severity::Warning);
    let finding = if is_class && resolver.is_inherited(item.place, found) {
        error(format!("`{name}` is declared by an ancestor, which alone can export it"))
    } else if is_var && decl.kind != SymbolKind::Variable && !is_module {
        error(format!("`var` fits only a variable, and `{name}` is a {kind}"))
    } else if export.contains(Flags::OPAQUE) && decl.kind != SymbolKind::Type {
        error(format!("`opaque` fits only a type, and `{name}` is a {kind}"))
    } else if is_class && is_unqualified && !decl.is_static() {
        error("a class can export only types and compile-time constants unqualified".to_owned())
    } else if is_module {
        warning(format!("the manual forbids exporting a {kind}, although the compiler takes it"))
    } else if export.contains(Flags::PERVASIVE) && !is_unqualified {
        warning("`pervasive` does nothing without `unqualified`".to_owned())
    } else {
        return None;
    };
    Some(finding.with_related(origin, "declared here"))
}
