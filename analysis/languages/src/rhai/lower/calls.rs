//! Calls, with the names that they give in strings.

use modlens_semantics::model::{Access, Namespaces, Place, Qualifier, SpliceKind, Written};
use modlens_syntax::rhai::{Kind, Node, Token};

use super::Lowering;
use crate::rhai::CONTAINS;
use crate::rhai::lookups::{Lookup, LookupKind, QuotedName};

pub(super) const CALLABLE: Namespaces = Namespaces::FUNCTION.union(Namespaces::METHOD);

/// A name that is given to `sort` or its kin, unless the script has its own function of that name.
pub(super) struct Callback<'a> {
    lookup: Lookup<'a>,
    name: QuotedName,
    place: Place,
}

impl<'a> Lowering<'a> {
    pub(super) fn call(&mut self, callee: Node<'a>, lends_scope: bool, arguments: Node<'a>) {
        self.path(callee, call_access(arguments));
        self.node(arguments);
        let Some(name) = callee.names().next() else { return };
        let is_bare_name = name.range == callee.range();
        if !is_bare_name {
            return;
        }
        if lends_scope {
            self.scope_borrowers.insert(name.text);
            self.leak_variables();
            self.model.note_hidden_uses();
        }
        if let Some(lookup) = Lookup::of_parts(name, None, arguments) {
            self.lookup(lookup);
        }
    }

    pub(super) fn method_call(&mut self, receiver: Node<'a>, name: Token<'a>, arguments: Node<'a>) {
        self.node(receiver);
        self.model.refer(name.into(), Qualifier::Receiver, CALLABLE, call_access(arguments));
        self.node(arguments);
        if let Some(lookup) = Lookup::of_parts(name, Some(receiver), arguments) {
            self.lookup(lookup);
        }
    }

    /// `a in b` calls `contains(b, a)`, which a script may define.
    pub(super) fn operator(&mut self, operator: Token<'a>) {
        if matches!(operator.kind, Kind::InKw | Kind::NotIn) {
            let name = Written { text: CONTAINS, range: operator.range };
            self.model.refer(name, Qualifier::None, Namespaces::FUNCTION, Access::Implied(2));
        }
    }

    /// Functions are hoisted, so this waits until all are known.
    pub(super) fn refer_to_callbacks(&mut self) {
        for Callback { lookup, name, place } in std::mem::take(&mut self.callbacks) {
            let count = u16::try_from(lookup.argument_count).unwrap_or(u16::MAX);
            let calls_own_function = self
                .model
                .declared_in(self.functions, lookup.callee.text, Namespaces::FUNCTION)
                .any(|id| self.model.decl(id).takes(count, false));
            if !calls_own_function {
                self.refer_by_string(place, &name, CALLABLE);
            }
        }
    }

    fn lookup(&mut self, lookup: Lookup<'a>) {
        if lookup.kind == LookupKind::Code {
            if lookup.argument.text().contains("import") {
                self.model.add_computed_import(lookup.argument.range());
            }
            self.model.splice(SpliceKind::Anything);
            self.model.note_hidden_uses();
        }
        let Some(name) = QuotedName::of(lookup.argument) else { return };
        let place = self.model.place();
        match lookup.kind {
            LookupKind::Function => self.refer_by_string(place, &name, CALLABLE),
            LookupKind::Variable => self.refer_by_string(place, &name, Namespaces::VALUE),
            LookupKind::Callback => self.callbacks.push(Callback { lookup, name, place }),
            LookupKind::Code | LookupKind::CallbackOrText => {}
        }
    }

    fn refer_by_string(&mut self, place: Place, name: &QuotedName, namespaces: Namespaces) {
        let written = Written { text: &name.text, range: name.range };
        self.model.refer_at(place, written, Qualifier::None, namespaces, Access::Guess);
    }
}

fn call_access(arguments: Node<'_>) -> Access {
    Access::Call(argument_count(arguments))
}

/// Until the `)` is typed, the number of arguments says nothing.
fn argument_count(arguments: Node<'_>) -> Option<u16> {
    if !arguments.has(Kind::RParen) {
        return None;
    }
    let mut count: u16 = 0;
    for argument in arguments.nodes() {
        if matches!(argument.kind(), Kind::Error | Kind::Missing) {
            return None;
        }
        count = count.checked_add(1)?;
    }
    Some(count)
}
