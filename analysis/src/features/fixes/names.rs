//! Fixes for a name that does not resolve.

use super::{Confidence, Fixer};
use crate::edit::Edit;
use crate::features::calls::Callees;
use crate::languages::NewFunction;
use crate::model::{Access, Qualifier, Reference};
use crate::resolve::{Container, Resolution, Resolver};

impl Fixer<'_> {
    pub(super) fn mend_name(&mut self, reference: &Reference) {
        let (Resolver { db, file, .. }, editing, name) =
            (&self.resolver, self.frontend.editing, &reference.name);
        let (db, file, start) = (*db, *file, reference.range.start());
        match self.resolver.resolve(reference) {
            Resolution::Private(symbol, module) => {
                let title =
                    format!("Export `{name}` from `{}`", self.resolver.container_name(module));
                self.offer(
                    title,
                    Confidence::Likely,
                    module.file,
                    editing.export(&Resolver::new(db, module.file), module, symbol),
                );
            }
            Resolution::SealedOut(outer) => {
                if let Some((title, edits)) = editing.let_in(&self.resolver, start, outer) {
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
                if let Some((alias, _)) = self.resolver.exporter_of(reference) {
                    let qualifier =
                        format!("{}{}", self.resolver.decl(alias).name, self.frontend.separator);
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
        if let Some(near) = self.resolver.near_name(reference) {
            let edit = Edit::replace(reference.range, near);
            self.offer(
                format!("Change to `{near}`"),
                Confidence::Likely,
                self.resolver.file,
                Some(vec![edit]),
            );
        }
    }

    fn create_function(&mut self, reference: &Reference, module: Option<Container>) {
        let (Resolver { db, file, .. }, name) = (&self.resolver, &reference.name);
        let home = Resolver::new(*db, module.map_or(*file, |module| module.file));
        if !matches!(reference.access, Access::Call(_))
            || !(self.frontend.is_name)(name)
            || !home.model.descriptions.keys().all(|&id| home.model.site(id).name.is_empty())
        {
            return;
        }
        let new = NewFunction {
            name,
            parameters: self.parameters_for(reference),
            call: (self.resolver.text(), reference.range.start()),
        };
        let place = module
            .map(|module| format!(" in `{}`", home.container_name(module)))
            .unwrap_or_default();
        let edits = self.frontend.editing.add_function(&home, module, &new);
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
            (self.frontend.parse)(self.resolver.db, self.resolver.file),
            Callees::of(&self.resolver),
        );
        let list = parse
            .root()
            .descendants()
            .filter_map(|it| it.into_node())
            .find(|&node| callees.given(node) == Some(callee));
        let mut names: Vec<String> = Vec::new();
        for argument in list.into_iter().flat_map(|list| list.nodes()).map(|node| node.text()) {
            let is_fit = (self.frontend.is_name)(&argument) && !names.contains(&argument);
            names.push(if is_fit { argument } else { format!("argument{}", names.len() + 1) });
        }
        names
    }
}
