//! Where a "Run" lens belongs.

use modlens_base::files::File;
use modlens_semantics::db::{Db, frontend_of};
use modlens_semantics::model::{Flags, Namespaces};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::TextRange;

use super::description::only_describes;

pub fn entry_points(db: &dyn Db, file: File) -> Vec<(TextRange, Option<String>)> {
    let resolver = Resolver::new(db, file);
    let model = resolver.model;
    if frontend_of(db, file).is_none() || only_describes(model) || resolver.is_included(file) {
        return Vec::new();
    }
    let whole_file = (TextRange::default(), None);
    let mut entries = vec![whole_file];
    for (id, decl) in model.decls() {
        // Where functions are apart from values, they exist before the script runs and can be
        // called from outside.
        let runs_alone = decl.namespace == Namespaces::FUNCTION
            && decl.takes(0, false)
            && !decl.flags.intersects(Flags::IMPLICIT | Flags::NEEDS_RECEIVER);
        if runs_alone {
            entries.push((model.site(id).name, Some(decl.name.to_string())));
        }
    }
    entries
}
