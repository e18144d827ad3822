//! Rename. The edit is tried out on a copy of the workspace, and refused unless every name
//! keeps its meaning.

use modlens_base::code::Severity;
use modlens_base::edit::{Change, Edit, apply};
use modlens_base::files::{File, Position, source};
use modlens_base::project::Project;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{Db, file_model, language_of, target};
use modlens_semantics::graph::imported_files;
use modlens_semantics::model::{Flags, Namespaces, Openness, Place, Qualifier, Reference, Symbol};
use modlens_semantics::resolve::{Resolution, Resolver};
use modlens_semantics::scripts::all_scripts;
use modlens_semantics::store::Store;
use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashMap;

use super::references::Subject;
use crate::diagnostics::diagnostics;

/// The name that would be renamed, or else why none can be.
pub fn prepare(db: &dyn Db, position: Position) -> Result<TextRange, String> {
    subject(db, position).map(|subject| subject.range)
}

pub fn rename(db: &dyn AssistDb, position: Position, new_name: &str) -> Result<Change, String> {
    let mut subject = subject(db, position)?;
    let language =
        language_of(db, position.file).ok_or("this file is in no language that modlens knows")?;
    let frontend = db.assists(language);
    if subject.name == new_name {
        return Ok(Change::default());
    }
    if !frontend.is_name(new_name) {
        let is_word = new_name.starts_with(|it: char| it.is_ascii_alphabetic())
            && new_name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
        return Err(format!(
            "`{new_name}` is {} in {}",
            if is_word { "reserved" } else { "not a valid name" },
            language.name()
        ));
    }
    let files = {
        let mut files = all_scripts(db, Some(position.file));
        files.retain(|&file| {
            [&*subject.name, new_name].iter().any(|name| file_model(db, file).mentions(name))
        });
        files
    };
    let resolvers: Vec<Resolver<'_>> = files.iter().map(|&file| Resolver::new(db, file)).collect();
    add_inseparable(&mut subject, &resolvers);
    for &symbol in &subject.symbols {
        refuse_foreign(db, symbol)?;
        refuse_collision(db, symbol, new_name)?;
        refuse_unseen_uses(db, symbol, &resolvers)?;
    }
    let edits = resolvers.iter().map(|resolver| {
        let occurrences = subject.occurrences(resolver).into_iter();
        // Where the name is a path too, the path must be written out.
        let text = |range| match resolver.model.imports.iter().find(|import| import.range == range)
        {
            Some(import) => frontend.path_literal(new_name, &import.path),
            None => new_name.to_owned(),
        };
        (
            resolver.file,
            occurrences
                .map(|it| Edit::replace(it.location.range, text(it.location.range)))
                .collect::<Vec<_>>(),
        )
    });
    let change =
        Change { edits: edits.filter(|(_, edits)| !edits.is_empty()).collect(), creates: None };
    try_out(db, &change, &resolvers, [&subject.name, new_name])?;
    Ok(change)
}

fn subject(db: &dyn Db, position: Position) -> Result<Subject, String> {
    let resolver = Resolver::new(db, position.file);
    let subject = Subject::at(&resolver, position.offset).ok_or_else(|| {
        match resolver.model.reference_at(position.offset) {
            Some(id) => {
                format!("`{}` is not declared in any script", resolver.model.reference(id).name)
            }
            None => "there is no name here".to_owned(),
        }
    })?;
    for &symbol in &subject.symbols {
        refuse_foreign(db, symbol)?;
    }
    Ok(subject)
}

fn refuse_foreign(db: &dyn Db, symbol: Symbol) -> Result<(), String> {
    let model = file_model(db, symbol.file);
    if target(db, symbol).is_none() || model.descriptions.contains_key(&symbol.decl) {
        return Err(format!(
            "`{}` is built in or comes from the host",
            model.decl(symbol.decl).name
        ));
    }
    Ok(())
}

