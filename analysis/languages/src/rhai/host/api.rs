//! What an engine offers to scripts, wherever we learn of it, and how that becomes a file model.

use modlens_base::wording::one_line;
use modlens_semantics::model::{
    Decl, Description, FileModel, Flags, Members, ModelBuilder, Namespaces, Openness, Receiver,
    ScopeId, Shape, Signature, Site, SymbolKind, Target,
};
use modlens_syntax::rhai::is_name;

use crate::rhai::type_names::type_name;

pub(in crate::rhai) const INDEXER: &str = "index$get$";

/// A longer path would only deepen the recursion over modules.
const MOST_SEGMENTS: usize = 16;

/// A module, or the global namespace.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Api {
    pub(super) about: About,
    pub(super) functions: Vec<Function>,
    pub(super) variables: Vec<Variable>,
    pub(super) modules: Vec<Api>,
    /// It may have members that we could not read.
    pub(super) is_open: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct About {
    /// As the engine knows it: a getter is `get$name`.
    pub(super) name: String,
    pub(super) doc: String,
    /// Where it is written in a definition file.
    pub(super) site: Site,
    /// Where it is written in Rust.
    pub(super) origin: Option<Target>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Function {
    pub(super) about: About,
    pub(super) parameters: Vec<Parameter>,
    pub(super) variadic: bool,
    pub(super) result: Option<String>,
    /// It needs no qualifier although it is in a module.
    pub(super) is_global: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Parameter {
    pub(super) name: String,
    pub(super) written_type: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Variable {
    pub(super) about: About,
    pub(super) is_constant: bool,
    pub(super) written_type: Option<String>,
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
        let description = Description {
            header: one_line(header),
            doc: self.doc.clone(),
            origin: self.origin,
            value_type: written_type.and_then(type_name),
        };
        model.describe(id, description);
    }
}

impl Api {
    /// The module at `a::b`, which is made if need be.
    pub(super) fn module_at(&mut self, path: &str) -> &mut Api {
        let mut module = self;
        for name in path.splitn(MOST_SEGMENTS, "::") {
            module = module.child(name.trim());
        }
        module
    }

    fn child(&mut self, name: &str) -> &mut Api {
        let index = match self.modules.iter().position(|module| module.about.name == name) {
            Some(index) => index,
            None => {
                self.modules.push(Api { about: About::named(name), ..Api::default() });
                self.modules.len() - 1
            }
        };
        &mut self.modules[index]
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
        let scope = model.member_scope(Members {
            name: Some(self.about.name.as_str().into()),
            openness: Openness::open_if(self.is_open),
            ..Members::default()
        });
        self.declare_members(model, scope);
        scope
    }

    fn declare_members(&self, model: &mut ModelBuilder, scope: ScopeId) {
        for function in &self.functions {
            function.declare(model, scope);
        }
        for variable in &self.variables {
            variable.declare(model, scope);
        }
        for module in &self.modules {
            let name = &module.about.name;
            let members = module.member_scope(model);
            let decl = Decl::new(name, SymbolKind::Module, Namespaces::MODULE)
                .with_shape(Shape::Members(members));
            module.about.declare(model, scope, decl, &format!("module {name}"), None);
        }
    }
}

impl Variable {
    fn declare(&self, model: &mut ModelBuilder, scope: ScopeId) {
        let name = &self.about.name;
        let written_type = self.written_type.as_deref();
        let kind = if self.is_constant { SymbolKind::Constant } else { SymbolKind::Variable };
        let keyword = if self.is_constant { "const" } else { "let" };
        let header = format!("{keyword} {}", labelled(name, written_type));
        let decl = Decl::new(name, kind, Namespaces::VALUE);
        self.about.declare(model, scope, decl, &header, written_type);
    }
}

impl Function {
    fn declare(&self, model: &mut ModelBuilder, scope: ScopeId) {
        let Some(decl) = self.bare_decl() else { return };
        let labels: Vec<String> = self.parameters.iter().map(Parameter::label).collect();
        let decl = decl.with_signature(self.signature(&labels));
        let header = self.header(labels);
        let written_type = self.written_type();
        if decl.kind == SymbolKind::Property {
            self.about.declare(model, ScopeId::ROOT, decl, &header, written_type);
            return;
        }
        self.about.declare(model, scope, decl.clone(), &header, written_type);
        if self.is_global && scope != ScopeId::ROOT {
            self.about.declare(model, ScopeId::ROOT, decl, &header, written_type);
        }
    }

    /// Without its signature. None for an operator, which is not called by name.
    fn bare_decl(&self) -> Option<Decl> {
        let full_name = self.about.name.as_str();
        let property = full_name.strip_prefix("get$").or(full_name.strip_prefix("set$"));
        let name = property.unwrap_or(full_name);
        // The indexer is there for inference, under a name that no script can write.
        if name == INDEXER {
            return Some(Decl::new(name, SymbolKind::Property, Namespaces::TYPE));
        }
        // The letter in front lets a keyword pass.
        if !is_name(&format!("a{name}")) {
            return None;
        }
        match property {
            Some(_) => Some(Decl::new(name, SymbolKind::Property, Namespaces::PROPERTY)),
            None => Some(Decl::new(name, SymbolKind::Function, Namespaces::FUNCTION)),
        }
    }

    fn signature(&self, labels: &[String]) -> Signature {
        Signature {
            parameters: labels.iter().map(Into::into).collect(),
            variadic: self.variadic,
            receiver: Receiver::FirstArgument,
            receiver_type: self.parameter_type(0).and_then(type_name),
            ..Signature::default()
        }
    }

    fn header(&self, mut labels: Vec<String>) -> String {
        if self.variadic {
            labels.push("...".to_owned());
        }
        let name = self.about.name.replace('$', " ");
        let parameters = labels.join(", ");
        match self.result.as_deref() {
            None | Some("()") => format!("fn {name}({parameters})"),
            Some(result) => format!("fn {name}({parameters}) -> {result}"),
        }
    }

    /// The type of its result, or for a setter that of its property.
    fn written_type(&self) -> Option<&str> {
        if self.about.name.starts_with("set$") {
            self.parameter_type(1)
        } else {
            self.result.as_deref()
        }
    }

    fn parameter_type(&self, index: usize) -> Option<&str> {
        self.parameters.get(index)?.written_type.as_deref()
    }
}

impl Parameter {
    pub(super) fn new(name: impl Into<String>, written_type: Option<String>) -> Parameter {
        Parameter { name: name.into(), written_type }
    }

    fn label(&self) -> String {
        labelled(&self.name, self.written_type.as_deref())
    }
}

fn labelled(name: &str, written_type: Option<&str>) -> String {
    match written_type {
        Some(written_type) => format!("{name}: {written_type}"),
        None => name.to_owned(),
    }
}
