//! The ways in which Luau or Behl can use a name without the model showing it.

use modlens_semantics::assists::{HiddenUse, Renaming};
use modlens_semantics::model::Flags;
use modlens_syntax::Node;
use modlens_syntax::tables::{Role, Syntax, TableKind};

use super::expressions::Key;
use crate::text_patterns::TextPattern;

/// Through these a global can be reached as a key, or from code in a string.
const WAYS_TO_GLOBALS: &[&str] = &["_G", "getfenv", "setfenv", "loadstring"];

pub(crate) fn find<K: TableKind>(root: Node<'_, K>, renaming: &Renaming<'_>) -> Vec<HiddenUse> {
    let is_global = renaming.decl.flags.contains(Flags::SHARED);
    let reaches_globals =
        is_global && root.all_tokens().any(|token| WAYS_TO_GLOBALS.contains(&token.text));
    let is_dispatched = renaming.is_member_of_object && dispatches_by_key(root);
    let mut found = Vec::new();
    if reaches_globals {
        found.extend(computed_global(root, renaming));
    }
    for node in nodes_in(root) {
        if node.role() == Role::Error {
            found.extend(renaming.uses_in_unread(node));
        }
        if reaches_globals {
            found.extend(global_by_key(node, renaming));
        }
        if renaming.is_member_of_object {
            found.extend(key_in_string(node, renaming));
        }
        if is_dispatched {
            found.extend(computed_string(node, renaming));
        }
        if renaming.is_member && node.role() != Role::Error {
            found.extend(metamethod(node, renaming));
        }
    }
    found
}

fn nodes_in<K: TableKind>(root: Node<'_, K>) -> impl Iterator<Item = Node<'_, K>> {
    root.descendants().filter_map(|element| element.into_node())
}

/// The first way to the globals that is used for more than one written key.
fn computed_global<K: TableKind>(root: Node<'_, K>, renaming: &Renaming<'_>) -> Option<HiddenUse> {
    // A node comes before its children.
    let mut asked_for_one_key = None;
    for node in nodes_in(root) {
        match Syntax::of(node) {
            Syntax::Member { table, .. } => asked_for_one_key = Some(table.range()),
            Syntax::Index { table, key } if key.string().is_some() => {
                asked_for_one_key = Some(table.range());
            }
            Syntax::Variable(way)
                if WAYS_TO_GLOBALS.contains(&way.text)
                    && asked_for_one_key != Some(node.range()) =>
            {
                let name = renaming.old_name();
                let reason = format!("the global `{name}` may be reached through `{}`", way.text);
                return Some(HiddenUse { range: node.range(), reason });
            }
            _ => {}
        }
    }
    None
}

/// Whether a file looks for a member of an object by a key that it computes.
fn dispatches_by_key<K: TableKind>(root: Node<'_, K>) -> bool {
    nodes_in(root).any(|node| match Syntax::of(node) {
        Syntax::Call { callee, .. } => callee.role() == Role::Index,
        Syntax::Index { table, key } => {
            let is_of_self = matches!(Syntax::of(table), Syntax::Variable(it) if it.text == "self");
            key.string().is_none() && (is_of_self || TextPattern::of_luau_or_behl(key).has_text())
        }
        _ => false,
    })
}

fn computed_string<K: TableKind>(node: Node<'_, K>, renaming: &Renaming<'_>) -> Option<HiddenUse> {
    let pattern = TextPattern::of_luau_or_behl(node);
    if node.string().is_some() || !pattern.has_text() {
        return None;
    }
    let names = [renaming.old_name(), renaming.new_name];
    let name = names.into_iter().find(|name| pattern.matches(name))?;
    let reason = format!("a member is looked up by a computed key, which may be `{name}`");
    Some(HiddenUse { range: node.range(), reason })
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
    let text = node.string()?;
    if text != renaming.old_name() && text != renaming.new_name {
        return None;
    }
    let range = Key::of_string(node).map_or(node.range(), |key| key.range);
    Some(HiddenUse {
        range,
        reason: format!("the member may be looked up by the string \"{text}\""),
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
