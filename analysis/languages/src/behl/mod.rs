//! Behl. `docs/behl.md` states the rules.

mod assists;
mod library;
mod lower;
mod paths;

use modlens_base::comments::CommentStyle;
use modlens_base::files::File;
use modlens_base::language::{BEHL, Language};
use modlens_semantics::db::{Db, Frontend};
use modlens_semantics::model::{Decl, FileModel, ImportTarget};
use modlens_syntax::{AnyKind, Parse, behl};

const COMMENTS: CommentStyle = CommentStyle {
    line: "//",
    block_start: "/*",
    block_end: "*/",
    documenting: &[],
    markdown: &["///", "/**"],
};

pub(crate) struct BehlFrontend;

impl Frontend for BehlFrontend {
    fn language(&self) -> Language {
        BEHL
    }

    fn parse(&self, _: &dyn Db, _: File, text: &str) -> Parse<AnyKind> {
        behl::parse(text).erase()
    }

    fn lower(&self, db: &dyn Db, file: File, text: &str) -> FileModel {
        lower::lower(db, file, text)
    }

    fn resolve_import(&self, db: &dyn Db, importer: File, path: &str) -> ImportTarget {
        paths::resolve(db, importer, path)
    }

    fn environment(&self, db: &dyn Db, file: File) -> Vec<File> {
        library::environment(db, file)
    }

    fn separator(&self) -> &'static str {
        "."
    }

    fn comments(&self) -> &'static CommentStyle {
        &COMMENTS
    }

    fn is_name(&self, word: &str) -> bool {
        behl::is_name(word)
    }

    fn how_to_export(&self, decl: &Decl) -> String {
        let name = &decl.name;
        format!("add `export {{ {name} }};` to its module, or add it to the table that it returns")
    }

    fn standard_modules(&self) -> &'static [&'static str] {
        &["math", "string", "table", "os", "gc", "debug"]
    }
}
