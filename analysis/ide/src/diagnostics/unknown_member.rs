//! `unknown-member`

use modlens_base::code::Code;
use modlens_semantics::model::{Access, Finding, Namespaces, Reference};
use modlens_semantics::resolve::{Container, Query, Resolution};

use super::references::Checker;

pub(super) fn finding(checker: &Checker<'_>, reference: &Reference, module: Container) -> Finding {
    let resolver = &checker.resolver;
    let name = &reference.name;
    let module_name = resolver.container_name(module);
    let in_any_namespace = Query::name(name, Namespaces::all());
    let Resolution::Found(namesakes) = resolver.member_of(module, in_any_namespace) else {
        let message = format!("`{module_name}` has no member `{name}`");
        let finding = Finding::new(Code::UnknownMember, reference.range, message);
        return finding.with_suggestion(checker.suggestion(reference));
    };
    let namesake = resolver.decl(namesakes[0]);
    let wanted = match reference.access {
        Access::Call(_) => "function",
        Access::Qualify => "module",
        _ => "value",
    };
    let message = format!(
        "`{module_name}` has no {wanted} `{name}`, only a {} of that name",
        namesake.kind.name()
    );
    let finding = Finding::new(Code::UnknownMember, reference.range, message)
        .with_related(namesakes[0], "declared here");
    if namesake.namespace == Namespaces::METHOD {
        return finding.with_help(format!("a typed method takes no qualifier: `value.{name}()`"));
    }
    finding
}
