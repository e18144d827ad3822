//! The standard library, as the bundled engine describes it.

use modlens_base::files::{File, Library};
use modlens_base::language::RHAI;
use modlens_semantics::db::Db;
use modlens_semantics::model::{FileModel, ModelBuilder};

use super::api::{About, Function, Parameter};
use super::metadata;

pub(super) const NAME: &str = "Rhai's standard library";

/// The engine evaluates these itself, so its metadata does not list them.
struct KeywordFunction {
    name: &'static str,
    /// Each is `name`, `name: Type` or `...`.
    parameters: &'static [&'static str],
    result: &'static str,
    doc: &'static str,
}

const KEYWORD_FUNCTIONS: &[KeywordFunction] = &[
    KeywordFunction {
        name: "type_of",
        parameters: &["value"],
        result: "String",
        doc: "The name of a value's type.",
    },
    KeywordFunction {
        name: "Fn",
        parameters: &["name: String"],
        result: "FnPtr",
        doc: "A pointer to the function of that name.",
    },
    KeywordFunction {
        name: "call",
        parameters: &["function", "..."],
        result: "?",
        doc: "Calls a function pointer or closure.",
    },
    KeywordFunction {
        name: "curry",
        parameters: &["function: FnPtr", "..."],
        result: "FnPtr",
        doc: "A function pointer whose first arguments are fixed.",
    },
    KeywordFunction {
        name: "eval",
        parameters: &["script: String"],
        result: "?",
        doc: "Runs a script in the current scope.",
    },
    KeywordFunction {
        name: "is_def_var",
        parameters: &["name: String"],
        result: "bool",
        doc: "Whether a variable of that name is in scope.",
    },
    KeywordFunction {
        name: "is_def_fn",
        parameters: &["name: String", "arity: int"],
        result: "bool",
        doc: "Whether the script defines such a function.",
    },
    KeywordFunction {
        name: "is_def_fn",
        parameters: &["this_type: String", "name: String", "arity: int"],
        result: "bool",
        doc: "Whether the script defines such a method.",
    },
    KeywordFunction {
        name: "is_shared",
        parameters: &["value"],
        result: "bool",
        doc: "Whether a closure has captured the value.",
    },
];

pub(super) fn library(db: &dyn Db) -> File {
    File::of_library(db, NAME.into(), Library::computed(RHAI, NAME))
}

pub(super) fn lower() -> FileModel {
    let json = rhai::Engine::new().gen_fn_metadata_to_json(true).unwrap_or_default();
    let mut api = metadata::read(&json).unwrap_or_default();
    // The engine lists overloads in the order of a hash map, which differs in each process.
    api.functions.sort_by_cached_key(|function| {
        let types: Vec<_> = function.parameters.iter().map(|it| it.written_type.clone()).collect();
        (function.about.name.clone(), types.len(), types)
    });
    api.functions.extend(KEYWORD_FUNCTIONS.iter().map(function));
    api.declare_globals(ModelBuilder::new())
}

fn function(keyword: &KeywordFunction) -> Function {
    let fixed = keyword.parameters.iter().copied().filter(|&label| label != "...");
    Function {
        about: About { doc: keyword.doc.to_owned(), ..About::named(keyword.name) },
        parameters: fixed.map(parameter).collect(),
        variadic: keyword.parameters.contains(&"..."),
        result: Some(keyword.result.to_owned()),
        is_global: true,
    }
}

fn parameter(label: &str) -> Parameter {
    match label.split_once(": ") {
        Some((name, written_type)) => Parameter::new(name, Some(written_type.to_owned())),
        None => Parameter::new(label, None),
    }
}
