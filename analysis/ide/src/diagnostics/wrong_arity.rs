//! `wrong-arity`

use modlens_base::code::Code;
use modlens_base::wording::counted;
use modlens_semantics::model::{Finding, Qualifier, Reference, Shape, Symbol};
use modlens_semantics::resolve::Resolver;

use super::references::Checker;
use super::undeclared;

pub(super) fn check(
    checker: &Checker<'_>,
    reference: &Reference,
    overloads: &[Symbol],
) -> Option<Finding> {
    let resolver = &checker.resolver;
    if reference.qualifier == Qualifier::None && !resolver.model.declares_every_name {
        // The host may add an overload.
        return undeclared::check(checker, reference);
    }
    finding(resolver, reference, overloads, reference.access.arguments()?)
}

/// Where a name has one declaration, which is found whatever the arguments are.
pub(super) fn of_call(
    resolver: &Resolver<'_>,
    reference: &Reference,
    callee: Symbol,
    arguments: u16,
) -> Option<Finding> {
    let decl = resolver.decl(callee);
    // A function without parameters is called first, and its result may then be subscripted.
    let gives_subject = decl.shape != Shape::Unknown.callable() && decl.takes(0, false);
    if gives_subject || decl.takes(arguments, false) {
        return None;
    }
    finding(resolver, reference, &[callee], arguments)
}

fn finding(
    resolver: &Resolver<'_>,
    reference: &Reference,
    overloads: &[Symbol],
    arguments: u16,
) -> Option<Finding> {
    let mut arities = Vec::new();
    for &overload in overloads {
        let Some(signature) = &resolver.decl(overload).signature else { continue };
        let most = signature.parameters.len();
        let fewest = most - usize::from(signature.optional);
        arities.extend(fewest..=most);
    }
    arities.sort_unstable();
    arities.dedup();
    let most = arities.pop()?;
    let fewer: Vec<String> = arities.iter().map(usize::to_string).collect();
    let takes = if fewer.is_empty() {
        counted(most, "argument")
    } else {
        format!("{} or {most} arguments", fewer.join(", "))
    };
    let message = format!("`{}` takes {takes}, not {arguments}", reference.name);
    let mut finding = Finding::new(Code::WrongArity, reference.range, message);
    for &overload in overloads {
        finding = finding.with_related(overload, "declared here");
    }
    Some(finding)
}
