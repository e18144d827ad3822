//! Fixes for a name that does not resolve.

use modlens_base::edit::Edit;
use modlens_semantics::assists::NewFunction;
use modlens_semantics::model::{Access, Qualifier, Reference, Symbol};
use modlens_semantics::resolve::{Container, Exporter, Resolution, Resolver};

use super::{Confidence, Fixer};
use crate::features::calls::Callees;
use crate::features::description::only_describes;
use crate::features::gate::display_name;
use crate::features::programs::Programs;

impl Fixer<'_> {
    pub(super) fn mend_name(&mut self, reference: &Reference) {
        match self.script.resolve(reference) {
            Resolution::Private(member, module) => self.export(reference, module, member),
            Resolution::SealedOut(outer) => self.let_in(reference, outer),
            Resolution::NoSuchMember(module) => {
                self.respell(reference);
                self.create_function(reference, Some(module));
            }
            Resolution::Undeclared | Resolution::WrongArity(_)
                if reference.qualifier == Qualifier::None =>
            {
                self.qualify(reference);
                self.add_import(reference);
                self.respell(reference);
                self.create_function(reference, None);
            }
            _ => {}
        }
    }

    /// A name that its file does not explain may work all the same, if a loader of the file
    /// declares it. The fixes offered so far would take that meaning away, and so must say it.
    pub(super) fn warn_if_lent(&mut self, reference: &Reference) {
        let Resolver { db, file, .. } = *self.script;
        if self.fixes.is_empty() || reference.qualifier != Qualifier::None {
            return;
        }
        let Some(programs) = Programs::around(db, file) else { return };
        let Some(lender) = programs.lender(&self.script, reference) else { return };
        let lender = display_name(db, lender);
        for fix in &mut self.fixes {
            fix.title += &format!(" (until now it may mean the `{}` of {lender})", reference.name);
            fix.confidence = Confidence::Possible;
        }
    }

    fn export(&mut self, reference: &Reference, module: Container, member: Symbol) {
        let module_name = self.script.container_name(module);
        let title = format!("Export `{}` from `{module_name}`", reference.name);
        let home = Resolver::new(self.script.db, module.file);
        if let Some(edits) = self.script.assists.export(&home, module, member) {
            self.offer_in(module.file, title, Confidence::Likely, edits);
        }
    }

    fn let_in(&mut self, reference: &Reference, outer: Symbol) {
        let start = reference.range.start();
        if let Some((title, edits)) = self.script.assists.let_in(&self.script, start, outer) {
            self.offer(title, Confidence::Likely, edits);
        }
    }

    fn qualify(&mut self, reference: &Reference) {
        let Some(Exporter { alias, .. }) = self.script.exporter_of(reference) else { return };
        let alias_name = &self.script.decl(alias).name;
        let qualifier = format!("{alias_name}{}", self.script.assists.separator());
        let title = format!("Write `{qualifier}{}`", reference.name);
        let edit = Edit::insert(reference.range.start(), qualifier);
        self.offer(title, Confidence::Likely, vec![edit]);
    }

    fn respell(&mut self, reference: &Reference) {
        let Some(near) = self.script.near_name(reference) else { return };
        let edit = Edit::replace(reference.range, near);
        self.offer(format!("Change to `{near}`"), Confidence::Likely, vec![edit]);
    }

    fn create_function(&mut self, reference: &Reference, module: Option<Container>) {
        let Resolver { db, file, .. } = *self.script;
        let name = &reference.name;
        let home = Resolver::new(db, module.map_or(file, |module| module.file));
        let is_call = matches!(reference.access, Access::Call(_));
        if !is_call || !self.script.assists.is_name(name) || only_describes(home.model) {
            return;
        }
        let new = NewFunction {
            name,
            parameters: self.parameters_for(reference),
            caller_text: self.script.text(),
            call_offset: reference.range.start(),
        };
        let title = match module {
            Some(module) => {
                format!("Create the function `{name}` in `{}`", home.container_name(module))
            }
            None => format!("Create the function `{name}`"),
        };
        if let Some(edits) = self.script.assists.add_function(&home, module, &new) {
            self.offer_in(home.file, title, Confidence::Possible, edits);
        }
    }

    /// Each is named after its argument, if that is a name.
    fn parameters_for(&self, callee: &Reference) -> Vec<String> {
        let parse = self.script.assists.parse(
            self.script.db,
            self.script.file,
            self.script.file.text(self.script.db),
        );
        let callees = Callees::of(&self.script);
        let mut nodes = parse.root().descendants().filter_map(|it| it.into_node());
        let Some(list) = nodes.find(|&node| callees.given(node) == Some(callee)) else {
            return Vec::new();
        };
        let mut names: Vec<String> = Vec::new();
        for argument in list.nodes().map(|node| node.text()) {
            if self.script.assists.is_name(&argument) && !names.contains(&argument) {
                names.push(argument);
            } else {
                names.push(format!("argument{}", names.len() + 1));
            }
        }
        names
    }
}
