//! `unqualified-member`, `unknown-module` and `undefined-name`

use modlens_base::code::{Code, Severity};
use modlens_semantics::db::frontend_of;
use modlens_semantics::model::{Access, Finding, Flags, Qualifier, Reference, Symbol};
use modlens_semantics::resolve::{Exporter, Resolver};
use modlens_semantics::scripts::{Usage, is_used_near};

use super::references::Checker;

pub(super) fn check(checker: &Checker<'_>, reference: &Reference) -> Option<Finding> {
    let (resolver, name) = (&checker.resolver, &reference.name);
    let is_global_elsewhere = || {
        !resolver.model.declares_every_name
            && is_used_near(resolver.db, resolver.file, &Usage::Global(name.clone()))
    };
    if let Some(Exporter { alias, member }) = resolver.exporter_of(reference) {
        return unqualified(resolver, reference, alias, member).filter(|_| !is_global_elsewhere());
    }
    if frontend_of(resolver.db, resolver.file)?.standard_modules().contains(&name.as_str())
        && !is_global_elsewhere()
    {
        let message = format!("`{name}` is a standard module, and must be imported");
        return Some(Finding::new(Code::UndefinedName, reference.range, message));
    }
    if !resolver.model.declares_every_name || reference.qualifier != Qualifier::None {
        return None;
    }
    let (code, message) = match reference.access {
        Access::Qualify => (Code::UnknownModule, format!("no module is called `{name}` here")),
        Access::Call(_) => (Code::UndefinedName, format!("cannot find a function `{name}`")),
        _ => (Code::UndefinedName, format!("cannot find `{name}`")),
    };
    Some(
        Finding::new(code, reference.range, message).with_suggestion(checker.suggestion(reference)),
    )
}

fn unqualified(
    resolver: &Resolver<'_>,
    reference: &Reference,
    alias: Symbol,
    member: Symbol,
) -> Option<Finding> {
    let (name, alias) = (&reference.name, &resolver.decl(alias).name);
    let qualified =
        format!("{alias}{}{name}", frontend_of(resolver.db, resolver.file)?.separator());
    let (message, help) = match reference.qualifier {
        Qualifier::Receiver
            if !resolver.decl(resolver.origin(member)).flags.contains(Flags::NEEDS_RECEIVER) =>
        {
            return None;
        }
        Qualifier::Receiver => (
            format!(
                "`{qualified}` cannot be called as a method: only typed methods of an imported module can"
            ),
            format!(
                "give it the type of `this`, as in `fn map.{name}()`, or pass the value as an argument"
            ),
        ),
        _ => (
            format!("`{name}` belongs to `{alias}`, and needs that qualifier"),
            format!("write `{qualified}`"),
        ),
    };
    let severity =
        if resolver.model.declares_every_name { Severity::Error } else { Severity::Warning };
    let finding =
        Finding::new(Code::UnqualifiedMember, reference.range, message).with_severity(severity);
    Some(finding.with_related(member, "declared here").with_help(help))
}
