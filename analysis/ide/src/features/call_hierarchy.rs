//! Who calls a function, and whom it calls. Handing a function on, as `Fn("name")` does, counts as a call.

use modlens_base::files::{File, Position};
use modlens_semantics::db::{Db, file_model, target};
use modlens_semantics::model::{Access, Flags, Symbol, SymbolKind};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::TextRange;

use super::outline::{OutlineItem, outline};
use super::references::{Role, Subject, references};

/// A function, or the top level of a file, whose ranges are empty.
pub type Caller = OutlineItem;

/// The other party, and the places in the caller.
pub type Calls = Vec<(Caller, Vec<TextRange>)>;

pub fn functions_at(db: &dyn Db, position: Position) -> Vec<Caller> {
    let mut own = functions(db, position.file);
    own.retain(|item| item.name_range.contains_inclusive(position.offset));
    if !own.is_empty() {
        return own;
    }
    let symbols = Subject::at(&Resolver::new(db, position.file), position.offset)
        .into_iter()
        .flat_map(|it| it.symbols);
    symbols.filter_map(|symbol| function_of(db, symbol)).collect()
}

pub fn incoming(db: &dyn Db, position: Position) -> Calls {
    let mut calls = Calls::new();
    for in_file in references(db, position).chunk_by(|a, b| a.location.file == b.location.file) {
        let file = in_file[0].location.file;
        let (functions, uses) = (functions(db, file), uses(db, file));
        for range in in_file.iter().filter(|it| it.role == Role::Read).map(|it| it.location.range) {
            if uses.binary_search_by_key(&range.start(), |range| range.start()).is_ok() {
                add(
                    &mut calls,
                    around(&functions, range).cloned().unwrap_or_else(|| top_level(db, file)),
                    range,
                );
            }
        }
    }
    calls
}

/// Of the function whose name is at `name`, or of the top level if that is empty.
pub fn outgoing(db: &dyn Db, file: File, name: TextRange) -> Calls {
    let (resolver, functions, uses) =
        (Resolver::new(db, file), functions(db, file), uses(db, file));
    let mut calls = Calls::new();
    for reference in &resolver.model.references {
        let is_use =
            uses.binary_search_by_key(&reference.range.start(), |range| range.start()).is_ok();
        if is_use
            && around(&functions, reference.range)
                .map_or(name.is_empty(), |it| it.name_range == name)
        {
            let callees = resolver
                .targets(reference)
                .into_iter()
                .filter_map(|symbol| function_of(db, symbol));
            callees.for_each(|callee| add(&mut calls, callee, reference.range));
        }
    }
    calls
}

/// The references that run code, sorted: not the names in import and export lists, after `body` or after `end`.
fn uses(db: &dyn Db, file: File) -> Vec<TextRange> {
    let model = file_model(db, file);
    let listed = model
        .decls()
        .filter(|(_, decl)| decl.flags.contains(Flags::FORWARDS))
        .map(|(id, _)| model.site(id).name);
    let listed: rustc_hash::FxHashSet<TextRange> =
        listed.chain(model.overrides.iter().map(|body| body.site.name)).collect();
    let used = model
        .references
        .iter()
        .filter(|it| it.access != Access::Mention && !listed.contains(&it.range));
    let mut ranges: Vec<TextRange> = used.map(|reference| reference.range).collect();
    ranges.sort_by_key(|range| range.start());
    ranges
}

fn functions(db: &dyn Db, file: File) -> Vec<Caller> {
    let items = outline(db, file)
        .into_iter()
        .filter(|item| matches!(item.kind, SymbolKind::Function | SymbolKind::Method));
    items.collect()
}

fn around(functions: &[Caller], range: TextRange) -> Option<&Caller> {
    functions.iter().rfind(|function| function.whole.contains_range(range))
}

fn function_of(db: &dyn Db, symbol: Symbol) -> Option<Caller> {
    let (decl, target) = (file_model(db, symbol.file).decl(symbol.decl), target(db, symbol)?);
    let detail = Some(format!("({})", decl.signature.as_ref()?.parameters.join(", ")));
    let (name, whole) = (decl.name.to_string(), target.whole.cover(target.name));
    Some(Caller {
        file: target.file,
        name,
        kind: decl.kind,
        detail,
        name_range: target.name,
        whole,
        parent: None,
    })
}

fn top_level(db: &dyn Db, file: File) -> Caller {
    let (name, range) = (file.name(db).to_owned(), TextRange::default());
    Caller {
        file,
        name,
        kind: SymbolKind::Module,
        detail: None,
        name_range: range,
        whole: range,
        parent: None,
    }
}

fn add(calls: &mut Calls, other: Caller, range: TextRange) {
    match calls
        .iter_mut()
        .rfind(|(known, _)| known.file == other.file && known.name_range == other.name_range)
    {
        Some((_, ranges)) => ranges.push(range),
        None => calls.push((other, vec![range])),
    }
}
