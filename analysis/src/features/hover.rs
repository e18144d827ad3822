//! Hover.

use modlens_syntax::TextRange;

use super::description::{describe, module_doc};
use super::references::Subject;
use crate::db::Db;
use crate::files::{File, Position};
use crate::graph::{ImportTarget, import_target};
use crate::model::{Flags, Import, SymbolKind};
use crate::project::Project;
use crate::resolve::{Resolver, Symbol, Value};

const MOST_OVERLOADS: usize = 10;
const MOST_EXPORTS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub range: TextRange,
    pub parts: Vec<HoverPart>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HoverPart {
    /// In the language of the file.
    Code(String),
    Markdown(String),
}

pub(crate) fn hover(db: &dyn Db, position: Position) -> Option<Hover> {
    let resolver = Resolver::new(db, position.file);
    let (range, mut parts) = match Subject::at(&resolver, position.offset) {
        Some(subject) => (subject.range, symbols(&resolver, &subject.symbols)),
        None => resolver
            .model
            .import_at(position.offset)
            .map(|import| (import.range, module(&resolver, position.file, import)))?,
    };
    parts.retain(|(HoverPart::Code(text) | HoverPart::Markdown(text))| !text.is_empty());
    Some(Hover { range, parts })
}

fn symbols(resolver: &Resolver<'_>, symbols: &[Symbol]) -> Vec<HoverPart> {
    let (mut descriptions, first): (Vec<_>, _) =
        (symbols.iter().map(|&it| describe(resolver, it)).collect(), symbols[0]);
    let doc = descriptions.iter_mut().map(|it| std::mem::take(&mut it.doc)).find(|doc| !doc.is_empty());
    let headers = listing(descriptions.into_iter().map(|it| it.header).collect(), MOST_OVERLOADS);
    let mut parts = vec![
        HoverPart::Code(headers),
        HoverPart::Markdown(home(resolver, first)),
        HoverPart::Markdown(doc.unwrap_or_default()),
    ];
    // A Turing unit is declared in its own file, and its importer's alias forwards to that.
    let is_its_import =
        |import: &&Import| import.alias.is_some_and(|alias| resolver.origin(resolver.own(alias)) == first);
    let own_import = resolver.model.imports.iter().find(is_its_import).map(|import| (resolver.file, import));
    match own_import.or_else(|| Some((first.file, resolver.model_of(first.file).import_of(first.decl)?))) {
        Some((importer, import)) => {
            parts.remove(1);
            parts.extend(module(resolver, importer, import));
        }
        None if matches!(resolver.decl(first).kind, SymbolKind::Module | SymbolKind::Class) => {
            parts.extend(exports(resolver, &resolver.value_of(first)));
        }
        None => {}
    }
    parts
}

/// Who may see it, and whose it is.
fn home(resolver: &Resolver<'_>, symbol: Symbol) -> String {
    let (db, decl, model) = (resolver.db, resolver.decl(symbol), resolver.model_of(symbol.file));
    let site = model.site(symbol.decl);
    let encloses = |whole: TextRange| whole != site.whole && whole.contains_range(site.whole);
    let modules = model.decls().filter(|(_, it)| {
        matches!(it.kind, SymbolKind::Module | SymbolKind::Class) && !it.flags.contains(Flags::IMPORT)
    });
    let module = modules
        .filter(|&(id, _)| encloses(model.site(id).whole) && !site.name.is_empty())
        .last()
        .map(|(_, it)| &it.name);
    let path = code_span(&Project::of(db, resolver.file).display(db, symbol.file.path(db)));
    let home = module.map_or_else(|| path.clone(), |module| format!("`{module}` in {path}"));
    match decl.kind {
        _ if symbol.file.is_library(db) => {
            module.map_or("Built in".to_owned(), |module| format!("Built in, in `{module}`"))
        }
        SymbolKind::Parameter => "Parameter".to_owned(),
        _ if symbol.decl.is_local() || decl.flags.intersects(Flags::IMPORT | Flags::IMPLICIT) => String::new(),
        _ if decl.flags.contains(Flags::EXPORTED) => format!("Exported by {home}"),
        SymbolKind::Field | SymbolKind::EnumValue => format!("Declared in {home}"),
        _ if module.is_none() && decl.flags.contains(Flags::KEPT) => format!("Declared in {home}"),
        _ => format!("Private to {home}"),
    }
}

fn module(resolver: &Resolver<'_>, importer: File, import: &Import) -> Vec<HoverPart> {
    let mut parts: Vec<HoverPart> = resolution(resolver.db, importer, import).into_iter().collect();
    if let Some(file) = import_target(resolver.db, importer, &import.path).and_then(ImportTarget::file) {
        parts.push(HoverPart::Markdown(module_doc(resolver.db, file)));
        parts.extend(exports(resolver, &resolver.exports(file)));
    }
    parts
}

fn resolution(db: &dyn Db, importer: File, import: &Import) -> Option<HoverPart> {
    Some(HoverPart::Markdown(match import_target(db, importer, &import.path)? {
        ImportTarget::File { file, rule } => {
            format!("{}, found {rule}", code_span(&Project::of(db, importer).display(db, file.path(db))))
        }
        ImportTarget::Unknown(reason) => format!("An unknown module: {reason}"),
        ImportTarget::Missing(_) => "No file answers this path".to_owned(),
    }))
}

fn exports(resolver: &Resolver<'_>, module: &Value) -> Vec<HoverPart> {
    let headers: Vec<String> =
        resolver.members(module).into_iter().map(|member| describe(resolver, member).header).collect();
    if headers.is_empty() {
        return Vec::new();
    }
    vec![HoverPart::Markdown("Exports:".to_owned()), HoverPart::Code(listing(headers, MOST_EXPORTS))]
}

fn listing(mut lines: Vec<String>, most: usize) -> String {
    lines.dedup();
    let hidden = lines.len().saturating_sub(most);
    lines.truncate(most);
    lines.extend((hidden > 0).then(|| format!("… and {hidden} more")));
    lines.join("\n")
}

/// A path may hold backticks and line breaks.
fn code_span(text: &str) -> String {
    format!("`{}`", text.replace(['`', '\n', '\r'], "\u{fffd}"))
}
