//! The JSON that `Engine::gen_fn_metadata_to_json` writes.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::api::{self, About, Api, Function};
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
    let root = serde_json::from_str(json)?;
    Ok(module(String::new(), root))
}

/// The format lists no constants, so a module stays open.
fn module(name: String, written: Module) -> Api {
    let public = written.functions.into_iter().filter(|entry| entry.access != "private");
    Api {
        about: About { doc: COMMENTS.without_marks(written.doc.lines()), ..About::named(name) },
        functions: public.map(function).collect(),
        modules: written.modules.into_iter().map(|(name, inner)| module(name, inner)).collect(),
        variables: Vec::new(),
        is_open: true,
    }
}

fn function(entry: Entry) -> Function {
    let count = entry.num_params.min(MOST_PARAMETERS);
    let doc = COMMENTS.without_marks(entry.doc_comments.iter().map(String::as_str));
    Function {
        about: About { doc, ..About::named(entry.name) },
        parameters: (0..count).map(|index| parameter(entry.params.get(index))).collect(),
        variadic: false,
        result: entry.return_type.filter(|result| !result.is_empty()),
        is_global: entry.namespace == "global",
    }
}

fn parameter(written: Option<&Parameter>) -> api::Parameter {
    let Some(written) = written else { return api::Parameter::new("_", None) };
    let name = written.name.as_deref().unwrap_or("_").trim_start_matches("mut ");
    api::Parameter::new(name, written.r#type.clone())
}
