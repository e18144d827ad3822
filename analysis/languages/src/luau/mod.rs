//! Luau. `docs/luau.md` states the rules.

mod aliases;
mod assists;
mod exports;
mod lower;
mod paths;
mod types;

use std::borrow::Cow;

use modlens_base::comments::CommentStyle;
use modlens_base::files::{File, Library};
use modlens_base::language::{LUAU, Language};
use modlens_semantics::db::{Db, Frontend};
use modlens_semantics::model::{Decl, FileModel, ImportTarget};
use modlens_syntax::{AnyKind, Parse, luau};

const COMMENTS: CommentStyle = CommentStyle {
    line: "--",
    block_start: "--[[",
    block_end: "]]",
    documenting: &[],
    markdown: &["---"],
};

pub(crate) struct LuauFrontend;

impl Frontend for LuauFrontend {
    fn language(&self) -> Language {
        LUAU
    }

    fn parse(&self, _: &dyn Db, _: File, text: &str) -> Parse<AnyKind> {
        luau::parse(text).erase()
    }

    fn lower(&self, db: &dyn Db, file: File, text: &str) -> FileModel {
        lower::lower(db, file, text)
    }

    fn resolve_import(&self, db: &dyn Db, importer: File, path: &str) -> ImportTarget {
        paths::resolve(db, importer, path)
    }

    /// An init file stands for its folder.
    fn module_name<'db>(&self, db: &'db dyn Db, file: File) -> &'db str {
        if !paths::is_init(file.path(db)) {
            return file.stem(db);
        }
        file.folder(db).file_name().and_then(|name| name.to_str()).unwrap_or_default()
    }

    fn environment(&self, db: &dyn Db, _: File) -> Vec<File> {
        let globals = Library::script(LUAU, include_str!("globals.luau"));
        vec![File::of_library(db, "Luau's globals".into(), globals)]
    }

    fn separator(&self) -> &'static str {
        "."
    }

    fn comments(&self) -> &'static CommentStyle {
        &COMMENTS
    }

    fn closing_words(&self) -> &'static [&'static str] {
        &["end", "until"]
    }

    fn is_name(&self, word: &str) -> bool {
        luau::is_name(word)
    }

    fn how_to_export(&self, _: &Decl) -> String {
        "put `export` before it, or add it to the table that its module returns".to_owned()
    }

    fn is_surely_ours(&self, db: &dyn Db, file: File) -> bool {
        !file.name(db).ends_with(".lua")
    }

    fn runnable<'a>(&self, text: &'a str) -> Cow<'a, str> {
        exports::rewrite_drafts(text)
    }
}
