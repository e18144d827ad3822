//! Workspace symbols.

use modlens_semantics::db::{Db, file_model, module_name};
use modlens_semantics::model::SymbolKind;
use modlens_semantics::scripts::all_scripts;

use super::outline::{OutlineItem, outline};

const MOST_RESULTS: usize = 256;

/// The best first, each with the name of what holds it. The query's letters must occur in order, in any case.
pub fn search(db: &dyn Db, query: &str) -> Vec<(OutlineItem, String)> {
    let query: String = query.to_lowercase().split_whitespace().collect();
    let mut found = Vec::new();
    for file in all_scripts(db, None) {
        let model = file_model(db, file);
        let bodies = model.overrides.iter().map(|body| &model.reference(body.original).name);
        if !model
            .decls()
            .map(|(_, decl)| &decl.name)
            .chain(bodies)
            .any(|name| has_letters(name, &query))
        {
            continue;
        }
        let items = outline(db, file);
        let is_alias = |item: &OutlineItem| {
            item.kind == SymbolKind::Module
                && model
                    .imports
                    .iter()
                    .any(|it| it.alias.is_some_and(|id| model.site(id).name == item.name_range))
        };
        for item in items.iter().filter(|item| has_letters(&item.name, &query) && !is_alias(item)) {
            let holder = item.parent.map_or(module_name(db, file), |parent| &items[parent].name);
            let position = item.name.to_lowercase().find(&query).unwrap_or(usize::MAX);
            found.push(((position, item.name.len()), (item.clone(), holder.to_owned())));
        }
        if found.len() > 16 * MOST_RESULTS {
            found.sort_by_key(|(rank, _)| *rank);
            found.truncate(MOST_RESULTS);
        }
    }
    found.sort_by_key(|(rank, _)| *rank);
    found.into_iter().take(MOST_RESULTS).map(|(_, result)| result).collect()
}

fn has_letters(name: &str, query: &str) -> bool {
    let mut letters = name.chars().flat_map(char::to_lowercase);
    query.chars().all(|wanted| letters.any(|letter| letter == wanted))
}
