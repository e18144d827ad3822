//! Methods that are declared apart from the values that they are called on.

use modlens_base::files::File;
use rustc_hash::FxHashSet;

use super::lexical::Search;
use super::{Container, Query, Resolution, Resolver};
use crate::model::{Namespaces, Place};

impl Resolver<'_> {
    /// The file's own functions come first, then built-in and host ones, then the methods of
    /// imported modules.
    pub(super) fn method(&self, file: File, place: Place, query: Query<'_>) -> Resolution {
        let nearby = self.lookup(file, place, query);
        let namespaces = query.namespaces & Namespaces::METHOD;
        if matches!(nearby, Resolution::Found(_)) || namespaces.is_empty() {
            return nearby;
        }
        let mut search = Search::default();
        for module in self.modules_with_methods() {
            self.search_scope(module.whole(), Query { namespaces, ..query }, &mut search);
        }
        if search.found.is_empty() { nearby } else { search.outcome() }
    }

    /// The modules that the file imports.
    fn imported_modules(&self) -> Vec<Container> {
        let mut modules = Vec::new();
        for import in &self.model.imports {
            if let Some(file) = self.imported_file(self.file, &import.path) {
                modules.extend(self.exports(file).containers());
            }
        }
        modules
    }

    pub(super) fn modules_with_methods(&self) -> &[Container] {
        self.method_modules
            .get_or_init(|| self.with_methods_among(self.imported_modules().into_iter()))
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
                for inner in self.value_of(sub_module).containers() {
                    if seen.insert(inner) {
                        pending.push(inner);
                    }
                }
            }
        }
        with_methods
    }
}
