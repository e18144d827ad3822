//! The ways in which Luau or Behl can use a name without the model showing it.

use modlens_semantics::assists::{HiddenUse, Renaming};
use modlens_semantics::model::Flags;
use modlens_syntax::Node;
use modlens_syntax::tables::{Role, Syntax, TableKind};

use super::expressions::Key;

/// Through these a global can be reached as a key, or from code in a string.
const WAYS_TO_GLOBALS: &[&str] = &["_G", "getfenv", "setfenv", "loadstring"];

pub(crate) fn find<K: TableKind>(root: Node<'_, K>, renaming: &Renaming<'_>) -> Vec<HiddenUse> {
    let is_global = renaming.decl.flags.contains(Flags::SHARED);
    let reaches_globals =
        is_global && root.all_tokens().any(|token| WAYS_TO_GLOBALS.contains(&token.text));
    let mut found = Vec::new();
    for node in root.descendants().filter_map(|element| element.into_node()) {
        if node.role() == Role::Error {
            found.extend(renaming.uses_in_unread(node));
        }
        if reaches_globals {
            found.extend(global_by_key(node, renaming));
        }
        if renaming.is_member_of_object {
            found.extend(key_in_string(node, renaming));
        }
        if renaming.is_member && node.role() != Role::Error {
            found.extend(metamethod(node, renaming));
        }
    }
    found
}

fn global_by_key<K: TableKind>(node: Node<'_, K>, renaming: &Renaming<'_>) -> Option<HiddenUse> {
    let text = match Syntax::of(node) {
        Syntax::Member { name, .. } => name?.text.to_owned(),
        _ => node.string()?,
    };
    let reason = format!("the global `{}` may be reached by its name", renaming.name_in(&text)?);
    Some(HiddenUse { range: node.range(), reason })
}

fn key_in_string<K: TableKind>(node: Node<'_, K>, renaming: &Renaming<'_>) -> Option<HiddenUse> {
    let name = renaming.old_name();
    if node.string()? != name {
        return None;
    }
    let range = Key::of_string(node).map_or(node.range(), |key| key.range);
    Some(HiddenUse {
        range,
        reason: format!("the member may be looked up by the string \"{name}\""),
    })
}

/// The engine itself asks a metatable for the members whose names start with `__`.
fn metamethod<K: TableKind>(node: Node<'_, K>, renaming: &Renaming<'_>) -> Option<HiddenUse> {
    let names = [renaming.old_name(), renaming.new_name];
    let special = names.into_iter().find(|name| name.starts_with("__"))?;
    if !node.tokens().any(|token| token.text == renaming.old_name()) {
        return None;
    }
    let reason = format!("the engine gives a member called `{special}` a meaning of its own");
    Some(HiddenUse { range: node.range(), reason })
}
