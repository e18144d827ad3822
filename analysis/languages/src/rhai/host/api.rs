//! What an engine offers to scripts, wherever we learn of it, and how that becomes a file model.

use modlens_base::wording::one_line;
use modlens_semantics::model::{
    Decl, Description, FileModel, Flags, Members, ModelBuilder, Namespaces, Openness, Receiver,
    ScopeId, Shape, Signature, Site, SymbolKind, Target,
};
use modlens_syntax::rhai::is_name;

use crate::rhai::type_names::type_name;

/// A module, or the global namespace.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Api {
    pub(super) about: About,
    pub(super) functions: Vec<Function>,
    pub(super) values: Vec<Value>,
    pub(super) modules: Vec<Api>,
    /// It may have members that we could not read.
    pub(super) is_open: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct About {
    /// As the engine knows it: a getter is `get$name`.
    pub(super) name: String,
    pub(super) doc: String,
    /// Its place in a definition file.
    pub(super) site: Site,
    /// Its place in Rust.
    pub(super) origin: Option<Target>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Function {
    pub(super) about: About,
    /// Each a name, and perhaps a type.
    pub(super) parameters: Vec<(String, Option<String>)>,
    pub(super) variadic: bool,
    pub(super) result: Option<String>,
    /// It needs no qualifier although it is in a module.
    pub(super) is_global: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Value {
    pub(super) about: About,
    pub(super) is_constant: bool,
    pub(super) value_type: Option<String>,
}

impl About {
    pub(super) fn named(name: impl Into<String>) -> About {
        About { name: name.into(), ..About::default() }
    }

    fn declare(
        &self,
        model: &mut ModelBuilder,
        scope: ScopeId,
        decl: Decl,
        header: &str,
        written_type: Option<&str>,
    ) {
        let id = model.declare_in(scope, decl.with_flags(Flags::KEPT), self.site);
        let value_type = written_type.and_then(type_name);
        model.describe(
            id,
            Description {
                header: one_line(header),
                doc: self.doc.clone(),
                origin: self.origin,
                value_type,
            },
        );
    }
}

impl Api {
    /// The module at `a::b`, which is made if need be.
    pub(super) fn module_at(&mut self, path: &str) -> &mut Api {
        // A longer path would only deepen the recursion over modules.
        const MOST_SEGMENTS: usize = 16;
        path.splitn(MOST_SEGMENTS, "::").map(str::trim).fold(self, |parent, name| {
            let index =
                parent.modules.iter().position(|module| module.about.name == name).unwrap_or_else(
                    || {
                        parent.modules.push(Api { about: About::named(name), ..Api::default() });
                        parent.modules.len() - 1
                    },
                );
            &mut parent.modules[index]
        })
    }

    /// With its names as globals.
    pub(super) fn declare_globals(&self, mut model: ModelBuilder) -> FileModel {
        model.set_globals(ScopeId::ROOT);
        self.declare_members(&mut model, ScopeId::ROOT);
        model.finish()
    }

    /// With its names as exports.
    pub(super) fn declare_exports(&self) -> FileModel {
        let mut model = ModelBuilder::new();
        let members = self.member_scope(&mut model);
        model.set_exports(Shape::Members(members));
        model.finish()
    }

    fn member_scope(&self, model: &mut ModelBuilder) -> ScopeId {
        let (name, openness) =
            (Some(self.about.name.as_str().into()), Openness::open_if(self.is_open));
        let scope = model.member_scope(Members { name, openness, ..Members::default() });
        self.declare_members(model, scope);
        scope
    }

    fn declare_members(&self, model: &mut ModelBuilder, scope: ScopeId) {
        self.functions.iter().for_each(|function| function.declare(model, scope));
        for Value { about, is_constant, value_type } in &self.values {
            let (kind, keyword) = if *is_constant {
                (SymbolKind::Constant, "const")
            } else {
                (SymbolKind::Variable, "let")
            };
            let header = format!("{keyword} {}", labelled(&about.name, value_type));
            about.declare(
                model,
                scope,
                Decl::new(&about.name, kind, Namespaces::VALUE),
                &header,
                value_type.as_deref(),
            );
        }
        for module in &self.modules {
            let (name, members) = (&module.about.name, module.member_scope(model));
            let decl = Decl::new(name, SymbolKind::Module, Namespaces::MODULE)
                .with_shape(Shape::Members(members));
            module.about.declare(model, scope, decl, &format!("module {name}"), None);
        }
    }
}

impl Function {
    fn declare(&self, model: &mut ModelBuilder, scope: ScopeId) {
        let full = &self.about.name;
        let accessor = full
            .strip_prefix("get$")
            .or(full.strip_prefix("set$"))
            .or((full == INDEXER).then_some(INDEXER));
        // Operators are not called by name. The indexer is there for inference, under a name that no script can write.
        if accessor != Some(INDEXER) && !is_name(&format!("a{}", accessor.unwrap_or(full))) {
            return;
        }
        let (kind, namespace) = match accessor {
            Some(INDEXER) => (SymbolKind::Property, Namespaces::TYPE),
            Some(_) => (SymbolKind::Property, Namespaces::PROPERTY),
            None => (SymbolKind::Function, Namespaces::FUNCTION),
        };
        let labels: Vec<String> =
            self.parameters.iter().map(|(name, written)| labelled(name, written)).collect();
        let signature = Signature {
            parameters: labels.iter().map(Into::into).collect(),
            variadic: self.variadic,
            receiver: Receiver::FirstArgument,
            receiver_type: self
                .parameters
                .first()
                .and_then(|(_, written)| type_name(written.as_ref()?)),
            ..Signature::default()
        };
        let parameters: Vec<&str> =
            labels.iter().map(String::as_str).chain(self.variadic.then_some("...")).collect();
        let result = self
            .result
            .as_ref()
            .filter(|it| *it != "()")
            .map(|result| format!(" -> {result}"))
            .unwrap_or_default();
        let header = format!("fn {}({}){result}", full.replace('$', " "), parameters.join(", "));
        let decl = Decl::new(accessor.unwrap_or(full), kind, namespace).with_signature(signature);
        let value_type = if full.starts_with("set$") {
            self.parameters.get(1).and_then(|it| it.1.as_deref())
        } else {
            self.result.as_deref()
        };
        let scopes = [
            Some(scope).filter(|_| accessor.is_none()),
            Some(ScopeId::ROOT)
                .filter(|&root| accessor.is_some() || self.is_global && root != scope),
        ];
        scopes
            .into_iter()
            .flatten()
            .for_each(|scope| self.about.declare(model, scope, decl.clone(), &header, value_type));
    }
}

pub(in crate::rhai) const INDEXER: &str = "index$get$";

fn labelled(name: &str, written_type: &Option<String>) -> String {
    written_type.as_ref().map_or_else(|| name.to_owned(), |written| format!("{name}: {written}"))
}