/// Where one name stands for several declarations, as `Fn("f")` does for overloads, all must keep
/// the same name.
fn add_inseparable(subject: &mut Subject, resolvers: &[Resolver<'_>]) {
    let named = resolvers.iter().flat_map(|resolver| {
        let references =
            resolver.model.references.iter().filter(|reference| reference.name == subject.name);
        references.filter_map(|reference| match resolver.resolve(reference) {
            Resolution::WrongArity(_) => None,
            _ => Some(resolver.targets(reference)),
        })
    });
    let mut groups: Vec<_> = named.filter(|targets| targets.len() > 1).collect();
    while let Some(index) =
        groups.iter().position(|group| group.iter().any(|it| subject.symbols.contains(it)))
    {
        for symbol in groups.swap_remove(index) {
            subject.symbols.extend((!subject.symbols.contains(&symbol)).then_some(symbol));
        }
    }
}

/// Overloads may share a name. The trial finds those that clash.
fn refuse_collision(db: &dyn Db, symbol: Symbol, new_name: &str) -> Result<(), String> {
    let resolver = Resolver::new(db, symbol.file);
    let model = resolver.model;
    let name = &resolver.decl(symbol).name;
    let ways = model.decls().filter(|&(id, decl)| {
        decl.name == *name && !decl.overloads() && resolver.origin(resolver.own(id)) == symbol
    });
    for (id, decl) in ways {
        let layer = model.layer(id.is_local());
        if let Some(other) = layer
            .scope_of(id)
            .and_then(|scope| layer.named(Place::end_of(scope), new_name, decl.namespace).next())
        {
            return Err(format!(
                "`{new_name}` is already declared at {}",
                place(db, symbol.file, model.site(other).name)
            ));
        }
    }
    Ok(())
}

/// A table can travel where we do not follow it, and be asked for the member there.
fn refuse_unseen_uses(
    db: &dyn Db,
    symbol: Symbol,
    resolvers: &[Resolver<'_>],
) -> Result<(), String> {
    let model = file_model(db, symbol.file);
    let name = &model.decl(symbol.decl).name;
    let layer = model.layer(symbol.decl.is_local());
    let travels = layer.scope_of(symbol.decl).is_some_and(|scope| {
        let is_class =
            layer.named(Place::end_of(scope), "__index", Namespaces::VALUE).next().is_some();
        layer.scope(scope).members().is_some_and(|members| {
            members.name.is_none() && (members.openness == Openness::Open || is_class)
        })
    });
    let is_near = |file: File| {
        file == symbol.file || imported_files(db, file).any(|module| module == symbol.file)
    };
    for resolver in resolvers.iter().filter(|resolver| travels && is_near(resolver.file)) {
        let is_unseen = |it: &&Reference| {
            it.name == *name
                && matches!(it.qualifier, Qualifier::MemberOf(_))
                && resolver.targets(it).is_empty()
        };
        if let Some(unseen) = resolver.model.references.iter().find(is_unseen) {
            return Err(format!(
                "modlens cannot tell whether `{name}` at {} is this one",
                place(db, resolver.file, unseen.range)
            ));
        }
    }
    Ok(())
}

fn try_out(
    db: &dyn AssistDb,
    change: &Change,
    resolvers: &[Resolver<'_>],
    names: [&str; 2],
) -> Result<(), String> {
    let mut trial = Store::trial(db, db.files().disk.clone(), |path| path.to_owned());
    for (&file, edits) in &change.edits {
        trial.open(
            file.path(db),
            apply(file.text(db), edits.clone()).into(),
            language_of(db, file),
        );
    }
    // The end of each edit, before and after.
    let ends = change.edits.iter().map(|(&file, edits)| {
        let ends = edits.iter().scan((TextSize::new(0), TextSize::new(0)), |(old, new), edit| {
            (*old, *new) =
                (edit.range.end(), *new + (edit.range.start() - *old) + TextSize::of(&edit.text));
            Some((*old, *new))
        });
        (file, ends.collect())
    });
    let ends: FxHashMap<File, Vec<(TextSize, TextSize)>> = ends.collect();
    let shifted = |file: File, offset: TextSize| {
        let last = ends
            .get(&file)
            .and_then(|ends| ends[..ends.partition_point(|&(old, _)| old <= offset)].last());
        last.map_or(offset, |&(old, new)| new + (offset - old))
    };
    for before in resolvers {
        db.unwind_if_revision_cancelled();
        let after = Resolver::new(&trial.db, File::at(&trial.db, before.file.path(db)));
        for reference in before
            .model
            .references
            .iter()
            .filter(|reference| names.contains(&reference.name.as_str()))
        {
            let twin = after.model.reference_at(shifted(before.file, reference.range.start()));
            let now = twin.map(|id| meaning(&after, after.model.reference(id), |_, offset| offset));
            if now != Some(meaning(before, reference, shifted)) {
                let place = place(db, before.file, reference.range);
                return Err(format!(
                    "`{}` at {place} would then name something else",
                    reference.name
                ));
            }
        }
        let written = |resolver: &Resolver<'_>| {
            resolver.model.decls().filter(|(_, it)| !it.flags.contains(Flags::IMPLICIT)).count()
        };
        if written(before) != written(&after) {
            return Err(format!(
                "`{}` is already declared in {}",
                names[1],
                Project::of(db, before.file).display(db, before.file.path(db))
            ));
        }
        let known = diagnostics(db, before.file);
        let mut faults = diagnostics(&trial.db, after.file)
            .into_iter()
            .filter(|it| it.severity > Severity::Hint);
        let is_known = |code, start| {
            known
                .iter()
                .any(|it| it.code == code && shifted(before.file, it.range.start()) == start)
        };
        if let Some(fault) = faults.find(|fault| !is_known(fault.code, fault.range.start())) {
            return Err(format!(
                "the new name would cause a fault at {}: {}",
                place(&trial.db, after.file, fault.range),
                fault.message
            ));
        }
    }
    Ok(())
}

/// Where the declarations of a name are, in terms that two workspaces share.
fn meaning<'db>(
    resolver: &Resolver<'db>,
    reference: &Reference,
    shifted: impl Fn(File, TextSize) -> TextSize,
) -> Vec<(&'db std::path::Path, TextSize)> {
    let start = |symbol: Symbol| {
        shifted(symbol.file, resolver.model_of(symbol.file).site(symbol.decl).name.start())
    };
    resolver
        .targets(reference)
        .into_iter()
        .map(|symbol| (symbol.file.path(resolver.db), start(symbol)))
        .collect()
}

/// As in `main.rhai:3`.
fn place(db: &dyn Db, file: File, range: TextRange) -> String {
    format!(
        "{}:{}",
        Project::of(db, file).display(db, file.path(db)),
        source(db, file).lines().line_of(range.start()) + 1
    )
}
