//! Workspace symbols.

use modlens_semantics::db::{Db, file_model, module_name};
use modlens_semantics::model::{FileModel, SymbolKind};
use modlens_semantics::scripts::all_scripts;

use super::outline::{OutlineItem, outline};

const MOST_RESULTS: usize = 256;
/// With more matches than this in hand, all but the best are dropped.
const MOST_MATCHES_HELD: usize = 16 * MOST_RESULTS;

struct Match {
    item: OutlineItem,
    holder: String,
    /// Where the query stands in the name, or `usize::MAX` if its letters lie apart.
    position: usize,
}

/// The best first, each with the name of what holds it. The query's letters must occur in order, in
/// any case.
pub fn search(db: &dyn Db, query: &str) -> Vec<(OutlineItem, String)> {
    let query: String = query.to_lowercase().split_whitespace().collect();
    let mut matches = Vec::new();
    for file in all_scripts(db, None) {
        let model = file_model(db, file);
        if !may_match(model, &query) {
            continue;
        }
        let items = outline(db, file);
        for item in &items {
            if !has_letters(&item.name, &query) || is_alias(model, item) {
                continue;
            }
            let holder = match item.parent {
                Some(parent) => &items[parent].name,
                None => module_name(db, file),
            };
            let position = item.name.to_lowercase().find(&query).unwrap_or(usize::MAX);
            matches.push(Match { item: item.clone(), holder: holder.to_owned(), position });
        }
        if matches.len() > MOST_MATCHES_HELD {
            keep_best(&mut matches);
        }
    }
    keep_best(&mut matches);
    matches.into_iter().map(|it| (it.item, it.holder)).collect()
}

fn keep_best(matches: &mut Vec<Match>) {
    matches.sort_by_key(|it| (it.position, it.item.name.len()));
    matches.truncate(MOST_RESULTS);
}

/// Spares most files the making of an outline.
fn may_match(model: &FileModel, query: &str) -> bool {
    let declared = model.decls().map(|(_, decl)| &decl.name);
    let bodies = model.overrides.iter().map(|body| &model.reference(body.original).name);
    declared.chain(bodies).any(|name| has_letters(name, query))
}

fn is_alias(model: &FileModel, item: &OutlineItem) -> bool {
    let mut aliases = model.imports.iter().filter_map(|import| import.alias);
    item.kind == SymbolKind::Module && aliases.any(|id| model.site(id).name == item.name_range)
}

fn has_letters(name: &str, query: &str) -> bool {
    let mut letters = name.chars().flat_map(char::to_lowercase);
    query.chars().all(|wanted| letters.any(|letter| letter == wanted))
}
