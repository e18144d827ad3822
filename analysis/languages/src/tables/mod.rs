//! The lowering that Luau and Behl share: a module is a value, most often a table.
//!
//! The scopes, from the outermost: the file's globals, which are seen from everywhere in it; then
//! its blocks.

mod calls;
pub(super) mod editing;
mod exports;
mod expressions;
mod functions;
pub(super) mod hidden_uses;
mod statements;
mod tracking;
mod travels;

use modlens_semantics::model::{DeclId, ModelBuilder, Place, ScopeId, Written};
use modlens_syntax::tables::TableKind;
use modlens_syntax::{Node, Nodes, Parse, TextRange};
use rustc_hash::{FxHashMap, FxHashSet};

use self::tracking::{Held, Operand, Table};
use self::travels::Journal;

/// What sets one of the two languages apart.
pub(super) trait TableLanguage: Sized {
    type Kind: TableKind;

    /// The built-in function that loads a module.
    const IMPORT: &str;
    /// Whether a variable is in scope in its own initialiser.
    const SEES_ITSELF: bool;

    /// Whether an undeclared name can be assigned to, which makes it a global.
    fn has_globals(&self) -> bool;

    /// Whether a node that the shared view has no case for may fail, or never end.
    fn is_effect(kind: Self::Kind) -> bool;

    /// Declares what is visible in the whole of a block.
    fn hoist<'a>(_: &mut Lowering<'a, Self>, _statements: Nodes<'a, Self::Kind>) {}

    /// Lowers a node that the shared view has no case for, unless it is nothing but its parts.
    /// Returns whether it did.
    fn lower_own<'a>(lowering: &mut Lowering<'a, Self>, node: Node<'a, Self::Kind>) -> bool;

    /// The expression inside a node that only wraps it.
    fn wrapped(_: Node<'_, Self::Kind>) -> Option<Node<'_, Self::Kind>> {
        None
    }
}

pub(super) struct Lowering<'a, L: TableLanguage> {
    pub(super) language: L,
    pub(super) model: ModelBuilder,
    pub(super) globals: ScopeId,
    pub(super) top: ScopeId,
    /// The variables that have been given no value so far.
    pub(super) valueless: FxHashSet<DeclId>,
    /// Where the declaration under way starts, if `export` or an attribute stands before it.
    pub(super) outer_statement: Option<TextRange>,
    returns: Vec<ModuleReturn>,
    /// Each exported name.
    exported: FxHashMap<&'a str, TextRange>,
    exports: Vec<DeclId>,
    tables: Vec<Table>,
    held: FxHashMap<DeclId, Held>,
    /// Some of the top level was not understood.
    is_damaged: bool,
    /// Kept only when a rename asks.
    journal: Option<Journal>,
}

/// A `return` outside all functions.
struct ModuleReturn {
    keyword: TextRange,
    result: Operand,
}

/// A name, and the declaration that was made for it.
#[derive(Clone, Copy)]
pub(super) struct Declared<'a> {
    pub(super) name: Written<'a>,
    pub(super) id: DeclId,
}

impl<'a, L: TableLanguage> Lowering<'a, L> {
    /// Lowers the statements. What the file exports is left to the language.
    pub(super) fn of_file(language: L, parse: &'a Parse<L::Kind>) -> Self {
        let mut lowering = Lowering::new(language);
        lowering.statements(parse.root().nodes());
        lowering
    }

    fn new(language: L) -> Self {
        let mut model = ModelBuilder::new();
        let globals = model.current();
        let top = model.scope_after(Place::end_of(globals));
        model.switch_to(top);
        Lowering {
            language,
            model,
            globals,
            top,
            valueless: FxHashSet::default(),
            outer_statement: None,
            returns: Vec::new(),
            exported: FxHashMap::default(),
            exports: Vec::new(),
            tables: Vec::new(),
            held: FxHashMap::default(),
            is_damaged: false,
            journal: None,
        }
    }

    pub(super) fn at_top_level(&self) -> bool {
        self.model.current() == self.top
    }

    pub(super) fn in_block(&mut self, lower: impl FnOnce(&mut Self)) {
        let scope = self.model.block_scope();
        let outer = self.model.switch_to(scope);
        lower(self);
        self.model.switch_to(outer);
    }
}

/// The range of the keyword that a statement starts with.
pub(super) fn keyword_of(statement: Node<'_, impl TableKind>) -> TextRange {
    statement.tokens().next().map_or(statement.range(), |keyword| keyword.range)
}
