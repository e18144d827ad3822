//! Hover.

use modlens_base::files::{File, Position};
use modlens_base::project::Project;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{Db, target};
use modlens_semantics::graph::import_target;
use modlens_semantics::model::{
    Decl, FileModel, Flags, Import, ImportTarget, Name, Qualifier, Reference, Site, Symbol,
    SymbolKind,
};
use modlens_semantics::resolve::{Symbols, Value};
use modlens_syntax::TextRange;

use super::description::{describe, module_doc};
use super::references::Subject;
use super::script::Script;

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

pub fn hover(db: &dyn AssistDb, position: Position) -> Option<Hover> {
    let script = Script::new(db, position.file)?;
    let reference = script.model.reference_at(position.offset).map(|id| script.model.reference(id));
    if let Some(reference) = reference
        && let Some(field) = script.field(reference)
    {
        let type_name = field.value.as_ref().map_or("?", |value| &value.name);
        let code = HoverPart::Code(format!("{}: {type_name}", reference.name));
        return Some(Hover { range: reference.range, parts: vec![code] });
    }
    let mut hover = match Subject::at(&script, position.offset) {
        Some(subject) => {
            let range = subject.range;
            let symbols = likely_symbols(&script, subject, reference);
            if symbols.is_empty() {
                return None;
            }
            Hover { range, parts: symbol_parts(&script, &symbols, range) }
        }
        None => {
            let import = script.model.import_at(position.offset)?;
            Hover { range: import.range, parts: module_parts(&script, position.file, import) }
        }
    };
    hover.parts.retain(|(HoverPart::Code(text) | HoverPart::Markdown(text))| !text.is_empty());
    Some(hover)
}

/// Inferred types narrow down overloads and members.
fn likely_symbols(script: &Script<'_>, subject: Subject, reference: Option<&Reference>) -> Symbols {
    if let Some(reference) = reference
        && reference.range == subject.range
        && (subject.symbols.len() > 1 || reference.qualifier != Qualifier::None)
    {
        return script.likely_targets(reference);
    }
    subject.symbols
}

fn symbol_parts(script: &Script<'_>, symbols: &[Symbol], name: TextRange) -> Vec<HoverPart> {
    let first = symbols[0];
    let mut headers = Vec::new();
    let mut doc = String::new();
    for &symbol in symbols {
        let description = describe(script, symbol);
        headers.push(description.header);
        if doc.is_empty() {
            doc = description.doc.to_markdown();
        }
    }
    if let Some(inferred) = inferred_type(script, first, name)
        && let [header] = &mut headers[..]
    {
        add_type(header, script.decl(first), inferred);
    }
    let code = HoverPart::Code(listing(headers, MOST_OVERLOADS));
    let doc = HoverPart::Markdown(doc);

    if let Some(module) = imported_module_parts(script, first) {
        let mut parts = vec![code, doc];
        parts.extend(module);
        return parts;
    }
    let mut parts = vec![code, HoverPart::Markdown(home(script, first)), doc];
    if matches!(script.decl(first).kind, SymbolKind::Module | SymbolKind::Class) {
        parts.extend(exports(script, &script.value_of(first)));
    }
    parts
}

/// A host's declarations show their types already.
fn inferred_type<'r>(script: &'r Script<'_>, symbol: Symbol, name: TextRange) -> Option<&'r str> {
    let types = script.types();
    let model = script.model_of(symbol.file);
    if model.descriptions.contains_key(&symbol.decl) {
        return None;
    }
    if let Some(used) = types.used.get(&name.start()) {
        return Some(&used.name);
    }
    let is_fixed = script.decl(symbol).signature.is_some() || model.site(symbol.decl).name == name;
    if symbol.file != script.file || !is_fixed {
        return None;
    }
    let declared = types.declared.get(&symbol.decl)?;
    Some(&declared.name)
}

fn add_type(header: &mut String, decl: &Decl, type_name: &str) {
    if decl.signature.is_some() {
        header.push_str(" -> ");
        header.push_str(type_name);
    } else {
        let before_value = header.find(" =").unwrap_or(header.len());
        header.insert_str(before_value, &format!(": {type_name}"));
    }
}

