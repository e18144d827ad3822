//! Where a "Run" lens belongs.

use modlens_base::files::File;
use modlens_semantics::db::{Db, frontend_of};
use modlens_semantics::model::{Flags, Namespaces};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::TextRange;

pub fn entry_points(db: &dyn Db, file: File) -> Vec<(TextRange, Option<String>)> {
    let resolver = Resolver::new(db, file);
    let model = resolver.model;
    let only_describes = model.descriptions.keys().any(|&id| !model.site(id).name.is_empty());
    if frontend_of(db, file).is_none() || only_describes || resolver.is_included(file) {
        return Vec::new();
    }
    // Where functions are apart from values, they exist before the script runs and can be called from outside.
    let functions = model.decls().filter(|(_, decl)| {
        decl.namespace == Namespaces::FUNCTION
            && decl.takes(0, false)
            && !decl.flags.intersects(Flags::IMPLICIT | Flags::NEEDS_RECEIVER)
    });
    [(TextRange::default(), None)]
        .into_iter()
        .chain(functions.map(|(id, decl)| (model.site(id).name, Some(decl.name.to_string()))))
        .collect()
}
