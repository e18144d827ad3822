//! What editor features ask of Luau.

use std::path::{Path, PathBuf};

use modlens_base::edit::Edit;
use modlens_base::files::File;
use modlens_semantics::assists::editing::{among_imports, at_end, quoted};
use modlens_semantics::assists::{Assists, HiddenUse, NewFunction, Renaming, Travels};
use modlens_semantics::db::Db;
use modlens_semantics::model::{Symbol, SymbolKind};
use modlens_semantics::resolve::{Container, Resolver};
use modlens_syntax::{TextRange, TextSize, luau};

use super::exports::standard_form;
use super::{LuauFrontend, lower, paths};
use crate::tables::editing::ModuleResult;
use crate::tables::hidden_uses;

impl Assists for LuauFrontend {
    fn keywords(&self) -> &'static [&'static [&'static str]] {
        &[luau::KEYWORDS, &["const", "continue", "export", "type"]]
    }

    fn import_folders(&self, db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
        paths::folders(db, importer, typed)
    }

    fn module_path(&self, file: &Path) -> PathBuf {
        match file.parent() {
            Some(folder) if paths::is_init(file) => folder.to_owned(),
            _ => file.with_extension(""),
        }
    }

    fn own_spellings(&self, db: &dyn Db, importer: File, module: &Path) -> Vec<String> {
        paths::spellings_from_init(importer.folder(db), module)
    }

    fn hidden_uses(&self, file: &Resolver<'_>, renaming: &Renaming<'_>) -> Vec<HiddenUse> {
        hidden_uses::find(luau::parse(file.text()).root(), renaming)
    }

    fn travels(&self, file: &Resolver<'_>) -> Option<Travels> {
        Some(lower::travels(file.text()))
    }

    fn add_import(
        &self,
        file: &Resolver<'_>,
        offset: TextSize,
        alias: &str,
        path: &str,
    ) -> Option<Vec<Edit>> {
        let statement = format!("local {alias} = require({})", quoted(path, '"'));
        among_imports(file, offset, None, &statement)
    }

    fn export(&self, file: &Resolver<'_>, _: Container, member: Symbol) -> Option<Vec<Edit>> {
        let parse = luau::parse(file.text());
        let decl = file.decl(member);
        let site = file.model.site(member.decl);
        if decl.kind != SymbolKind::Type
            && let Some(result) = ModuleResult::of(parse.root())
        {
            return Some(vec![result.add(file, &decl.name, "")?]);
        }
        let before_name = TextRange::new(site.whole.start(), site.name.start());
        let keywords: Vec<&str> = file.text()[before_name].split_whitespace().collect();
        let edit = match keywords[..] {
            ["local" | "const", "function"] => Edit::replace(before_name, "export function "),
            ["local" | "const" | "function" | "type", ..] => {
                Edit::insert(before_name.start(), "export ")
            }
            _ => return None,
        };
        Some(vec![edit])
    }

    fn add_function(
        &self,
        file: &Resolver<'_>,
        module: Option<Container>,
        new: &NewFunction<'_>,
    ) -> Option<Vec<Edit>> {
        // A function is added only to a module, never beside its caller.
        module?;
        let parse = luau::parse(file.text());
        let rest = format!("({})\nend", new.parameters.join(", "));
        match ModuleResult::of(parse.root()) {
            Some(result) => result.add_function(file, "local", new.name, &rest),
            None => Some(vec![at_end(file.text(), &format!("export function {}{rest}", new.name))]),
        }
    }

    fn empty_module(&self, _: &str) -> String {
        "return {}\n".to_owned()
    }

    fn standard_export(&self, file: &Resolver<'_>, offset: TextSize) -> Option<Vec<Edit>> {
        let parse = luau::parse(file.text());
        parse
            .root()
            .nodes()
            .find(|node| node.range().contains(offset) && node.kind() == luau::Kind::DraftExport)
            .map(standard_form)
    }
}
