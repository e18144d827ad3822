//! Rhai. `docs/rhai.md` states the rules.

mod assists;
mod hidden_uses;
mod host;
mod inference;
mod lookups;
mod lower;
mod paths;
mod runnable;
mod type_names;

use std::borrow::Cow;

use modlens_base::comments::CommentStyle;
use modlens_base::files::File;
use modlens_base::language::{Language, RHAI};
use modlens_base::project::Project;
use modlens_semantics::db::{BadSetting, Db, Frontend};
use modlens_semantics::model::{Decl, FileModel, ImportTarget, SymbolKind};
use modlens_syntax::rhai::{self, Dialect, Kind};
use modlens_syntax::{AnyKind, Parse};

/// What the operator `in` calls.
const CONTAINS: &str = "contains";

const COMMENTS: CommentStyle = CommentStyle {
    line: "//",
    block_start: "/*",
    block_end: "*/",
    documenting: &["///", "/**"],
    markdown: &["///", "/**", "//!"],
};

pub(crate) struct RhaiFrontend;

impl Frontend for RhaiFrontend {
    fn language(&self) -> Language {
        RHAI
    }

    fn parse(&self, db: &dyn Db, file: File, text: &str) -> Parse<AnyKind> {
        parse(db, file, text).erase()
    }

    fn lower(&self, db: &dyn Db, file: File, text: &str) -> FileModel {
        lower::lower(db, file, text)
    }

    fn resolve_import(&self, db: &dyn Db, importer: File, path: &str) -> ImportTarget {
        paths::resolve(db, importer, path)
    }

    fn environment(&self, db: &dyn Db, file: File) -> Vec<File> {
        host::environment(db, file)
    }

    fn separator(&self) -> &'static str {
        "::"
    }

    fn comments(&self) -> &'static CommentStyle {
        &COMMENTS
    }

    fn is_name(&self, word: &str) -> bool {
        rhai::is_name(word)
    }

    fn how_to_export(&self, decl: &Decl) -> String {
        match decl.kind {
            SymbolKind::Function | SymbolKind::Method => "remove `private` to export it".to_owned(),
            _ => format!("add `export {};` to its module", decl.name),
        }
    }

    fn how_to_reach(&self, outer: &Decl) -> String {
        let name = &outer.name;
        match outer.kind {
            SymbolKind::Constant => format!("write `global::{name}`"),
            _ => format!("pass it as an argument, or make it a `const` and write `global::{name}`"),
        }
    }

    fn how_to_make_method(&self, name: &str) -> String {
        format!(
            "give it the type of `this`, as in `fn map.{name}()`, or pass the value as an argument"
        )
    }

    fn lower_library(&self, db: &dyn Db, library: File, key: &str) -> FileModel {
        host::lower_library(db, library, key)
    }

    fn check_settings(&self, db: &dyn Db, project: Project) -> Vec<BadSetting> {
        host::check_settings(db, project)
    }

    fn is_implied(&self, name: &str) -> bool {
        name == CONTAINS
    }

    fn needs_plain_utf8(&self) -> bool {
        true
    }

    fn checks_arity(&self) -> bool {
        true
    }

    fn runnable<'a>(&self, text: &'a str) -> Cow<'a, str> {
        runnable::rewrite(text)
    }

    fn why_host_is_needed(&self, db: &dyn Db, file: File, name: Option<&str>) -> Option<String> {
        host::why_host_is_needed(db, file, name)
    }
}

fn is_definition_file(db: &dyn Db, file: File) -> bool {
    file.name(db).ends_with(".d.rhai")
}

/// The host's source is read only for a text that is faulty without its syntax.
pub(crate) fn parse(db: &dyn Db, file: File, text: &str) -> Parse<Kind> {
    if is_definition_file(db, file) {
        return rhai::parse_definitions(text);
    }
    let project = Project::of(db, file);
    let mut dialect = project.config(db).rhai.dialect();
    let without_host = rhai::parse_dialect(text, &dialect);
    if without_host.errors.is_empty() {
        return without_host;
    }
    let host_dialect = host::dialect(db, project);
    if *host_dialect == Dialect::default() {
        return without_host;
    }
    dialect.syntaxes.extend(host_dialect.syntaxes.iter().cloned());
    dialect.operators.extend(host_dialect.operators.iter().cloned());
    let with_host = rhai::parse_dialect(text, &dialect);
    if with_host.errors.len() <= without_host.errors.len() { with_host } else { without_host }
}
