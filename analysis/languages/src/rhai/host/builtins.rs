//! The standard library, as the bundled engine describes it.

use modlens_base::files::{File, Library};
use modlens_base::language::RHAI;
use modlens_semantics::db::Db;
use modlens_semantics::model::{FileModel, ModelBuilder};

use super::api::{About, Function};
use super::metadata;

pub(super) const NAME: &str = "Rhai's standard library";

/// The engine evaluates these itself, so its metadata does not list them: name, parameters, result and doc.
const KEYWORD_FUNCTIONS: &[(&str, &[&str], &str, &str)] = &[
    ("type_of", &["value"], "String", "The name of a value's type."),
    ("Fn", &["name: String"], "FnPtr", "A pointer to the function of that name."),
    ("call", &["function", "..."], "?", "Calls a function pointer or closure."),
    (
        "curry",
        &["function: FnPtr", "..."],
        "FnPtr",
        "A function pointer whose first arguments are fixed.",
    ),
    ("eval", &["script: String"], "?", "Runs a script in the current scope."),
    ("is_def_var", &["name: String"], "bool", "Whether a variable of that name is in scope."),
    (
        "is_def_fn",
        &["name: String", "arity: int"],
        "bool",
        "Whether the script defines such a function.",
    ),
    (
        "is_def_fn",
        &["this_type: String", "name: String", "arity: int"],
        "bool",
        "Whether the script defines such a method.",
    ),
    ("is_shared", &["value"], "bool", "Whether a closure has captured the value."),
];

pub(super) fn library(db: &dyn Db) -> File {
    File::of_library(db, NAME.into(), Library::computed(RHAI, NAME))
}

pub(super) fn lower() -> FileModel {
    let json = rhai::Engine::new().gen_fn_metadata_to_json(true).unwrap_or_default();
    let mut api = metadata::read(&json).unwrap_or_default();
    api.functions.extend(KEYWORD_FUNCTIONS.iter().map(|&(name, parameters, result, doc)| {
        Function {
            about: About { doc: doc.to_owned(), ..About::named(name) },
            parameters: parameters
                .iter()
                .filter(|&&it| it != "...")
                .map(|it| parameter(it))
                .collect(),
            variadic: parameters.contains(&"..."),
            result: Some(result.to_owned()),
            is_global: true,
        }
    }));
    api.declare_globals(ModelBuilder::new())
}

fn parameter(label: &str) -> (String, Option<String>) {
    label.split_once(": ").map_or((label.to_owned(), None), |(name, written)| {
        (name.to_owned(), Some(written.to_owned()))
    })
}
