//! Completion of names. Where no name is typed yet, one is put in, so that the parser and script
//! see ordinary code.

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
    /// The names of the arguments to write after it, if it is a function that is not called yet.
    /// One empty name stands for overloads that disagree.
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

/// The declarations that one item stands for.
struct Overloads {
    nearness: Nearness,
    /// Never empty.
    symbols: Vec<Symbol>,
}

pub fn completions(db: &dyn AssistDb, position: Position) -> Option<Completions> {
    let Position { file, offset } = position;
    let stored = Script::new(db, file)?;
    if let Some(paths) = path_completion::completions(db, position) {
        return Some(paths);
    }
    let (before, after) = file.text(db).split_at_checked(offset.into())?;
    let before_name = before.trim_end_matches(|it: char| it.is_ascii_alphanumeric() || it == '_');
    let replace = TextRange::new(TextSize::of(before_name), offset);
    if let Some(id) = stored.model.reference_at(offset) {
        let reference = stored.model.reference(id);
        if reference.range.start() == replace.start() {
            return Some(complete(&stored, reference, replace));
        }
    }

    let text = format!("{before}{PLACEHOLDER}{after}");
    let model = stored.assists.lower(db, file, &text);
    let placeholder = model.reference(model.reference_at(offset + TextSize::new(1))?);
    let changed = Script::on(Resolver::with_model(db, file, &model, &text), stored.assists);
    let mut completions = complete(&changed, placeholder, replace);
    completions.items.retain(|item| {
        let Some((_, edits)) = &item.import else { return true };
        // These edits were made for the text with the placeholder.
        edits.iter().all(|edit| edit.range.end() <= offset)
    });
    Some(completions)
}

/// `replace` is the part of the name that is typed.
fn complete(script: &Script<'_>, reference: &Reference, replace: TextRange) -> Completions {
    let typed = &script.text()[replace];
    let mut items = visible_items(script, reference);
    if !matches!(reference.access, Access::Guess | Access::Write) {
        items.extend(import_completion::items(script, reference, typed));
    }
    let is_partial = reference.qualifier == Qualifier::None && typed.len() < FEWEST_LETTERS;
    Completions { replace, items, is_partial }
}

fn visible_items(script: &Script<'_>, reference: &Reference) -> Vec<Completion> {
    let mut candidates = script.candidates(reference, namespaces_to_offer(reference));
    let mut items = Vec::new();
    if reference.qualifier == Qualifier::Receiver {
        candidates.retain(|candidate| {
            script.decl(candidate.symbol).takes_receiver(script.receiver_type(reference))
        });
        items.extend(field_items(script, reference));
    }
    items.extend(overload_items(script, reference, candidates.into_iter()));
    if reference.qualifier == Qualifier::None && reference.access != Access::Guess {
        for word in script.assists.keywords().iter().copied().flatten() {
            items.push(Completion::bare(word, CompletionKind::Keyword, Nearness::Imported as u8));
        }
    }
    items
}

fn namespaces_to_offer(reference: &Reference) -> Namespaces {
    if reference.qualifier == Qualifier::Receiver {
        Namespaces::FUNCTION | Namespaces::METHOD | Namespaces::PROPERTY
    } else if reference.access == Access::Guess || reference.namespaces == Namespaces::TYPE {
        reference.namespaces
    } else {
        Namespaces::VALUE | Namespaces::FUNCTION | Namespaces::MODULE
    }
}

fn field_items(script: &Script<'_>, reference: &Reference) -> Vec<Completion> {
    let Some(fields) = script.fields(reference) else { return Vec::new() };
    let kind = CompletionKind::Symbol(SymbolKind::Field);
    let mut items = Vec::new();
    for (name, field) in fields {
        let is_being_typed = field.key.range == reference.range;
        if script.assists.is_name(name) && !is_being_typed {
            let mut item = Completion::bare(name, kind, Nearness::Local as u8);
            item.detail = field.value.as_ref().map(|value| value.name.to_string());
            items.push(item);
        }
    }
    items
}

