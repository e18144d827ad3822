//! Rename. What the resolver finds is edited and put through the gate; what it cannot see becomes
//! a doubt.

mod fate;
mod lost_values;
mod namesakes;
mod uses;

use modlens_base::edit::{Change, Edit};
use modlens_base::files::{File, Location, Position, by_path};
use modlens_base::language::Language;
use modlens_semantics::assists::{AssistDb, Assists, Renaming};
use modlens_semantics::db::{Db, file_model, language_of, target};
use modlens_semantics::model::{DeclId, Flags, Place, Symbol};
use modlens_semantics::resolve::{Container, Resolution, Resolver};
use modlens_syntax::TextRange;

use self::uses::Uses;
use super::gate::{self, Doubt, Intent, Proposal, bound_targets, file_and_line};
use super::programs::{Programs, is_foreign};
use super::references::Subject;

struct Rename<'a> {
    db: &'a dyn Db,
    assists: &'static dyn Assists,
    programs: Programs<'a>,
    subject: Subject,
    new_name: &'a str,
    /// The modules, tables and records that have it as a member.
    containers: Vec<Container>,
    /// No other file could name it, so the project need not be read.
    is_confined: bool,
}

/// The name that would be renamed, or else why none can be.
pub fn prepare(db: &dyn Db, position: Position) -> Result<TextRange, String> {
    subject(db, position).map(|subject| subject.range)
}

/// Refused, with the reason, if the program would surely not keep its meaning.
pub fn propose(db: &dyn AssistDb, position: Position, new_name: &str) -> Result<Proposal, String> {
    const NO_LANGUAGE: &str = "this file is in no language that modlens knows";
    let subject = subject(db, position)?;
    let language = language_of(db, position.file).ok_or(NO_LANGUAGE)?;
    let programs = Programs::around(db, position.file).ok_or(NO_LANGUAGE)?;
    if subject.name == new_name {
        return Ok(Proposal::default());
    }
    let assists = db.assists(language);
    if !assists.is_name(new_name) {
        return Err(why_no_name(new_name, language));
    }
    let mut rename = Rename {
        db,
        assists,
        programs,
        subject,
        new_name,
        containers: Vec::new(),
        is_confined: false,
    };
    rename.add_inseparable();
    for &symbol in &rename.subject.symbols {
        refuse_foreign(db, symbol)?;
        rename.refuse_collision(symbol)?;
    }
    rename.proposal()
}

fn subject(db: &dyn Db, position: Position) -> Result<Subject, String> {
    let resolver = Resolver::new(db, position.file);
    let Some(subject) = Subject::at_or_supplied(&resolver, position.offset) else {
        let id = resolver.model.reference_at(position.offset).ok_or("there is no name here")?;
        let reference = resolver.model.reference(id);
        let name = &reference.name;
        if reference.is_member() {
            return Err(format!("modlens cannot tell where this `{name}` is declared"));
        }
        return Err(format!("`{name}` is not declared in any script"));
    };
    for &symbol in &subject.symbols {
        refuse_foreign(db, symbol)?;
    }
    Ok(subject)
}

fn refuse_foreign(db: &dyn Db, symbol: Symbol) -> Result<(), String> {
    let resolver = Resolver::new(db, symbol.file);
    if target(db, symbol).is_none() || is_foreign(&resolver, symbol) {
        let name = &resolver.decl(symbol).name;
        return Err(format!("`{name}` is built in or comes from the host"));
    }
    Ok(())
}

fn why_no_name(word: &str, language: Language) -> String {
    let looks_like_a_name = word.starts_with(|it: char| it.is_ascii_alphabetic())
        && word.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    let fault = if looks_like_a_name { "reserved" } else { "not a valid name" };
    format!("`{word}` is {fault} in {}", language.name())
}

