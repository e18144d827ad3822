//! What a file offers to others, as plain data, and which of it is used.

use modlens_base::files::File;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{Db, language_of};
use modlens_semantics::model::{
    Access, Decl, Flags, Namespaces, Openness, ScopeId, Shape, Symbol, SymbolKind,
};
use modlens_semantics::resolve::{Container, Resolver, Value};
use modlens_syntax::TextRange;
use rustc_hash::FxHashSet;

use super::description::{describe, module_doc};

/// Tables can hold each other, so that the paths through them are beyond counting.
const MOST_NESTED_EXPORTS: usize = 100_000;
const DEEPEST_NESTING: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct ModuleApi {
    pub doc: String,
    /// A member follows the export that holds it.
    pub exports: Vec<Export>,
    /// Whether the text shows every export. A table that is filled in a loop has more.
    pub is_complete: bool,
}

#[derive(Clone, Debug)]
pub struct Export {
    pub name: String,
    /// The exports that hold it, the outermost first.
    pub within: Vec<String>,
    pub kind: SymbolKind,
    /// Exports of one name are distinct if this differs: `value`, `function`, `type` or `module`.
    pub namespace: &'static str,
    pub signature: String,
    pub doc: String,
    /// How many arguments a call must pass, where the language insists.
    pub arity: Option<usize>,
    /// The type that it is a method of.
    pub receiver: Option<String>,
    pub is_writable: bool,
    pub is_opaque: bool,
    pub is_unqualified: bool,
    /// As [`ModuleApi::is_complete`], of its own members.
    pub is_complete: bool,
    pub id: DeclarationId,
}

/// Tells declarations apart within one snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DeclarationId(Symbol);

struct Lister<'db> {
    resolver: Resolver<'db>,
    checks_arity: bool,
    exports: Vec<Export>,
    /// The exports that are being looked into.
    holders: Vec<Holder>,
}

struct Holder {
    name: String,
    origin: Symbol,
}

/// The text that exports a symbol, apart from its declaration.
struct ExportSite {
    origin: Symbol,
    whole: TextRange,
}

pub fn module_api(db: &dyn AssistDb, file: File) -> ModuleApi {
    let Some(language) = language_of(db, file) else { return ModuleApi::default() };
    let assists = db.assists(language);
    let resolver = Resolver::new(db, file);
    let whole = resolver.exports(file);
    // Turing's modules are declared inside files, and each is listed under its name.
    let declared: Vec<Symbol> = resolver
        .listed(Container { file, scope: ScopeId::ROOT }, Namespaces::all())
        .filter(|&symbol| declares_module(resolver.decl(symbol)))
        .collect();
    let is_complete =
        !declared.is_empty() || resolver.model.offers_nothing || is_complete(&resolver, &whole);
    let members = if declared.is_empty() { resolver.members(&whole) } else { declared };
    let mut lister = Lister {
        resolver,
        checks_arity: assists.checks_arity(),
        exports: Vec::new(),
        holders: Vec::new(),
    };
    for member in members {
        lister.list(member);
    }
    ModuleApi { doc: module_doc(db, assists, file).text, exports: lister.exports, is_complete }
}

fn declares_module(decl: &Decl) -> bool {
    matches!(decl.kind, SymbolKind::Module | SymbolKind::Class)
        && !decl.flags.intersects(Flags::IMPORT | Flags::IMPLICIT | Flags::FORWARDS)
}

/// What a file's code refers to. To export a name, or to call it from its own body, is not to use
/// it.
pub fn declarations_used(db: &dyn Db, file: File) -> FxHashSet<DeclarationId> {
    let resolver = Resolver::new(db, file);
    let model = resolver.model;
    let sites = export_sites(&resolver);
    let listed: FxHashSet<&TextRange> = model.listed_exports.iter().collect();
    let mut used = FxHashSet::default();
    for reference in &model.references {
        let range = reference.range;
        if reference.access == Access::Mention || listed.contains(&range) {
            continue;
        }
        for target in resolver.targets(reference) {
            let is_own_mention = target.file == file
                && (model.site(target.decl).whole.contains_range(range)
                    || is_in_export_of(&sites, target, range));
            if !is_own_mention {
                used.insert(DeclarationId(target));
            }
        }
    }
    used
}

