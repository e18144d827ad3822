//! What editor features ask of Turing.

use std::path::PathBuf;

use modlens_base::edit::{Edit, delete, indentation, line_end};
use modlens_base::files::File;
use modlens_semantics::assists::editing::{above_comments, quoted};
use modlens_semantics::assists::{Assists, HiddenUse, NewFunction, Renaming};
use modlens_semantics::db::Db;
use modlens_semantics::model::{Shape, Symbol};
use modlens_semantics::resolve::{Container, Resolver};
use modlens_syntax::turing::{self, Kind, Node};
use modlens_syntax::{TextRange, TextSize};

use super::{TuringFrontend, paths};

const INDENT: &str = "    ";

impl Assists for TuringFrontend {
    fn keywords(&self) -> &'static [&'static [&'static str]] {
        &[turing::KEYWORDS, &["fcn", "proc"]]
    }

    fn import_folders(&self, db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
        paths::folders(db, importer, typed)
    }

    fn has_empty_parentheses(&self) -> bool {
        false
    }

    fn opening_words(&self) -> &'static [&'static str] {
        &["module", "unit"]
    }

    fn hidden_uses(&self, file: &Resolver<'_>, renaming: &Renaming<'_>) -> Vec<HiddenUse> {
        let parse = turing::parse(file.text());
        let mut uses = Vec::new();
        for node in parse.root().descendants().filter_map(|element| element.into_node()) {
            if node.kind() == Kind::Error {
                uses.extend(renaming.uses_in_unread(node));
            }
        }
        // A directive is one comment with all that it leaves out.
        for token in parse.root().all_tokens() {
            if token.kind == Kind::Comment
                && token.text.starts_with('#')
                && let Some(name) = renaming.name_in(token.text)
            {
                let reason = format!("`{name}` stands in code that a directive leaves out");
                uses.push(HiddenUse { range: token.range, reason });
            }
        }
        uses
    }

    fn add_import(
        &self,
        file: &Resolver<'_>,
        offset: TextSize,
        alias: &str,
        path: &str,
    ) -> Option<Vec<Edit>> {
        if file.is_included(file.file) {
            return None;
        }
        let parse = turing::parse(file.text());
        let root = parse.root();
        let item = if path.eq_ignore_ascii_case(alias) {
            alias.to_owned()
        } else {
            self.path_literal(alias, path)
        };
        let mut modules = modules_around(root, offset);
        let first = root.nodes().next()?;
        let loading = if root.has(Kind::UnitKw) {
            add_to_list(file, modules.next()?, Kind::Imports, &item)?
        } else if first.kind() == Kind::Imports {
            append(first, &item)?
        } else {
            Edit::insert(above_comments(file, first.range().start()), format!("import {item}\n"))
        };
        let mut edits = vec![loading];
        for module in modules {
            edits.push(add_to_list(file, module, Kind::Imports, alias)?);
        }
        Some(edits)
    }

    fn remove_imports(&self, file: &Resolver<'_>, imports: TextRange) -> Option<Edit> {
        let parse = turing::parse(file.text());
        let (around, _) = parse.root().path_to(imports.start())?;
        let list = around.into_iter().rfind(|node| node.kind() == Kind::Imports)?;
        let items = || list.nodes().map(Node::range);
        if let Some(next) = items().find(|it| it.start() >= imports.end()) {
            return Some(Edit::replace(TextRange::new(imports.start(), next.start()), ""));
        }
        if let Some(previous) = items().filter(|it| it.end() <= imports.start()).last() {
            return Some(Edit::replace(TextRange::new(previous.end(), imports.end()), ""));
        }
        Some(delete(file.text(), list.range()))
    }

    fn path_literal(&self, old: &str, path: &str) -> String {
        let literal = quoted(path, '"').replace('^', "\\^");
        if old.starts_with('"') { literal } else { format!("{old} in {literal}") }
    }

    fn export(&self, file: &Resolver<'_>, module: Container, member: Symbol) -> Option<Vec<Edit>> {
        let parse = turing::parse(file.text());
        let module = node_of(file, parse.root(), module)?;
        let edit = add_to_list(file, module, Kind::Exports, &file.decl(member).name)?;
        Some(vec![edit])
    }

    fn add_function(
        &self,
        file: &Resolver<'_>,
        module: Option<Container>,
        new: &NewFunction<'_>,
    ) -> Option<Vec<Edit>> {
        let parse = turing::parse(file.text());
        let Some(module) = module else {
            let caller = statement_at(parse.root(), new.call_offset)?;
            return Some(vec![insert_above(file, caller, "", &subprogram(new)?)]);
        };
        let module = node_of(file, parse.root(), module)?;
        let end = module.node(Kind::End)?;
        let exports_all = module
            .node(Kind::Exports)
            .is_some_and(|list| list.nodes().any(|it| it.has(Kind::AllKw)));
        let mut edits = Vec::new();
        if !exports_all && let Some(export) = add_to_list(file, module, Kind::Exports, new.name) {
            edits.push(export);
        }
        edits.push(insert_above(file, end, INDENT, &subprogram(new)?));
        Some(edits)
    }

    fn empty_module(&self, name: &str) -> String {
        format!("unit\nmodule {name}\nend {name}\n")
    }

    fn let_in(
        &self,
        file: &Resolver<'_>,
        offset: TextSize,
        outer: Symbol,
    ) -> Option<(String, Vec<Edit>)> {
        let parse = turing::parse(file.text());
        let name = &file.decl(outer).name;
        let declaration = (outer.file == file.file).then(|| file.model.site(outer.decl).name);
        let mut edits = Vec::new();
        for module in modules_around(parse.root(), offset) {
            let declares_it = declaration.is_some_and(|it| module.range().contains_range(it));
            if !declares_it && let Some(edit) = add_to_list(file, module, Kind::Imports, name) {
                edits.push(edit);
            }
        }
        if edits.is_empty() {
            return None;
        }
        Some((format!("Add `{name}` to the import list"), edits))
    }
}

