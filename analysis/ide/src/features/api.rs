//! What a file offers to others, as plain data, and which of it is used.

use modlens_base::files::File;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{Db, language_of};
use modlens_semantics::model::{
    Access, Flags, Namespaces, Openness, ScopeId, Shape, Symbol, SymbolKind,
};
use modlens_semantics::resolve::{Container, Resolver, Value};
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
    holders: Vec<(String, Symbol)>,
}

pub fn module_api(db: &dyn AssistDb, file: File) -> ModuleApi {
    let Some(language) = language_of(db, file) else { return ModuleApi::default() };
    let assists = db.assists(language);
    let resolver = Resolver::new(db, file);
    let whole = resolver.exports(file);
    // Turing's modules are declared inside files, and each is listed under its name.
    let declared = resolver
        .listed(Container { file, scope: ScopeId::ROOT }, Namespaces::all())
        .filter(|&symbol| {
            let decl = resolver.decl(symbol);
            matches!(decl.kind, SymbolKind::Module | SymbolKind::Class)
                && !decl.flags.intersects(Flags::IMPORT | Flags::IMPLICIT | Flags::FORWARDS)
        });
    let declared: Vec<Symbol> = declared.collect();
    let is_complete =
        !declared.is_empty() || resolver.model.offers_nothing || is_complete(&resolver, &whole);
    let members = if declared.is_empty() { resolver.members(&whole) } else { declared };
    let mut lister = Lister {
        resolver,
        checks_arity: assists.checks_arity(),
        exports: Vec::new(),
        holders: Vec::new(),
    };
    members.into_iter().for_each(|member| lister.list(member));
    ModuleApi { doc: module_doc(db, assists, file), exports: lister.exports, is_complete }
}

/// What a file's code refers to. To export a name, or to call it from its own body, is not to use it.
pub fn declarations_used(db: &dyn Db, file: File) -> FxHashSet<DeclarationId> {
    let resolver = Resolver::new(db, file);
    let model = resolver.model;
    let exporting = model
        .decls()
        .filter(|(_, it)| it.flags.contains(Flags::FORWARDS) && !it.flags.contains(Flags::IMPORT));
    let mut exporting: Vec<_> = exporting
        .map(|(id, _)| (resolver.origin(resolver.own(id)), model.site(id).whole))
        .collect();
    exporting.sort_by_key(|&(symbol, _)| symbol);
    let (mut used, listed): (_, FxHashSet<_>) =
        (FxHashSet::default(), model.listed_exports.iter().collect());
    for reference in model
        .references
        .iter()
        .filter(|it| it.access != Access::Mention && !listed.contains(&it.range))
    {
        for target in resolver.targets(reference) {
            let exports =
                exporting[exporting.partition_point(|&(symbol, _)| symbol < target)..].iter();
            let mut places =
                exports.take_while(|&&(symbol, _)| symbol == target).map(|&(_, whole)| whole);
            let is_own_mention = target.file == file
                && (model.site(target.decl).whole.contains_range(reference.range)
                    || places.any(|place| place.contains_range(reference.range)));
            used.extend((!is_own_mention).then_some(DeclarationId(target)));
        }
    }
    used
}

impl Lister<'_> {
    fn list(&mut self, member: Symbol) {
        let resolver = &self.resolver;
        let origin = resolver.origin(member);
        let (written, decl, description) =
            (resolver.decl(member), resolver.decl(origin), describe(resolver, member));
        let steps = || resolver.forwarding(member).map(|step| resolver.decl(step).flags);
        let deciding =
            steps().find(|flags| flags.intersects(Flags::READONLY | Flags::FROZEN | Flags::COPIED));
        let is_data =
            matches!(decl.kind, SymbolKind::Variable | SymbolKind::Constant | SymbolKind::Field);
        let is_opaque =
            decl.kind == SymbolKind::Type && steps().any(|flags| flags.contains(Flags::OPAQUE));
        // What is imported is listed with its own file, and the fields of a variable with its type.
        let has_members = !is_opaque
            && !decl.flags.contains(Flags::IMPORT)
            && (matches!(decl.shape, Shape::Members(_))
                || matches!(decl.kind, SymbolKind::Module | SymbolKind::Class));
        let inside = if has_members { resolver.value_of(origin) } else { Value::Unknown };
        let signature = decl.signature.as_ref().filter(|_| self.checks_arity);
        self.exports.push(Export {
            name: written.name.to_string(),
            within: self.holders.iter().map(|(name, _)| name.clone()).collect(),
            kind: decl.kind,
            namespace: namespace_name(written.namespace),
            // An opaque type's definition is what it hides.
            signature: if is_opaque {
                format!("opaque type {}", written.name)
            } else {
                description.header
            },
            doc: description.doc,
            arity: signature.map(|signature| signature.parameters.len()),
            receiver: signature
                .and_then(|signature| Some(signature.receiver_type.as_ref()?.to_string())),
            is_writable: is_data
                && !deciding.is_some_and(|flags| flags.intersects(Flags::READONLY | Flags::FROZEN)),
            is_opaque,
            is_unqualified: written.flags.contains(Flags::UNQUALIFIED),
            is_complete: is_complete(resolver, &inside),
            id: DeclarationId(origin),
        });
        let has_room =
            self.holders.len() < DEEPEST_NESTING && self.exports.len() < MOST_NESTED_EXPORTS;
        if has_room && self.holders.iter().all(|&(_, holder)| holder != origin) {
            let members = resolver.members(&inside);
            self.holders.push((written.name.to_string(), origin));
            members.into_iter().for_each(|member| self.list(member));
            self.holders.pop();
        }
    }
}

fn is_complete(resolver: &Resolver<'_>, value: &Value) -> bool {
    value.alternatives().iter().all(|alternative| match alternative {
        Value::Members(it) => resolver
            .scope(it.file, it.scope)
            .members()
            .is_some_and(|it| it.openness != Openness::Open),
        _ => false,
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
