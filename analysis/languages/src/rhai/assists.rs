//! What editor features ask of Rhai.

use std::path::PathBuf;

use modlens_base::edit::{Edit, delete};
use modlens_base::files::File;
use modlens_semantics::assists::editing::{above_comments, among_imports, at_end, quoted};
use modlens_semantics::assists::{Assists, HiddenUse, NewFunction, Renaming, Type, Types};
use modlens_semantics::db::Db;
use modlens_semantics::model::{Symbol, SymbolKind};
use modlens_semantics::resolve::{Container, Resolver};
use modlens_syntax::rhai::{self, Kind, Node, Refusal, Style, Syntax};
use modlens_syntax::{TextRange, TextSize};

use super::runnable::split_export_list;
use super::{RhaiFrontend, hidden_uses, paths};

impl Assists for RhaiFrontend {
    fn keywords(&self) -> &'static [&'static [&'static str]] {
        &[rhai::KEYWORDS]
    }

    fn import_folders(&self, db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
        paths::folders(db, importer, typed)
    }

    fn infer(&self, file: &Resolver<'_>) -> Types {
        super::inference::infer(file)
    }

    fn shows_its_type(&self, value: &str, inferred: &Type) -> bool {
        match inferred.name.as_str() {
            "int" | "float" => value.parse::<f64>().is_ok(),
            "bool" => matches!(value, "true" | "false"),
            "Fn" => value.starts_with('|'),
            _ => {
                value.starts_with(['"', '\'', '`', '[', '#'])
                    && value.ends_with(['"', '\'', '`', ']', '}'])
            }
        }
    }

    fn format(
        &self,
        db: &dyn Db,
        file: File,
        style: Style,
        within: Option<TextRange>,
    ) -> Result<Vec<Edit>, Refusal> {
        let parse = |text: &str| super::parse(db, file, text);
        let changes = rhai::format(file.text(db), parse, style, within)?;
        Ok(changes.into_iter().map(|(range, text)| Edit { range, text }).collect())
    }

    fn hidden_uses(&self, file: &Resolver<'_>, renaming: &Renaming<'_>) -> Vec<HiddenUse> {
        hidden_uses::find(file, renaming)
    }

    fn add_import(
        &self,
        file: &Resolver<'_>,
        offset: TextSize,
        alias: &str,
        path: &str,
    ) -> Option<Vec<Edit>> {
        let statement = format!("import {} as {alias};", quoted(path, '"'));
        among_imports(file, offset, None, &statement)
    }

    /// It does something, and exports no variable.
    fn reads_as_entry_script(&self, file: &Resolver<'_>) -> bool {
        let parse = super::parse(file.db, file.file, file.text());
        let statements = || parse.root().nodes().map(Node::kind);
        let only_declares = |kind| matches!(kind, Kind::Function | Kind::Import | Kind::Let);
        !statements().all(only_declares) && statements().all(|kind| kind != Kind::Export)
    }

    fn remove_imports(&self, file: &Resolver<'_>, imports: TextRange) -> Option<Edit> {
        let parse = super::parse(file.db, file.file, file.text());
        let (around, _) = parse.root().path_to(imports.start())?;
        let block =
            around.into_iter().rfind(|node| matches!(node.kind(), Kind::Block | Kind::File))?;
        // The last statement gives a block its value, with a `;` or without.
        let statements = || block.nodes().filter(|node| node.kind() != Kind::Function);
        let ends_block = statements().last()?.range().end() <= imports.end();
        let last_other = statements().filter(|node| node.kind() != Kind::Import).last();
        if ends_block && last_other.is_some_and(may_have_a_value) {
            return None;
        }
        Some(delete(file.text(), imports))
    }

    fn export(&self, file: &Resolver<'_>, _: Container, member: Symbol) -> Option<Vec<Edit>> {
        let declaration = file.model.site(member.decl).whole;
        let name = &file.decl(member).name;
        let start = declaration.start();
        let first_word =
            file.text()[start.into()..].split(|it: char| !it.is_alphabetic()).next()?;
        let edit = match first_word {
            "private" => delete(file.text(), TextRange::at(start, TextSize::of("private"))),
            "export" => Edit::insert(declaration.end(), format!("; export {name}")),
            _ => Edit::insert(start, "export "),
        };
        Some(vec![edit])
    }

    fn add_function(
        &self,
        file: &Resolver<'_>,
        _: Option<Container>,
        new: &NewFunction<'_>,
    ) -> Option<Vec<Edit>> {
        let parse = super::parse(file.db, file.file, file.text());
        let definition = format!("fn {}({}) {{\n}}", new.name, new.parameters.join(", "));
        let edit = match result_statement(parse.root()) {
            Some(result) => {
                let offset = above_comments(file, result.range().start());
                Edit::insert(offset, format!("{definition}\n\n"))
            }
            None => at_end(file.text(), &definition),
        };
        Some(vec![edit])
    }

    fn empty_module(&self, _: &str) -> String {
        String::new()
    }

    fn let_in(
        &self,
        file: &Resolver<'_>,
        offset: TextSize,
        outer: Symbol,
    ) -> Option<(String, Vec<Edit>)> {
        let decl = file.decl(outer);
        if decl.kind != SymbolKind::Constant {
            return None;
        }
        let title = format!("Write `global::{}`", decl.name);
        Some((title, vec![Edit::insert(offset, "global::")]))
    }

    fn standard_export(&self, file: &Resolver<'_>, offset: TextSize) -> Option<Vec<Edit>> {
        let parse = super::parse(file.db, file.file, file.text());
        parse.root().nodes().find(|node| node.range().contains(offset)).map(split_export_list)
    }
}

/// A last statement with no `;` is the script's result, and must stay last.
fn result_statement(root: Node<'_>) -> Option<Node<'_>> {
    let last = root.nodes().last()?;
    let is_closed = root.tokens().last().is_some_and(|it| it.range.start() >= last.range().end());
    if last.kind() == Kind::Function || is_closed {
        return None;
    }
    Some(last)
}

fn may_have_a_value(statement: Node<'_>) -> bool {
    match Syntax::of(statement) {
        Syntax::Let { .. } | Syntax::Export(_) | Syntax::Assignment { .. } => false,
        Syntax::Call { callee, .. } => !matches!(callee.text().as_str(), "print" | "debug"),
        _ => true,
    }
}