/// Sorted by origin.
fn export_sites(resolver: &Resolver<'_>) -> Vec<ExportSite> {
    let mut sites = Vec::new();
    for (id, decl) in resolver.model.decls() {
        if decl.flags.contains(Flags::FORWARDS) && !decl.flags.contains(Flags::IMPORT) {
            let origin = resolver.origin(resolver.own(id));
            sites.push(ExportSite { origin, whole: resolver.model.site(id).whole });
        }
    }
    sites.sort_by_key(|site| site.origin);
    sites
}

fn is_in_export_of(sites: &[ExportSite], symbol: Symbol, range: TextRange) -> bool {
    let first = sites.partition_point(|site| site.origin < symbol);
    let mut own_sites = sites[first..].iter().take_while(|site| site.origin == symbol);
    own_sites.any(|site| site.whole.contains_range(range))
}

impl Lister<'_> {
    fn list(&mut self, member: Symbol) {
        let resolver = &self.resolver;
        let origin = resolver.origin(member);
        let written = resolver.decl(member);
        let decl = resolver.decl(origin);
        let description = describe(resolver, member);
        let is_writable = is_writable(resolver, member, decl.kind);
        let is_opaque = decl.kind == SymbolKind::Type
            && forwarded_flags(resolver, member).any(|flags| flags.contains(Flags::OPAQUE));
        let inside = if !is_opaque && lists_members(decl) {
            resolver.value_of(origin)
        } else {
            Value::Unknown
        };
        // An opaque type's definition is what it hides.
        let header =
            if is_opaque { format!("opaque type {}", written.name) } else { description.header };
        let checked_signature = if self.checks_arity { decl.signature.as_ref() } else { None };
        let receiver = checked_signature.and_then(|it| it.receiver_type.as_ref());
        self.exports.push(Export {
            name: written.name.to_string(),
            within: self.holders.iter().map(|holder| holder.name.clone()).collect(),
            kind: decl.kind,
            namespace: namespace_name(written.namespace),
            signature: header,
            doc: description.doc.text,
            arity: checked_signature.map(|it| it.parameters.len()),
            receiver: receiver.map(|name| name.to_string()),
            is_writable,
            is_opaque,
            is_unqualified: written.flags.contains(Flags::UNQUALIFIED),
            is_complete: is_complete(resolver, &inside),
            id: DeclarationId(origin),
        });

        let has_room =
            self.holders.len() < DEEPEST_NESTING && self.exports.len() < MOST_NESTED_EXPORTS;
        let holds_itself = self.holders.iter().any(|holder| holder.origin == origin);
        if !has_room || holds_itself {
            return;
        }
        let members = resolver.members(&inside);
        self.holders.push(Holder { name: written.name.to_string(), origin });
        for member in members {
            self.list(member);
        }
        self.holders.pop();
    }
}

/// The flags of each declaration on the way from `member` to its origin.
fn forwarded_flags(resolver: &Resolver<'_>, member: Symbol) -> impl Iterator<Item = Flags> {
    resolver.forwarding(member).map(|step| resolver.decl(step).flags)
}

/// `kind` is that of the member's origin.
fn is_writable(resolver: &Resolver<'_>, member: Symbol, kind: SymbolKind) -> bool {
    let locked = Flags::READONLY | Flags::FROZEN;
    let deciding =
        forwarded_flags(resolver, member).find(|it| it.intersects(locked | Flags::COPIED));
    let is_locked = deciding.is_some_and(|flags| flags.intersects(locked));
    let is_data = matches!(kind, SymbolKind::Variable | SymbolKind::Constant | SymbolKind::Field);
    is_data && !is_locked
}

/// What is imported is listed with its own file, and the fields of a variable with its type.
fn lists_members(decl: &Decl) -> bool {
    let has_members = matches!(decl.shape, Shape::Members(_))
        || matches!(decl.kind, SymbolKind::Module | SymbolKind::Class);
    has_members && !decl.flags.contains(Flags::IMPORT)
}

fn is_complete(resolver: &Resolver<'_>, value: &Value) -> bool {
    value.alternatives().iter().all(|alternative| {
        let Value::Members(container) = alternative else { return false };
        let scope = resolver.scope(container.file, container.scope);
        scope.members().is_some_and(|members| members.openness != Openness::Open)
    })
}

fn namespace_name(namespace: Namespaces) -> &'static str {
    match namespace {
        Namespaces::FUNCTION | Namespaces::METHOD => "function",
        Namespaces::TYPE => "type",
        Namespaces::MODULE => "module",
        _ => "value",
    }
}
