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
    (!decl.takes(arguments, false) && !gives_subject)
        .then(|| finding(resolver, reference, &[callee], arguments))?
}

fn finding(
    resolver: &Resolver<'_>,
    reference: &Reference,
    overloads: &[Symbol],
    arguments: u16,
) -> Option<Finding> {
    let signatures =
        overloads.iter().filter_map(|&symbol| resolver.decl(symbol).signature.as_ref());
    let mut arities: Vec<usize> = signatures
        .flat_map(|it| it.parameters.len() - usize::from(it.optional)..=it.parameters.len())
        .collect();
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
    let finding = Finding::new(Code::WrongArity, reference.range, message);
    Some(
        overloads
            .iter()
            .fold(finding, |finding, &overload| finding.with_related(overload, "declared here")),
    )
}
