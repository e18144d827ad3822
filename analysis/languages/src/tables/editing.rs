//! Edits to the table that a module returns.

use modlens_base::edit::{Edit, indentation};
use modlens_semantics::assists::editing::above_comments;
use modlens_semantics::resolve::Resolver;
use modlens_syntax::Node;
use modlens_syntax::tables::{Role, TableKind};

/// A module's `return`, and the table literal or variable that it gives.
pub(crate) struct ModuleResult<'a, K> {
    statement: Node<'a, K>,
    table: Node<'a, K>,
}

impl<'a, K: TableKind> ModuleResult<'a, K> {
    pub(crate) fn of(root: Node<'a, K>) -> Option<Self> {
        let statement = root.part(Role::Return)?;
        let mut table = statement;
        while !matches!(table.role(), Role::Table | Role::Variable) {
            // Through `table.freeze(..)` and the like.
            table = table.part(Role::Arguments).or_else(|| table.nodes().next())?;
        }
        Some(ModuleResult { statement, table })
    }

    /// Makes a variable a member. `end` closes a statement.
    pub(crate) fn add(&self, file: &Resolver<'_>, name: &str, end: &str) -> Option<Edit> {
        if self.table.role() == Role::Variable {
            let assignment = format!("{}.{name} = {name}{end}\n", self.table.text());
            return Some(self.before(file, assignment));
        }
        let opener = self.table.tokens().next()?.range.end();
        let Some(last) = self.table.nodes().last().map(Node::range) else {
            return Some(Edit::insert(opener, format!(" {name} = {name} ")));
        };
        let is_tall = file.text()[opener.into()..last.start().into()].contains('\n');
        let gap = if is_tall {
            format!("\n{}", indentation(file.text(), last.start()))
        } else {
            " ".to_owned()
        };
        Some(Edit::insert(last.end(), format!(",{gap}{name} = {name}")))
    }

    /// `rest` is the function from its `(` on, and `local` what declares a local one.
    pub(crate) fn add_function(
        &self,
        file: &Resolver<'_>,
        local: &str,
        name: &str,
        rest: &str,
    ) -> Option<Vec<Edit>> {
        if self.table.role() == Role::Variable {
            let function = format!("function {}.{name}{rest}\n\n", self.table.text());
            return Some(vec![self.before(file, function)]);
        }
        let declaration = self.before(file, format!("{local} function {name}{rest}\n\n"));
        let field = self.add(file, name, "")?;
        Some(vec![declaration, field])
    }

    fn before(&self, file: &Resolver<'_>, text: String) -> Edit {
        Edit::insert(above_comments(file, self.statement.range().start()), text)
    }
}
