//! Methods that are declared apart from the values that they are called on.

use modlens_base::files::File;
use rustc_hash::FxHashSet;

use super::lexical::Search;
use super::{Container, Query, Resolution, Resolver};
use crate::graph::imported_file;
use crate::model::{Namespaces, Place};

impl Resolver<'_> {
    /// The file's own functions come first, then built-in and host ones, then the methods of imported modules.
    pub(super) fn method(&self, file: File, place: Place, query: Query<'_>) -> Resolution {
        let nearby = self.lookup(file, place, query);
        let mut search = Search::default();
        let query = Query { namespaces: query.namespaces & Namespaces::METHOD, ..query };
        if !matches!(nearby, Resolution::Found(_)) && !query.namespaces.is_empty() {
            for module in self.modules_with_methods() {
                self.search_scope(module.whole(), query, &mut search);
            }
        }
        if search.found.is_empty() { nearby } else { search.outcome() }
    }

    /// The modules that the file imports.
    pub(crate) fn imported_modules(&self) -> impl Iterator<Item = (usize, Container)> {
        self.model.imports.iter().enumerate().flat_map(|(index, import)| {
            let exports =
                imported_file(self.db, self.file, &import.path).map(|module| self.exports(module));
            let containers: Vec<Container> =
                exports.iter().flat_map(|exports| exports.containers()).collect();
            containers.into_iter().map(move |container| (index, container))
        })
    }

    pub(super) fn modules_with_methods(&self) -> &[Container] {
        self.method_modules.get_or_init(|| {
            self.with_methods_among(self.imported_modules().map(|(_, module)| module))
        })
    }

    /// Those of `modules`, and of their sub-modules at any depth, that export a method.
    pub fn with_methods_among(&self, modules: impl Iterator<Item = Container>) -> Vec<Container> {
        let mut pending: Vec<Container> = modules.collect();
        let mut seen: FxHashSet<Container> = pending.iter().copied().collect();
        let mut with_methods = Vec::new();
        while let Some(module) = pending.pop() {
            if self.listed(module, Namespaces::METHOD).next().is_some() {
                with_methods.push(module);
            }
            for sub_module in self.listed(module, Namespaces::MODULE) {
                pending.extend(
                    self.value_of(sub_module).containers().filter(|&inner| seen.insert(inner)),
                );
            }
        }
        with_methods
    }
}
