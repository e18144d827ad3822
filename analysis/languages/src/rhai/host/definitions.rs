//! Definition files (`.d.rhai`).

use modlens_base::files::File;
use modlens_semantics::db::Db;
use modlens_semantics::model::{FileModel, ModelBuilder, Site};
use modlens_syntax::rhai::{Kind, Node};
use modlens_syntax::{Parse, TextRange};

use super::api::{About, Api, Function, Parameter, Variable};
use crate::rhai::COMMENTS;

struct DefinedName {
    /// As the engine knows it: `get name` is `get$name`.
    text: String,
    range: TextRange,
}

pub(in crate::rhai) fn lower(
    db: &dyn Db,
    file: File,
    text: &str,
    parse: &Parse<Kind>,
) -> FileModel {
    let mut api = Api::default();
    let header = parse
        .root()
        .nodes()
        .find(|node| node.kind() == Kind::DefinedModule && !node.has(Kind::LBrace));
    // Without headers the engine names each module's file after it, beside a file for the globals.
    let stem = file.name(db).trim_end_matches(".d.rhai");
    let is_of_a_set = || {
        !stem.starts_with("__")
            && File::existing(db, &file.folder(db).join("__static__.d.rhai")).is_some()
    };
    let module = match header.and_then(|header| about(text, header)) {
        Some(about) if about.name == "static" || about.name.is_empty() => &mut api,
        Some(about) => described_module(&mut api, about),
        None if is_of_a_set() => api.module_at(stem),
        None => &mut api,
    };
    module.is_open = !parse.errors.is_empty();
    read_items(module, text, parse.root());
    let mut model = ModelBuilder::new();
    model.report_syntax_errors(&parse.errors);
    api.declare_globals(model)
}

fn described_module(parent: &mut Api, about: About) -> &mut Api {
    let module = parent.module_at(&about.name);
    module.about = About { name: std::mem::take(&mut module.about.name), ..about };
    module
}

fn read_items(api: &mut Api, text: &str, parent: Node<'_>) {
    for item in parent.nodes() {
        let Some(about) = about(text, item) else { continue };
        match item.kind() {
            Kind::DefinedModule if item.has(Kind::LBrace) => {
                read_items(described_module(api, about), text, item);
            }
            Kind::DefinedValue => api.variables.push(Variable {
                about,
                is_constant: item.has(Kind::ConstKw),
                written_type: written_type(item),
            }),
            Kind::DefinedFunction if !item.has(Kind::PrivateKw) => {
                api.functions.push(function(item, about));
            }
            _ => {}
        }
    }
}

fn function(item: Node<'_>, about: About) -> Function {
    let is_operator = !item.has(Kind::FnKw);
    let mut parameters = Vec::new();
    let mut variadic = false;
    for node in item.node(Kind::Parameters).into_iter().flat_map(Node::nodes) {
        if node.text().starts_with("...") {
            variadic = true;
            continue;
        }
        let name = node.tokens().filter(|token| token.kind != Kind::Colon).last();
        parameters.push(match name {
            Some(name) => Parameter::new(name.text, written_type(node)),
            None if is_operator => Parameter::new("_", written_type(node)),
            None => Parameter::new(node.text(), None),
        });
    }
    Function { about, parameters, variadic, result: written_type(item), is_global: false }
}

fn written_type(node: Node<'_>) -> Option<String> {
    node.node(Kind::DefinedType).map(Node::text).filter(|it| !it.is_empty())
}

fn about(text: &str, item: Node<'_>) -> Option<About> {
    let name = defined_name(item)?;
    let whole = item.range();
    let doc = COMMENTS.doc_above(&text[..whole.start().into()]).text;
    Some(About { name: name.text, doc, site: Site::new(name.range, whole), origin: None })
}

fn defined_name(item: Node<'_>) -> Option<DefinedName> {
    let Some(node) = item.node(Kind::DefinedName) else {
        let name = item.token(Kind::Name)?;
        return Some(DefinedName { text: name.text.to_owned(), range: name.range });
    };
    let words: Vec<_> = node.tokens().collect();
    if let [accessor, property] = words[..]
        && matches!(accessor.text, "get" | "set")
    {
        let text = format!("{}${}", accessor.text, property.text);
        return Some(DefinedName { text, range: property.range });
    }
    let text = words.iter().map(|word| word.text).collect();
    Some(DefinedName { text, range: node.range() })
}
