//! Functions, and what they can see of the rest of the file.

use modlens_base::code::Code;
use modlens_base::wording::counted;
use modlens_semantics::model::{
    Decl, Description, Finding, Flags, Members, Namespaces, Openness, Place, ScopeKind, Shape,
    Signature, Site, SpliceKind, SymbolKind,
};
use modlens_syntax::TextRange;
use modlens_syntax::rhai::{self, Function, Kind, Node};

use super::Lowering;
use crate::rhai::type_names::type_name;

impl<'a> Lowering<'a> {
    pub(super) fn function(&mut self, function: Function<'a>, whole: TextRange) {
        let scope = self.model.local_scope(ScopeKind::SealedFunction, Place::end_of(self.callers));
        self.uses_this = false;
        self.within(scope, |this| this.parameters_and_body(function.parameters, function.body));
        let Some(name) = function.name else { return };
        self.bodies.push((name.text, scope));

        let is_whole = function
            .parameters
            .is_some_and(|list| list.has(Kind::RParen) && list.node(Kind::Error).is_none());
        let parameters =
            function.parameters.iter().flat_map(|list| list.names()).map(|name| name.text.into());
        let signature = Signature {
            parameters: parameters.collect(),
            variadic: !is_whole,
            receiver_type: function.this_type.map(|token| match token.kind {
                Kind::String => type_name(&rhai::string_value(token.text)).unwrap_or_default(),
                _ => type_name(token.text).unwrap_or_default(),
            }),
            ..Signature::default()
        };
        let (kind, namespace) = match function.this_type {
            Some(_) => (SymbolKind::Method, Namespaces::METHOD),
            None => (SymbolKind::Function, Namespaces::FUNCTION),
        };
        let mut decl = Decl::new(name.text, kind, namespace)
            .with_flags(Flags::PERVASIVE)
            .with_signature(signature);
        decl.flags.set(Flags::EXPORTED, function.private.is_none());
        decl.flags.set(Flags::NEEDS_RECEIVER, self.uses_this);
        if is_whole {
            self.refuse_repeat(&mut decl, name.range);
        }
        let header_end = function.parameters.map_or(name.range, Node::range).end();
        self.model.declare_in(self.functions, decl, Site { name: name.range, whole, header_end });
    }

    pub(super) fn parameters_and_body(
        &mut self,
        parameters: Option<Node<'a>>,
        body: Option<Node<'a>>,
    ) {
        for name in parameters.iter().flat_map(|list| list.names()) {
            self.model.declare(
                Decl::new(name.text, SymbolKind::Parameter, Namespaces::VALUE),
                Site::of_name(name.range),
            );
        }
        parameters.iter().flat_map(|list| list.nodes()).for_each(|error| self.node(error));
        match body {
            Some(body) if body.kind() == Kind::Block => {
                body.nodes().for_each(|statement| self.node(statement))
            }
            _ => body.into_iter().for_each(|body| self.node(body)),
        }
    }

    /// A function runs with its caller's aliases, and with its caller's variables if it is called with `!`.
    pub(super) fn link_callers(&mut self) {
        for alias in std::mem::take(&mut self.inner_aliases) {
            if self
                .model
                .declared_in(self.top, &self.model.decl(alias).name, Namespaces::MODULE)
                .next()
                .is_none()
            {
                self.model.forward(self.callers, alias, Flags::PERVASIVE | Flags::UNCERTAIN);
            }
        }
        for &(_, scope) in self.bodies.iter().filter(|(name, _)| self.lent_scope.contains(name)) {
            self.model.splice_at(Place::start_of(scope), SpliceKind::Anything);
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
                self.model.forward(constants, id, Flags::READONLY);
            }
        }
        let decl = Decl::new("global", SymbolKind::Module, Namespaces::MODULE)
            .with_shape(Shape::Members(constants));
        let id = self.model.declare_in(
            self.functions,
            decl.with_flags(Flags::PERVASIVE | Flags::IMPLICIT),
            Site::default(),
        );
        let doc = "The top-level constants of this file, for use inside its functions.".to_owned();
        self.model.describe(
            id,
            Description { header: "module global".to_owned(), doc, ..Description::default() },
        );
    }

    fn refuse_repeat(&mut self, decl: &mut Decl, range: TextRange) {
        let key = |decl: &Decl| {
            decl.signature
                .as_ref()
                .map(|it| (it.parameters.len(), it.receiver_type.clone(), it.variadic))
        };
        let is_alike = |&other: &_| key(self.model.decl(other)) == key(decl);
        let earlier =
            self.model.declared_in(self.functions, &decl.name, decl.namespace).find(is_alike);
        if let (Some(earlier), Some((arity, ..))) = (earlier, key(decl)) {
            let message =
                format!("`{}` with {} is already defined", decl.name, counted(arity, "parameter"));
            let finding = Finding::new(Code::DuplicateDefinition, range, message);
            self.model
                .report(finding.with_related(self.model.site(earlier).name, "defined here before"));
            decl.flags |= Flags::KEPT;
        }
    }
}
