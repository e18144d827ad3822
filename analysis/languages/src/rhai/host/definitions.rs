//! Definition files (`.d.rhai`).

use modlens_base::files::File;
use modlens_semantics::db::Db;
use modlens_semantics::model::{FileModel, ModelBuilder, Site};
use modlens_syntax::Parse;
use modlens_syntax::rhai::{Kind, Node};

use super::api::{About, Api, Function, Value};
use crate::rhai::COMMENTS;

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
        Some(about) => described(&mut api, about),
        None if is_of_a_set() => api.module_at(stem),
        None => &mut api,
    };
    module.is_open = !parse.errors.is_empty();
    read_items(module, text, parse.root());
    let mut model = ModelBuilder::new();
    model.report_syntax_errors(&parse.errors);
    api.declare_globals(model)
}

fn described(parent: &mut Api, about: About) -> &mut Api {
    let module = parent.module_at(&about.name);
    module.about = About { name: std::mem::take(&mut module.about.name), ..about };
    module
}

fn read_items(api: &mut Api, text: &str, parent: Node<'_>) {
    for (node, about) in parent.nodes().filter_map(|node| Some((node, about(text, node)?))) {
        let written_type = |node: Node<'_>| {
            node.node(Kind::DefinedType).map(Node::text).filter(|it| !it.is_empty())
        };
        match node.kind() {
            Kind::DefinedModule if node.has(Kind::LBrace) => {
                read_items(described(api, about), text, node)
            }
            Kind::DefinedValue => api.values.push(Value {
                about,
                is_constant: node.has(Kind::ConstKw),
                value_type: written_type(node),
            }),
            Kind::DefinedFunction if !node.has(Kind::PrivateKw) => {
                let all = node.node(Kind::Parameters).into_iter().flat_map(Node::nodes);
                let (rest, fixed): (Vec<_>, Vec<_>) =
                    all.partition(|parameter| parameter.text().starts_with("..."));
                let is_operator = !node.has(Kind::FnKw);
                let parameter = |node: Node<'_>| match node
                    .tokens()
                    .filter(|token| token.kind != Kind::Colon)
                    .last()
                {
                    Some(name) => (name.text.to_owned(), written_type(node)),
                    None if is_operator => ("_".to_owned(), written_type(node)),
                    None => (node.text(), None),
                };
                let (parameters, variadic) =
                    (fixed.into_iter().map(parameter).collect(), !rest.is_empty());
                api.functions.push(Function {
                    about,
                    parameters,
                    variadic,
                    result: written_type(node),
                    is_global: false,
                });
            }
            _ => {}
        }
    }
}

fn about(text: &str, item: Node<'_>) -> Option<About> {
    let (name, range) = match item.node(Kind::DefinedName) {
        Some(node) => {
            let words: Vec<_> = node.tokens().collect();
            match words[..] {
                [first, last] if matches!(first.text, "get" | "set") => {
                    (format!("{}${}", first.text, last.text), last.range)
                }
                _ => (words.iter().map(|word| word.text).collect(), node.range()),
            }
        }
        None => item.token(Kind::Name).map(|name| (name.text.to_owned(), name.range))?,
    };
    let whole = item.range();
    let doc = COMMENTS.doc_above(&text[..whole.start().into()]);
    Some(About { name, doc, site: Site::new(range, whole), origin: None })
}