/// One item for each name.
pub(super) fn overload_items(
    script: &Script<'_>,
    reference: &Reference,
    candidates: impl Iterator<Item = Candidate>,
) -> Vec<Completion> {
    let mut groups: Vec<Overloads> = Vec::new();
    let mut group_of = FxHashMap::default();
    for Candidate { symbol, nearness } in candidates {
        let decl = script.decl(symbol);
        let index = *group_of.entry((&decl.name, decl.namespace)).or_insert_with(|| {
            groups.push(Overloads { nearness, symbols: Vec::new() });
            groups.len() - 1
        });
        groups[index].symbols.push(symbol);
    }
    let writes_call = writes_call(script, reference);
    let mut items = Vec::with_capacity(groups.len());
    for overloads in &groups {
        let arguments =
            if writes_call { arguments(script, reference, &overloads.symbols) } else { None };
        items.push(Completion { arguments, ..item(script, overloads) });
    }
    items
}

/// Whether a function that is completed here should come with its arguments.
fn writes_call(script: &Script<'_>, reference: &Reference) -> bool {
    let model = script.model;
    let is_listed = model.decls().any(|(id, decl)| {
        decl.flags.contains(Flags::FORWARDS) && model.site(id).name == reference.range
    });
    let is_bare_guess = reference.access == Access::Guess && reference.qualifier == Qualifier::None;
    let after = &script.text()[reference.range.end().into()..];
    let is_called = after.trim_start_matches(' ').starts_with('(');
    !is_listed && !is_bare_guess && !is_called
}

/// See [`Completion::arguments`].
fn arguments(
    script: &Script<'_>,
    reference: &Reference,
    overloads: &[Symbol],
) -> Option<Vec<String>> {
    let (&first, others) = overloads.split_first()?;
    let names = needed_arguments(script, reference, first)?;
    let all_agree = others.iter().all(|&other| {
        needed_arguments(script, reference, other).is_some_and(|it| it.len() == names.len())
    });
    if !all_agree {
        return Some(vec![String::new()]);
    }
    if names.is_empty() && !script.assists.has_empty_parentheses() {
        return None;
    }
    Some(names)
}

/// None if the symbol cannot be called.
fn needed_arguments(
    script: &Script<'_>,
    reference: &Reference,
    symbol: Symbol,
) -> Option<Vec<String>> {
    let decl = script.decl(script.origin(symbol));
    if decl.kind == SymbolKind::Property {
        return None;
    }
    let signature = decl.signature.as_ref()?;
    let first = parameter_index(script.text(), reference, signature, 0).unwrap_or(0);
    let required = signature.parameters.len() - usize::from(signature.optional);
    let labels = signature.parameters[..required].iter().skip(first);
    let names: Vec<String> = labels.map(|label| parameter_name(label).to_owned()).collect();
    if names.is_empty() && signature.variadic {
        return Some(vec![String::new()]);
    }
    Some(names)
}

/// It stands for all overloads, and shows the first.
fn item(script: &Script<'_>, overloads: &Overloads) -> Completion {
    let Overloads { nearness, symbols } = overloads;
    // Those of one file come the latest first.
    let first = *symbols.iter().rfind(|it| it.file == symbols[0].file).unwrap_or(&symbols[0]);
    let name = &script.decl(first).name;
    let description = describe(script, first);
    let kind = CompletionKind::Symbol(script.decl(script.origin(first)).kind);
    let mut item = Completion::bare(name, kind, *nearness as u8);

    let detail = match symbols.len() - 1 {
        0 => description.header,
        others => format!("{} (+{})", description.header, counted(others, "overload")),
    };
    if !detail.is_empty() {
        item.detail = Some(detail);
    }
    // The engine's own docs run to long examples, and there are hundreds in one list.
    let mut doc = description.doc;
    if *nearness == Nearness::Environment
        && let Some(first_paragraph_end) = doc.text.find("\n\n")
    {
        doc.text.truncate(first_paragraph_end);
    }
    if !doc.text.is_empty() {
        item.documentation = Some(doc.to_markdown());
    }
    item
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
