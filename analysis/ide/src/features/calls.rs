//! From a list of arguments to the function that it is passed to.

use modlens_semantics::model::{Access, Qualifier, Receiver, Reference, Signature};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::{AnyKind, Class, Node, SyntaxKind, TextSize};
use rustc_hash::FxHashMap;

/// The called names of a file, by where they end.
pub(super) struct Callees<'a> {
    text: &'a str,
    by_end: FxHashMap<TextSize, &'a Reference>,
}

impl<'a> Callees<'a> {
    pub(super) fn of(resolver: &Resolver<'a>) -> Callees<'a> {
        let called =
            resolver.model.references.iter().filter(|it| matches!(it.access, Access::Call(_)));
        Callees {
            text: resolver.text(),
            by_end: called.map(|reference| (reference.range.end(), reference)).collect(),
        }
    }

    /// If the node is a list of arguments in parentheses.
    pub(super) fn given(&self, node: Node<'_, AnyKind>) -> Option<&'a Reference> {
        if node.kind().class() != Class::Arguments || node.tokens().next()?.text != "(" {
            return None;
        }
        let before = self.text[..node.range().start().into()]
            .trim_end_matches(|it: char| it.is_whitespace() || it == '!');
        self.by_end.get(&TextSize::of(before)).copied()
    }
}

/// The index of the parameter that the argument at `position` fills. A receiver may fill one, or
/// be passed as an argument.
pub(super) fn parameter_index(
    text: &str,
    callee: &Reference,
    signature: &Signature,
    position: usize,
) -> Option<usize> {
    let before = text[..callee.range.start().into()].trim_end();
    let on_receiver = match callee.qualifier {
        Qualifier::Receiver => true,
        Qualifier::MemberOf(_) => before.ends_with(':') && !before.ends_with("::"),
        Qualifier::None => false,
    };
    match (signature.receiver, on_receiver) {
        (Receiver::FirstArgument, true) => Some(position + 1),
        (Receiver::HiddenParameter, false) => position.checked_sub(1),
        _ => Some(position),
    }
}

/// From its label, which may have a mode before the name and a type after it.
pub(super) fn parameter_name(label: &str) -> &str {
    let before_type = label.split([':', '(']).next().unwrap_or_default();
    before_type.split_whitespace().last().unwrap_or(label)
}
