//! Completion of names. Where no name is typed yet, one is put in, so that the parser and script see ordinary code.

use modlens_base::edit::Edit;
use modlens_base::files::Position;
use modlens_base::wording::counted;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::model::{
    Access, Flags, Namespaces, Qualifier, Reference, Symbol, SymbolKind,
};
use modlens_semantics::resolve::{Candidate, Nearness, Resolver};
use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashMap;

use super::calls::{parameter_index, parameter_name};
use super::description::describe;
use super::import_completion::{self, FEWEST_LETTERS};
use super::path_completion;
use super::script::Script;

const PLACEHOLDER: &str = "modlensPlaceholder";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// The text that an item replaces.
    pub replace: TextRange,
    pub items: Vec<Completion>,
    /// More letters may bring other items.
    pub is_partial: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    pub detail: Option<String>,
    /// Markdown.
    pub documentation: Option<String>,
    /// Lower is nearer.
    pub rank: u8,
    /// The names of the arguments to write after it, if it is a function that is not called yet. One empty name stands for
    /// overloads that disagree.
    pub arguments: Option<Vec<String>>,
    /// The path of the module that it needs, and the edits that import it.
    pub import: Option<(String, Vec<Edit>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Symbol(SymbolKind),
    Keyword,
    File,
    Folder,
}

pub fn completions(db: &dyn AssistDb, position: Position) -> Option<Completions> {
    let Position { file, offset } = position;
    let stored = Script::new(db, file)?;
    if let Some(paths) = path_completion::completions(db, position) {
        return Some(paths);
    }
    let (before, after) = file.text(db).split_at_checked(offset.into())?;
    let stem = before.trim_end_matches(|it: char| it.is_ascii_alphanumeric() || it == '_');
    let replace = TextRange::new(TextSize::of(stem), offset);
    let complete = |script: &Script<'_>, reference: &Reference| {
        let mut items = items(script, reference);
        if !matches!(reference.access, Access::Guess | Access::Write) {
            items.extend(import_completion::items(script, reference, &before[stem.len()..]));
        }
        Completions {
            replace,
            items,
            is_partial: reference.qualifier == Qualifier::None
                && usize::from(replace.len()) < FEWEST_LETTERS,
        }
    };
    if let Some(id) = stored
        .model
        .reference_at(offset)
        .filter(|&id| stored.model.reference(id).range.start() == replace.start())
    {
        return Some(complete(&stored, stored.model.reference(id)));
    }
    let text = format!("{before}{PLACEHOLDER}{after}");
    let model = stored.assists.lower(db, file, &text);
    let reference = model.reference(model.reference_at(offset + TextSize::new(1))?);
    let mut completions = complete(
        &Script::on(Resolver::with_model(db, file, &model, &text), stored.assists),
        reference,
    );
    // Those edits were made for the text with the placeholder.
    let is_before =
        |(_, edits): &(String, Vec<Edit>)| edits.iter().all(|edit| edit.range.end() <= offset);
    completions.items.retain(|item| item.import.as_ref().is_none_or(is_before));
    Some(completions)
}

fn items(script: &Script<'_>, reference: &Reference) -> Vec<Completion> {
    let plain = Namespaces::VALUE | Namespaces::FUNCTION | Namespaces::MODULE;
    let namespaces = match reference.qualifier {
        Qualifier::Receiver => Namespaces::FUNCTION | Namespaces::METHOD | Namespaces::PROPERTY,
        _ if reference.access == Access::Guess || reference.namespaces == Namespaces::TYPE => {
            reference.namespaces
        }
        _ => plain,
    };
    let mut candidates = script.candidates(reference, namespaces);
    let mut items = Vec::new();
    if let Qualifier::Receiver = reference.qualifier {
        candidates.retain(|&Candidate { symbol, .. }| {
            script.decl(symbol).takes_receiver(script.receiver_type(reference))
        });
        let fields = script.fields(reference).into_iter().flatten();
        items.extend(
            fields
                .filter(|(name, field)| {
                    script.assists.is_name(name) && field.key.range != reference.range
                })
                .map(|(name, field)| Completion {
                    detail: field.value.as_ref().map(|value| value.name.to_string()),
                    ..Completion::bare(
                        name,
                        CompletionKind::Symbol(SymbolKind::Field),
                        Nearness::Local as u8,
                    )
                }),
        );
    }
    items.extend(overload_items(script, reference, candidates.into_iter()));
    if reference.qualifier == Qualifier::None && reference.access != Access::Guess {
        let keyword =
            |word: &&str| Completion::bare(word, CompletionKind::Keyword, Nearness::Imported as u8);
        items.extend(script.assists.keywords().iter().copied().flatten().map(keyword));
    }
    items
}

