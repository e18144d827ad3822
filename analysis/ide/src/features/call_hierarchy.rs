//! Who calls a function, and whom it calls. Handing a function on, as `Fn("name")` does, counts as
//! a call.

use modlens_base::files::{File, Position};
use modlens_semantics::db::{Db, file_model, target};
use modlens_semantics::model::{Access, Flags, Symbol, SymbolKind};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashSet;

use super::outline::{OutlineItem, outline, parameter_list};
use super::references::{Role, Subject, references};

/// A function, or the top level of a file, whose ranges are empty.
pub type Caller = OutlineItem;

/// The other party, and the ranges of the calls in the caller.
pub type Calls = Vec<(Caller, Vec<TextRange>)>;

pub fn functions_at(db: &dyn Db, position: Position) -> Vec<Caller> {
    let mut own = functions(db, position.file);
    own.retain(|item| item.name_range.contains_inclusive(position.offset));
    if !own.is_empty() {
        return own;
    }
    let Some(subject) = Subject::at(&Resolver::new(db, position.file), position.offset) else {
        return Vec::new();
    };
    subject.symbols.into_iter().filter_map(|symbol| function_of(db, symbol)).collect()
}

pub fn incoming(db: &dyn Db, position: Position) -> Calls {
    let mut calls = Calls::new();
    for in_file in references(db, position).chunk_by(|a, b| a.location.file == b.location.file) {
        let file = in_file[0].location.file;
        let functions = functions(db, file);
        let uses = Uses::of(db, file);
        for occurrence in in_file {
            let range = occurrence.location.range;
            if occurrence.role != Role::Read || !uses.contains(range) {
                continue;
            }
            let caller = match around(&functions, range) {
                Some(function) => function.clone(),
                None => top_level(db, file),
            };
            add(&mut calls, caller, range);
        }
    }
    calls
}

/// Of the function whose name is at `name`, or of the top level if that is empty.
pub fn outgoing(db: &dyn Db, file: File, name: TextRange) -> Calls {
    let resolver = Resolver::new(db, file);
    let functions = functions(db, file);
    let uses = Uses::of(db, file);
    let is_in_caller = |range| match around(&functions, range) {
        Some(function) => function.name_range == name,
        None => name.is_empty(),
    };
    let mut calls = Calls::new();
    for reference in &resolver.model.references {
        if !uses.contains(reference.range) || !is_in_caller(reference.range) {
            continue;
        }
        for symbol in resolver.targets(reference) {
            if let Some(callee) = function_of(db, symbol) {
                add(&mut calls, callee, reference.range);
            }
        }
    }
    calls
}

/// The references that run code: not the names in import and export lists, after `body` or after
/// `end`.
struct Uses {
    /// Sorted.
    starts: Vec<TextSize>,
}

impl Uses {
    fn of(db: &dyn Db, file: File) -> Uses {
        let model = file_model(db, file);
        let in_lists = model
            .decls()
            .filter(|(_, decl)| decl.flags.contains(Flags::FORWARDS))
            .map(|(id, _)| model.site(id).name);
        let after_body = model.overrides.iter().map(|body| body.site.name);
        let only_named: FxHashSet<TextRange> = in_lists.chain(after_body).collect();
        let mut starts: Vec<TextSize> = model
            .references
            .iter()
            .filter(|it| it.access != Access::Mention && !only_named.contains(&it.range))
            .map(|it| it.range.start())
            .collect();
        starts.sort();
        Uses { starts }
    }

    fn contains(&self, reference: TextRange) -> bool {
        self.starts.binary_search(&reference.start()).is_ok()
    }
}

fn functions(db: &dyn Db, file: File) -> Vec<Caller> {
    let mut items = outline(db, file);
    items.retain(|item| matches!(item.kind, SymbolKind::Function | SymbolKind::Method));
    items
}

/// The innermost function around a range.
fn around(functions: &[Caller], range: TextRange) -> Option<&Caller> {
    functions.iter().rfind(|function| function.whole.contains_range(range))
}

fn function_of(db: &dyn Db, symbol: Symbol) -> Option<Caller> {
    let decl = file_model(db, symbol.file).decl(symbol.decl);
    let target = target(db, symbol)?;
    let signature = decl.signature.as_ref()?;
    Some(Caller {
        file: target.file,
        name: decl.name.to_string(),
        kind: decl.kind,
        detail: Some(parameter_list(signature)),
        name_range: target.name,
        whole: target.whole.cover(target.name),
        parent: None,
    })
}

fn top_level(db: &dyn Db, file: File) -> Caller {
    Caller {
        file,
        name: file.name(db).to_owned(),
        kind: SymbolKind::Module,
        detail: None,
        name_range: TextRange::default(),
        whole: TextRange::default(),
        parent: None,
    }
}

fn add(calls: &mut Calls, other: Caller, range: TextRange) {
    let is_same = |known: &Caller| known.file == other.file && known.name_range == other.name_range;
    match calls.iter_mut().rfind(|(known, _)| is_same(known)) {
        Some((_, ranges)) => ranges.push(range),
        None => calls.push((other, vec![range])),
    }
}