/// The outermost first.
fn modules_around(root: Node<'_>, offset: TextSize) -> impl Iterator<Item = Node<'_>> {
    root.path_to(offset)
        .into_iter()
        .flat_map(|(nodes, _)| nodes)
        .filter(|node| node.kind() == Kind::Module)
}

/// Among those of the innermost module, or else of the file.
fn statement_at(root: Node<'_>, offset: TextSize) -> Option<Node<'_>> {
    let body = match modules_around(root, offset).last() {
        Some(module) => module.node(Kind::Block)?,
        None => root,
    };
    body.nodes().find(|statement| statement.range().contains(offset))
}

/// The lines are indented by `extra` more than the anchor is.
fn insert_above(file: &Resolver<'_>, anchor: Node<'_>, extra: &str, lines: &[String]) -> Edit {
    let start = anchor.range().start();
    let indent = indentation(file.text(), start);
    let text: String = lines.iter().map(|line| format!("{indent}{extra}{line}\n")).collect();
    Edit::insert(above_comments(file, start), text)
}

fn node_of<'a>(file: &Resolver<'_>, root: Node<'a>, module: Container) -> Option<Node<'a>> {
    let (id, _) =
        file.model.decls().find(|(_, decl)| decl.shape == Shape::Members(module.scope))?;
    let site = file.model.site(id);
    modules_around(root, site.name.start()).find(|node| node.range() == site.whole)
}

/// It starts the list if the module has none.
fn add_to_list(file: &Resolver<'_>, module: Node<'_>, kind: Kind, item: &str) -> Option<Edit> {
    if let Some(list) = module.node(kind) {
        return append(list, item);
    }
    let earlier_lists = module
        .nodes()
        .filter(|it| matches!(it.kind(), Kind::Inherit | Kind::Implement | Kind::Imports));
    let head_end = match earlier_lists.last() {
        Some(list) => list.range().end(),
        None => module.token(Kind::Name)?.range.end(),
    };
    let text = file.text();
    let rest_of_line = TextRange::new(head_end, line_end(text, head_end));
    let has_comment = text[rest_of_line].trim_start().starts_with('%');
    let offset = if has_comment { rest_of_line.end() } else { head_end };
    let keyword = if kind == Kind::Imports { "import" } else { "export" };
    let indent = indentation(text, module.range().start());
    Some(Edit::insert(offset, format!("\n{indent}{INDENT}{keyword} {item}")))
}

fn append(list: Node<'_>, item: &str) -> Option<Edit> {
    Some(match list.nodes().last() {
        Some(last) => Edit::insert(last.range().end(), format!(", {item}")),
        None => Edit::insert(list.token(Kind::LParen)?.range.end(), item),
    })
}

/// A procedure if the call is a statement.
fn subprogram(new: &NewFunction<'_>) -> Option<Vec<String>> {
    let parse = turing::parse(new.caller_text);
    let (nodes, _) = parse.root().path_to(new.call_offset)?;
    let mut around_name = nodes.into_iter().rev().skip(1).peekable();
    let call = around_name.next_if(|node| node.kind() == Kind::Apply);
    let is_statement = matches!(around_name.next()?.kind(), Kind::Block | Kind::File);

    let arguments = call.and_then(|call| call.node(Kind::Arguments));
    let types = arguments.into_iter().flat_map(Node::nodes).map(parameter_type);
    let parameters: Vec<String> =
        new.parameters.iter().zip(types).map(|(name, kind)| format!("{name} : {kind}")).collect();
    let list =
        if parameters.is_empty() { String::new() } else { format!(" ({})", parameters.join(", ")) };
    let name = new.name;
    if is_statement {
        return Some(vec![format!("procedure {name}{list}"), format!("end {name}")]);
    }
    Some(vec![
        format!("function {name}{list} : int"),
        format!("{INDENT}result 0"),
        format!("end {name}"),
    ])
}

/// A literal argument gives its parameter a type; the others get `int`.
fn parameter_type(argument: Node<'_>) -> &'static str {
    match argument.keyword() {
        Kind::String => "string",
        Kind::Float => "real",
        Kind::Char => "char",
        Kind::TrueKw | Kind::FalseKw => "boolean",
        _ => "int",
    }
}
