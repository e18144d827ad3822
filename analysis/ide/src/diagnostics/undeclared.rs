//! `unqualified-member`, `unknown-module` and `undefined-name`

use modlens_base::code::{Code, Severity};
use modlens_semantics::db::frontend_of;
use modlens_semantics::model::{Access, Finding, Flags, Qualifier, Reference};
use modlens_semantics::resolve::{Exporter, Resolver};
use modlens_semantics::scripts::{Usage, is_used_near};

use super::references::Checker;

pub(super) fn check(checker: &Checker<'_>, reference: &Reference) -> Option<Finding> {
    let resolver = &checker.resolver;
    let name = &reference.name;
    let is_global_elsewhere = || {
        !resolver.model.declares_every_name
            && is_used_near(resolver.db, resolver.file, &Usage::Global(name.clone()))
    };
    if let Some(exporter) = resolver.exporter_of(reference) {
        let finding = unqualified(resolver, reference, exporter)?;
        if is_global_elsewhere() {
            return None;
        }
        return Some(finding);
    }
    let frontend = frontend_of(resolver.db, resolver.file)?;
    if frontend.standard_modules().contains(&name.as_str()) && !is_global_elsewhere() {
        let message = format!("`{name}` is a standard module, and must be imported");
        return Some(Finding::new(Code::UndefinedName, reference.range, message));
    }
    if !resolver.model.declares_every_name || reference.qualifier != Qualifier::None {
        return None;
    }
    Some(not_found(reference).with_suggestion(checker.suggestion(reference)))
}

fn not_found(reference: &Reference) -> Finding {
    let name = &reference.name;
    let finding = |code, message: String| Finding::new(code, reference.range, message);
    match reference.access {
        Access::Qualify => {
            finding(Code::UnknownModule, format!("no module is called `{name}` here"))
        }
        Access::Call(_) => finding(Code::UndefinedName, format!("cannot find a function `{name}`")),
        _ => finding(Code::UndefinedName, format!("cannot find `{name}`")),
    }
}

fn unqualified(
    resolver: &Resolver<'_>,
    reference: &Reference,
    exporter: Exporter,
) -> Option<Finding> {
    let name = &reference.name;
    let alias = &resolver.decl(exporter.alias).name;
    let frontend = frontend_of(resolver.db, resolver.file)?;
    let separator = frontend.separator();
    let qualified = format!("{alias}{separator}{name}");
    let finding = if reference.qualifier == Qualifier::Receiver {
        let function = resolver.decl(resolver.origin(exporter.member));
        if !function.flags.contains(Flags::NEEDS_RECEIVER) {
            return None;
        }
        let message = format!(
            "`{qualified}` cannot be called as a method: \
             only typed methods of an imported module can"
        );
        let help = frontend.how_to_make_method(name);
        Finding::new(Code::UnqualifiedMember, reference.range, message).with_help(help)
    } else {
        let message = format!("`{name}` belongs to `{alias}`, and needs that qualifier");
        let help = format!("write `{qualified}`");
        Finding::new(Code::UnqualifiedMember, reference.range, message).with_help(help)
    };
    let severity =
        if resolver.model.declares_every_name { Severity::Error } else { Severity::Warning };
    Some(finding.with_severity(severity).with_related(exporter.member, "declared here"))
}
