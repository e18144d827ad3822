//! From a Rhai tree to the file model.
//!
//! The scopes, from the outermost: the functions, which are hoisted; the top level; the aliases
//! that a caller may have imported; and each function's own, which is sealed.

mod calls;
mod code;
mod exports;
mod functions;

use modlens_base::files::File;
use modlens_base::project::Project;
use modlens_semantics::db::Db;
use modlens_semantics::model::{
    Decl, DeclId, FileModel, Flags, ModelBuilder, Place, ScopeId, ScopeKind, Site,
};
use modlens_syntax::TextSize;
use modlens_syntax::rhai::{Node, Token};
use rustc_hash::FxHashSet;

use self::calls::Callback;
use self::exports::Export;
use self::functions::Body;
use super::{host, is_definition_file};

struct Lowering<'a> {
    model: ModelBuilder,
    functions: ScopeId,
    top: ScopeId,
    callers: ScopeId,
    bodies: Vec<Body<'a>>,
    /// The functions that are called with `!`, and so are lent their caller's scope.
    scope_borrowers: FxHashSet<&'a str>,
    /// The aliases of the imports that are not at the top level.
    inner_aliases: Vec<DeclId>,
    /// The variables that can be seen here, less those that have leaked already.
    variables_in_scope: Vec<DeclId>,
    callbacks: Vec<Callback<'a>>,
    exports: Vec<Export<'a>>,
    exported_non_variables: Vec<Token<'a>>,
    /// Where the innermost closure around this point starts.
    closure_start: Option<TextSize>,
    /// The function that is being lowered has used `this` so far.
    uses_this: bool,
    /// Some of the top level was not understood, and may have been an export.
    is_damaged: bool,
}

pub(super) fn lower(db: &dyn Db, file: File, text: &str) -> FileModel {
    let settings = &Project::of(db, file).config(db).rhai;
    let parse = super::parse(db, file, text);
    if is_definition_file(db, file) {
        return host::lower_definitions(db, file, text, &parse);
    }
    let mut model = ModelBuilder::new();
    model.set_declares_every_name(settings.strict);
    model.report_syntax_errors(&parse.errors);
    let functions = model.current();
    let top = model.scope_after(Place::end_of(functions));
    let callers = model.local_scope(ScopeKind::Block, Place::end_of(top));
    let lowering = Lowering {
        model,
        functions,
        top,
        callers,
        bodies: Vec::new(),
        scope_borrowers: FxHashSet::default(),
        inner_aliases: Vec::new(),
        variables_in_scope: Vec::new(),
        callbacks: Vec::new(),
        exports: Vec::new(),
        exported_non_variables: Vec::new(),
        closure_start: None,
        uses_this: false,
        is_damaged: false,
    };
    lowering.file(parse.root())
}

impl<'a> Lowering<'a> {
    fn file(mut self, root: Node<'a>) -> FileModel {
        self.model.switch_to(self.top);
        self.nodes(root.nodes());
        self.refer_to_callbacks();
        self.link_callers();
        self.declare_global_module();
        self.declare_exports();
        self.model.finish()
    }

    fn at_top_level(&self) -> bool {
        self.model.current() == self.top
    }

    fn within(&mut self, scope: ScopeId, lower: impl FnOnce(&mut Self)) {
        let outer = self.model.switch_to(scope);
        let outer_variables = self.variables_in_scope.len();
        lower(self);
        self.variables_in_scope.truncate(outer_variables);
        self.model.switch_to(outer);
    }

    fn declare_variable(&mut self, decl: Decl, site: Site) -> DeclId {
        let id = self.model.declare(decl, site);
        self.variables_in_scope.push(id);
        id
    }

    /// Code that is written elsewhere runs here, and sees the variables.
    fn leak_variables(&mut self) {
        for id in std::mem::take(&mut self.variables_in_scope) {
            self.model.add_flags(id, Flags::LEAKS);
        }
    }

    fn in_block(&mut self, lower: impl FnOnce(&mut Self)) {
        let scope = self.model.block_scope();
        self.within(scope, lower);
    }
}
