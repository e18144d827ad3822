//! The JSON that `Engine::gen_fn_metadata_to_json` writes.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::api::{About, Api, Function};
use crate::rhai::COMMENTS;

/// A call cannot pass more, and a wrong count must not fill the memory.
const MOST_PARAMETERS: usize = 255;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Module {
    functions: Vec<Entry>,
    modules: BTreeMap<String, Module>,
    doc: String,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Entry {
    name: String,
    namespace: String,
    access: String,
    /// `params` may be missing although there are some.
    num_params: usize,
    params: Vec<Parameter>,
    return_type: Option<String>,
    doc_comments: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Parameter {
    name: Option<String>,
    r#type: Option<String>,
}

pub(super) fn read(json: &str) -> serde_json::Result<Api> {
    Ok(module((String::new(), serde_json::from_str(json)?)))
}

/// The format lists no constants, so a module stays open.
fn module((name, written): (String, Module)) -> Api {
    Api {
        about: About { doc: COMMENTS.without_marks(written.doc.lines()), ..About::named(name) },
        functions: written
            .functions
            .into_iter()
            .filter(|entry| entry.access != "private")
            .map(function)
            .collect(),
        modules: written.modules.into_iter().map(module).collect(),
        values: Vec::new(),
        is_open: true,
    }
}

fn function(entry: Entry) -> Function {
    let parameter = |index: usize| {
        let parameter = entry.params.get(index);
        let name =
            parameter.and_then(|it| it.name.as_deref()).unwrap_or("_").trim_start_matches("mut ");
        (name.to_owned(), parameter.and_then(|it| it.r#type.clone()))
    };
    Function {
        parameters: (0..entry.num_params.min(MOST_PARAMETERS)).map(parameter).collect(),
        variadic: false,
        result: entry.return_type.filter(|result| !result.is_empty()),
        is_global: entry.namespace == "global",
        about: About {
            doc: COMMENTS.without_marks(entry.doc_comments.iter().map(String::as_str)),
            ..About::named(entry.name)
        },
    }
}
