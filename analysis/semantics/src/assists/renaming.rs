//! What a rename asks of a language, beyond the file model.

use modlens_base::files::File;
use modlens_syntax::{Class, Node, SyntaxKind, TextRange};

use crate::model::{Decl, Shape, Symbol};

pub struct Renaming<'a> {
    /// The declarations that are renamed together.
    pub symbols: &'a [Symbol],
    /// The first of them.
    pub decl: &'a Decl,
    pub new_name: &'a str,
    /// It is a member of a module, a table or a record.
    pub is_member: bool,
    /// It is a member of a value that goes where we do not follow it.
    pub is_member_of_object: bool,
    /// Some use of it is a call on a receiver.
    pub is_called_on_receiver: bool,
    /// The files that can be in one program with it.
    pub files_in_reach: &'a [File],
}

/// A place where the old or the new name may matter although the model does not show it.
pub struct HiddenUse {
    /// If it spells the old name, the user is offered to rename it too.
    pub range: TextRange,
    /// A sentence, which the place will follow.
    pub reason: String,
}

/// Where the values of a file go, in a language whose members can be reached through any value.
#[derive(Default)]
pub struct Travels {
    /// The values that go where the model does not follow them.
    pub lost: Vec<Lost>,
    /// The values whose variable or field is given another, so that its uses may be of either.
    pub replaced: Vec<Lost>,
    /// The values that a method is called on, and so is given.
    pub receivers: Vec<Shape>,
    /// The members that are read, or called with another first argument than `self`.
    pub detached: Vec<Shape>,
    pub inheritances: Vec<Inheritance>,
}

pub struct Lost {
    pub shape: Shape,
    pub range: TextRange,
}

/// What `object` lacks is looked for in `class`.
pub struct Inheritance {
    pub object: Shape,
    pub class: Shape,
}

impl Renaming<'_> {
    pub fn old_name(&self) -> &str {
        &self.decl.name
    }

    /// The old name, or else the new one, if a text holds it as a whole word.
    pub fn name_in(&self, text: &str) -> Option<&str> {
        let holds = |name: &&str| {
            text.split(|it: char| !it.is_alphanumeric() && it != '_').any(|word| word == *name)
        };
        [self.old_name(), self.new_name].into_iter().find(holds)
    }

    /// The old name, wherever it stands in a node that was not understood.
    pub fn uses_in_unread<K: SyntaxKind>(&self, node: Node<'_, K>) -> Vec<HiddenUse> {
        let mut uses = Vec::new();
        for token in node.all_tokens() {
            if token.kind.class() == Class::Name && token.text == self.old_name() {
                let reason = format!("`{}` stands in code that modlens cannot read", token.text);
                uses.push(HiddenUse { range: token.range, reason });
            }
        }
        uses
    }
}
