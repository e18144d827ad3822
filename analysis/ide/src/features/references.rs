//! Find references, and highlight them in one file.

use modlens_base::files::{File, Location, Position};
use modlens_semantics::db::{Db, file_model, language_of};
use modlens_semantics::model::{Access, Flags, Name, Symbol};
use modlens_semantics::resolve::{Resolver, Symbols};
use modlens_semantics::scripts::all_scripts;
use modlens_syntax::{TextRange, TextSize};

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
    let Some(subject) = Subject::at(&Resolver::new(db, position.file), position.offset) else {
        return Vec::new();
    };
    let files = subject.files_with(db, position.file, &[&subject.name]);
    files.into_iter().flat_map(|file| subject.occurrences(&Resolver::new(db, file))).collect()
}

pub fn highlights(db: &dyn Db, position: Position) -> Vec<Occurrence> {
    let resolver = Resolver::new(db, position.file);
    Subject::at(&resolver, position.offset)
        .map(|subject| subject.occurrences(&resolver))
        .unwrap_or_default()
}

impl Subject {
    pub(super) fn at(resolver: &Resolver<'_>, offset: TextSize) -> Option<Subject> {
        let model = resolver.model;
        let used = model
            .reference_at(offset)
            .map(|id| model.reference(id))
            .map(|it| (it.range, resolver.targets(it)));
        let (range, symbols) = used.filter(|(_, symbols)| !symbols.is_empty()).or_else(|| {
            // An import of what cannot be found is a symbol all the same.
            let implicit =
                || model.decls().map(|(id, _)| id).find(|&id| model.site(id).name.contains(offset));
            let id = model.decl_at(offset).or_else(implicit)?;
            Some((model.site(id).name, [resolver.origin(resolver.own(id))].into()))
        })?;
        Some(Subject { range, name: resolver.decl(symbols[0]).name.clone(), symbols })
    }

    /// The files that could see it and whose text holds one of these words.
    pub(super) fn files_with(&self, db: &dyn Db, asking: File, words: &[&str]) -> Vec<File> {
        let is_confined = |symbol: &Symbol| {
            symbol.file == asking
                && symbol.decl.is_local()
                && file_model(db, asking).interface.includes.is_empty()
        };
        if self.symbols.iter().all(is_confined) {
            return vec![asking];
        }
        let mut files = all_scripts(db, Some(asking));
        for symbol in self.symbols.iter().filter(|symbol| !symbol.file.is_library(db)) {
            files.extend((!files.contains(&symbol.file)).then_some(symbol.file));
        }
        let language = language_of(db, asking);
        files.retain(|&file| {
            language_of(db, file) == language
                && words.iter().any(|word| file.text(db).contains(word))
        });
        files
    }

    /// In the resolver's file, in order.
    pub(super) fn occurrences(&self, resolver: &Resolver<'_>) -> Vec<Occurrence> {
        let (model, mut found) = (resolver.model, Vec::new());
        for (id, decl) in model
            .decls()
            .filter(|(id, decl)| decl.name == self.name && !model.site(*id).name.is_empty())
        {
            let symbol = resolver.own(id);
            if self.symbols.contains(&symbol) {
                found.push((model.site(id).name, Role::Declaration));
            } else if !decl.flags.contains(Flags::IMPLICIT)
                && self.symbols.contains(&resolver.origin(symbol))
            {
                found.push((model.site(id).name, Role::Read));
            }
        }
        for reference in model.references.iter().filter(|reference| reference.name == self.name) {
            if resolver.targets(reference).iter().any(|target| self.symbols.contains(target)) {
                found.push((
                    reference.range,
                    if reference.access == Access::Write { Role::Write } else { Role::Read },
                ));
            }
        }
        found.sort_by_key(|&(range, role)| (range.start(), role));
        found.dedup_by_key(|(range, _)| *range);
        found
            .into_iter()
            .map(|(range, role)| Occurrence {
                location: Location { file: resolver.file, range },
                role,
            })
            .collect()
    }
}
