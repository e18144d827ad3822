//! From a Turing tree to the file model.
//!
//! A name may come from an included file, an ancestor or a unit, so little is decided here: the
//! model says where to look (splices), and what must hold of what is found (demands).

mod declarations;
mod exports;
mod expressions;
mod imports;
mod modules;
mod statements;
mod subprograms;

use modlens_base::files::File;
use modlens_semantics::db::Db;
use modlens_semantics::model::{
    Decl, DeclId, Demand, FileModel, ModelBuilder, ScopeId, Shape, Site,
};
use modlens_syntax::turing::{self, Kind};

struct Lowering {
    model: ModelBuilder,
    root: ScopeId,
    is_unit: bool,
    is_library: bool,
    /// What `self` stands for.
    class: Shape,
    /// The includes of the innermost module's own level.
    includes: Vec<String>,
    /// The types that were declared `forward` and not yet defined.
    forward_types: Vec<DeclId>,
}

pub(super) fn lower(db: &dyn Db, file: File, text: &str) -> FileModel {
    let parse = turing::parse(text);
    let mut model = ModelBuilder::new();
    model.set_declares_every_name(true);
    model.report_syntax_errors(&parse.errors);
    let root = model.current();
    let is_library = file.is_library(db);
    if is_library {
        model.set_globals(root);
    }
    let is_unit = parse.root().has(Kind::UnitKw);
    let mut lowering = Lowering {
        model,
        root,
        is_unit,
        is_library,
        class: Shape::Unknown,
        includes: Vec::new(),
        forward_types: Vec::new(),
    };
    lowering.statements(parse.root());
    lowering.model.finish()
}

impl Lowering {
    fn within<T>(&mut self, scope: ScopeId, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.model.switch_to(scope);
        let result = lower(self);
        self.model.switch_to(outer);
        result
    }

    /// Declares a name that must not be taken.
    fn declare_new(&mut self, decl: Decl, site: Site) -> DeclId {
        let place = self.model.place();
        let id = self.model.declare(decl, site);
        self.model.demand(Demand::NewName { decl: id, place });
        id
    }
}
