//! Resolves every reference of a file once, and hands each outcome to its check.

use std::cell::Cell;

use modlens_semantics::model::{Access, DeclId, Finding, Openness, Qualifier, Reference, Symbol};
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

pub(super) fn check(resolver: Resolver<'_>) -> Vec<Finding> {
    let checker = Checker { resolver, suggestions: Cell::new(0) };
    let model = checker.resolver.model;
    // Where a host may supply any name, knowing its names only ever takes a finding away. So they
    // are read last.
    let quick =
        (!model.declares_every_name).then(|| checker.resolver.restarted().without_environment());
    let resolver = quick.as_ref().unwrap_or(&checker.resolver);
    let mut findings = Vec::new();
    let mut used = FxHashSet::default();
    for reference in &model.references {
        let resolution = resolver.resolve(reference);
        let mut finding = checker.fault(reference, &resolution);
        if finding.is_some() && quick.is_some() {
            finding = checker.fault(reference, &checker.resolver.resolve(reference));
        }
        findings.extend(finding);
        if reference.access != Access::Mention {
            mark_used(resolver, &resolution.symbols(), &mut used);
        }
    }
    findings.extend(model.demands.iter().filter_map(|&demand| demands::check(resolver, demand)));
    findings.extend(unused::check(resolver, &used));
    findings
}

/// Marks those of the symbols that are the file's own, and all in the file that they forward to.
fn mark_used(resolver: &Resolver<'_>, symbols: &[Symbol], used: &mut FxHashSet<DeclId>) {
    for &symbol in symbols {
        if symbol.file != resolver.file {
            continue;
        }
        for step in resolver.forwarding(symbol) {
            if step.file == resolver.file {
                used.insert(step.decl);
            }
        }
    }
}

impl<'db> Checker<'db> {
    fn fault(&self, reference: &Reference, resolution: &Resolution) -> Option<Finding> {
        if matches!(reference.access, Access::Guess | Access::Mention | Access::Implied(_)) {
            return None;
        }
        match *resolution {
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
        let rules = self.resolver.scope(module.file, module.scope).members();
        let is_writable = rules.is_some_and(|rules| rules.openness == Openness::Writable);
        if !is_writable {
            return false;
        }
        is_used_near(db, file, &Usage::WrittenMember(reference.name.clone()))
            || is_used_near(db, file, &Usage::FilledModule(module.file))
    }

    pub(super) fn suggestion(&self, reference: &Reference) -> Option<&'db str> {
        let made = self.suggestions.get();
        self.suggestions.set(made + 1);
        if made >= MOST_SUGGESTIONS {
            return None;
        }
        self.resolver.near_name(reference)
    }
}
