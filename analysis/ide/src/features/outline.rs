//! The symbols of one file.

use std::cmp::Reverse;

use modlens_base::files::File;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::model::{Flags, Site, SymbolKind};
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
    let item = |name: &str, kind, site: &Site, detail| {
        let whole = site.whole.cover(site.name);
        OutlineItem {
            file,
            name: name.to_owned(),
            kind,
            detail,
            name_range: site.name,
            whole,
            parent: None,
        }
    };
    let declared = model.decls().filter(|&(id, decl)| {
        let site = model.site(id);
        let is_minor = decl.kind == SymbolKind::Parameter
            || site.name == site.whole && decl.kind != SymbolKind::EnumValue;
        let is_written = !decl.flags.intersects(Flags::IMPLICIT | Flags::FORWARDS)
            && !decl.name.trim().is_empty();
        is_written && !is_minor && (!id.is_local() || decl.signature.is_some())
    });
    let declared = declared.map(|(id, decl)| {
        item(
            &decl.name,
            decl.kind,
            model.site(id),
            decl.signature.as_ref().map(|it| format!("({})", it.parameters.join(", "))),
        )
    });
    let bodies = model.overrides.iter().map(|body| {
        item(&model.reference(body.original).name, SymbolKind::Function, &body.site, None)
    });
    let mut items: Vec<OutlineItem> = declared.chain(bodies).collect();
    items.sort_by_key(|item| {
        (item.whole.start(), Reverse(item.whole.end()), item.name_range.start())
    });
    let mut open: Vec<usize> = Vec::new();
    for index in 0..items.len() {
        let whole = items[index].whole;
        while open
            .pop_if(|outer| {
                items[*outer].whole == whole || !items[*outer].whole.contains_range(whole)
            })
            .is_some()
        {}
        items[index].parent = open.last().copied();
        open.push(index);
    }
    items
}
