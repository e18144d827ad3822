//! What an engine offers to scripts, wherever we learn of it, and how that becomes a file model.

use modlens_syntax::rhai::is_name;

use crate::model::{Decl, Description, FileModel, ModelBuilder, Namespaces, Receiver, Signature, Site, SymbolKind};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Api {
    pub(super) functions: Vec<Function>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Function {
    /// As the engine knows it: a getter is `get$name`.
    pub(super) name: String,
    /// Each a name, perhaps with `: type`.
    pub(super) parameters: Vec<String>,
    pub(super) variadic: bool,
    pub(super) result: Option<String>,
    pub(super) doc: String,
}

impl Api {
    pub(super) fn into_model(self) -> FileModel {
        let mut model = ModelBuilder::new();
        model.set_globals(model.current());
        self.functions.into_iter().for_each(|function| function.declare(&mut model));
        model.finish()
    }
}

impl Function {
    fn declare(self, model: &mut ModelBuilder) {
        let accessor = self.name.strip_prefix("get$").or(self.name.strip_prefix("set$"));
        let name = accessor.unwrap_or(&self.name);
        // Operators and indexers are not called by name.
        if !is_name(&format!("a{name}")) {
            return;
        }
        let (kind, namespace) = match accessor {
            Some(_) => (SymbolKind::Property, Namespaces::PROPERTY),
            None => (SymbolKind::Function, Namespaces::FUNCTION),
        };
        let signature = Signature {
            parameters: self.parameters.iter().map(Into::into).collect(),
            variadic: self.variadic,
            receiver: Receiver::FirstArgument,
            ..Signature::default()
        };
        let parameters: Vec<&str> =
            self.parameters.iter().map(String::as_str).chain(self.variadic.then_some("...")).collect();
        let result = self.result.as_ref().map(|result| format!(" -> {result}")).unwrap_or_default();
        let header = format!("fn {}({}){result}", self.name.replace('$', " "), parameters.join(", "));
        let id = model.declare(Decl::new(name, kind, namespace).with_signature(signature), Site::default());
        model.describe(id, Description { header, doc: self.doc });
    }
}
