//! Fixes for a name that does not resolve.

use modlens_base::edit::Edit;
use modlens_semantics::assists::NewFunction;
use modlens_semantics::model::{Access, Qualifier, Reference};
use modlens_semantics::resolve::{Container, Exporter, Resolution, Resolver};

use super::{Confidence, Fixer};
use crate::features::calls::Callees;

impl Fixer<'_> {
    pub(super) fn mend_name(&mut self, reference: &Reference) {
        let Resolver { db, file, .. } = *self.script;
        let editing = self.script.assists;
        let name = &reference.name;
        let start = reference.range.start();
        match self.script.resolve(reference) {
            Resolution::Private(symbol, module) => {
                let title =
                    format!("Export `{name}` from `{}`", self.script.container_name(module));
                self.offer(
                    title,
                    Confidence::Likely,
                    module.file,
                    editing.export(&Resolver::new(db, module.file), module, symbol),
                );
            }
            Resolution::SealedOut(outer) => {
                if let Some((title, edits)) = editing.let_in(&self.script, start, outer) {
                    self.offer(title, Confidence::Likely, file, Some(edits));
                }
            }
            Resolution::NoSuchMember(module) => {
                self.respell(reference);
                self.create_function(reference, Some(module));
            }
            Resolution::Undeclared | Resolution::WrongArity(_)
                if reference.qualifier == Qualifier::None =>
            {
                if let Some(Exporter { alias, .. }) = self.script.exporter_of(reference) {
                    let qualifier = format!(
                        "{}{}",
                        self.script.decl(alias).name,
                        self.script.assists.separator()
                    );
                    self.offer(
                        format!("Write `{qualifier}{name}`"),
                        Confidence::Likely,
                        file,
                        Some(vec![Edit::insert(start, qualifier)]),
                    );
                }
                self.add_import(reference);
                self.respell(reference);
                self.create_function(reference, None);
            }
            _ => {}
        }
    }

    fn respell(&mut self, reference: &Reference) {
        if let Some(near) = self.script.near_name(reference) {
            let edit = Edit::replace(reference.range, near);
            self.offer(
                format!("Change to `{near}`"),
                Confidence::Likely,
                self.script.file,
                Some(vec![edit]),
            );
        }
    }

    fn create_function(&mut self, reference: &Reference, module: Option<Container>) {
        let (Resolver { db, file, .. }, name) = (&*self.script, &reference.name);
        let home = Resolver::new(*db, module.map_or(*file, |module| module.file));
        if !matches!(reference.access, Access::Call(_))
            || !self.script.assists.is_name(name)
            || !home.model.descriptions.keys().all(|&id| home.model.site(id).name.is_empty())
        {
            return;
        }
        let new = NewFunction {
            name,
            parameters: self.parameters_for(reference),
            caller_text: self.script.text(),
            call_offset: reference.range.start(),
        };
        let place = module
            .map(|module| format!(" in `{}`", home.container_name(module)))
            .unwrap_or_default();
        let edits = self.script.assists.add_function(&home, module, &new);
        self.offer(
            format!("Create the function `{name}`{place}"),
            Confidence::Possible,
            home.file,
            edits,
        );
    }

    /// Each is named after its argument, if that is a name.
    fn parameters_for(&self, callee: &Reference) -> Vec<String> {
        let (parse, callees) = (
            self.script.assists.parse(self.script.db, self.script.file),
            Callees::of(&self.script),
        );
        let list = parse
            .root()
            .descendants()
            .filter_map(|it| it.into_node())
            .find(|&node| callees.given(node) == Some(callee));
        let mut names: Vec<String> = Vec::new();
        for argument in list.into_iter().flat_map(|list| list.nodes()).map(|node| node.text()) {
            let is_fit = self.script.assists.is_name(&argument) && !names.contains(&argument);
            names.push(if is_fit { argument } else { format!("argument{}", names.len() + 1) });
        }
        names
    }
}
