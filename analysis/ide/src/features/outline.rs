//! The symbols of one file.

use std::cmp::Reverse;

use modlens_base::files::File;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::model::{Decl, DeclId, Flags, Signature, Site, SymbolKind};
use modlens_syntax::TextRange;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutlineItem {
    pub file: File,
    pub name: String,
    pub kind: SymbolKind,
    /// A function's parameters.
    pub detail: Option<String>,
    pub name_range: TextRange,
    pub whole: TextRange,
    /// The index of the item that holds it, which comes earlier.
    pub parent: Option<usize>,
}

/// In the order of the text. Of what lies inside functions, only functions are listed.
pub fn outline(db: &dyn Db, file: File) -> Vec<OutlineItem> {
    let model = file_model(db, file);
    let item = |name: &str, kind, site: &Site, detail| OutlineItem {
        file,
        name: name.to_owned(),
        kind,
        detail,
        name_range: site.name,
        whole: site.whole.cover(site.name),
        parent: None,
    };
    let mut items = Vec::new();
    for (id, decl) in model.decls() {
        let site = model.site(id);
        if is_listed(id, decl, site) {
            let detail = decl.signature.as_deref().map(parameter_list);
            items.push(item(&decl.name, decl.kind, site, detail));
        }
    }
    for body in &model.overrides {
        let name = &model.reference(body.original).name;
        items.push(item(name, SymbolKind::Function, &body.site, None));
    }
    items.sort_by_key(|item| {
        (item.whole.start(), Reverse(item.whole.end()), item.name_range.start())
    });
    set_parents(&mut items);
    items
}

/// As in `(a, b)`.
pub(super) fn parameter_list(signature: &Signature) -> String {
    format!("({})", signature.parameters.join(", "))
}

fn is_listed(id: DeclId, decl: &Decl, site: &Site) -> bool {
    let is_bare_name = site.name == site.whole && decl.kind != SymbolKind::EnumValue;
    let is_minor = decl.kind == SymbolKind::Parameter || is_bare_name;
    let is_written =
        !decl.flags.intersects(Flags::IMPLICIT | Flags::FORWARDS) && !decl.name.trim().is_empty();
    is_written && !is_minor && (!id.is_local() || decl.signature.is_some())
}

/// An item must come before those that it holds.
fn set_parents(items: &mut [OutlineItem]) {
    let mut enclosing: Vec<usize> = Vec::new();
    for index in 0..items.len() {
        let whole = items[index].whole;
        while let Some(&innermost) = enclosing.last() {
            let outer = items[innermost].whole;
            if outer != whole && outer.contains_range(whole) {
                break;
            }
            enclosing.pop();
        }
        items[index].parent = enclosing.last().copied();
        enclosing.push(index);
    }
}
