//! Every name that an edit leaves in a file must lead where it led.

use modlens_base::files::{File, Location};
use modlens_semantics::graph::loads;
use modlens_semantics::model::{Flags, Name, Namespaces, Qualifier, Reference, Symbol};
use modlens_semantics::resolve::{Resolution, Resolver, Symbols};
use modlens_syntax::TextSize;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Intent, Trial, Versions, display_name, file_and_line};

/// A declaration, in terms that hold before and after an edit.
#[derive(PartialEq)]
enum Meaning {
    /// An alias, wherever its import is moved.
    Module { path: Name },
    /// `start` is that of its name, after the edit.
    Written { file: File, start: TextSize },
    /// It has no site.
    Unwritten { file: File, name: Name },
}

/// What tells a reference from the others of its file.
#[derive(PartialEq, Eq, Hash)]
struct Spot {
    start: TextSize,
    namespaces: Namespaces,
}

pub(super) fn check(trial: &Trial<'_>, versions: &Versions<'_>) -> Result<(), String> {
    check_references(trial, versions)?;
    if let Intent::Rename { new_name } = trial.intent {
        check_declaration_count(versions, new_name)?;
    }
    check_new_imports(versions)
}

/// What the run surely or likely finds. A call that no overload takes may find the host's.
pub(in crate::features) fn bound_targets(
    resolver: &Resolver<'_>,
    reference: &Reference,
) -> Symbols {
    let may_be_the_hosts = !reference.is_member() && !resolver.model.declares_every_name
        || reference.qualifier == Qualifier::Receiver;
    if may_be_the_hosts && matches!(resolver.resolve(reference), Resolution::WrongArity(_)) {
        return Symbols::new();
    }
    resolver.targets(reference)
}

pub(super) fn is_resolved(resolver: &Resolver<'_>, reference: &Reference) -> bool {
    matches!(resolver.resolve(reference), Resolution::Found(_) | Resolution::Likely(_))
}

fn check_references(trial: &Trial<'_>, versions: &Versions<'_>) -> Result<(), String> {
    let Versions { before, after } = versions;
    let file = before.file;
    let mut twins = FxHashMap::default();
    for reference in &after.model.references {
        let spot = Spot { start: reference.range.start(), namespaces: reference.namespaces };
        twins.entry(spot).or_insert(reference);
    }
    let shifted = |file, offset| trial.offsets.new_start(file, offset);

    for reference in &before.model.references {
        let is_edited = trial.offsets.edit_in(file, reference.range).is_some();
        let may_change = match trial.intent {
            Intent::Rename { .. } => false,
            Intent::Tidy => is_edited,
            Intent::Mend => is_edited || !is_resolved(before, reference),
        };
        if may_change {
            continue;
        }
        let start = shifted(file, reference.range.start());
        let twin = twins.get(&Spot { start, namespaces: reference.namespaces });
        let meant = meanings(before, reference, shifted);
        if twin.is_none_or(|twin| meanings(after, twin, |_, offset| offset) != meant) {
            let written = &before.text()[reference.range];
            let line = file_and_line(trial.db, Location { file, range: reference.range });
            return Err(format!("`{written}` at {line} would then name something else"));
        }
    }
    Ok(())
}

fn meanings(
    resolver: &Resolver<'_>,
    reference: &Reference,
    shifted: impl Fn(File, TextSize) -> TextSize,
) -> Vec<Meaning> {
    let meaning = |Symbol { file, decl }| {
        let model = resolver.model_of(file);
        let site = model.site(decl).name;
        let is_alias = model.decl(decl).flags.contains(Flags::IMPORT);
        if is_alias && let Some(import) = model.import_of(decl) {
            return Meaning::Module { path: import.path.clone() };
        }
        if site.is_empty() {
            return Meaning::Unwritten { file, name: model.decl(decl).name.clone() };
        }
        Meaning::Written { file, start: shifted(file, site.start()) }
    };
    bound_targets(resolver, reference).into_iter().map(meaning).collect()
}

/// An assignment declares a global only while no variable has that name.
fn check_declaration_count(versions: &Versions<'_>, new_name: &str) -> Result<(), String> {
    let count = |resolver: &Resolver<'_>| {
        resolver.model.decls().filter(|(_, decl)| !decl.flags.contains(Flags::IMPLICIT)).count()
    };
    if count(&versions.before) == count(&versions.after) {
        return Ok(());
    }
    let name = display_name(versions.before.db, versions.before.file);
    Err(format!("`{new_name}` is already declared in {name}"))
}

fn check_new_imports(Versions { before, after }: &Versions<'_>) -> Result<(), String> {
    let Resolver { db, file, .. } = *before;
    let old_imports = before.model.imports.iter().filter(|import| import.at_load);
    let old_paths: FxHashSet<&Name> = old_imports.map(|import| &import.path).collect();
    for import in &after.model.imports {
        if import.at_load
            && !old_paths.contains(&import.path)
            && let Some(module) = after.imported_file(file, &import.path)
            && loads(db, module, file)
        {
            let module = display_name(db, module);
            let importer = display_name(db, file);
            return Err(format!("{module} loads {importer}, so this would be an import cycle"));
        }
    }
    Ok(())
}
