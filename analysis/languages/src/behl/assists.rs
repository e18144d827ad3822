//! What editor features ask of Behl.

use std::path::PathBuf;

use modlens_base::edit::Edit;
use modlens_base::files::File;
use modlens_semantics::assists::editing::{above_comments, among_imports, at_end, quoted};
use modlens_semantics::assists::{Assists, HiddenUse, NewFunction, Renaming, Travels};
use modlens_semantics::db::Db;
use modlens_semantics::model::Symbol;
use modlens_semantics::resolve::{Container, Resolver};
use modlens_syntax::TextSize;
use modlens_syntax::behl::{self, Kind, Node};

use super::{BehlFrontend, lower, paths};
use crate::tables::editing::ModuleResult;
use crate::tables::hidden_uses;

impl Assists for BehlFrontend {
    fn keywords(&self) -> &'static [&'static [&'static str]] {
        &[behl::KEYWORDS]
    }

    fn import_folders(&self, db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
        paths::folders(db, importer, typed)
    }

    fn hidden_uses(&self, file: &Resolver<'_>, renaming: &Renaming<'_>) -> Vec<HiddenUse> {
        hidden_uses::find(behl::parse(file.text()).root(), renaming)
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
        let preamble = behl::parse(file.text()).root().node(Kind::Module).map(Node::range);
        let statement = format!("const {alias} = import({});", quoted(path, '"'));
        among_imports(file, offset, preamble, &statement)
    }

    fn export(&self, file: &Resolver<'_>, _: Container, member: Symbol) -> Option<Vec<Edit>> {
        let parse = behl::parse(file.text());
        let name = &file.decl(member).name;
        let edit = match ModuleResult::of(parse.root()) {
            Some(result) => result.add(file, name, ";")?,
            None => at_end(file.text(), &format!("export {{ {name} }};")),
        };
        Some(vec![edit])
    }

    fn add_function(
        &self,
        file: &Resolver<'_>,
        module: Option<Container>,
        new: &NewFunction<'_>,
    ) -> Option<Vec<Edit>> {
        let parse = behl::parse(file.text());
        let rest = format!("({}) {{\n}}", new.parameters.join(", "));
        if module.is_none() {
            let caller =
                parse.root().nodes().find(|node| node.range().contains(new.call_offset))?;
            let offset = above_comments(file, caller.range().start());
            let function = format!("function {}{rest}\n\n", new.name);
            return Some(vec![Edit::insert(offset, function)]);
        }
        match ModuleResult::of(parse.root()) {
            Some(result) => result.add_function(file, "let", new.name, &rest),
            None => Some(vec![at_end(file.text(), &format!("export function {}{rest}", new.name))]),
        }
    }

    fn empty_module(&self, _: &str) -> String {
        "module;\n".to_owned()
    }
}
