//! What editor features ask of Turing.

use std::path::PathBuf;

use modlens_base::edit::{Edit, delete, indentation, line_end};
use modlens_base::files::File;
use modlens_semantics::assists::editing::{above_comments, quoted};
use modlens_semantics::assists::{Assists, NewFunction};
use modlens_semantics::db::Db;
use modlens_semantics::model::{Shape, Symbol};
use modlens_semantics::resolve::{Container, Resolver};
use modlens_syntax::turing::{self, Kind, Node};
use modlens_syntax::{TextRange, TextSize};

use super::{TuringFrontend, paths};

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

    fn add_import(
        &self,
        file: &Resolver<'_>,
        offset: TextSize,
        alias: &str,
        path: &str,
    ) -> Option<Vec<Edit>> {
        let parse = Some(turing::parse(file.text())).filter(|_| !file.is_included(file.file))?;
        let item = if path.eq_ignore_ascii_case(alias) {
            alias.to_owned()
        } else {
            self.path_literal(alias, path)
        };
        let mut modules = modules_around(parse.root(), offset);
        let first = parse.root().nodes().next()?;
        let loading = match first.kind() {
            _ if parse.root().has(Kind::UnitKw) => {
                add_to_list(file, modules.next()?, Kind::Imports, &item)
            }
            Kind::Imports => append(first, &item),
            _ => Some(Edit::insert(
                above_comments(file, first.range().start()),
                format!("import {item}\n"),
            )),
        };
        [loading]
            .into_iter()
            .chain(modules.map(|module| add_to_list(file, module, Kind::Imports, alias)))
            .collect()
    }

    fn remove_imports(&self, file: &Resolver<'_>, imports: TextRange) -> Option<Edit> {
        let parse = turing::parse(file.text());
        let list = parse
            .root()
            .path_to(imports.start())?
            .0
            .into_iter()
            .rfind(|node| node.kind() == Kind::Imports)?;
        let items = || list.nodes().map(Node::range);
        Some(
            match (
                items().filter(|it| it.end() <= imports.start()).last(),
                items().find(|it| it.start() >= imports.end()),
            ) {
                (_, Some(next)) => Edit::replace(TextRange::new(imports.start(), next.start()), ""),
                (Some(previous), None) => {
                    Edit::replace(TextRange::new(previous.end(), imports.end()), "")
                }
                (None, None) => delete(file.text(), list.range()),
            },
        )
    }

    fn path_literal(&self, old: &str, path: &str) -> String {
        let literal = quoted(path, '"').replace('^', "\\^");
        if old.starts_with('"') { literal } else { format!("{old} in {literal}") }
    }

    fn export(&self, file: &Resolver<'_>, module: Container, member: Symbol) -> Option<Vec<Edit>> {
        let parse = turing::parse(file.text());
        Some(vec![add_to_list(
            file,
            node_of(file, parse.root(), module)?,
            Kind::Exports,
            &file.decl(member).name,
        )?])
    }

    fn add_function(
        &self,
        file: &Resolver<'_>,
        module: Option<Container>,
        new: &NewFunction<'_>,
    ) -> Option<Vec<Edit>> {
        let parse = turing::parse(file.text());
        let (anchor, inner, export) = match module {
            Some(module) => {
                let module = node_of(file, parse.root(), module)?;
                let exports_all = module
                    .node(Kind::Exports)
                    .is_some_and(|list| list.nodes().any(|it| it.has(Kind::AllKw)));
                (
                    module.node(Kind::End)?,
                    "    ",
                    add_to_list(file, module, Kind::Exports, new.name).filter(|_| !exports_all),
                )
            }
            None => {
                let body = modules_around(parse.root(), new.call_offset)
                    .last()
                    .map_or(Some(parse.root()), |it| it.node(Kind::Block))?;
                (
                    body.nodes().find(|statement| statement.range().contains(new.call_offset))?,
                    "",
                    None,
                )
            }
        };
        let (start, lines) = (anchor.range().start(), subprogram(new)?);
        let text: String = lines
            .iter()
            .map(|line| format!("{}{inner}{line}\n", indentation(file.text(), start)))
            .collect();
        Some(export.into_iter().chain([Edit::insert(above_comments(file, start), text)]).collect())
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
        let (parse, name) = (turing::parse(file.text()), &file.decl(outer).name);
        let declared = (outer.file == file.file).then(|| file.model.site(outer.decl).name);
        let lacking = modules_around(parse.root(), offset)
            .filter(|it| declared.is_none_or(|site| !it.range().contains_range(site)));
        let edits: Vec<Edit> =
            lacking.filter_map(|module| add_to_list(file, module, Kind::Imports, name)).collect();
        (!edits.is_empty()).then(|| (format!("Add `{name}` to the import list"), edits))
    }
}

/// The outermost first.
fn modules_around(root: Node<'_>, offset: TextSize) -> impl Iterator<Item = Node<'_>> {
    root.path_to(offset)
        .into_iter()
        .flat_map(|(nodes, _)| nodes)
        .filter(|node| node.kind() == Kind::Module)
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
    let earlier = module
        .nodes()
        .filter(|it| matches!(it.kind(), Kind::Inherit | Kind::Implement | Kind::Imports));
    let end =
        earlier.last().map(Node::range).or(module.token(Kind::Name).map(|name| name.range))?.end();
    let (text, keyword) = (file.text(), if kind == Kind::Imports { "import" } else { "export" });
    let rest = text[TextRange::new(end, line_end(text, end))].trim_start();
    let end = if rest.starts_with('%') { line_end(text, end) } else { end };
    Some(Edit::insert(
        end,
        format!("\n{}    {keyword} {item}", indentation(text, module.range().start())),
    ))
}

fn append(list: Node<'_>, item: &str) -> Option<Edit> {
    Some(match list.nodes().last() {
        Some(last) => Edit::insert(last.range().end(), format!(", {item}")),
        None => Edit::insert(list.token(Kind::LParen)?.range.end(), item),
    })
}

/// A procedure if the call is a statement. A literal argument gives its parameter a type; the others get `int`.
fn subprogram(new: &NewFunction<'_>) -> Option<Vec<String>> {
    let (parse, name) = (turing::parse(new.caller_text), new.name);
    let (nodes, _) = parse.root().path_to(new.call_offset)?;
    let mut around = nodes.into_iter().rev().skip(1).peekable();
    let arguments = around
        .next_if(|node| node.kind() == Kind::Apply)
        .and_then(|call| call.node(Kind::Arguments));
    let types =
        arguments.into_iter().flat_map(Node::nodes).map(|argument| match argument.keyword() {
            Kind::String => "string",
            Kind::Float => "real",
            Kind::Char => "char",
            Kind::TrueKw | Kind::FalseKw => "boolean",
            _ => "int",
        });
    let parameters: Vec<String> =
        new.parameters.iter().zip(types).map(|(name, kind)| format!("{name} : {kind}")).collect();
    let list =
        if parameters.is_empty() { String::new() } else { format!(" ({})", parameters.join(", ")) };
    Some(match around.next()?.kind() {
        Kind::Block | Kind::File => vec![format!("procedure {name}{list}"), format!("end {name}")],
        _ => vec![
            format!("function {name}{list} : int"),
            "    result 0".to_owned(),
            format!("end {name}"),
        ],
    })
}
