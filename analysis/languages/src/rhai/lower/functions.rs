//! Functions, and what they can see of the rest of the file.

use modlens_base::code::Code;
use modlens_base::wording::counted;
use modlens_semantics::model::{
    Decl, DeclId, Description, Finding, Flags, Members, Name, Namespaces, Openness, Place, ScopeId,
    ScopeKind, Shape, Signature, Site, SpliceKind, SymbolKind,
};
use modlens_syntax::TextRange;
use modlens_syntax::rhai::{self, Function, Kind, Node, Token};
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::rhai::type_names::type_name;

/// A function's name with its scope.
pub(super) struct Body<'a> {
    name: &'a str,
    scope: ScopeId,
}

impl<'a> Lowering<'a> {
    pub(super) fn function(&mut self, function: Function<'a>, whole: TextRange) {
        let scope = self.model.local_scope(ScopeKind::SealedFunction, Place::end_of(self.callers));
        self.uses_this = false;
        let outer_variables = std::mem::take(&mut self.variables_in_scope);
        self.within(scope, |this| this.parameters_and_body(function.parameters, function.body));
        self.variables_in_scope = outer_variables;
        let Some(name) = function.name else { return };
        self.bodies.push(Body { name: name.text, scope });

        let (kind, namespace) = match function.this_type {
            Some(_) => (SymbolKind::Method, Namespaces::METHOD),
            None => (SymbolKind::Function, Namespaces::FUNCTION),
        };
        let mut decl = Decl::new(name.text, kind, namespace)
            .with_flags(Flags::PERVASIVE | Flags::LEAKS)
            .with_signature(signature_of(&function));
        decl.flags.set(Flags::EXPORTED, function.private.is_none());
        decl.flags.set(Flags::NEEDS_RECEIVER, self.uses_this);
        self.refuse_repeat(&mut decl, name.range);
        let header_end = function.parameters.map_or(name.range, Node::range).end();
        self.model.declare_in(self.functions, decl, Site { name: name.range, whole, header_end });
    }

    pub(super) fn parameters_and_body(
        &mut self,
        parameters: Option<Node<'a>>,
        body: Option<Node<'a>>,
    ) {
        if let Some(parameters) = parameters {
            for name in parameters.names() {
                let decl = Decl::new(name.text, SymbolKind::Parameter, Namespaces::VALUE);
                self.declare_variable(decl, Site::of_name(name.range));
            }
            let errors = parameters.nodes();
            self.nodes(errors);
        }
        match body {
            Some(body) if body.kind() == Kind::Block => self.nodes(body.nodes()),
            Some(body) => self.node(body),
            None => {}
        }
    }

    /// A function runs with its caller's aliases, and with its caller's variables if it is called
    /// with `!`.
    pub(super) fn link_callers(&mut self) {
        let mut names = FxHashSet::default();
        for alias in std::mem::take(&mut self.inner_aliases) {
            let name = self.model.decl(alias).name.clone();
            let top_level = self.model.declared_in(self.top, &name, Namespaces::MODULE).next();
            let mut flags = Flags::PERVASIVE | Flags::ALTERNATIVE;
            match top_level {
                // A caller in another file may be the one that imports it.
                None => flags |= Flags::UNCERTAIN,
                Some(top_level) if names.insert(name) => {
                    self.model.forward(self.callers, top_level, flags);
                }
                Some(_) => {}
            }
            self.model.forward(self.callers, alias, flags);
        }
        // `call!` lends the scope to whatever a pointer names.
        let lends_to_any = self.scope_borrowers.contains("call");
        for body in &self.bodies {
            if lends_to_any || self.scope_borrowers.contains(body.name) {
                self.model.splice_at(Place::start_of(body.scope), SpliceKind::Anything);
            }
        }
    }

    /// The engine makes `global` only for a file that has functions.
    pub(super) fn declare_global_module(&mut self) {
        if self.bodies.is_empty() {
            return;
        }
        let members = Members {
            name: Some("global".into()),
            openness: Openness::open_if(self.is_damaged),
            ..Members::default()
        };
        let constants = self.model.member_scope(members);
        for id in self.model.scope(self.top).decls.clone() {
            if self.model.decl(id).kind == SymbolKind::Constant {
                // Of two with one name, a function reads the last that has been defined.
                self.model.forward(constants, id, Flags::READONLY | Flags::ALTERNATIVE);
            }
        }
        let decl = Decl::new("global", SymbolKind::Module, Namespaces::MODULE)
            .with_shape(Shape::Members(constants))
            .with_flags(Flags::PERVASIVE | Flags::IMPLICIT);
        let id = self.model.declare_in(self.functions, decl, Site::default());
        let description = Description {
            header: "module global".to_owned(),
            doc: "The top-level constants of this file, for use inside its functions.".to_owned(),
            ..Description::default()
        };
        self.model.describe(id, description);
    }

    fn refuse_repeat(&mut self, decl: &mut Decl, range: TextRange) {
        let Some(signature) = &decl.signature else { return };
        let is_repeated = |&other: &DeclId| {
            let other = &self.model.decl(other).signature;
            other.as_ref().is_some_and(|other| is_same_overload(other, signature))
        };
        let earlier =
            self.model.declared_in(self.functions, &decl.name, decl.namespace).find(is_repeated);
        let Some(earlier) = earlier else { return };
        let parameters = counted(signature.parameters.len(), "parameter");
        let message = format!("`{}` with {parameters} is already defined", decl.name);
        let finding = Finding::new(Code::DuplicateDefinition, range, message)
            .with_related(self.model.site(earlier).name, "defined here before");
        self.model.report(finding);
        decl.flags |= Flags::KEPT;
    }
}

/// It is variadic if its list of parameters is broken.
fn signature_of(function: &Function<'_>) -> Signature {
    let is_whole = function
        .parameters
        .is_some_and(|list| list.has(Kind::RParen) && list.node(Kind::Error).is_none());
    let names = function.parameters.iter().flat_map(|list| list.names());
    Signature {
        parameters: names.map(|name| name.text.into()).collect(),
        variadic: !is_whole,
        receiver_type: function.this_type.map(receiver_type),
        ..Signature::default()
    }
}

fn receiver_type(written: Token<'_>) -> Name {
    let name = match written.kind {
        Kind::String => type_name(&rhai::string_value(written.text)),
        _ => type_name(written.text),
    };
    name.unwrap_or_default()
}

/// A broken list of parameters is like no other.
fn is_same_overload(one: &Signature, other: &Signature) -> bool {
    !one.variadic
        && !other.variadic
        && one.parameters.len() == other.parameters.len()
        && one.receiver_type == other.receiver_type
}