/// Who may see it, and whose it is.
fn home(script: &Script<'_>, symbol: Symbol) -> String {
    let db = script.db;
    if symbol.file.is_host_library(db) {
        return match target(db, symbol) {
            Some(origin) => {
                format!("From the host, in {}", path_span(db, script.file, origin.file))
            }
            None => "From the host".to_owned(),
        };
    }
    let model = script.model_of(symbol.file);
    let module = module_around(model, model.site(symbol.decl));
    if symbol.file.is_library(db) {
        return match module {
            Some(module) => format!("Built in, in `{module}`"),
            None => "Built in".to_owned(),
        };
    }
    let decl = script.decl(symbol);
    if decl.kind == SymbolKind::Parameter {
        return "Parameter".to_owned();
    }
    if symbol.decl.is_local() || decl.flags.intersects(Flags::IMPORT | Flags::IMPLICIT) {
        return String::new();
    }
    let path = path_span(db, script.file, symbol.file);
    let home = match module {
        Some(module) => format!("`{module}` in {path}"),
        None => path,
    };
    let is_part = matches!(decl.kind, SymbolKind::Field | SymbolKind::EnumValue);
    let is_kept_by_file = module.is_none() && decl.flags.contains(Flags::KEPT);
    if decl.flags.contains(Flags::EXPORTED) {
        format!("Exported by {home}")
    } else if is_part || is_kept_by_file {
        format!("Declared in {home}")
    } else {
        format!("Private to {home}")
    }
}

/// The name of the module or class that a declaration is written in.
fn module_around<'a>(model: &'a FileModel, site: &Site) -> Option<&'a Name> {
    if site.name.is_empty() {
        return None;
    }
    let encloses = |whole: TextRange| whole != site.whole && whole.contains_range(site.whole);
    let modules = model.decls().filter(|(_, decl)| {
        matches!(decl.kind, SymbolKind::Module | SymbolKind::Class)
            && !decl.flags.contains(Flags::IMPORT)
    });
    let (_, module) = modules.filter(|&(id, _)| encloses(model.site(id).whole)).last()?;
    Some(&module.name)
}

/// None if no import binds the symbol.
fn imported_module_parts(script: &Script<'_>, symbol: Symbol) -> Option<Vec<HoverPart>> {
    // A Turing unit is declared in its own file, and its importer's alias forwards to that.
    let own_import = script.model.imports.iter().find(|import| {
        import.alias.is_some_and(|alias| script.origin(script.own(alias)) == symbol)
    });
    if let Some(import) = own_import {
        return Some(module_parts(script, script.file, import));
    }
    let import = script.model_of(symbol.file).import_of(symbol.decl)?;
    Some(module_parts(script, symbol.file, import))
}

fn module_parts(script: &Script<'_>, importer: File, import: &Import) -> Vec<HoverPart> {
    let db = script.db;
    let Some(target) = import_target(db, importer, &import.path) else { return Vec::new() };
    let resolution = match target {
        ImportTarget::File { file, rule } => {
            format!("{}, found {rule}", path_span(db, importer, *file))
        }
        ImportTarget::Unknown(reason) => format!("An unknown module: {reason}"),
        ImportTarget::Missing(_) => "No file answers this path".to_owned(),
    };
    let mut parts = vec![HoverPart::Markdown(resolution)];
    if let Some(file) = target.file() {
        parts.push(HoverPart::Markdown(module_doc(db, script.assists, file).to_markdown()));
        parts.extend(exports(script, &script.exports(file)));
    }
    parts
}

fn exports(script: &Script<'_>, module: &Value) -> Vec<HoverPart> {
    let headers: Vec<String> =
        script.members(module).into_iter().map(|member| describe(script, member).header).collect();
    if headers.is_empty() {
        return Vec::new();
    }
    vec![
        HoverPart::Markdown("Exports:".to_owned()),
        HoverPart::Code(listing(headers, MOST_EXPORTS)),
    ]
}

fn listing(mut lines: Vec<String>, most: usize) -> String {
    lines.dedup();
    let hidden = lines.len().saturating_sub(most);
    lines.truncate(most);
    if hidden > 0 {
        lines.push(format!("… and {hidden} more"));
    }
    lines.join("\n")
}

/// The path of `file` in the project of `viewer`, as a Markdown code span.
fn path_span(db: &dyn Db, viewer: File, file: File) -> String {
    let path = Project::of(db, viewer).display(db, file.path(db));
    // A path may hold backticks and line breaks.
    format!("`{}`", path.replace(['`', '\n', '\r'], "\u{fffd}"))
}
