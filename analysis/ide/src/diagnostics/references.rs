//! Resolves every reference of a file once, and hands each outcome to its check.

use std::cell::Cell;

use modlens_base::files::File;
use modlens_semantics::db::Db;
use modlens_semantics::model::{Access, Finding, Openness, Qualifier, Reference};
use modlens_semantics::resolve::{Container, Resolution, Resolver};
use modlens_semantics::scripts::{Usage, is_used_near};
use rustc_hash::FxHashSet;

use super::{
    demands, opaque_access, private_member, readonly_assignment, sealed_out, undeclared,
    unknown_member, unused, wrong_arity,
};

/// A suggestion compares the name with all that are visible, so only a file's first faults get one.
const MOST_SUGGESTIONS: u32 = 100;

pub(super) struct Checker<'db> {
    pub(super) resolver: Resolver<'db>,
    suggestions: Cell<u32>,
}

pub(super) fn check(db: &dyn Db, file: File) -> Vec<Finding> {
    let checker = Checker { resolver: Resolver::new(db, file), suggestions: Cell::new(0) };
    let model = checker.resolver.model;
    // Where a host may supply any name, knowing its names only ever takes a finding away. So they are read last.
    let quick = (!model.declares_every_name).then(|| Resolver::new(db, file).without_environment());
    let resolver = quick.as_ref().unwrap_or(&checker.resolver);
    let (mut findings, mut used) = (Vec::new(), FxHashSet::default());
    for reference in &model.references {
        let resolution = resolver.resolve(reference);
        let mut finding = checker.fault(reference, &resolution);
        if finding.is_some() && quick.is_some() {
            finding = checker.fault(reference, &checker.resolver.resolve(reference));
        }
        findings.extend(finding);
        for symbol in resolution
            .symbols()
            .into_iter()
            .filter(|symbol| symbol.file == file && reference.access != Access::Mention)
        {
            used.extend(resolver.forwarding(symbol).filter(|it| it.file == file).map(|it| it.decl));
        }
    }
    findings.extend(model.demands.iter().filter_map(|&demand| demands::check(resolver, demand)));
    findings.extend(unused::check(resolver, &used));
    findings
}

impl<'db> Checker<'db> {
    fn fault(&self, reference: &Reference, resolution: &Resolution) -> Option<Finding> {
        match *resolution {
            _ if matches!(reference.access, Access::Guess | Access::Mention) => None,
            Resolution::Found(ref symbols) if reference.access == Access::Write => {
                readonly_assignment::check(&self.resolver, reference, symbols)
            }
            Resolution::Opaque(symbol) => {
                Some(opaque_access::finding(&self.resolver, reference, symbol))
            }
            Resolution::Found(_) | Resolution::Likely(_) | Resolution::Unknown => None,
            Resolution::Undeclared => undeclared::check(self, reference),
            // The receiver may hold a function of that name itself.
            _ if matches!(reference.qualifier, Qualifier::Receiver) => None,
            Resolution::Private(_, module) | Resolution::NoSuchMember(module)
                if self.may_be_added(reference, module) =>
            {
                None
            }
            Resolution::SealedOut(symbol) => {
                Some(sealed_out::finding(&self.resolver, reference, symbol))
            }
            Resolution::WrongArity(ref symbols) => wrong_arity::check(self, reference, symbols),
            Resolution::Private(symbol, module) => {
                Some(private_member::finding(&self.resolver, reference, symbol, module))
            }
            Resolution::NoSuchMember(module) => {
                Some(unknown_member::finding(self, reference, module))
            }
        }
    }

    /// Whether some importer of a table gives it this member.
    fn may_be_added(&self, reference: &Reference, module: Container) -> bool {
        let Resolver { db, file, .. } = self.resolver;
        let openness = self
            .resolver
            .scope(module.file, module.scope)
            .members()
            .map(|members| members.openness);
        let usages =
            [Usage::WrittenMember(reference.name.clone()), Usage::FilledModule(module.file)];
        openness == Some(Openness::Writable)
            && usages.iter().any(|usage| is_used_near(db, file, usage))
    }

    pub(super) fn suggestion(&self, reference: &Reference) -> Option<&'db str> {
        let made = self.suggestions.replace(self.suggestions.get() + 1);
        (made < MOST_SUGGESTIONS).then(|| self.resolver.near_name(reference))?
    }
}
