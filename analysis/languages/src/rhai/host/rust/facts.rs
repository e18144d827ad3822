//! What one Rust file says about an engine, before any name is followed into another file.

use modlens_base::files::{File, read_once};
use modlens_semantics::db::Db;
use modlens_syntax::rhai::Dialect;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use rustc_hash::FxHashSet;
use syn::visit::Visit;

use super::super::api::{About, Function, Variable};
use super::reader::Reader;

/// A file with none of these registers nothing, and is not parsed unless a registration names one
/// of its functions.
const TELLTALES: &[&str] = &[
    ".register_fn",
    ".register_get",
    ".register_set",
    ".register_result_fn",
    ".register_raw_fn",
    ".register_indexer",
    ".register_type",
    ".register_static_module",
    ".register_global_module",
    ".register_custom_",
    ".register_into_engine",
    "export_module",
    "exported_module",
    "def_package",
    "set_native_fn",
    "FuncRegistration",
    "CustomType",
    "ModuleResolver",
    "Module::new",
    ".push_constant",
    "cope.push",
    "cope.set_",
    ".on_var(",
];
/// syn recurses once for each operator, call and bracket that an expression is made of.
const MOST_NESTED_TOKENS: usize = 3000;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Facts {
    /// Every function of the file, with the type that it belongs to.
    pub(super) functions: Vec<(Option<String>, Function)>,
    /// The first is the engine's global namespace.
    pub(super) modules: Vec<Module>,
    /// Each Rust type with the name that scripts know it by.
    pub(super) type_names: Vec<(String, String)>,
    pub(super) dialect: Dialect,
}

/// Something that entries are put into: a variable, a plugin module, a package, or the result of a
/// function.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Module {
    /// What other code calls it.
    pub(super) rust_name: Option<String>,
    /// Set for a plugin module.
    pub(super) about: Option<About>,
    pub(super) entries: Vec<Entry>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Entry {
    /// With the path of the Rust function that it is, which says the rest.
    Function(Function, Vec<String>),
    Variable(Variable),
    /// All of another module's entries.
    Merged(Source),
    SubModule(About, Source),
    Importable(About, Source),
    /// One whose name is computed.
    Unreadable,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Source {
    /// An index into [`Facts::modules`].
    Local(usize),
    Path(Vec<String>),
    Unknown,
}

/// What can be told of a file without parsing it.
#[derive(Debug, PartialEq)]
pub(super) struct Glance {
    pub(super) may_register: bool,
    /// Hashes of the words after `fn`, and on the lines that start with `impl`.
    words: FxHashSet<u32>,
}

#[salsa::tracked]
pub(super) fn glance(db: &dyn Db, file: File) -> Glance {
    let source = read_once(db, file);
    let is_separator = |character: char| !character.is_alphanumeric() && character != '_';
    let functions =
        source.text().split("fn ").skip(1).filter_map(|rest| rest.split(is_separator).next());
    let types = source
        .text()
        .lines()
        .filter(|line| line.trim_start().starts_with("impl"))
        .flat_map(|line| line.split(is_separator));
    Glance {
        may_register: TELLTALES.iter().any(|telltale| source.text().contains(telltale)),
        words: functions.chain(types).map(hash).collect(),
    }
}

impl Glance {
    pub(super) fn may_define(&self, path: &[String]) -> bool {
        let (name, owner) = split_path(path);
        self.words.contains(&hash(name))
            && owner
                .filter(|it| it.starts_with(char::is_uppercase))
                .is_none_or(|it| self.words.contains(&hash(it)))
    }
}

/// The last segment, and the one before it.
pub(super) fn split_path(path: &[String]) -> (&str, Option<&str>) {
    let mut segments = path.iter().rev().map(String::as_str);
    (segments.next().unwrap_or_default(), segments.next())
}

fn hash(word: &str) -> u32 {
    std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, word) as u32
}

/// A file that does not parse says nothing.
#[salsa::tracked]
pub(super) fn facts(db: &dyn Db, file: File) -> Facts {
    let source = read_once(db, file);
    let mut reader = Reader::new(file);
    let tokens =
        source.text().parse::<TokenStream>().ok().filter(|tokens| is_parsable(tokens.clone()));
    if let Some(tree) = tokens.and_then(|tokens| syn::parse2::<syn::File>(tokens).ok()) {
        reader.look_ahead(&tree);
        reader.visit_file(&tree);
    }
    // The thread would keep every text that it has ever parsed.
    proc_macro2::extra::invalidate_current_thread_spans();
    reader.facts
}

pub(super) fn is_parsable(tokens: TokenStream) -> bool {
    is_shallow(tokens, MOST_NESTED_TOKENS)
}

fn is_shallow(tokens: TokenStream, budget: usize) -> bool {
    // A bracket costs more stack than an operator.
    const BRACKET: usize = 20;
    let mut run = 0;
    let mut after_block = false;
    tokens.into_iter().all(|token| {
        let ends_run = match &token {
            TokenTree::Punct(mark) => {
                mark.as_char() == ';'
                    || mark.as_char() == ','
                    || after_block && mark.as_char() == '#'
            }
            TokenTree::Ident(word) => after_block && word != "else" && word != "as",
            _ => false,
        };
        after_block =
            matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        run = if ends_run { 0 } else { run + 1 };
        match token {
            TokenTree::Group(group) => budget
                .checked_sub(BRACKET + run)
                .is_some_and(|left| is_shallow(group.stream(), left)),
            _ => run <= budget,
        }
    })
}
