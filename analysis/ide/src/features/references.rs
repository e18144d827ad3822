//! Find references, and highlight them in one file.

use modlens_base::files::{File, Location, Position};
use modlens_semantics::db::{Db, file_model, frontend_of, language_of};
use modlens_semantics::model::{Access, Flags, Name, Reference, Symbol};
use modlens_semantics::resolve::{Resolver, Symbols};
use modlens_semantics::scripts::all_scripts;
use modlens_syntax::{TextRange, TextSize};

use super::programs::Programs;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub location: Location,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Declaration,
    Write,
    Read,
}

/// The name under the cursor, and what it stands for.
pub(super) struct Subject {
    pub(super) range: TextRange,
    pub(super) name: Name,
    pub(super) symbols: Symbols,
}

pub fn references(db: &dyn Db, position: Position) -> Vec<Occurrence> {
    let resolver = Resolver::new(db, position.file);
    let Some(subject) = Subject::at_or_supplied(&resolver, position.offset) else {
        return Vec::new();
    };
    let Some(programs) = Programs::around(db, position.file) else { return Vec::new() };
    let mut found = Vec::new();
    for file in subject.files_with_its_name(db, position.file) {
        let resolver = Resolver::new(db, file);
        let mut in_file = subject.occurrences(&resolver);
        for reference in &resolver.model.references {
            if reference.name == subject.name
                && resolver.targets(reference).is_empty()
                && subject.is_among(&programs.supply(&resolver, reference).symbols)
            {
                in_file.push(Occurrence::of(file, reference));
            }
        }
        in_file.sort_by_key(|it| it.location.range.start());
        found.extend(in_file);
    }
    found
}

pub fn highlights(db: &dyn Db, position: Position) -> Vec<Occurrence> {
    let resolver = Resolver::new(db, position.file);
    let Some(subject) = Subject::at(&resolver, position.offset) else { return Vec::new() };
    subject.occurrences(&resolver)
}

impl Occurrence {
    fn of(file: File, reference: &Reference) -> Occurrence {
        let role = if reference.access == Access::Write { Role::Write } else { Role::Read };
        Occurrence { location: Location { file, range: reference.range }, role }
    }
}

impl Subject {
    pub(super) fn at(resolver: &Resolver<'_>, offset: TextSize) -> Option<Subject> {
        let model = resolver.model;
        if let Some(id) = model.reference_at(offset) {
            let reference = model.reference(id);
            let targets = resolver.targets(reference);
            if !targets.is_empty() {
                return Some(Subject::new(resolver, reference.range, targets));
            }
        }
        // An import of what cannot be found is a symbol all the same.
        let implicit =
            || model.decls().map(|(id, _)| id).find(|&id| model.site(id).name.contains(offset));
        let id = model.decl_at(offset).or_else(implicit)?;
        let origin = resolver.origin(resolver.own(id));
        Some(Subject::new(resolver, model.site(id).name, [origin].into()))
    }

    /// Also a name that the file's loaders supply. Finding those reads the whole project.
    pub(super) fn at_or_supplied(resolver: &Resolver<'_>, offset: TextSize) -> Option<Subject> {
        if let Some(subject) = Subject::at(resolver, offset) {
            return Some(subject);
        }
        let reference = resolver.model.reference(resolver.model.reference_at(offset)?);
        let supply = Programs::around(resolver.db, resolver.file)?.supply(resolver, reference);
        if supply.symbols.is_empty() {
            return None;
        }
        Some(Subject::new(resolver, reference.range, supply.symbols))
    }

    pub(super) fn is_among(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().any(|symbol| self.symbols.contains(symbol))
    }

    fn new(resolver: &Resolver<'_>, range: TextRange, symbols: Symbols) -> Subject {
        let name = resolver.decl(symbols[0]).name.clone();
        Subject { range, name, symbols }
    }

    /// Of those that could see it.
    fn files_with_its_name(&self, db: &dyn Db, asking: File) -> Vec<File> {
        let is_confined = |symbol: &Symbol| {
            symbol.file == asking
                && symbol.decl.is_local()
                && file_model(db, asking).interface.includes.is_empty()
        };
        if self.symbols.iter().all(is_confined) {
            return vec![asking];
        }
        let mut files = all_scripts(db, Some(asking));
        for symbol in &self.symbols {
            if !symbol.file.is_library(db) && !files.contains(&symbol.file) {
                files.push(symbol.file);
            }
        }
        let language = language_of(db, asking);
        let is_implied = frontend_of(db, asking).is_some_and(|it| it.is_implied(&self.name));
        files.retain(|&file| {
            language_of(db, file) == language && (is_implied || file.text(db).contains(&*self.name))
        });
        files
    }

    /// In the resolver's file, in order.
    fn occurrences(&self, resolver: &Resolver<'_>) -> Vec<Occurrence> {
        let mut found = self.declarations(resolver);
        for reference in &resolver.model.references {
            if reference.name == self.name && self.is_among(&resolver.targets(reference)) {
                found.push(Occurrence::of(resolver.file, reference));
            }
        }
        found.sort_by_key(|it| (it.location.range.start(), it.role));
        found.dedup_by_key(|it| it.location.range);
        found
    }

    /// Its own, and the written ones that forward to it.
    pub(super) fn declarations(&self, resolver: &Resolver<'_>) -> Vec<Occurrence> {
        let Resolver { file, model, .. } = *resolver;
        let mut found = Vec::new();
        for (id, decl) in model.decls().filter(|(_, decl)| decl.name == self.name) {
            let location = Location { file, range: model.site(id).name };
            if location.range.is_empty() {
                continue;
            }
            let symbol = resolver.own(id);
            let is_written = !decl.flags.contains(Flags::IMPLICIT);
            if self.symbols.contains(&symbol) {
                found.push(Occurrence { location, role: Role::Declaration });
            } else if is_written && self.symbols.contains(&resolver.origin(symbol)) {
                found.push(Occurrence { location, role: Role::Read });
            }
        }
        found
    }
}