impl Rename<'_> {
    fn proposal(&self) -> Result<Proposal, String> {
        let mut watched = self.files_in_reach();
        watched.retain(|&file| {
            let model = file_model(self.db, file);
            model.mentions(&self.subject.name) || model.mentions(self.new_name)
        });
        let mut uses = Uses::default();
        for &file in &watched {
            self.find_uses(&Resolver::new(self.db, file), &mut uses)?;
        }
        let change = self.change_for(&uses.sure);
        let intent = Intent::Rename { new_name: self.new_name };
        let mut doubts = gate::check(self.db, &change, intent, &watched)?;
        doubts.append(&mut uses.doubts);

        let lost = self.lost_values();
        doubts.extend(lost.doubts);
        doubts.extend(self.hidden_uses(&Renaming {
            symbols: &self.subject.symbols,
            decl: file_model(self.db, self.home()).decl(self.subject.symbols[0].decl),
            new_name: self.new_name,
            is_member: !self.containers.is_empty(),
            is_member_of_object: lost.is_lost,
            is_called_on_receiver: uses.is_called_on_receiver,
            files_in_reach: &self.files_in_reach(),
        }));
        if !self.is_confined && self.programs.loaders().is_cut_short {
            doubts.push(Doubt::of_short_search(self.db, self.home()));
        }
        Ok(Proposal::new(change, doubts))
    }

    fn home(&self) -> File {
        self.subject.symbols[0].file
    }

    fn survey_subject(&mut self) {
        self.containers = self.find_containers();
        let stays_in_its_function = |symbol: &Symbol| {
            let model = file_model(self.db, symbol.file);
            symbol.decl.is_local()
                && !model.decl(symbol.decl).flags.contains(Flags::LEAKS)
                && model.interface.includes.is_empty()
        };
        self.is_confined =
            self.containers.is_empty() && self.subject.symbols.iter().all(stays_in_its_function);
    }

    /// Sorted by path.
    fn files_in_reach(&self) -> Vec<File> {
        let mut files = Vec::new();
        for symbol in &self.subject.symbols {
            files.push(symbol.file);
            if !self.is_confined {
                files.extend(&self.programs.kin(symbol.file).all);
            }
        }
        by_path(self.db, files)
    }

    /// Where one name stands for several declarations, as `Fn("f")` does for overloads, all must
    /// keep the same name.
    fn add_inseparable(&mut self) {
        loop {
            self.survey_subject();
            let known = self.subject.symbols.len();
            for file in self.files_in_reach() {
                self.add_inseparable_in(&Resolver::new(self.db, file));
            }
            if self.subject.symbols.len() == known {
                return;
            }
        }
    }

    fn add_inseparable_in(&mut self, resolver: &Resolver<'_>) {
        for reference in &resolver.model.references {
            if reference.name != self.subject.name {
                continue;
            }
            let is_faulty = matches!(resolver.resolve(reference), Resolution::WrongArity(_));
            let targets = bound_targets(resolver, reference);
            if is_faulty || !self.subject.is_among(&targets) {
                continue;
            }
            for symbol in targets {
                if !self.subject.symbols.contains(&symbol) {
                    self.subject.symbols.push(symbol);
                }
            }
        }
    }

    /// Overloads may share a name. The gate finds those that clash.
    fn refuse_collision(&self, symbol: Symbol) -> Result<(), String> {
        let resolver = Resolver::new(self.db, symbol.file);
        for way in ways_to(&resolver, symbol) {
            let decl = resolver.model.decl(way);
            let layer = resolver.model.layer(way.is_local());
            if !decl.overloads()
                && let Some(scope) = layer.scope_of(way)
                && let Some(other) =
                    layer.named(Place::end_of(scope), self.new_name, decl.namespace).next()
            {
                let location =
                    Location { file: symbol.file, range: resolver.model.site(other).name };
                let line = file_and_line(self.db, location);
                return Err(format!("`{}` is already declared at {line}", self.new_name));
            }
        }
        Ok(())
    }

    fn find_containers(&self) -> Vec<Container> {
        let mut containers = Vec::new();
        for &symbol in &self.subject.symbols {
            let resolver = Resolver::new(self.db, symbol.file);
            for way in ways_to(&resolver, symbol) {
                let layer = resolver.model.layer(way.is_local());
                if let Some(scope) = layer.scope_of(way)
                    && layer.scope(scope).members().is_some()
                {
                    containers.push(Container { file: symbol.file, scope });
                }
            }
        }
        containers
    }

    fn change_for(&self, uses: &[Location]) -> Change {
        let mut change = Change::default();
        for &Location { file, range } in uses {
            let imports = &file_model(self.db, file).imports;
            // Where the name is a path too, the path must be written out.
            let text = match imports.iter().find(|import| import.range == range) {
                Some(import) => self.assists.path_literal(self.new_name, &import.path),
                None => self.new_name.to_owned(),
            };
            change.edits.entry(file).or_default().push(Edit::replace(range, text));
        }
        for edits in change.edits.values_mut() {
            edits.sort_by_key(|edit| edit.range.start());
            edits.dedup();
        }
        change
    }

    fn hidden_uses(&self, renaming: &Renaming<'_>) -> Vec<Doubt> {
        let is_seen_outside = renaming.is_member
            || renaming.decl.flags.contains(Flags::LEAKS)
            || !file_model(self.db, self.home()).interface.includes.is_empty();
        let files = if is_seen_outside { renaming.files_in_reach } else { &[self.home()] };
        let mut doubts = Vec::new();
        for &file in files {
            self.db.unwind_if_revision_cancelled();
            for hidden in self.assists.hidden_uses(&Resolver::new(self.db, file), renaming) {
                let location = Location { file, range: hidden.range };
                let reason = format!("{} ({})", hidden.reason, file_and_line(self.db, location));
                let doubt = Doubt::new(location, reason);
                doubts.push(doubt.renaming(self.db, &self.subject.name, self.new_name));
            }
        }
        doubts
    }
}

/// The symbol's own declaration, and those in its file that forward to it.
fn ways_to(resolver: &Resolver<'_>, symbol: Symbol) -> Vec<DeclId> {
    let name = &resolver.decl(symbol).name;
    let namesakes = resolver.model.decls().filter(|(_, decl)| decl.name == *name);
    namesakes.map(|(id, _)| id).filter(|&id| resolver.origin(resolver.own(id)) == symbol).collect()
}
