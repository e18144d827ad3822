//! The JSON that `Engine::gen_fn_metadata_to_json` writes.

use serde::Deserialize;

use super::api::{Api, Function};
use crate::features::description::comment_text;
use crate::languages::rhai::FRONTEND;

/// A call cannot pass more, and a wrong count must not fill the memory.
const MOST_PARAMETERS: usize = 255;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Module {
    functions: Vec<Entry>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Entry {
    name: String,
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
    let module: Module = serde_json::from_str(json)?;
    Ok(Api { functions: module.functions.into_iter().map(function).collect() })
}

fn function(entry: Entry) -> Function {
    let parameter = |index: usize| {
        let parameter = entry.params.get(index);
        let name = parameter.and_then(|it| it.name.as_deref()).unwrap_or("_").trim_start_matches("mut ");
        match parameter.and_then(|it| it.r#type.as_ref()) {
            Some(written) => format!("{name}: {written}"),
            None => name.to_owned(),
        }
    };
    Function {
        parameters: (0..entry.num_params.min(MOST_PARAMETERS)).map(parameter).collect(),
        variadic: false,
        doc: comment_text(entry.doc_comments.iter().map(String::as_str), &FRONTEND.comments),
        result: entry.return_type.filter(|result| !result.is_empty() && result != "()"),
        name: entry.name,
    }
}