/// One item for each name.
pub(super) fn overload_items(
    script: &Script<'_>,
    reference: &Reference,
    candidates: impl Iterator<Item = Candidate>,
) -> Vec<Completion> {
    let mut groups: Vec<(Nearness, Vec<Symbol>)> = Vec::new();
    let mut group_of = FxHashMap::default();
    for Candidate { symbol, nearness } in candidates {
        let decl = script.decl(symbol);
        let index = *group_of.entry((&decl.name, decl.namespace)).or_insert_with(|| {
            groups.push((nearness, Vec::new()));
            groups.len() - 1
        });
        groups[index].1.push(symbol);
    }
    let model = script.model;
    let is_listed = model.decls().any(|(id, decl)| {
        decl.flags.contains(Flags::FORWARDS) && model.site(id).name == reference.range
    });
    let is_bare_guess = reference.access == Access::Guess && reference.qualifier == Qualifier::None;
    let is_called =
        script.text()[reference.range.end().into()..].trim_start_matches(' ').starts_with('(');
    let item = |(nearness, overloads): &(Nearness, Vec<Symbol>)| Completion {
        arguments: (!is_listed && !is_bare_guess && !is_called)
            .then(|| arguments(script, reference, overloads))
            .flatten(),
        ..item(script, overloads, *nearness)
    };
    groups.iter().map(item).collect()
}

fn arguments(
    script: &Script<'_>,
    reference: &Reference,
    overloads: &[Symbol],
) -> Option<Vec<String>> {
    let names = |&symbol: &Symbol| {
        let decl = Some(script.decl(script.origin(symbol)))
            .filter(|decl| decl.kind != SymbolKind::Property)?;
        let signature = decl.signature.as_ref()?;
        let first = parameter_index(script.text(), reference, signature, 0).unwrap_or(0);
        let needed = signature.parameters
            [..signature.parameters.len() - usize::from(signature.optional)]
            .iter()
            .skip(first);
        let names: Vec<String> = needed.map(|label| parameter_name(label).to_owned()).collect();
        Some(if names.is_empty() && signature.variadic { vec![String::new()] } else { names })
    };
    let first = names(overloads.first()?)?;
    if overloads[1..]
        .iter()
        .any(|other| names(other).is_none_or(|names| names.len() != first.len()))
    {
        return Some(vec![String::new()]);
    }
    (!first.is_empty() || script.assists.has_empty_parentheses()).then_some(first)
}

/// It stands for all overloads, and shows the first.
fn item(script: &Script<'_>, overloads: &[Symbol], nearness: Nearness) -> Completion {
    let first =
        overloads.iter().rfind(|symbol| symbol.file == overloads[0].file).unwrap_or(&overloads[0]);
    let (decl, description) = (script.decl(*first), describe(script, *first));
    let detail = match overloads.len() - 1 {
        0 => description.header,
        others => format!("{} (+{})", description.header, counted(others, "overload")),
    };
    // The engine's own docs run to long examples, and there are hundreds in one list.
    let doc = if nearness == Nearness::Environment {
        description.doc.split("\n\n").next()
    } else {
        Some(&*description.doc)
    };
    Completion {
        detail: Some(detail).filter(|detail| !detail.is_empty()),
        documentation: doc.filter(|doc| !doc.is_empty()).map(str::to_owned),
        ..Completion::bare(
            &decl.name,
            CompletionKind::Symbol(script.decl(script.origin(*first)).kind),
            nearness as u8,
        )
    }
}

impl Completion {
    pub(super) fn bare(label: &str, kind: CompletionKind, rank: u8) -> Completion {
        Completion {
            label: label.to_owned(),
            kind,
            detail: None,
            documentation: None,
            rank,
            arguments: None,
            import: None,
        }
    }
}
