//! Mends the parameters that the protocol allows and lsp-types would refuse or misread.

use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_path_to_error::Segment;
use tower_lsp::lsp_types as lsp;

pub(super) fn mend(method: &str, params: &mut Value) {
    match method {
        "initialize" => {
            respell_diagnostics(params);
            // An editor without a folder may give "" as its root.
            drop_unknown::<lsp::InitializeParams>(params, &["capabilities", "trace", "rootUri"]);
        }
        // The client sends back what it shows, which may be another server's.
        "textDocument/signatureHelp" => {
            drop_unknown::<lsp::SignatureHelpParams>(params, &["context"]);
        }
        // Elsewhere an enumeration is a number or an open set of strings, and any value is read.
        _ => {}
    }
}

/// lsp-types reads this capability under a name that the protocol does not have.
fn respell_diagnostics(params: &mut Value) {
    if let Some(Value::Object(workspace)) = params.pointer_mut("/capabilities/workspace")
        && let Some(capability) = workspace.get("diagnostics").cloned()
    {
        workspace.insert("diagnostic".to_owned(), capability);
    }
}

/// Removes each value within `fields` that `P` has no place for, and keeps those beside it. A later
/// version of the protocol may add to any enumeration.
fn drop_unknown<P: DeserializeOwned>(params: &mut Value, fields: &[&str]) {
    while let Err(error) = serde_path_to_error::deserialize::<_, P>(&*params) {
        let path: Vec<&Segment> = error.path().iter().collect();
        let Some(Segment::Map { key }) = path.first() else { return };
        if !fields.contains(&key.as_str()) || remove(params, &path).is_none() {
            return;
        }
        tracing::warn!("ignored `{}`: {}", error.path(), error.inner());
    }
}

/// Where the path goes on into a value that has no parts, that value is removed.
fn remove(value: &mut Value, path: &[&Segment]) -> Option<Value> {
    let (first, rest) = path.split_first()?;
    match (value, first) {
        (Value::Object(fields), Segment::Map { key }) => {
            remove(fields.get_mut(key)?, rest).or_else(|| fields.remove(key))
        }
        (Value::Array(items), &&Segment::Seq { index }) => {
            remove(items.get_mut(index)?, rest).or_else(|| Some(items.remove(index)))
        }
        _ => None,
    }
}
